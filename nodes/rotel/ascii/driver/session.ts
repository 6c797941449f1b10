import type { DriverContext, Line, Values } from '../../../../src/core/kit';
import { BANDS } from '../codec/codes';
import { encode, hasCommand } from '../codec/encode';
import type { AsciiFrame, Dialect } from '../codec/frames';
import { type CommandId, queryFor, ROWS } from '../commands';
import { type AsciiModel, dialectsOf, MAIN_ZONE, type Unit } from '../models/unit';
import { TIMINGS } from '../timings';

export type Context = DriverContext<AsciiModel, AsciiFrame>;
export type AsciiLine = Line<AsciiFrame>;

export const MAIN = { zone: MAIN_ZONE };
const END = Buffer.from('!');

export const otherThan = (dialect: Dialect): Dialect => (dialect === 1 ? 2 : 1);
const powerReply = (frame: AsciiFrame) => (frame.type === 'power' && frame.dialect ? frame : undefined);

/** Finds out which dialect the unit speaks, and knows what it may be asked now. */
export class Session {
  /** The best guess, until the unit has answered. */
  dialect: Dialect;
  /** The unit has answered a query for its power on this link. */
  answered = false;
  /** Whether the unit is known to report changes by itself. `manual` is the owner's choice. */
  updates: 'auto' | 'manual' | undefined;
  /** Dialect 1 reads up to a `!`, so an unanswered `?` query would spoil the next command. */
  unterminated = false;
  readonly unit: Unit;
  readonly hasTwoDialects: boolean;

  private powerAskedAt = -Infinity;

  constructor(private readonly context: Context) {
    this.unit = context.model.unit;
    const dialects = dialectsOf(this.unit, context.settings.options);
    this.dialect = dialects[0];
    this.hasTwoDialects = dialects.length > 1;
  }

  get isDialectUnknown(): boolean {
    return this.hasTwoDialects && !this.answered;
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

  onNewLink(): void {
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

  async terminate(line: AsciiLine): Promise<void> {
    await line.send(END);
    this.unterminated = false;
  }

  /** Also tries the other dialect, where the unit may speak it: its firmware can change while the cable stays in. */
  async askPower(line: AsciiLine): Promise<Values> {
    this.powerAskedAt = this.context.clock.now();
    const first = this.hasTwoDialects ? await this.probe(line, this.dialect, 'getPower') : undefined;
    const frame = first ?? (await this.askPowerIn(line, this.hasTwoDialects ? otherThan(this.dialect) : this.dialect));
    if (this.hasTwoDialects && frame.dialect !== this.dialect) {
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
    if (this.unterminated) await this.terminate(line);
    const timeoutMs = this.answered ? TIMINGS.replyMs : TIMINGS.probeMs;
    const frame = await line.attempt(Buffer.from(encode(this.unit, dialect, { id }) ?? ''), match, { timeoutMs });
    this.unterminated = dialect === 2 && frame?.dialect !== 2;
    return frame;
  }

  private async askPowerIn(line: AsciiLine, dialect: Dialect): Promise<AsciiFrame> {
    if (this.unterminated) await this.terminate(line);
    this.unterminated = this.hasTwoDialects && dialect === 2;
    const frame = await line.exchange(Buffer.from(encode(this.unit, dialect, { id: 'getPower' }) ?? ''), powerReply);
    if (frame.dialect === 2) this.unterminated = false;
    return frame;
  }
}
