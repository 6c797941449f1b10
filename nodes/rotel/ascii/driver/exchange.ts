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
  titleOf,
  UNCONFIRMED,
  UNIT,
  unsupported,
  type Values,
} from '../../../../src/core/kit';
import { BANDS } from '../codec/codes';
import { type Call, encode, promisesReply } from '../codec/encode';
import { type AsciiFrame, valuesFor } from '../codec/frames';
import { otherSpelling } from '../codec/words';
import { fieldOf, type Row, ROWS } from '../commands';
import { MAIN_ZONE } from '../models/unit';
import { TIMINGS } from '../timings';
import { expectationOf } from './expectation';
import { FixedLevel } from './fixed-level';
import { type AsciiLine, type Context, MAIN, type Session } from './session';

type Match = (frame: AsciiFrame) => Outcome | undefined;

const ESSENTIAL = ['source', 'volume'];
/** Older firmware lacks some queries, and says nothing to them. */
const MISSES_TO_GIVE_UP = 2;

/** Matches the answer to a query. One that has a value, such as a line's number, must give the same. */
function answerTo({ id, zone = MAIN_ZONE, value }: Call) {
  const row = ROWS[id];
  return (frame: AsciiFrame) => {
    const values = frame.type === row.report ? valuesFor(frame, zone) : undefined;
    return !row.effect || values?.[fieldOf(row)] === value ? values : undefined;
  };
}

/** Sends a command or a query, and tells its reply from a report of the knob or of an earlier command. */
export class Exchange {
  /** For each report, how often its query was missed before any answer, or true once it was answered. */
  readonly history = new Map<string, number | true>();
  readonly fixedLevel: FixedLevel;
  /** Nothing has come since a query that followed a missed reply. */
  isSilent = false;
  /** The words that this unit has been seen to take in their other spelling. */
  private readonly spellings = new Map<string, string>();

  constructor(
    private readonly context: Context,
    private readonly session: Session,
  ) {
    this.fixedLevel = new FixedLevel(context.clock);
  }

  async ask(line: AsciiLine, call: Call): Promise<Values> {
    const { session } = this;
    if (call.id === 'getPower') return session.askPower(line);
    if (session.isDialectUnknown) await session.askPower(line);
    if (session.inStandby) throw refused('It is asked only for its power now. Switch it on first.');
    const isVolume = call.id === 'getVolume';
    if (isVolume) this.fixedLevel.check();
    try {
      return await line.exchange(this.bytesNow(call) ?? (await this.prepare(line, call)), answerTo(call));
    } catch (error) {
      throw isVolume && hasCode(error, 'HIFI_TIMEOUT') ? await this.whyNoVolume(line, error) : error;
    }
  }

  /** Asks for a report, unless the unit has no query for it. */
  async read(line: AsciiLine, report: string): Promise<unknown> {
    const id = this.session.queryFor(report);
    const misses = this.history.get(report) ?? 0;
    if (report === 'volume' && this.fixedLevel.isLikely) return undefined;
    if (!id || this.session.inStandby || misses === MISSES_TO_GIVE_UP) return undefined;
    try {
      const values = await this.ask(line, { id });
      this.history.set(report, true);
      return values[report];
    } catch (error) {
      const counts = hasCode(error, 'HIFI_TIMEOUT') && !ESSENTIAL.includes(report);
      if (counts && misses !== true) this.history.set(report, misses + 1);
      throw error;
    }
  }

  readLater(report: string): void {
    if (this.session.queryFor(report)) this.context.background(`reading ${report}`, (line) => this.read(line, report));
  }

  async send(line: AsciiLine, call: Call): Promise<Outcome> {
    const { session } = this;
    const row = ROWS[call.id];
    const bytes = this.bytesNow(call) ?? (await this.prepare(line, call));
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
    if (row.report === 'volume') this.fixedLevel.check();
    try {
      return await line.exchange(bytes, match);
    } catch (error) {
      if (!hasCode(error, 'HIFI_TIMEOUT')) throw error;
      // The unit has a limit of its own, or someone turned the knob.
      if (other) return { confirmed: false, reply: other };
      return this.afterNoReply(line, call, expected, error);
    }
  }

  /** Asks the unit to report changes by itself, unless it does, or the owner has said no. */
  async requestUpdates(line: AsciiLine): Promise<void> {
    const { session } = this;
    if (session.updates !== undefined || !session.has('displayUpdate')) return;
    const bytes = await this.prepare(line, { id: 'displayUpdate', value: 'auto' });
    if (session.unit.unanswered?.includes('displayUpdate')) return line.send(bytes);
    const request = (word: Buffer) =>
      line.attempt(word, ({ type }) => type === 'displayUpdate' || undefined, { timeoutMs: TIMINGS.probeMs });
    // The one known example has this word with no prefix.
    if (!(await request(bytes)) && session.prefix) await request(bytes.subarray(session.prefix.length));
  }

