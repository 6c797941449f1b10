import { ceilingLevel, type DriverContext, REPORT_MS } from '../../../src/core/kit';
import type { TaFrame } from '../codec/frames';
import { MAIN_ZONE, type TaModel } from '../models/common';

/**
 * The keys of a linked zone move zone 1. If that zone's own level stands still meanwhile, the core's ceiling always
 * finds room for one more step, so such a zone is recognised here and judged by the level of zone 1.
 */
export class LinkedZones {
  /** The level at which each of them stands. */
  private readonly linked = new Map<string, number>();
  private lastStep: { zone: string; own: number; main: number; until: number } | undefined;

  constructor(private readonly context: DriverContext<TaModel, TaFrame>) {}

  /** Call before each step up, and send it only if this is true. */
  allowsStepUp(zone: string): boolean {
    const { model, settings, clock } = this.context;
    const scale = model.zones[0]?.volume;
    if (zone === MAIN_ZONE || !scale || settings.maxVolume >= 100) return true;
    const own = this.level(zone);
    const main = this.level(MAIN_ZONE);
    if (own === undefined || main === undefined) return true;
    const isFull = main + (scale.keyStep ?? scale.step) > ceilingLevel(scale, settings.maxVolume);
    if (isFull && this.linked.has(zone)) return false;
    this.lastStep = { zone, own, main, until: clock.now() + REPORT_MS };
    return true;
  }

  /** Call when the state has taken a report of the levels. */
  reported(): void {
    const step = this.lastStep;
    if (step && this.context.clock.now() < step.until && (this.level(MAIN_ZONE) ?? 0) > step.main) {
      this.linked.set(step.zone, step.own);
    }
    for (const [zone, own] of this.linked) if (this.level(zone) !== own) this.linked.delete(zone);
  }

  private level(zone: string): number | undefined {
    const level = this.context.state.onLink({ zone }, 'volumeNative');
    return typeof level === 'number' ? level : undefined;
  }
}
