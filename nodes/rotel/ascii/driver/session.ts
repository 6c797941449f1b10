import { type DriverContext, type Line, titleOf, unsupported, type Values } from '../../../../src/core/kit';
import { BANDS, NETWORK_PREFIX } from '../codec/codes';
import { type Call, encode, hasCommand } from '../codec/encode';
import type { AsciiFrame, Dialect } from '../codec/frames';
import { type CommandId, queryFor, ROWS } from '../commands';
import { type AsciiModel, dialectsOf, MAIN_ZONE, mayWantPrefix, type Unit } from '../models/unit';
import { TIMINGS } from '../timings';

export type Context = DriverContext<AsciiModel, AsciiFrame>;
export type AsciiLine = Line<AsciiFrame>;

export const MAIN = { zone: MAIN_ZONE };
/** Firmware that wants the prefix has moved to this port. */
const PREFIX_PORT = 9596;
const OF_PLAYER: readonly unknown[] = ['playback', 'track', 'random', 'repeat'];
const END = Buffer.from('!');

export const otherThan = (dialect: Dialect): Dialect => (dialect === 1 ? 2 : 1);
const replyTo = (id: Probe) => (frame: AsciiFrame) =>
  frame.type === ROWS[id].report && frame.dialect ? frame : undefined;

type Probe = 'getPower' | 'getModel';

interface Wording {
  dialect: Dialect;
  prefix: string;
}

/** Finds out which dialect and prefix the unit wants, and knows what it may be asked now. */
export class Session {
  /** The unit has answered a query for its power on this link. */
  answered = false;
  /** Whether the unit is known to report changes by itself. `manual` is the owner's choice. */
  updates: 'auto' | 'manual' | undefined;
  /** Dialect 1 reads up to a `!`, so an unanswered `?` query would spoil the next command. */
  unterminated = false;
  /** A power command is out on a link that has never answered a query, and so may only be echoing. */
  suspectsEcho = false;
  /** The words that this unit has been seen to take in their other spelling. */
  readonly spellings = new Map<string, string>();
  readonly unit: Unit;
  readonly hasTwoDialects: boolean;

  private readonly wordings: readonly Wording[];
  /** The best guess, until the unit has answered. */
  private wording: Wording;
  private powerAskedAt = -Infinity;

  constructor(private readonly context: Context) {
    this.unit = context.model.unit;
    const { options, transport, port } = context.settings;
    const dialects = dialectsOf(this.unit, options);
    const plain: Wording = { dialect: dialects[0], prefix: '' };
    const prefixed: Wording = { dialect: 2, prefix: NETWORK_PREFIX };
    const isNetworked = transport === 'tcp' || transport === 'simulator';
    const triesPrefix = isNetworked && dialects.includes(2) && mayWantPrefix(this.unit);
    const older = dialects.slice(1).map((dialect) => ({ dialect, prefix: '' }));
    this.wordings = [plain, ...older, ...(triesPrefix ? [prefixed] : [])];
    this.wording = triesPrefix && port === PREFIX_PORT && this.unit.tcpPort !== port ? prefixed : plain;
    this.hasTwoDialects = older.length > 0;
  }

  get dialect(): Dialect {
    return this.wording.dialect;
  }

  get prefix(): string {
    return this.wording.prefix;
  }

  get isDialectUnknown(): boolean {
    return this.hasTwoDialects && !this.answered;
  }

  get inStandby(): boolean {
    return this.context.inStandby();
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
    this.answered = this.suspectsEcho = false;
    this.updates = undefined;
  }

  /** They are requested again, unless the owner has turned them off. */
  doubtUpdates(): void {
    if (this.updates === 'auto') this.updates = undefined;
  }

  allowPowerQuery(): void {
    this.powerAskedAt = -Infinity;
  }

  /** Some units announce a start with the very word that switches them on. */
  isEcho({ type, dialect }: AsciiFrame): boolean {
    return this.suspectsEcho && type === 'power' && dialect === undefined;
  }

