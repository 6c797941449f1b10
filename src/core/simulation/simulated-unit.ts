import { type Clock, TimerGroup } from '../clock';
import type { Model, Options } from '../model/model';
import type { Simulator, SimulatorHost } from './simulator';

export interface Cable {
  data(bytes: Buffer): void;
  pulled(): void;
}

/** A family's simulator with a socket for one cable, and the fault switches that all of them share. */
export class SimulatedUnit {
  readonly simulator: Simulator;
  /** It hears nothing and says nothing, as with no mains power. */
  silent = false;
  /** It says no to every command. */
  refusing = false;
  /** Whether commands that come too fast are missed. */
  strictTiming = true;
  /** How many commands came too fast, and why the last one did. */
  readonly missed = { count: 0, reason: '' };

  private readonly timers: TimerGroup;
  private cable: Cable | undefined;
  private isUnplugged = false;

  constructor(
    entry: { createSimulator(host: SimulatorHost): Simulator },
    model: Model,
    options: Options,
    clock: Clock,
  ) {
    this.timers = new TimerGroup(clock);
    this.simulator = entry.createSimulator({
      model,
      options,
      clock: this.timers,
      send: (bytes) => {
        if (!this.silent) this.cable?.data(bytes);
      },
      tooSoon: (reason) => {
        this.missed.count++;
        this.missed.reason = reason;
        return this.strictTiming;
      },
      refusing: () => this.refusing,
    });
  }

  get unplugged(): boolean {
    return this.isUnplugged;
  }

  set unplugged(unplugged: boolean) {
    this.isUnplugged = unplugged;
    const cable = this.cable;
    if (!unplugged || !cable) return;
    this.cable = undefined;
    cable.pulled();
  }

  attach(cable: Cable): void {
    this.cable = cable;
    this.simulator.connected();
  }

  detach(cable: Cable): void {
    if (this.cable === cable) this.cable = undefined;
  }

  receive(bytes: Buffer): void {
    if (!this.silent) this.simulator.receive(bytes);
  }

  dispose(): void {
    this.cable = undefined;
    this.timers.cancelAll();
  }
}
