import { hasCode, type HifiError, type Line, type Outcome, refused } from '../../src/core/kit';
import type { Encoding, Transcoder } from './codec/encoding';
import { ERRORS, type Message } from './codec/messages';
import { checkEncodable } from './codec/text';
import { isRefusal, Judge, type Refusal, type Verdict } from './judge';
import type { Request } from './request';
import { TIMINGS } from './timings';

export const PING = '#PING';

export const ENCODING_ADVICE =
  'The port and the encoding option must agree: 6667 is UTF-8, 6668 is UTF-16 and 6669 is ASCII.';

const ADVICE = new Map<number, string>([
  [ERRORS.unsupportedCommand, 'Its firmware may not have this command, or not for this item.'],
  [ERRORS.internalError, 'Check that the player is reachable, and that the item exists and allows this.'],
  [ERRORS.unsupportedEncoding, ENCODING_ADVICE],
]);

/** Harmless queries, by the type of their answer. */
const MARKERS = { ack: PING, players: '?PLAYERS' } as const;

const verbOf = (text: string) => text.split(',', 1)[0] ?? '';

function errorFor({ code, meaning }: Refusal): HifiError {
  return refused(`The server answered with error ${code}: ${meaning}. ${ADVICE.get(code) ?? ''}`.trim());
}

/**
 * The commands of one link, one at a time, because an error does not name its command.
 * The server works in order, so the answer to a ping marks the end of all that was sent before it.
 */
export class Conversation {
  /** After a missed reply, this query goes ahead of the next command, to set late replies apart from its own. */
  private marker: keyof typeof MARKERS | undefined;
  /** The commands that this server knows only by their other spelling. */
  private readonly respelt = new Set<string>();

  constructor(
    private readonly encoding: Encoding,
    private readonly transcoder: Transcoder,
  ) {}

  async run(line: Line<Message>, request: Request): Promise<Outcome> {
    const { text, otherSpelling } = request;
    const respelt = otherSpelling !== undefined && this.respelt.has(verbOf(text));
    let verdict = await this.exchange(line, respelt ? otherSpelling : text, request);
    if (otherSpelling && !respelt && isRefusal(verdict) && verdict.code === ERRORS.unsupportedCommand) {
      verdict = await this.exchange(line, otherSpelling, request);
      if (!isRefusal(verdict)) this.respelt.add(verbOf(text));
    }
    if (isRefusal(verdict)) throw errorFor(verdict);
    request.afterwards?.();
    return verdict;
  }

  private async exchange(line: Line<Message>, text: string, { answer, slow }: Request): Promise<Verdict> {
    checkEncodable(text, this.encoding);
    const { marker } = this;
    // A lost link fails the exchange itself.
    const ping = () => void line.send(this.encode(PING)).catch(() => undefined);
    const judge = new Judge(line, answer, marker, ping);
    const { pinged } = judge;

    if (marker) await line.send(this.encode(MARKERS[marker]));
    if (pinged) await line.send(this.encode(text));
    try {
      const options = slow ? { timeoutMs: TIMINGS.libraryMs } : undefined;
      const verdict = await line.exchange<Verdict>(this.encode(pinged ? PING : text), judge.offer, options);
      this.marker = undefined;
      return verdict;
    } catch (error) {
      if (!hasCode(error, 'HIFI_TIMEOUT')) throw error;
      // The next marker must not be mistaken for an answer that is still on its way.
      const ackOverdue = judge.pinged || text === PING || judge.marker === 'ack';
      this.marker = ackOverdue && judge.marker !== 'players' ? 'players' : 'ack';
      // Only the ping's answer was lost.
      if (judge.verdict) return judge.verdict;
      throw error;
    }
  }

  private encode(text: string): Buffer {
    return this.transcoder.toWire(Buffer.from(`${text}\r\n`));
  }
}
