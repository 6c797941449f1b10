import { type Ceiling, CONFIRMED, KEPT_BACK, type Outcome, refused } from '../../src/core/kit';
import type { VolumeStatus } from './codec/replies';
import { orders, questions } from './codec/requests';
import { inquire, order, orderAndRead, type SonyContext, type SonyLine } from './exchange';

const CUT_SHORT: Outcome = { confirmed: true, limited: true };

/** Levels and steps. A receiver can go louder than the top of our scale, so steps are stopped there. */
export class Volume {
  /** By zone, the steps up that have been sent since its level was last known. Infinity if it may be anywhere. */
  private readonly unreadSteps = new Map<string, number>();

  constructor(private readonly context: SonyContext) {}

  private get scale() {
    return this.context.model.scale;
  }

  receive(status: VolumeStatus): void {
    const level = this.levelOf(status);
    if (level !== undefined) this.report(status.zone, level);
  }

  /** Until the zone's level is heard again, a step up asks for it first. */
  doubt(zone: string): void {
    this.unreadSteps.set(zone, Infinity);
  }

  /** Throws where the unit has no level, as the last known one must not pass for a fresh answer. */
  async read(line: SonyLine, zone: string): Promise<number> {
    const level = this.levelOf(await inquire(line, questions.volume(zone)));
    if (level !== undefined) return level;
    throw refused(`The unit reports no valid level for zone ${zone}. Send a level first.`);
  }

  set(line: SonyLine, zone: string, level: number): Promise<Outcome> {
    this.doubt(zone);
    return order(line, orders.level(zone, level), () => this.report(zone, level));
  }

  setMinusInfinity(line: SonyLine, zone: string, ceiling: Ceiling): Promise<Outcome> {
    const bottom = ceiling.level(zone, this.scale.min);
    return order(line, orders.minusInfinity(zone), () => this.report(zone, bottom));
  }

  /** One step, which the ceiling has already allowed. */
  async step(line: SonyLine, zone: string, direction: 1 | -1): Promise<Outcome> {
    if (direction > 0 && !this.hasKnownRoom(zone) && this.stepsToTop(await this.read(line, zone)) < 1) {
      return KEPT_BACK;
    }
    return this.sendMove(line, zone, direction);
  }

  /** Several steps in one message. */
  async move(line: SonyLine, zone: string, steps: number, ceiling: Ceiling): Promise<Outcome> {
    if (steps <= 0) {
      for (let count = steps; count < 0; count++) await ceiling.step(zone, -1);
      return this.sendMove(line, zone, steps);
    }
    const level = await this.read(line, zone);
    const allowed = Math.min(steps, this.stepsToTop(level));
    const target = ceiling.stored(zone, level + (ceiling.active ? steps : allowed) * this.scale.step);
    if (target <= level) return KEPT_BACK;
    ceiling.level(zone, target);
    // The size of the unit's step is assumed, and over many steps an error would carry it past a ceiling.
    if (ceiling.active) return this.set(line, zone, target);
    return this.sendMove(line, zone, allowed, allowed < steps ? CUT_SHORT : CONFIRMED);
  }

  private sendMove(line: SonyLine, zone: string, steps: number, finished = CONFIRMED): Promise<Outcome> {
    if (steps > 0) this.unreadSteps.set(zone, (this.unreadSteps.get(zone) ?? 0) + steps);
    return orderAndRead(this.context, line, orders.move(zone, steps), questions.volume(zone), finished);
  }

  private hasKnownRoom(zone: string): boolean {
    const level = this.context.state.onLink({ zone }, 'volumeNative');
    return typeof level === 'number' && this.stepsToTop(level) > (this.unreadSteps.get(zone) ?? 0);
  }

  private stepsToTop(level: number): number {
    return Math.floor((this.scale.max - level) / this.scale.step);
  }

  private levelOf({ db, minusInfinity }: VolumeStatus): number | undefined {
    return minusInfinity ? this.scale.min : (db ?? undefined);
  }

  private report(zone: string, level: number): void {
    this.unreadSteps.delete(zone);
    this.context.state.set({ zone }, { volumeNative: level });
  }
}
