import { later, type Line, MORE, type Outcome, REPORT_MS, UNCONFIRMED } from '../../src/core/kit';
import type { Message, MessageOf } from './codec/messages';
import { type Answer, finishedBy } from './request';

export type Refusal = MessageOf<'error'>;
export type Verdict = Outcome | Refusal;

export const isRefusal = (verdict: Verdict): verdict is Refusal => 'code' in verdict;

/** Decides, message by message, how one command has ended. */
export class Judge {
  verdict: Verdict | undefined;
  /** A ping follows the command. The turn lasts until its answer, or that would end the next command. */
  pinged: boolean;
  /** The answer is sure to come, even if the ping's overtakes it. */
  private promised: boolean;

  /** Until a message of the type `marker` has come, everything belongs to earlier commands. */
  constructor(
    private readonly line: Line<Message>,
    private readonly answer: Answer | undefined,
    public marker: Message['type'] | undefined,
    private readonly ping: () => void,
  ) {
    this.promised = answer !== undefined && answer.doubt === undefined;
    this.pinged = !this.promised || answer?.ambiguous === true;
  }

  readonly offer = (message: Message): Verdict | typeof MORE | undefined => {
    if (this.marker) {
      if (message.type !== this.marker) return undefined;
      this.marker = undefined;
      return MORE;
    }
    const refused = this.verdict !== undefined && isRefusal(this.verdict);
    if (message.type === 'ack' && this.pinged) {
      if (!this.promised) return this.verdict ?? this.unanswered();
      this.pinged = false;
    } else if (message.type === 'error') {
      // A second error is the ping's.
      if (refused) return this.verdict;
      this.verdict = message;
    } else if (!refused && this.answer?.matches(message)) {
      this.weigh(message);
    }
    return this.pinged ? undefined : this.verdict;
  };

  private weigh(message: Message): void {
    // Of reports that cannot be told apart, the last is the newest.
    if (!this.verdict || this.answer?.ambiguous) this.verdict = this.resultOf(message) ?? this.verdict;
    if (this.verdict) return;
    // Either the result is still to come, or the server has settled on another. A ping tells which.
    this.promised = false;
    if (this.pinged) return;
    this.pinged = true;
    this.ping();
  }

  private resultOf(message: Message): Outcome | undefined {
    const { answer } = this;
    if (!answer?.matches(message) || answer.proves?.(message) === false) return undefined;
    return answer.finish?.(message) ?? finishedBy(message);
  }

  private unanswered(): Outcome {
    if (!this.answer || this.answer.doubt === 'optional') return UNCONFIRMED;
    return later(this.line.listen((message) => this.resultOf(message), REPORT_MS));
  }
}
