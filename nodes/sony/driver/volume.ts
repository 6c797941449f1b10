import {
  answered,
  type Ceiling,
  ceilingLevel,
  CONFIRMED,
  KEPT_BACK,
  type Outcome,
  refused,
} from '../../../src/core/kit';
import { questions, requests } from '../codec/encode';
import { HALF_DB } from '../models';
import { ask, isRefusal, send, sendAndRead, type SonyContext, type SonyLine } from './exchange';
import { levelOf } from './feedback';
import type { StepSizes } from './step-sizes';

const CUT_SHORT: Outcome = { confirmed: true, limited: true };

/** Levels and steps. */
export class Volume {
  constructor(
    private readonly context: SonyContext,
    private readonly stepSizes: StepSizes,
  ) {}

  private get scale() {
    return this.context.model.scale;
  }

  /** Throws where the unit has no level, so that the last known one is not used. */
  async read(line: SonyLine, zone: string): Promise<number> {
    const level = levelOf(await ask(line, questions.volume(zone)), this.scale);
    if (level !== undefined) return level;
    throw refused(`The unit reports no valid level for zone ${zone}. Send a level first.`);
  }

  /** A zone with steps of a whole dB gets the whole level below, so that it never rounds up. */
  set(line: SonyLine, zone: string, level: number): Promise<Outcome> {
    const size = this.stepSizes.of(zone);
    if (size === HALF_DB || Number.isInteger(level)) return this.sendLevel(line, zone, level);
    return size === 1 ? this.sendLevel(line, zone, Math.floor(level)) : this.tryHalfStep(line, zone, level);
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
    const size = this.stepSizes.of(zone);
    const step = size ?? HALF_DB;
    const allowed = Math.min(steps, Math.floor((this.scale.max - level) / step));
    const target = ceiling.stored(zone, level + (ceiling.active ? steps : allowed) * step);
    if (target <= level) return KEPT_BACK;
    ceiling.level(zone, target);
    const outcome = !ceiling.active && allowed < steps ? CUT_SHORT : CONFIRMED;
    // A level cannot overshoot. Steps can, if they are larger than we think.
    const staysOnScale = level + allowed * (size ?? 1) <= this.scale.max;
    if (!ceiling.active && staysOnScale) return this.step(line, zone, allowed, outcome);
    await this.set(line, zone, target);
    return outcome;
  }

  async step(line: SonyLine, zone: string, steps: number, outcome = CONFIRMED): Promise<Outcome> {
    const { context, stepSizes } = this;
    const move = requests.move(zone, steps);
    if (stepSizes.of(zone) !== undefined) return sendAndRead(context, line, move, questions.volume(zone), outcome);
    // Later commands must know how far this one went, so it is read back at once.
    const before = context.state.onLink({ zone }, 'volumeNative');
    await send(line, move);
    const level = await this.readIfAnswered(line, zone);
    if (steps !== 0 && Number.isInteger(level) && Number(level) - steps === before) stepSizes.learn(zone, 1);
    return outcome;
  }

  /** The first level between two whole dB, which the zone may refuse or round. */
  private async tryHalfStep(line: SonyLine, zone: string, level: number): Promise<Outcome> {
    const { stepSizes } = this;
    // At the ceiling it is tried a dB lower, where rounding up does no harm.
    const trial = Math.ceil(level) > ceilingLevel(this.scale, this.context.ceilingOf(zone)) ? level - 1 : level;
    try {
      await this.sendLevel(line, zone, trial);
      const reported = await this.readIfAnswered(line, zone);
      const wasRounded = reported !== undefined && Math.abs(reported - trial) === HALF_DB;
      if (wasRounded) stepSizes.learn(zone, 1);
      else if (trial === level) return CONFIRMED;
    } catch (error) {
      if (!isRefusal(error, 'noExecutable')) throw error;
      await this.sendLevel(line, zone, Math.floor(level));
      stepSizes.learn(zone, 1);
      return CONFIRMED;
    }
    return this.sendLevel(line, zone, stepSizes.of(zone) === HALF_DB ? level : Math.floor(level));
  }

  private sendLevel(line: SonyLine, zone: string, level: number): Promise<Outcome> {
    return send(line, requests.level(zone, level), () => this.report(zone, level));
  }

  private async readIfAnswered(line: SonyLine, zone: string): Promise<number | undefined> {
    const reading = this.read(line, zone);
    return (await answered(reading)) ? reading : undefined;
  }

  private report(zone: string, level: number): void {
    this.context.state.set({ zone }, { volumeNative: level });
  }
}
