import type { Clock } from '../clock';
import type { Model, Options } from '../model/model';

export interface SimulatorHost<M extends Model = Model> {
  readonly model: M;
  readonly options: Options;
  /** The other readings of the vendor's document that it is to follow, out of its model's `quirks`. */
  readonly quirks: ReadonlySet<string>;
  /** Its timers end with the simulator. */
  readonly clock: Clock;
  /** Puts bytes on the wire to the controller. */
  send(bytes: Buffer): void;
  /**
   * Call for a command that broke the protocol's timing, and ignore the command if this is true.
   * It is false behind a socket, where a busy machine can bunch commands that were sent apart.
   */
  tooSoon(reason: string): boolean;
  /** True if the refusal switch is set: answer this command with the protocol's "no", or ignore it. */
  refusing(): boolean;
}

/** The part of a zone that its front panel shows and changes. */
export interface PanelState {
  power?: boolean;
  mute?: boolean;
  /** In the unit's own numbers. A unit that never reports its level still has one. */
  volumeNative?: number;
  source?: string;
}

/** A stand-in for the hardware, byte for byte. It starts switched on in every zone, unmuted, at a low level. */
export interface Simulator {
  /** Bytes from the controller, in any split. */
  receive(chunk: Buffer): void;
  /** A controller has connected. Part frames and what belongs to a connection are forgotten. */
  connected(): void;
  /** A hand on the unit. It reports the change as the real one would, and ignores what the zone does not have. */
  panel(zone: string, change: PanelState): void;
  /** The truth, whether or not it was reported. */
  read(zone: string): PanelState;
  /** Presses a key on a wall keypad, on a unit that has them. Without a name, any harmless one. */
  pressKey?(zone: string, key?: string): void;
}
