import { HALF_DB } from '../models';
import type { SonyContext } from './exchange';

/** The specification does not say whether a volume step is half a dB or a whole one, so each zone's is learned. */
export class StepSizes {
  private readonly sizes = new Map<string, number>();

  constructor(private readonly context: SonyContext) {}

  /** In dB. Undefined until the zone has shown it. */
  of(zone: string): number | undefined {
    return this.sizes.get(zone);
  }

  learn(zone: string, size: typeof HALF_DB | 1): void {
    if (this.sizes.get(zone) === size) return;
    this.sizes.set(zone, size);
    const { context } = this;
    const { scale } = context.model;
    const volume = size === HALF_DB ? scale : { ...scale, max: Math.floor(scale.max), step: 1, slack: HALF_DB };
    context.setZones(context.zones().map((each) => (each.id === zone ? { ...each, volume } : each)));
  }
}
