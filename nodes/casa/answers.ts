import { type HifiError, refused } from '../../src/core/kit';
import type { CasaFrame, FrameOf } from './frames';
import { RESULT } from './packet';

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

export function isDamage({ code }: FrameOf<'error'>): boolean {
  return code === RESULT.timeout || code === RESULT.checksum;
}

export function refusal(error: FrameOf<'error'>): HifiError {
  const detail = error.detail ? ` It added ${error.detail}.` : '';
  const advice = isDamage(error) ? ' Check the cable, and send the command again.' : '';
  return refused(`The controller answered with error ${error.code} (${error.meaning}).${detail}${advice}`);
}

/** An answer's named values, or null if it has none. */
export function replyOf(frame: CasaFrame): Record<string, unknown> | null {
  const values = Object.entries(frame).filter(([name]) => name !== 'type' && name !== 'zone');
  return values.length > 0 ? Object.fromEntries(values) : null;
}
