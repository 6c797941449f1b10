import type { Clock } from '../clock';
import type { Frame, Framer, FrameSink } from '../framing/framer';
import type { CommandSpec, Model, PlaybackAction, PresetRequest, ZoneSpec } from '../model/model';
import type { Settings } from '../model/settings';
import type { SoundSetting, SoundValue } from '../model/sound';
import type { Line, Timings } from './line';
import type { OptionalQueries } from './optional-queries';
import type { Outcome } from './outcome';
import type { State } from './state';

/** One exchange in a turn of its own, so that a command never waits behind more than one. */
export type Query<F> = (line: Line<F>) => Promise<unknown>;

export interface Target {
  zone: string;
  /** Set on models with several tuners. */
  tuner?: string;
}

/** The ceiling, for commands that `CommandSpec.volume` cannot describe. It sets `hifi.limited` by itself. */
export interface Ceiling {
  /** Whether `maxVolume` is under 100. */
  readonly active: boolean;
  /** A level to store for later, in the zone's own numbers, held to the ceiling. */
  stored(zone: string, level: number): number;
  /** A level that is about to be sent, held to the ceiling. */
  level(zone: string, level: number): number;
  /** Call before each volume key, and send the key only if this is true. It may ask the unit, and may throw. */
  step(zone: string, direction: 1 | -1): Promise<boolean>;
  /** The level that a change may start from, asked for if need be. Undefined if there is no fresh one. */
  current(zone: string): Promise<number | undefined>;
}

export interface CommandCall {
  command: CommandSpec;
  /** Undefined if the command takes none, or it is a `remoteKey` and none was given. */
  zone: string | undefined;
  tuner: string | undefined;
  /** Conforms to the command's schema. */
  value: unknown;
  ceiling: Ceiling;
}

export interface DriverContext<M extends Model = Model, F = Frame> {
  readonly model: M;
  readonly settings: Settings;
  readonly state: State;
  readonly optional: OptionalQueries;
  /** Its timers end when the link is lost or closed. */
  readonly clock: Clock;
  /** The zones as they are now. */
  zones(): readonly ZoneSpec[];
  /** Whether the unit has said on this link that it is off, and no zone is on. */
  inStandby(): boolean;
  /** A zone's ceiling in percent, for a unit that may round a level up. */
  ceilingOf(zone: string): number;
  /** For zones or names that the unit reports. A zone that is left out loses its state. */
  setZones(zones: readonly ZoneSpec[]): void;
  /** Runs a query when no command is waiting. While one with this key is waiting, another is dropped. */
  background(key: string, query: Query<F>): void;
  /** Like `background`, but ahead of waiting commands, for what cannot wait (the end of a wind). */
  urgent(key: string, query: Query<F>): void;
  /** Reads the whole state again, in the background. */
  refresh(): void;
  /** Writes at once, outside the queue and its gaps. Only for the link's own talk, such as telnet negotiation. */
  writeNow(bytes: Buffer): void;
  /** Tells the owner of something to put right, such as another model answering. Logged once, and shown in errors. */
  notice(text: string): void;
}

/**
 * What to send, and what frames mean. The core has checked zones, values, the ceiling and `unsafe` before it calls,
 * and calls a control's method only if the zone's `properties` say that it can.
 */
export interface Driver<F extends Frame = Frame> {
  readonly timings: Timings;
  /** A link has opened, so what belonged to the last one is to be forgotten. It is called before `createFramer`. */
  onNewLink?(): void;
  createFramer(sink: FrameSink<F>): Framer;
  /** Every frame, after any matcher has seen it. `awaited` says that a matcher took it. */
  receive(frame: F, awaited: boolean): void;

  /** The first turn on a new link, ahead of any command. Only for what commands cannot do without. */
  onConnect?(line: Line<F>): Promise<unknown>;
  /** Reads the whole state. A generator can choose each query by the answers before it. */
  refresh(): Iterable<Query<F>>;
  /** One round of polling. Without it the core asks each zone for its power, source, level and mute. */
  poll?(): Iterable<Query<F>>;
  /** Queries that change nothing, to test an idle or silent link. There are none when the unit must be left alone. */
  keepAlive(): Iterable<Query<F>>;
  /** The unit has changed without telling us, so it may have restarted and forgotten what it was asked to report. */
  onRestart?(): void;
  /**
   * After power on: asks something that only a unit that is awake answers. Silence and a refusal may throw.
   * Without it the core asks for the zone's level or source, and takes an answer outside standby for a yes.
   */
  isAwake?(line: Line<F>, zone: string): Promise<boolean>;
  /** The last turn before the link is closed on purpose, to undo what must not be left behind. */
  beforeClose?(line: Line<F>): Promise<unknown>;
  /** Asks for a property marked `ask`, and resolves when the state has the answer. `preset` means the whole tuner. */
  ask?(line: Line<F>, target: Target, property: string): Promise<unknown>;

  power?(line: Line<F>, zone: string, to: boolean | 'toggle'): Promise<Outcome>;
  mute?(line: Line<F>, zone: string, to: boolean | 'toggle'): Promise<Outcome>;
  setLevel?(line: Line<F>, zone: string, level: number): Promise<Outcome>;
  /** Waits until a volume key would go at once and reach this zone. The ceiling is checked after it. */
  prepareVolumeKey?(line: Line<F>, zone: string): Promise<unknown>;
  stepLevel?(line: Line<F>, zone: string, direction: 1 | -1): Promise<Outcome>;
  source?(line: Line<F>, zone: string, source: string): Promise<Outcome>;
  stepSource?(line: Line<F>, zone: string, direction: 1 | -1): Promise<Outcome>;
  preset?(line: Line<F>, target: Target, request: PresetRequest): Promise<Outcome>;
  playback?(line: Line<F>, zone: string, action: PlaybackAction): Promise<Outcome>;
  setSound?(line: Line<F>, zone: string, setting: SoundSetting, value: SoundValue): Promise<Outcome>;
  /** One press of a setting's key: up or down, or for one that is on or off its toggle, whatever the direction. */
  stepSound?(line: Line<F>, zone: string, setting: SoundSetting, direction: 1 | -1): Promise<Outcome>;
  /** On a model with several tuners: the one that the zone is hearing, if that is known. */
  tunerOf?(zone: string): string | undefined;

  /** Throws for a value that the schema cannot rule out. It runs before the command is queued, even with no link. */
  validate?(call: Omit<CommandCall, 'ceiling'>): void;
  /** For a command whose value decides what it changes. It replaces `CommandSpec.affects`. */
  affects?(call: Omit<CommandCall, 'ceiling'>): { properties: readonly string[]; allZones?: boolean } | undefined;
  command(line: Line<F>, call: CommandCall): Promise<Outcome>;
  /** Frames a body and sends it. On a text protocol the body is UTF-8. */
  raw(line: Line<F>, body: Buffer): Promise<Outcome>;
}
