import { type Clock, type Timer, TimerGroup } from '../clock';
import type { Model, Options } from '../model/model';
import { DelayLine } from './delay-line';
import type { PanelState, Simulator, SimulatorHost } from './simulator';

/** A simulator may put off the report of a change for this long. */
const REPORT_MS = 20;

export interface Cable {
  data(bytes: Buffer): void;
  pulled(): void;
}

/** A family's simulator with a socket for one cable, and the fault switches that all of them share. */
export class SimulatedUnit {
  /** A new one after each `restart`. */
  simulator: Simulator;
  /** It hears nothing and says nothing, as with no mains power. */
  silent = false;
  /** It says no to every command. */
  refusing = false;
  /** Whether commands that come too fast are missed. */
  strictTiming = true;
  /** How long bytes take on the link, each way. */
  delayMs = 0;
  /** How long it hears nothing after its first zone, or any zone of a unit in standby, has come on. */
  startUpMs = 0;
  /** How many commands came too fast, and why the last one did. */
  readonly missed = { count: 0, reason: '' };

  private readonly timers: TimerGroup;
  private link: { cable: Cable; toUnit: DelayLine; fromUnit: DelayLine } | undefined;
  private isUnplugged = false;
  private losesReports = false;
  private deafUntil = -Infinity;

  constructor(
    private readonly entry: { createSimulator(host: SimulatorHost): Simulator },
    private readonly model: Model,
    private readonly options: Options,
    private readonly clock: Clock,
    private readonly quirks: readonly string[] = [],
  ) {
    this.timers = new TimerGroup(clock);
    this.simulator = this.createSimulator();
  }

  get unplugged(): boolean {
    return this.isUnplugged;
  }

  set unplugged(unplugged: boolean) {
    this.isUnplugged = unplugged;
    const link = this.link;
    if (!unplugged || !link) return;
    this.link = undefined;
    link.cable.pulled();
  }

  attach(cable: Cable): void {
    const oneWay = (deliver: (bytes: Buffer) => void) =>
      new DelayLine(this.clock, (bytes) => {
        if (this.link?.cable === cable) deliver(bytes);
      });
    this.link = { cable, toUnit: oneWay((bytes) => this.hear(bytes)), fromUnit: oneWay((bytes) => cable.data(bytes)) };
    this.simulator.connected();
  }

  detach(cable: Cable): void {
    if (this.link?.cable === cable) this.link = undefined;
  }

  receive(bytes: Buffer): void {
    if (this.link) this.link.toUnit.send(bytes, this.delayMs);
    else this.hear(bytes);
  }

  /** A hand on the unit. Unlike the simulator's own `panel`, it sets off `startUpMs`. */
  panel(zone: string, change: PanelState): void {
    this.watchPower(() => this.simulator.panel(zone, change));
  }

  /** A hand on the unit, whose report is lost. */
  panelUnreported(zone: string, change: PanelState): void {
    this.withoutReports(() => this.panel(zone, change));
  }

  /**
   * The end of a mains cut. The zones have their power, source and mute again, at the level `volumeNative` if that is
   * given. The unit says nothing of it, and has forgotten all else, such as what it was told to report.
   */
  restart(volumeNative?: number, zones = this.model.zones.map(({ id }) => id)): void {
    const before = zones.map((zone) => ({ zone, ...this.simulator.read(zone) }));
    this.timers.cancelAll();
    this.deafUntil = -Infinity;
    this.withoutReports(() => {
      this.simulator = this.createSimulator();
      if (this.link) this.simulator.connected();
      // One at a time and power last, as a level may end a mute, and a zone in standby may ignore its panel.
      for (const { zone, ...state } of before) {
        this.simulator.panel(zone, { source: state.source });
        this.simulator.panel(zone, { volumeNative: volumeNative ?? state.volumeNative });
        this.simulator.panel(zone, { mute: state.mute });
      }
      for (const { zone, power } of before.reverse()) if (power === false) this.simulator.panel(zone, { power });
    });
  }

  dispose(): void {
    this.link = undefined;
    this.timers.cancelAll();
  }

  private createSimulator(): Simulator {
    return this.entry.createSimulator({
      model: this.model,
      options: this.options,
      quirks: new Set(this.quirks),
      clock: { now: () => this.clock.now(), after: (ms, callback) => this.after(ms, callback) },
      send: (bytes) => {
        if (!this.silent && !this.losesReports) this.link?.fromUnit.send(bytes, this.delayMs);
      },
      tooSoon: (reason) => {
        this.missed.count++;
        this.missed.reason = reason;
        return this.strictTiming;
      },
      refusing: () => this.refusing,
    });
  }

  private after(ms: number, callback: () => void): Timer {
    const isLost = this.losesReports && ms <= REPORT_MS;
    return this.timers.after(ms, () => (isLost ? this.withoutReports(callback) : this.watchPower(callback)));
  }

  private hear(bytes: Buffer): void {
    if (!this.silent && this.clock.now() >= this.deafUntil) this.watchPower(() => this.simulator.receive(bytes));
  }

  private withoutReports(action: () => void): void {
    this.losesReports = true;
    try {
      action();
    } finally {
      this.losesReports = false;
    }
  }

  private watchPower(action: () => void): void {
    if (this.startUpMs === 0) return action();
    const powers = () => this.model.zones.map(({ id }) => this.simulator.read(id).power);
    const before = powers();
    action();
    const after = powers();
    const cameOn = (before[0] === false && after[0]) || (!before.includes(true) && after.includes(true));
    if (cameOn) this.deafUntil = this.clock.now() + this.startUpMs;
  }
}
