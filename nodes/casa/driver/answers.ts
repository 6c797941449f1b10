import { isSame } from '../../../src/core/kit';
import { isSource, ZONES } from '../codec/codes';
import { alarmEnquiry, preampEnquiry, sourceConfigEnquiry } from '../codec/encode';
import type { CasaFrame, Preamp } from '../codec/frames';

/** An enquiry is answered by its data and anything else by an ACK, so that a stray one is not taken for the other. */
export function isAnswer(sent: CasaFrame, frame: CasaFrame): boolean {
  switch (sent.type) {
    case 'preampEnquiry': {
      if (frame.type !== 'preamp' || frame.zone !== sent.zone) return false;
      // The local input's level came late to the protocol, so a full answer may lack it.
      const needed = sent.fields.length > 1 ? sent.fields.filter((field) => field !== 'localVolume') : sent.fields;
      return needed.every((field) => field in frame);
    }
    case 'alarmEnquiry':
      return frame.type === 'alarm' && frame.zone === sent.zone;
    case 'sourceConfigEnquiry':
      return frame.type === 'sourceConfig' && frame.source === sent.source;
    case 'unknown':
      return frame.type === 'ack' || (frame.type === 'unknown' && frame.packetType === sent.packetType);
    default:
      return frame.type === 'ack';
  }
}

export const isQuestion = ({ type }: CasaFrame) => type === 'ping' || type.endsWith('Enquiry');

/** The enquiry that best shows what a packet did. Where none does, its answer still shows that errors have had their time. */
export function enquiryAfter(sent: CasaFrame): Buffer {
  if (sent.type === 'alarm') return alarmEnquiry(sent.zone);
  if (sent.type === 'sourceConfig') return sourceConfigEnquiry(sent.source);
  return preampEnquiry('zone' in sent ? sent.zone : ZONES[0]);
}

/** Whether the answer to `enquiryAfter` shows that the packet was obeyed. `before` is the zone as last known. */
export function showsEffect(sent: CasaFrame, answer: CasaFrame, before: Preamp): boolean {
  if (sent.type !== 'key') return isSame(answer, { ...answer, ...sent });
  if (answer.type !== 'preamp' || sent.subzone !== 'A' || sent.released) return false;
  // An unchanged source does not show that the key has switched the zone on.
  if (isSource(sent.key)) return answer.source === sent.key && before.source !== sent.key;
  const change = Number(answer.volume) - Number(before.volume);
  return sent.key === 'volumeUp' ? change > 0 : sent.key === 'volumeDown' && change < 0;
}
