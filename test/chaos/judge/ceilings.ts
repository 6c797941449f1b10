import { topOf } from './scale';

/** Each zone's ceiling over time. While a `limit` is on its way, or after it has failed, either value may hold. */
export class Ceilings {
  /** By zone, the messages that set or lifted its limit. */
  private readonly limits = new Map();

  constructor(
    private readonly settings,
    zones,
  ) {
    for (const { id } of zones) this.limits.set(id, []);
  }

  addLimit(zone, message) {
    this.limits.get(zone).push(message);
  }

  hasLimit(zone) {
    return this.limits.get(zone).some(({ asks }) => asks.limit !== null);
  }

  /** In percent. */
  highestSince(zone, time) {
    return Math.max(...this.percentsSince(zone, time));
  }

  /** Every ceiling that may have held since a time, in the unit's own numbers. */
  levelsSince({ id, volume }, time) {
    return this.percentsSince(id, time).map((percent) => topOf(volume, percent));
  }

  private percentsSince(zone, time) {
    const own = Math.min(this.settings.maxVolume, this.settings.zoneSettings?.[zone]?.maxVolume ?? 100);
    const limits = this.limits.get(zone);
    const settled = limits.findLastIndex(({ result, endedAt }) => result && endedAt < time);
    const percents = limits.slice(Math.max(settled, 0)).map(({ asks }) => Math.min(own, asks.limit ?? 100));
    return settled < 0 ? [own, ...percents] : percents;
  }
}
