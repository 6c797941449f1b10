import { type Ceiling, CONFIRMED, KEPT_BACK, type Outcome, refused } from '../../../src/core/kit';
import { requests, questions } from '../codec/encode';
import { ask, send, sendAndRead, type SonyContext, type SonyLine } from './exchange';
import { levelOf } from './feedback';

const CUT_SHORT: Outcome = { confirmed: true, limited: true };

/** Levels and steps. */
export class Volume {
  constructor(private readonly context: SonyContext) {}

  private get scale() {
    return this.context.model.scale;
  }

  /** Throws where the unit has no level, so that the last known one is not used. */
  async read(line: SonyLine, zone: string): Promise<number> {
    const level = levelOf(await ask(line, questions.volume(zone)), this.scale);
    if (level !== undefined) return level;
    throw refused(`The unit reports no valid level for zone ${zone}. Send a level first.`);
  }

  set(line: SonyLine, zone: string, level: number): Promise<Outcome> {
    return send(line, requests.level(zone, level), () => this.report(zone, level));
  }

  setMinusInfinity(line: SonyLine, zone: string, ceiling: Ceiling): Promise<Outcome> {
    const bottom = ceiling.level(zone, this.scale.min);
    return send(line, requests.minusInfinity(zone), () => this.report(zone, bottom));
  }

  /** Several steps in one message. */
  async move(line: SonyLine, zone: string, steps: number, ceiling: Ceiling): Promise<Outcome> {
    if (steps <= 0) {
      for (let count = steps; count < 0; count++) await ceiling.step(zone, -1);
      return this.step(line, zone, steps);
    }
    const level = await this.read(line, zone);
    const allowed = Math.min(steps, Math.floor((this.scale.max - level) / this.scale.step));
    const target = ceiling.stored(zone, level + (ceiling.active ? steps : allowed) * this.scale.step);
    if (target <= level) return KEPT_BACK;
    ceiling.level(zone, target);
    // The size of the unit's step is assumed, and over many steps an error would carry it past a ceiling.
    if (ceiling.active) return this.set(line, zone, target);
    return this.step(line, zone, allowed, allowed < steps ? CUT_SHORT : CONFIRMED);
  }

  step(line: SonyLine, zone: string, steps: number, outcome = CONFIRMED): Promise<Outcome> {
    return sendAndRead(this.context, line, requests.move(zone, steps), questions.volume(zone), outcome);
  }

  private report(zone: string, level: number): void {
    this.context.state.set({ zone }, { volumeNative: level });
  }
}
