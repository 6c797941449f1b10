import { type DriverContext, type Line, refused, titleOf, unsupported, type Values } from '../../../../src/core/kit';
import { BANDS } from '../choices';
import { type Call, type Dialect, encode, hasCommand } from '../codec/dialects';
import { type AsciiFrame, valuesFor } from '../codec/reports';
import { type CommandId, fieldOf, queryFor, ROWS } from '../commands';
import { TIMINGS } from '../timings';
import { type AsciiModel, dialectsOf, MAIN_ZONE, type Unit } from '../unit';

export type Context = DriverContext<AsciiModel, AsciiFrame>;
export type AsciiLine = Line<AsciiFrame>;

export const MAIN = { zone: MAIN_ZONE };
const END = Buffer.from('!');

export const otherThan = (dialect: Dialect): Dialect => (dialect === 1 ? 2 : 1);
const powerReply = (frame: AsciiFrame) => (frame.type === 'power' && frame.dialect ? frame : undefined);

/** Knows which dialect the unit speaks and what it may be asked now, and asks it. */
export class Dialogue {
  /** The best guess, until the unit has answered. */
  dialect: Dialect;
  /** The unit has answered a query for its power on this link. */
  answered = false;
  /** Whether the unit is known to report changes by itself. `manual` is the owner's choice. */
  updates: 'auto' | 'manual' | undefined;
  readonly unit: Unit;
  readonly mayDiffer: boolean;

  private powerAskedAt = -Infinity;
  /** Dialect 1 reads up to a `!`, so an unanswered `?` query would spoil the next command. */
  private unterminated = false;

  constructor(private readonly context: Context) {
    this.unit = context.model.unit;
    const dialects = dialectsOf(this.unit, context.settings.options);
    this.dialect = dialects[0];
    this.mayDiffer = dialects.length > 1;
  }

  get inStandby(): boolean {
    return this.context.state.onLink(MAIN, 'power') === false;
  }

  get mayAskPower(): boolean {
    return !this.inStandby || this.context.clock.now() - this.powerAskedAt >= TIMINGS.standbyQueryMs;
  }

  get source(): string | undefined {
    return this.context.state.onLink(MAIN, 'source') as string | undefined;
  }

  /** Whether what is playing is a player that the unit reports on. An unknown source may be. */
  get hasPlayer(): boolean {
    const { source } = this;
    return source === undefined || Boolean(this.unit.players?.some((player) => player === source));
  }

  restart(): void {
    this.answered = false;
    this.updates = undefined;
  }

  /** They are requested again, unless the owner has turned them off. */
  doubtUpdates(): void {
    if (this.updates === 'auto') this.updates = undefined;
  }

  allowPowerQuery(): void {
    this.powerAskedAt = -Infinity;
  }

  has(id: CommandId): boolean {
    return hasCommand(this.unit, this.dialect, id);
  }

  /** The query for a report, if the unit has one that makes sense on its present source. */
  queryFor(report: string | undefined): CommandId | undefined {
    if (report === 'playback' && !this.hasPlayer) return undefined;
    if (report === 'playback' && this.source === 'cd' && this.has('getCdPlayback')) return 'getCdPlayback';
    if (report === 'preset' && this.source !== undefined && !BANDS.includes(this.source)) return undefined;
    const id = queryFor(report);
    return id && this.has(id) ? id : undefined;
  }

  /** Finds out the dialect, unless it is known. */
  async identifyDialect(line: AsciiLine): Promise<void> {
    if (this.mayDiffer && !this.answered) await this.askPower(line);
  }

  /** The bytes of a command, once the line is fit for them. */
  async prepare(line: AsciiLine, call: Call): Promise<Buffer> {
    // Power is the same in both dialects, and must work on a unit that answers nothing.
    if (ROWS[call.id].report !== 'power') await this.identifyDialect(line);
    const band = ROWS[call.id].tuned ? await this.band(line) : undefined;
    const word = encode(this.unit, this.dialect, { zone: MAIN_ZONE, ...call, band });
    if (word === undefined) {
      throw unsupported(`This ${titleOf(this.context.model)} speaks dialect ${this.dialect}, which has no ${call.id}.`);
    }
    await this.terminate(line);
    return Buffer.from(word);
  }

  async terminate(line: AsciiLine): Promise<void> {
    if (this.unterminated) await line.send(END);
    this.unterminated = false;
  }

  async ask(line: AsciiLine, call: Call): Promise<Values> {
    if (call.id === 'getPower') return this.askPower(line);
    await this.identifyDialect(line);
    if (this.inStandby) throw refused('It is asked only for its power now. Switch it on first.');
    const row = ROWS[call.id];
    return line.exchange(await this.prepare(line, call), (frame) => {
      const values = frame.type === row.report ? valuesFor(frame, call.zone ?? MAIN_ZONE) : undefined;
      return !row.effect || values?.[fieldOf(row)] === call.value ? values : undefined;
    });
  }

  /** Also tries the other dialect, where the unit may speak it: its firmware can change while the cable stays in. */
  async askPower(line: AsciiLine): Promise<Values> {
    this.powerAskedAt = this.context.clock.now();
    const first = this.mayDiffer ? await this.probe(line, this.dialect, 'getPower') : undefined;
    const frame = first ?? (await this.insist(line, this.mayDiffer ? otherThan(this.dialect) : this.dialect));
    if (this.mayDiffer && frame.dialect !== this.dialect) {
      this.dialect = otherThan(this.dialect);
      this.doubtUpdates();
    }
    this.answered = true;
    return frame.values ?? {};
  }

  /** Asks in the dialect that the device is not set to, after queries in its own have gone unanswered. */
  probeOther(line: AsciiLine, id: 'getPower' | 'getModel'): Promise<AsciiFrame | undefined> {
    this.unterminated ||= this.dialect === 2 && id === 'getPower';
    return this.probe(line, otherThan(this.dialect), id);
  }

  /** A query in a dialect that the unit may not speak. */
  private async probe(line: AsciiLine, dialect: Dialect, id: 'getPower' | 'getModel'): Promise<AsciiFrame | undefined> {
    const match = (frame: AsciiFrame) => (frame.type === ROWS[id].report && frame.dialect ? frame : undefined);
    await this.terminate(line);
    const timeoutMs = this.answered ? TIMINGS.replyMs : TIMINGS.probeMs;
    const frame = await line.attempt(Buffer.from(encode(this.unit, dialect, { id }) ?? ''), match, { timeoutMs });
    this.unterminated = dialect === 2 && frame?.dialect !== 2;
    return frame;
  }

  private async insist(line: AsciiLine, dialect: Dialect): Promise<AsciiFrame> {
    await this.terminate(line);
    this.unterminated = this.mayDiffer && dialect === 2;
    const frame = await line.exchange(Buffer.from(encode(this.unit, dialect, { id: 'getPower' }) ?? ''), powerReply);
    if (frame.dialect === 2) this.unterminated = false;
    return frame;
  }

  private async band(line: AsciiLine): Promise<string> {
    const source = this.source ?? String((await this.ask(line, { id: 'getSource' })).source);
    if (BANDS.includes(source)) return source;
    const bands = this.unit.sources?.filter((id) => BANDS.includes(id)).join(' or ');
    throw refused(`The ${titleOf(this.context.model)} is on ${source}, which has no presets. Choose ${bands} first.`);
  }
}