  /** A query tells a lost reply from a command that was ignored. */
  private async afterNoReply(line: AsciiLine, call: Call, expected: Expectation, timeout: HifiError): Promise<Outcome> {
    const { session } = this;
    const { report, effect } = ROWS[call.id];
    // A mains cut switches updates off, and dialect 2 then answers only queries.
    session.doubtUpdates();
    const id = session.queryFor(report);
    const values = id && (await this.tryQuery(line, { id, zone: call.zone }));
    if (!values) throw report === 'volume' ? await this.whyNoVolume(line, timeout) : timeout;
    const value = values[expected.property];
    if (expected.accepts(value) || (expected.isRelative && value !== expected.before)) {
      await this.requestUpdates(line);
      // A step or a toggle is judged by the value before it, which may have been out of date.
      return { confirmed: Boolean(effect) && !expected.isRelative, reply: values };
    }
    const word = this.wordOf(call);
    const other = otherSpelling(word);
    const result = other && (await line.attempt(Buffer.from(other), answerTo({ id, zone: call.zone })));
    if (!result || !expected.accepts(result[expected.property])) {
      throw report === 'volume' ? this.fixedLevel.noteIgnored() : timeout;
    }
    this.spellings.set(word, other);
    return replied(result);
  }

  private async whyNoVolume(line: AsciiLine, timeout: HifiError): Promise<HifiError> {
    return (await this.tryQuery(line, { id: 'getPower' }))?.power ? this.fixedLevel.noteIgnored() : timeout;
  }

  /** A query after a missed reply. On a link that is known to be silent it would only delay the error. */
  private async tryQuery(line: AsciiLine, call: Call): Promise<Values | undefined> {
    if (this.isSilent) return undefined;
    const values = await line.attempt(await this.prepare(line, call), answerTo(call));
    this.isSilent = !values && call.id !== 'getVolume';
    return values;
  }

  /** The bytes of a command, after whatever must be asked or sent first. */
  async prepare(line: AsciiLine, call: Call): Promise<Buffer> {
    const { session } = this;
    const { report, tuned } = ROWS[call.id];
    // Power is the same in both dialects, and must work on a unit that answers nothing.
    if (report !== 'power' && session.isDialectUnknown) await session.askPower(line);
    const bytes = this.bytesOf(tuned ? { ...call, band: await this.band(line) } : call);
    if (session.unterminated) await session.terminate(line);
    return bytes;
  }

  /** Undefined if it needs `prepare`. Without an await, the write is in the caller's tick. */
  private bytesNow(call: Call): Buffer | undefined {
    const { isDialectUnknown, unterminated } = this.session;
    return isDialectUnknown || unterminated || ROWS[call.id].tuned ? undefined : this.bytesOf(call);
  }

  private bytesOf(call: Call): Buffer {
    const word = this.wordOf(call);
    return Buffer.from(this.spellings.get(word) ?? word);
  }

  private wordOf(call: Call): string {
    const { unit, dialect, prefix } = this.session;
    const word = encode(unit, dialect, call);
    if (word !== undefined) return prefix + word;
    throw unsupported(`This ${titleOf(this.context.model)} speaks dialect ${dialect}, which has no ${call.id}.`);
  }

  private async band(line: AsciiLine): Promise<string> {
    const source = this.session.source ?? String((await this.ask(line, { id: 'getSource' })).source);
    if (BANDS.includes(source)) return source;
    const bands = this.session.unit.sources?.filter((id) => BANDS.includes(id)).join(' or ');
    throw refused(`The ${titleOf(this.context.model)} is on ${source}, which has no presets. Choose ${bands} first.`);
  }

  private isAnswered({ id }: Call): boolean {
    const { unit, dialect, updates } = this.session;
    return promisesReply(unit, dialect, id) && !(dialect === 2 && updates === 'manual' && id !== 'displayUpdate');
  }

  /** A unit may answer only when it has started, or not at all if it has not heard the request for updates. */
  private async switchPower(line: AsciiLine, { effect }: Row, bytes: Buffer, match: Match): Promise<Outcome> {
    const isBlind = effect === 'toggle' && this.context.state.onLink(MAIN, 'power') === undefined;
    const { session } = this;
    session.suspectsEcho = !session.answered;
    const unlessEcho: Match = (frame) => (session.isEcho(frame) ? undefined : match(frame));
    const reply = await line.attempt(bytes, unlessEcho, { timeoutMs: TIMINGS.powerOnMs });
    session.suspectsEcho = false;
    if (reply) return reply;
    const values = await this.session.askPower(line);
    if (isBlind) return { confirmed: false, reply: values };
    const finished = match({ type: 'power', values });
    if (!finished) throw refused('The unit answers, but its power did not change.');
    return finished;
  }

  /** For a command with no promised reply. */
  private readBack(line: AsciiLine, { report }: Row, match: Match): Outcome {
    if (report === undefined || !this.session.queryFor(report)) {
      if (report === 'dimmer') this.context.state.forget(UNIT, report);
      return UNCONFIRMED;
    }
    const query = (next: AsciiLine) => this.read(next, report);
    const answer = line.listen(match, REPORT_MS);
    return readBackLater(this.context, { key: `reading ${report}`, query, afterMs: TIMINGS.settleMs }, answer);
  }
}
