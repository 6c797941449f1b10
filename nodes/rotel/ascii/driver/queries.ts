import { hasCode, type HifiError, refused, titleOf, type Values } from '../../../../src/core/kit';
import { BANDS } from '../codec/codes';
import type { Call } from '../codec/encode';
import { type AsciiFrame, valuesFor } from '../codec/frames';
import { fieldOf, ROWS } from '../commands';
import { MAIN_ZONE } from '../models/unit';
import { TIMINGS } from '../timings';
import { FixedLevel } from './fixed-level';
import type { AsciiLine, Context, Session } from './session';

/** Older firmware lacks some of the other queries, and says nothing to them. */
const ALWAYS_ANSWERED = ['source', 'volume'];

/** Matches the answer to a query. One that has a value, such as a line's number, must give the same. */
export function answerTo({ id, zone = MAIN_ZONE, value }: Call) {
  const row = ROWS[id];
  return (frame: AsciiFrame) => {
    const values = frame.type === row.report ? valuesFor(frame, zone) : undefined;
    return !row.effect || values?.[fieldOf(row)] === value ? values : undefined;
  };
}

/** Asks the unit, and remembers what it answers. */
export class Queries {
  /** The reports whose query has been answered on this link. */
  readonly answered = new Set<string>();
  readonly fixedLevel: FixedLevel;
  /** An answer was lost or a report could not be read, so the next idle check reads the whole state. */
  missedReport = false;
  /** Nothing has come since a query that followed a missed reply. */
  isSilent = false;

  constructor(
    private readonly context: Context,
    private readonly session: Session,
  ) {
    this.fixedLevel = new FixedLevel(context.clock);
  }

  onNewLink(): void {
    this.answered.clear();
    this.fixedLevel.clear();
    this.isSilent = false;
  }

  async ask(line: AsciiLine, call: Call): Promise<Values> {
    const { session } = this;
    if (call.id === 'getPower') return session.askPower(line);
    if (session.isDialectUnknown) await session.askPower(line);
    if (session.inStandby) throw refused('It is asked only for its power now. Switch it on first.');
    const isVolume = call.id === 'getVolume';
    if (isVolume) this.fixedLevel.checkQuery();
    try {
      return await line.exchange(session.bytesNow(call) ?? (await this.prepare(line, call)), answerTo(call));
    } catch (error) {
      if (!isVolume || !hasCode(error, 'HIFI_TIMEOUT')) throw error;
      const values = await this.tryQuery(line, call);
      if (!values) throw await this.whyNoVolume(line, error);
      return values;
    }
  }

  /** Asks for a report, unless the unit has no query for it, or has shown that it ignores that query. */
  async read(line: AsciiLine, report: string, zone?: string): Promise<unknown> {
    const { session, context } = this;
    const id = session.queryFor(report);
    if (!id || session.inStandby) return undefined;
    const call = { id, zone };
    const isDue = !session.answered || ALWAYS_ANSWERED.includes(report) || this.answered.has(report);
    const attempt = async () => line.attempt(await this.prepare(line, call), answerTo(call));
    const values = await (isDue ? this.ask(line, call) : context.optional.ask(report, attempt));
    if (values) this.answered.add(report);
    else this.missedReport ||= !context.optional.isGivenUp(report);
    return values?.[report];
  }

  readLater(report: string): void {
    if (this.session.queryFor(report)) this.context.background(`reading ${report}`, (line) => this.read(line, report));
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

  /** Call when two volume words in a row have gone unanswered. */
  async whyNoVolume(line: AsciiLine, timeout: HifiError): Promise<HifiError> {
    return (await this.tryQuery(line, { id: 'getPower' }))?.power ? this.fixedLevel.queryIgnored() : timeout;
  }

  /** A query after a missed reply. On a link that is known to be silent it would only delay the error. */
  async tryQuery(line: AsciiLine, call: Call): Promise<Values | undefined> {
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
    const bytes = session.bytesOf(tuned ? { ...call, band: await this.band(line) } : call);
    if (session.unterminated) await session.terminate(line);
    return bytes;
  }

  private async band(line: AsciiLine): Promise<string> {
    const source = this.session.source ?? String((await this.ask(line, { id: 'getSource' })).source);
    if (BANDS.includes(source)) return source;
    const bands = this.session.unit.sources?.filter((id) => BANDS.includes(id)).join(' or ');
    throw refused(`The ${titleOf(this.context.model)} is on ${source}, which has no presets. Choose ${bands} first.`);
  }
}