  has(id: CommandId): boolean {
    return hasCommand(this.unit, this.dialect, id);
  }

  /** The query for a report, if the unit has one that makes sense on its present source. */
  queryFor(report: string | undefined): CommandId | undefined {
    if (OF_PLAYER.includes(report) && !this.hasPlayer) return undefined;
    if (report === 'playback' && this.source === 'cd' && this.has('getCdPlayback')) return 'getCdPlayback';
    if (report === 'preset' && this.source !== undefined && !BANDS.includes(this.source)) return undefined;
    const id = queryFor(report);
    return id && this.has(id) ? id : undefined;
  }

  /** Undefined if it needs `Queries.prepare`. Without an await, the write is in the caller's tick. */
  bytesNow(call: Call): Buffer | undefined {
    return this.isDialectUnknown || this.unterminated || ROWS[call.id].tuned ? undefined : this.bytesOf(call);
  }

  bytesOf(call: Call): Buffer {
    const word = this.wordOf(call);
    return Buffer.from(this.spellings.get(word) ?? word);
  }

  wordOf(call: Call): string {
    const { unit, dialect, prefix } = this;
    const word = encode(unit, dialect, call);
    if (word !== undefined) return prefix + word;
    throw unsupported(`This ${titleOf(this.context.model)} speaks dialect ${dialect}, which has no ${call.id}.`);
  }

  async terminate(line: AsciiLine): Promise<void> {
    await line.send(END);
    this.unterminated = false;
  }

  /** Tries each wording that the unit may want, as its firmware can change while the cable stays in. */
  async askPower(line: AsciiLine): Promise<Values> {
    this.powerAskedAt = this.context.clock.now();
    const usual = this.wording;
    const others = this.wordings.filter((each) => each !== usual);
    const last = others.pop();
    for (const wording of last ? [usual, ...others] : []) {
      const frame = await this.probe(line, wording, 'getPower');
      if (frame) return this.adopt(frame, wording);
    }
    const wording = last ?? usual;
    if (this.unterminated) await this.terminate(line);
    this.unterminated = this.hasTwoDialects && wording.dialect === 2;
    return this.adopt(await line.exchange(this.probeBytes(wording, 'getPower'), replyTo('getPower')), wording);
  }

  /** Asks in the dialect that the device is not set to, after queries in its own have gone unanswered. */
  probeOther(line: AsciiLine, id: Probe): Promise<AsciiFrame | undefined> {
    this.unterminated ||= this.dialect === 2 && id === 'getPower';
    return this.probe(line, { dialect: otherThan(this.dialect), prefix: '' }, id);
  }

  /** A query that the unit may not understand. */
  private async probe(line: AsciiLine, wording: Wording, id: Probe): Promise<AsciiFrame | undefined> {
    if (this.unterminated) await this.terminate(line);
    const timeoutMs = this.answered ? TIMINGS.replyMs : TIMINGS.probeMs;
    const frame = await line.attempt(this.probeBytes(wording, id), replyTo(id), { timeoutMs });
    const mayBeFirst = this.wordings.some(({ dialect }) => dialect === 1);
    this.unterminated = mayBeFirst && wording.dialect === 2 && frame?.dialect !== 2;
    return frame;
  }

  /** The reply's own form decides, as on a slow link it may answer an earlier query than `asked`. */
  private adopt(reply: AsciiFrame, asked: Wording): Values {
    // Noise can take a prefix away, but cannot add one.
    const prefix = reply.prefixed ? NETWORK_PREFIX : asked === this.wording ? asked.prefix : '';
    const shown = this.wordings.find((each) => each.dialect === reply.dialect && each.prefix === prefix);
    if (shown && shown !== this.wording) {
      this.wording = shown;
      this.doubtUpdates();
    }
    if (reply.dialect === 2) this.unterminated = false;
    this.answered = true;
    return reply.values ?? {};
  }

  private probeBytes({ dialect, prefix }: Wording, id: Probe): Buffer {
    return Buffer.from(prefix + (encode(this.unit, dialect, { id }) ?? ''));
  }
}
