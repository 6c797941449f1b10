import { hasCode, type HifiError, type Line, refused } from '../../../src/core/kit';
import { isSource, RESULT } from '../codec/codes';
import { decode } from '../codec/decode';
import { keyPacket, preampEnquiry } from '../codec/encode';
import type { CasaFrame, FrameOf } from '../codec/frames';
import { TIMINGS } from '../timings';
import { type CasaContext, Feedback } from './feedback';
import { Linkages } from './linkages';

export type CasaLine = Line<CasaFrame>;

/** Sends packets, and waits for their answers. */
export class Exchange {
  readonly linkages = new Linkages();
  readonly feedback: Feedback;

  constructor(private readonly context: CasaContext) {
    this.feedback = new Feedback(context, this.linkages, (line, zone) => this.send(line, preampEnquiry(zone)));
  }

  /** Resolves with the answer. A packet is never sent twice: even after an error, it may have been obeyed. */
  async send(line: CasaLine, packet: Buffer): Promise<CasaFrame> {
    const sent = decode(packet);
    if (sent.type === 'linkage') this.linkages.sending(sent);
    try {
      const answer = await line.exchange(packet, (frame) => {
        if (frame.type === 'error') {
          if (isDamage(frame)) line.hold(TIMINGS.afterDamageMs);
          throw refusal(frame);
        }
        if (!isAnswer(sent, frame)) return undefined;
        if (sent.type === 'linkage') this.linkages.accepted(sent);
        else this.feedback.record(sent);
        return frame;
      });
      if (sent.type === 'key') this.feedback.readAfterKey(sent.zone);
      return answer;
    } catch (error) {
      if (!hasCode(error, 'HIFI_REFUSED')) this.feedback.recordUnanswered(sent);
      // A lost link must not leave a timer behind, and the next link reads every zone.
      const isLinked = hasCode(error, 'HIFI_REFUSED', 'HIFI_TIMEOUT');
      if (isLinked && sent.type === 'preamp') this.feedback.read(sent.zone);
      if (isLinked && sent.type === 'key') this.feedback.readAfterKey(sent.zone);
      throw error;
    }
  }

  /** There is no key for on, but any source's key switches a zone on. */
  async switchOn(line: CasaLine, zone: string): Promise<CasaFrame> {
    const lastSource = () => this.context.state.onLink({ zone }, 'source');
    if (!isSource(lastSource())) await this.send(line, preampEnquiry(zone, ['source']));
    const key = lastSource();
    if (isSource(key)) return this.send(line, keyPacket(zone, { key }));
    throw refused(`The zone's last source, ${String(key)}, has no key to switch it on with. Select a source instead.`);
  }
}

/** An enquiry is answered by its data and anything else by an ACK, so that a stray one is not taken for the other. */
function isAnswer(sent: CasaFrame, frame: CasaFrame): boolean {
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

const isDamage = ({ code }: FrameOf<'error'>) => code === RESULT.timeout || code === RESULT.checksum;

function refusal(error: FrameOf<'error'>): HifiError {
  const detail = error.detail ? ` It added ${error.detail}.` : '';
  const advice = isDamage(error) ? ' Check the cable, and send the command again.' : '';
  return refused(`The controller answered with error ${error.code} (${error.meaning}).${detail}${advice}`);
}
