import {
  type Clock,
  hasCode,
  type HifiError,
  type Line,
  type Outcome,
  refused,
  UNCONFIRMED,
} from '../../../src/core/kit';
import {
  createTranscoder,
  type Encoding,
  ENCODING_ADVICE,
  type Transcoder,
  type TranscoderEvents,
} from '../codec/encoding';
import { ERRORS, PING } from '../codec/codes';
import type { Message } from '../codec/frames';
import { checkEncodable } from '../codec/encode';
import { isRefusal, PendingReply, type Refusal, type Reply } from './pending-reply';
import type { Request } from '../commands/request';
import { TIMINGS } from '../timings';

const ADVICE = new Map<number, string>([
  [ERRORS.unsupportedCommand, 'Its firmware may not have this command, or not for this item.'],
  [ERRORS.internalError, 'Check that the player is reachable, and that the item exists and allows this.'],
  [ERRORS.unsupportedEncoding, ENCODING_ADVICE],
]);

/** Harmless queries, by the type of their answer. */
const MARKERS = { ack: PING, players: '?PLAYERS' } as const;

const verbOf = (text: string) => text.split(',', 1)[0] ?? '';

const isUnsupported = (reply: Reply) => isRefusal(reply) && reply.code === ERRORS.unsupportedCommand;

function errorFor({ code, meaning }: Refusal): HifiError {
  return refused(`The server answered with error ${code}: ${meaning}. ${ADVICE.get(code) ?? ''}`.trim());
}

/**
 * The commands of one link, one at a time, because an error does not name its command.
 * A command with no sure reply is followed by a ping, and ends a short while after the ping's answer.
 */
export class Exchange {
  readonly transcoder: Transcoder;
  /** After a missed reply, this query goes ahead of the next command, to set late replies apart from its own. */
  private marker: keyof typeof MARKERS | undefined;
  /** The commands that this server knows only by their other spelling. */
  private readonly usesOtherSpelling = new Set<string>();
  private errorMs = TIMINGS.errorMs;
  /** When a ping was last answered with the command ahead of it still open to an error. */
  private unconfirmedAt = -Infinity;

  constructor(
    private readonly encoding: Encoding,
    private readonly clock: Clock,
    events: TranscoderEvents,
  ) {
    this.transcoder = createTranscoder(encoding, events);
  }

  async run(line: Line<Message>, request: Request): Promise<Outcome> {
    const { text, otherSpelling } = request;
    const reply = await (otherSpelling === undefined
      ? this.send(line, text, request)
      : this.sendEither(line, otherSpelling, request));
    if (isRefusal(reply)) throw errorFor(reply);
    request.afterwards?.();
    return reply;
  }

  /** An error that came after its command had ended shows that this server needs longer. */
  receiveError(): void {
    const delay = this.clock.now() - this.unconfirmedAt;
    if (delay < TIMINGS.replyMs) this.errorMs = Math.max(this.errorMs, Math.min(1.5 * delay, TIMINGS.replyMs));
  }

  /** A server may refuse the first spelling, ignore it, or read it as a query. Both set the same value. */
  private async sendEither(line: Line<Message>, otherSpelling: string, request: Request): Promise<Reply> {
    const { text, answer } = request;
    if (this.usesOtherSpelling.has(verbOf(text))) return this.send(line, otherSpelling, request);
    const shouldChange = answer?.proves !== undefined && !answer.mayBeAbsent;
    const first = await this.send(line, text, request).catch((error: unknown) => {
      if (shouldChange && hasCode(error, 'HIFI_TIMEOUT')) return UNCONFIRMED;
      throw error;
    });
    if (isRefusal(first) ? !isUnsupported(first) : first.confirmed || !shouldChange) return first;
    const second = await this.send(line, otherSpelling, request);
    if (!isRefusal(second) && (second.confirmed || isRefusal(first))) this.usesOtherSpelling.add(verbOf(text));
    return isUnsupported(second) ? first : second;
  }

  private async send(line: Line<Message>, text: string, { answer, slow }: Request): Promise<Reply> {
    checkEncodable(text, this.encoding);
    const { marker } = this;
    // A lost link fails the exchange itself.
    const ping = () => void line.send(this.encode(PING)).catch(() => undefined);
    const pending = new PendingReply(line, answer, marker, ping, this.errorMs);
    const { pinged } = pending;

    if (marker) await line.send(this.encode(MARKERS[marker]));
    if (pinged) await line.send(this.encode(text));
    try {
      const options = slow ? { timeoutMs: TIMINGS.libraryMs } : undefined;
      const reply = await line.exchange<Reply>(this.encode(pinged ? PING : text), pending.offer, options);
      this.marker = undefined;
      if (!pending.lateReply) return reply;
      this.unconfirmedAt = this.clock.now();
      return (await pending.lateReply) ?? reply;
    } catch (error) {
      if (!hasCode(error, 'HIFI_TIMEOUT')) throw error;
      // The next marker must not be mistaken for an answer that is still on its way.
      const ackOverdue = pending.pinged || text === PING || pending.marker === 'ack';
      this.marker = ackOverdue && pending.marker !== 'players' ? 'players' : 'ack';
      // Only the ping's answer was lost.
      if (pending.reply) return pending.reply;
      throw error;
    }
  }

  private encode(text: string): Buffer {
    return this.transcoder.toWire(Buffer.from(`${text}\r\n`));
  }
}
