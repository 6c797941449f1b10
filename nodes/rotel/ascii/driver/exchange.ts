import {
  type Expectation,
  hasCode,
  type HifiError,
  later,
  type Outcome,
  readBackLater,
  refused,
  replied,
  REPORT_MS,
  UNCONFIRMED,
  UNIT,
  type Values,
} from '../../../../src/core/kit';
import { type Call, promisesReply } from '../codec/encode';
import { type AsciiFrame, valuesFor } from '../codec/frames';
import { otherSpelling } from '../codec/words';
import { type Row, ROWS } from '../commands';
import { MAIN_ZONE } from '../models/unit';
import { TIMINGS } from '../timings';
import { expectationOf } from './expectation';
import { answerTo, type Queries } from './queries';
import { type AsciiLine, type Context, MAIN, type Session } from './session';

type Match = (frame: AsciiFrame) => Outcome | undefined;

/** Sends a command, and tells its reply from a report of the knob or of an earlier command. */
export class Exchange {
  constructor(
    private readonly context: Context,
    private readonly session: Session,
    private readonly queries: Queries,
  ) {}

  async send(line: AsciiLine, call: Call): Promise<Outcome> {
    const { session, queries } = this;
    const row = ROWS[call.id];
    const bytes = session.bytesNow(call) ?? (await queries.prepare(line, call));
    const expected = expectationOf(this.context, call);
    let other: Values | undefined;
    const match = (frame: AsciiFrame) => {
      if (frame.type !== row.report) return undefined;
      const values = valuesFor(frame, call.zone ?? MAIN_ZONE);
      if (expected.accepts(values[expected.property])) return replied(values);
      other = values;
      return undefined;
    };

    if (session.inStandby && !row.wakes) {
      // It may have been switched on unnoticed, so the command is sent. No reply is due.
      await line.send(bytes);
      return later(line.listen(match, REPORT_MS));
    }
    if (row.report === 'power') return this.switchPower(line, row, bytes, match);
    if (!row.report || !this.isAnswered(call)) {
      await line.send(bytes);
      return this.readBack(line, row, match);
    }
    if (row.report === 'volume') queries.fixedLevel.checkCommand();
    try {
      return await line.exchange(bytes, match);
    } catch (error) {
      if (!hasCode(error, 'HIFI_TIMEOUT')) throw error;
      // The unit has a limit of its own, or someone turned the knob.
      if (other) return { confirmed: false, reply: other };
      return this.afterNoReply(line, call, expected, error);
    }
  }

  /** A query tells a lost reply from a command that was ignored. */
  private async afterNoReply(line: AsciiLine, call: Call, expected: Expectation, timeout: HifiError): Promise<Outcome> {
    const { session, queries } = this;
    const { report, effect } = ROWS[call.id];
    // A mains cut switches updates off, and dialect 2 then answers only queries.
    session.doubtUpdates();
    const id = session.queryFor(report);
    const values = id && (await queries.tryQuery(line, { id, zone: call.zone }));
    if (!values) throw report === 'volume' ? await queries.whyNoVolume(line, timeout) : timeout;
    const value = values[expected.property];
    if (expected.accepts(value) || (expected.isRelative && value !== expected.before)) {
      await queries.requestUpdates(line);
      // A step or a toggle is judged by the value before it, which may have been out of date.
      return { confirmed: Boolean(effect) && !expected.isRelative, reply: values };
    }
    const word = session.wordOf(call);
    const other = otherSpelling(word);
    const result = other && (await line.attempt(Buffer.from(other), answerTo({ id, zone: call.zone })));
    if (!result || !expected.accepts(result[expected.property])) {
      throw report === 'volume' ? queries.fixedLevel.commandIgnored() : timeout;
    }
    session.spellings.set(word, other);
    return replied(result);
  }

  private isAnswered({ id }: Call): boolean {
    const { unit, dialect, updates } = this.session;
    return promisesReply(unit, dialect, id) && !(dialect === 2 && updates === 'manual' && id !== 'displayUpdate');
  }

  /** A unit may answer only when it has started, or not at all if it has not heard the request for updates. */
  private async switchPower(line: AsciiLine, { effect, wakes }: Row, bytes: Buffer, match: Match): Promise<Outcome> {
    const isBlind = effect === 'toggle' && this.context.state.onLink(MAIN, 'power') === undefined;
    const { session } = this;
    session.suspectsEcho = !session.answered;
    const unlessEcho: Match = (frame) => (session.isEcho(frame) ? undefined : match(frame));
    const reply = await line.attempt(bytes, unlessEcho, { timeoutMs: TIMINGS.powerOnMs });
    session.suspectsEcho = false;
    if (reply) return reply;
    // It may be starting, so the limit on queries in standby does not apply until it says otherwise.
    if (wakes) this.context.state.doubt(MAIN, 'power');
    const values = await session.askPower(line);
    if (isBlind) return { confirmed: false, reply: values };
    const outcome = match({ type: 'power', values });
    if (!outcome) throw refused('The unit answers, but its power did not change.');
    return outcome;
  }

  /** For a command with no promised reply. */
  private readBack(line: AsciiLine, { report }: Row, match: Match): Outcome {
    if (report === undefined || !this.session.queryFor(report)) {
      if (report === 'dimmer') this.context.state.forget(UNIT, report);
      return UNCONFIRMED;
    }
    const query = (next: AsciiLine) => this.queries.read(next, report);
    const answer = line.listen(match, REPORT_MS);
    return readBackLater(this.context, { key: `reading ${report}`, query, afterMs: TIMINGS.settleMs }, answer);
  }
}
