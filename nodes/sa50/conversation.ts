import {
  type DriverContext,
  type HifiError,
  later,
  type Line,
  type Model,
  MORE,
  type Outcome,
  refused,
  replied,
  REPORT_MS,
  show,
  timedOut,
  UNCONFIRMED,
  UNIT,
} from '../../src/core/kit';
import { Blame } from './blame';
import type { Message } from './messages';
import { encodePacket } from './packet';
import { ASK, type Order, type Question, type Recall, type Request } from './requests';
import { TIMINGS } from './timings';

function notKnown({ payload }: Request): HifiError {
  return refused(`The unit does not know the command ${show(payload.toString())}. Its firmware may lack it.`);
}

/** Sends requests, and finds their replies among what the unit says unasked. */
export class Conversation {
  private readonly blame = new Blame();
  /** The last report that confirmed an order. */
  private spent: Message | undefined;
  /** Ends when the unit has named the preset that it last found, or has had its time to. */
  private naming: Promise<unknown> | undefined;

  constructor(private readonly context: DriverContext<Model, Message>) {}

  async carryOut(line: Line<Message>, request: Request): Promise<Outcome> {
    if (request.kind === 'question') return replied(await this.ask(line, request));
    return request.kind === 'recall' ? this.recall(line, request) : later((await this.order(line, request)).result);
  }

  ask(line: Line<Message>, question: Question): Promise<Message> {
    const sending = this.blame.begin(question);
    let tone: Message & { type: 'tone' } = { type: 'tone' };
    return line
      .exchange<Message>(encodePacket(question.payload), (message) => {
        if (sending.isRefusedBy(message)) throw notKnown(question);
        if (message.type === 'unreadable' && message.expected === question.answer) {
          throw timedOut(`The unit's answer could not be read: ${show(message.text)}.`);
        }
        if (message.type !== question.answer) return undefined;
        if (message.type !== 'tone') return message;
        // Bass and treble come as a message each. Only news may put off the deadline.
        const isNews = Object.keys(message).some((key) => !(key in tone));
        tone = { ...tone, ...message };
        if (tone.bass !== undefined && tone.treble !== undefined) return tone;
        return isNews ? MORE : undefined;
      })
      .finally(sending.end);
  }

  /**
   * The turn ends with the write, so that a slow report never keeps a slider's next level back.
   * The result is undefined if no report was promised and none came.
   */
  async order(line: Line<Message>, order: Order): Promise<{ result: Promise<Outcome | undefined> }> {
    await line.send(encodePacket(order.payload));
    const sending = this.blame.begin(order);
    const { clock } = this.context;
    const sentAt = clock.now();
    let reply: Message | undefined;
    let reportedOtherwise = false;
    const isReply = (message: Message) => {
      reportedOtherwise ||= message.type === order.promises;
      if (message.type === 'unknownCommand') return sending.isRefusedBy(message);
      if (!order.confirmedBy(message) || (order.toggles && message === this.spent)) return false;
      this.spent = message;
      return true;
    };
    const { readBack, promises } = order;
    const heard = line.listen(
      (message) => (reply = isReply(message) ? message : undefined),
      promises ? TIMINGS.replyMs : REPORT_MS,
    );
    if (readBack) clock.after(TIMINGS.gapMs, () => reply ?? this.askLater(readBack));

    const result = heard.then((message) => {
      sending.end();
      if (message?.type === 'unknownCommand') throw notKnown(order);
      if (message) return replied(message);
      if (reportedOtherwise) return UNCONFIRMED;
      // A lost link ends the wait early, and the core has an error for that.
      return promises && clock.now() - sentAt >= TIMINGS.replyMs ? this.missed() : undefined;
    });
    return { result };
  }

  /** Asks when no command is waiting, and only once however often it is called until then. */
  askLater(question: Question): void {
    this.context.background(question.payload, (line) => this.ask(line, question));
  }

  private missed(): never {
    // This puts the state right, or shows that the unit has gone.
    this.askLater(ASK.status);
    throw timedOut(`The unit did not answer within ${TIMINGS.replyMs} ms.`);
  }

  /** "No such preset" has no number either, so the queue waits for the unit's first word on it. */
  private async recall(line: Line<Message>, recall: Recall): Promise<Outcome> {
    const { state } = this.context;
    const isWanted = (preset: unknown) => preset !== undefined && preset === (recall.preset ?? preset);
    // A step has no number to know its report by, and would take that of the preset before it.
    if (recall.preset === undefined) await this.naming;
    const sending = this.blame.begin(recall);
    const mark = await line
      .exchange(encodePacket(recall.payload), (message) => {
        if (sending.isRefusedBy(message)) throw notKnown(recall);
        if (message.type === 'presetEmpty') {
          const what = recall.preset === undefined ? 'other preset' : `preset ${recall.preset}`;
          throw refused(
            `The unit has no ${what}. Store one first, in its app or with { "store": ${recall.preset ?? 1} }.`,
          );
        }
        const isFound = message.type === 'presetFound' || (message.type === 'preset' && isWanted(message.preset));
        return isFound ? state.mark() : undefined;
      })
      .finally(sending.end);

    const playing = () => state.since(mark, UNIT, 'preset') ?? undefined;
    const started = line.until(() => isWanted(playing()), TIMINGS.replyMs);
    this.naming = started;
    return later(
      started.then((hasStarted) => {
        if (hasStarted) return replied({ type: 'preset', preset: playing() });
        // The unit has left the old preset, and has not named the new one.
        if (playing() === undefined) state.forget(UNIT, 'preset');
        return replied({ type: 'presetFound' });
      }),
    );
  }
}
