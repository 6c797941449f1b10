import {
  type DriverContext,
  type HifiError,
  later,
  type Line,
  MORE,
  NO_REPORT,
  type Outcome,
  type Query,
  refused,
  replied,
  REPORT_MS,
  show,
  timedOut,
  UNCONFIRMED,
  UNIT,
} from '../../../src/core/kit';
import type { Message } from '../codec/frames';
import { encodePacket } from '../codec/packet';
import { BOARD_PREFIX } from '../codec/codes';
import { ASK, POWER_OFF, type Action, type Question, type Recall, type Request } from '../codec/encode';
import type { ArylicModel } from '../models';
import { TIMINGS } from '../timings';

const isRefusal = ({ type }: Message) => type === 'unknownCommand' || type === 'boardError';

function refusal({ payload }: Request, message: Message): HifiError {
  const command = show(payload.toString());
  if (message.type !== 'boardError')
    return refused(`The unit does not know the command ${command}. Its firmware may lack it.`);
  return refused(
    `The amplifier board answered ${command} with ${show(message.text)}. It may lack this, or not allow it now.`,
  );
}

interface Sending {
  isRefusedBy(message: Message): boolean;
  /** Call when its reply is no longer awaited. */
  end: () => void;
}

function answerTo(question: Question, sending: Sending) {
  let tone: Message & { type: 'tone' } = { type: 'tone' };
  return (message: Message): Message | typeof MORE | undefined => {
    if (sending.isRefusedBy(message)) throw refusal(question, message);
    if (message.type === 'unreadable' && message.expected === question.answer) {
      throw timedOut(`The unit's answer could not be read: ${show(message.text)}.`);
    }
    if (message.type !== question.answer) return undefined;
    if (message.type !== 'tone') return message;
    // Bass and treble come as a message each. A repeat must not extend the deadline.
    const isNews = Object.keys(message).some((key) => !(key in tone));
    tone = { ...tone, ...message };
    if (tone.bass !== undefined && tone.treble !== undefined) return tone;
    return isNews ? MORE : undefined;
  };
}

/** Sends requests, and finds their replies among what the unit says unasked. */
export class Exchange {
  private lastSent: object | undefined;
  /** The last optional request, until it is answered. */
  private lastOptional: object | undefined;
  /** The requests to the amplifier board that are unanswered, the oldest first. */
  private readonly toBoard = new Set<object>();
  /** By its type: the wait for the last report that an action has been promised. */
  private readonly promised = new Map<Message['type'], Promise<unknown>>();
  private lastConfirmation: Message | undefined;
  /** The wait for the number of the preset that was last recalled. */
  private presetReport: Promise<unknown> | undefined;

  constructor(private readonly context: DriverContext<ArylicModel, Message>) {}

  async run(line: Line<Message>, request: Request): Promise<Outcome> {
    if (request.kind === 'question') return replied(await this.ask(line, request));
    return request.kind === 'recall' ? this.recall(line, request) : later((await this.action(line, request)).result);
  }

  async ask(line: Line<Message>, question: Question): Promise<Message> {
    // The report of an earlier level looks the same as the answer.
    const earlier = this.promised.get(question.answer);
    if (earlier) await earlier;
    const sending = this.track(question);
    return line.exchange(encodePacket(question.payload), answerTo(question, sending)).finally(sending.end);
  }

  /** For a reading of the state, which does without an answer that this firmware does not give. */
  queryIfKnown(question: Question): Query<Message> {
    return (line) =>
      this.context.optional.ask(question.payload, () => {
        const sending = this.track(question);
        return line.attempt(encodePacket(question.payload), answerTo(question, sending)).finally(sending.end);
      });
  }

