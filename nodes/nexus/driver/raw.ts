import { badValue, timedOut } from '../../../src/core/kit';
import { isReport } from '../codec/decode';
import type { NexusFrame } from '../codec/frames';
import { MAX_PAGE } from '../commands';
import { TIMINGS } from '../timings';
import { type NexusLine, request } from './exchange';
import type { NameReader } from './name-reader';

/** Sends any message, and gives its decoded reply. `apply` gets a reply that reports state, and `accepted` runs on OK. */
export async function sendRaw(
  line: NexusLine,
  body: string,
  nameReader: NameReader,
  apply: (frame: NexusFrame) => void,
  accepted: () => void,
): Promise<object> {
  const timeoutMs = body.startsWith('I_') ? TIMINGS.ipodReplyMs : TIMINGS.replyMs;
  // All of a list must be read, or its rest would be taken for replies and reports.
  const length = Number(/^I_RETCATDBREC \d+,\d+,(\d+)$/.exec(body)?.[1]);
  if (length > MAX_PAGE) throw badValue(`A list can have up to ${MAX_PAGE} names, not ${length}. Ask for it in pages.`);
  if (length > 0) return { names: await nameReader.list(line, body, length) };
  if (/^([SZ]N\d\d\?|I_REQIPODNAM)$/.test(body)) {
    const name = await nameReader.name(line, body, timeoutMs);
    if (name === undefined) throw timedOut(`The unit did not answer within ${timeoutMs} ms.`);
    return { name };
  }

  const read = (frame: NexusFrame) => {
    if (frame.type === 'metadata') return body.startsWith('I_GETINDPLYTR') ? frame : undefined;
    if (isReport(frame)) {
      if (body !== `${frame.text.slice(0, 3)}?`) return undefined;
      apply(frame);
    } else if (frame.type === 'ok') accepted();
    return frame;
  };
  return request(line, body, read, { timeoutMs });
}
