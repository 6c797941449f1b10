import { later, type Line, MORE, type Outcome, REPORT_MS, UNCONFIRMED } from '../../../src/core/kit';
import type { Message, MessageOf } from '../codec/frames';
import { type Answer, outcomeOf } from '../commands/request';

export type Refusal = MessageOf<'error'>;
export type Reply = Outcome | Refusal;

export const isRefusal = (reply: Reply): reply is Refusal => 'code' in reply;

/** Picks one command's answer or error out of the messages that arrive. */
export class PendingReply {
  reply: Reply | undefined;
  /** A ping follows the command. The turn waits for its `~ACK`, which the next command would otherwise take. */
  pinged: boolean;
  /** The wait, after the ping's answer, for an error or a result that is slower than it. */
  lateReply: Promise<Reply | undefined> | undefined;
  /** The answer is sure to come, even if the ping's overtakes it. */
  private promised: boolean;

  /** Until a message of the type `marker` has come, everything belongs to earlier commands. */
  constructor(
    private readonly line: Line<Message>,
    private readonly answer: Answer | undefined,
    public marker: Message['type'] | undefined,
    private readonly ping: () => void,
    private readonly errorMs: number,
  ) {
    this.promised = answer !== undefined && answer.mayBeAbsent === undefined;
    this.pinged = !this.promised || answer?.ambiguous === true;
  }

  readonly offer = (message: Message): Reply | typeof MORE | undefined => {
    if (this.marker) {
      if (message.type !== this.marker) return undefined;
      this.marker = undefined;
      return MORE;
    }
    const refused = this.reply !== undefined && isRefusal(this.reply);
    if (message.type === 'ack' && this.pinged) {
      const mayBeUnasked = this.answer?.ambiguous === true || this.answer?.mayBeAbsent === 'optional';
      if (!refused && (this.reply ? mayBeUnasked : !this.promised)) this.listenOn();
      if (!this.promised) return this.reply ?? this.unanswered();
      this.pinged = false;
    } else if (message.type === 'error') {
      // A second error is the ping's.
      if (refused) return this.reply;
      this.reply = message;
    } else if (!refused && this.answer?.matches(message)) {
      this.takeAnswer(message);
    }
    return this.pinged ? undefined : this.reply;
  };

  /** It starts here, as the next message may be in the same read. */
  private listenOn(): void {
    const match = (message: Message) => (message.type === 'error' ? message : this.resultOf(message));
    // The ping's answer has already crossed the link, so its delay must not count again.
    this.lateReply = this.line.listen(match, this.errorMs - this.line.delayMs);
  }

  private takeAnswer(message: Message): void {
    // Of reports that cannot be told apart, the last is the newest.
    if (!this.reply || this.answer?.ambiguous) this.reply = this.resultOf(message) ?? this.reply;
    if (this.reply) return;
    // Either the result is still to come, or the server has settled on another. A ping tells which.
    this.promised = false;
    if (this.pinged) return;
    this.pinged = true;
    this.ping();
  }

  private resultOf(message: Message): Outcome | undefined {
    const { answer } = this;
    if (!answer?.matches(message) || answer.proves?.(message) === false) return undefined;
    return answer.finish?.(message) ?? outcomeOf(message);
  }

  private unanswered(): Outcome {
    if (!this.answer || this.answer.mayBeAbsent === 'optional') return UNCONFIRMED;
    return later(this.line.listen((message) => this.resultOf(message), REPORT_MS));
  }
}