  /**
   * The turn ends with the write, so that a slow report never keeps a slider's next level back.
   * The result is undefined if no report was promised and none came.
   */
  async action(line: Line<Message>, action: Action): Promise<{ result: Promise<Outcome | undefined> }> {
    await line.send(encodePacket(action.payload));
    const sending = this.track(action);
    const { clock } = this.context;
    const sentAt = clock.now();
    let reply: Message | undefined;
    let reportedOtherwise = false;
    const isReply = (message: Message) => {
      reportedOtherwise ||= message.type === action.promises;
      if (isRefusal(message)) return sending.isRefusedBy(message);
      if (!action.confirmedBy(message) || (action.toggles && message === this.lastConfirmation)) return false;
      this.lastConfirmation = message;
      return true;
    };
    const { readBack, promises } = action;
    const heard = line.listen(
      (message) => (reply = isReply(message) ? message : undefined),
      promises ? TIMINGS.reportMs : REPORT_MS,
    );
    if (promises) {
      // This shows the core how slow the link is.
      void line.untilReported(() => reply !== undefined);
      this.promised.set(promises, heard);
    }
    if (readBack) clock.after(TIMINGS.gapMs, () => reply ?? this.askLater(readBack));

    const result = heard.then((message) => {
      sending.end();
      if (promises && this.promised.get(promises) === heard) this.promised.delete(promises);
      if (message && isRefusal(message)) throw refusal(action, message);
      if (message) return replied(action.replyOf?.(message) ?? message);
      if (reportedOtherwise) return UNCONFIRMED;
      // A lost link ends the wait early, and the core has an error for that.
      if (promises && clock.now() - sentAt >= TIMINGS.reportMs) throw line.missed(TIMINGS.reportMs);
      // The report may be lost or late. The status corrects the state, and shows how slow the link is.
      if (!action.optional && action !== POWER_OFF) this.askLater(ASK.status);
      return undefined;
    });
    return { result };
  }

  query(request: Request): Query<Message> {
    return (line) => this.run(line, request);
  }

  /** Asks when no command is waiting, and only once however often it is called until then. */
  askLater(question: Question | Action): void {
    this.context.background(question.payload.toString(), this.query(question));
  }

  /**
   * "Unknown command" does not name its command, and can come after the next one has gone out. It belongs to the last
   * optional request while that is unanswered, else to the request that was sent last. Nor does an error of
   * the board, which works in order.
   */
  private track({ optional, payload }: Request): Sending {
    const sending = {
      isRefusedBy: ({ type }: Message): boolean => {
        if (type === 'boardError') return [...this.toBoard][0] === sending;
        return type === 'unknownCommand' && (this.lastOptional ?? this.lastSent) === sending;
      },
      end: () => {
        this.toBoard.delete(sending);
        if (this.lastOptional === sending) this.lastOptional = undefined;
      },
    };
    if (payload.toString().startsWith(BOARD_PREFIX)) this.toBoard.add(sending);
    this.lastSent = sending;
    if (optional) this.lastOptional = sending;
    return sending;
  }

  /** "Found" and "not found" do not name the preset, so the queue waits for one of them. */
  private async recall(line: Line<Message>, recall: Recall): Promise<Outcome> {
    const { state } = this.context;
    const isWanted = (preset: unknown) => preset !== undefined && preset === (recall.preset ?? preset);
    // A step takes any preset number as its report, so that of the last recall must arrive first.
    if (recall.preset === undefined) await this.presetReport;
    const sending = this.track(recall);
    // Only the SA50's document promises an answer.
    const send = this.context.model.isSa50 ? 'exchange' : 'attempt';
    const mark = await line[send](encodePacket(recall.payload), (message) => {
      if (sending.isRefusedBy(message)) throw refusal(recall, message);
      if (message.type === 'presetEmpty') {
        const what = recall.preset === undefined ? 'other preset' : `preset ${recall.preset}`;
        throw refused(
          `The unit has no ${what}. Store one first, in its app or with { "store": ${recall.preset ?? 1} }.`,
        );
      }
      const isFound = message.type === 'presetFound' || (message.type === 'preset' && isWanted(message.preset));
      return isFound ? state.mark() : undefined;
    }).finally(sending.end);
    if (mark === undefined) {
      state.forget(UNIT, 'preset');
      return NO_REPORT;
    }

    const playing = () => state.since(mark, UNIT, 'preset') ?? undefined;
    const started = line.until(() => isWanted(playing()), TIMINGS.replyMs);
    this.presetReport = started;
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
