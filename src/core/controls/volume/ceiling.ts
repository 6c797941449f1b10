import type { Device, Lease } from '../../device/device';
import type { LevelTracker } from '../../device/level-tracker';
import type { Zone } from '../../device/zone';
import type { Ceiling } from '../../driver/driver';
import { Expectation } from '../../driver/expectation';
import { REPORT_MS } from '../../driver/outcome';
import { unsupported } from '../../errors';
import { isReported } from '../../model/model';
import { ceilingLevel, keyStepOf } from '../../model/scale';

/** The ceiling, for one turn on the line. Every level and every volume key of every node passes through here. */
export class TurnCeiling implements Ceiling {
  limited = false;
  readonly active: boolean;
  private readonly used = new Set<LevelTracker>();
  private readonly asked = new Set<Zone>();

  constructor(
    private readonly device: Device,
    private readonly lease: Lease,
  ) {
    this.active = device.settings.maxVolume < 100;
  }

  stored(zoneId: string, level: number): number {
    if (!this.active) return level;
    const zone = this.device.zone(zoneId);
    if (!zone.spec.volume) throw neverReported(zone);
    const top = ceilingLevel(zone.spec.volume, zone.ceiling);
    this.limited ||= level > top;
    return Math.min(level, top);
  }

  level(zoneId: string, level: number): number {
    const allowed = this.stored(zoneId, level);
    this.use(zoneId).sendingLevel(allowed);
    return allowed;
  }

  /** For a model with no keys: a level under the present one passes, though the knob has left both above the ceiling. */
  lower(zoneId: string, level: number): number {
    const tracker = this.use(zoneId);
    if (level >= (tracker.base ?? -Infinity)) return this.level(zoneId, level);
    tracker.sendingLevel(level);
    return level;
  }

  async step(zoneId: string, direction: 1 | -1): Promise<boolean> {
    const zone = this.device.zone(zoneId);
    const scale = zone.spec.volume;
    if (direction > 0 && (this.active || scale?.keysPassMax) && !(await this.hasRoomAbove(zone))) {
      this.limited = true;
      return false;
    }
    if (scale) this.use(zoneId).sendingStep(direction * keyStepOf(scale));
    return true;
  }

  async current(zoneId: string): Promise<number | undefined> {
    const zone = this.device.zone(zoneId);
    if (zone.level.base === undefined || (!zone.access('volume').push && !this.asked.has(zone))) await this.ask(zone);
    return zone.level.base;
  }

  /** Call when a key or level has gone out, and at the end of the turn. */
  sent(): void {
    for (const tracker of this.used) tracker.turnEnded();
  }

  failed(): void {
    for (const tracker of this.used) tracker.turnFailed();
  }

  private async hasRoomAbove(zone: Zone): Promise<boolean> {
    const { driver, line } = this.lease;
    const { level, spec } = zone;
    const { volume: scale } = spec;
    if (!scale || !isReported(zone.access('volume'))) throw neverReported(zone);
    const top = ceilingLevel(scale, zone.ceiling);
    const fits = (from: number | undefined) => from !== undefined && from + keyStepOf(scale) <= top;
    this.sent();
    if ((this.active && !zone.access('volume').push) || level.highest === undefined) await this.ask(zone);
    // Commands that have not been reported may have been lost, or may have lowered the level.
    if (!fits(level.highest) && (level.highest !== level.reported || level.inFlight)) {
      if (level.inFlight) await line.until(() => !level.inFlight, REPORT_MS);
      if (level.highest !== level.reported || level.highest === undefined) await this.ask(zone);
    }
    if (level.highest !== undefined && !fits(level.highest)) return false;
    // The knob may be turned while the key waits for the line.
    await (driver.prepareVolumeKey?.(line, zone.id) ?? line.ready());
    if (level.highest !== undefined) return fits(level.highest);
    // The level is unknown. Allow one step up, unless the last level sent or seen was at the ceiling.
    const last = level.expected ?? zone.last('volume');
    if (level.steppedBlind || (typeof last === 'number' && !fits(last))) return false;
    return (level.steppedBlind = true);
  }

  private async ask(zone: Zone): Promise<void> {
    this.asked.add(zone);
    const { ask, push } = zone.access('volume');
    if (!ask) return;
    const answer = new Expectation(this.device.state, zone.scope, 'volumeNative');
    await this.lease.driver.ask?.(this.lease.line, { zone: zone.id }, 'volume');
    if (answer.isMet && !push) zone.level.answered();
  }

  private use(zoneId: string): LevelTracker {
    const { level } = this.device.zone(zoneId);
    this.used.add(level);
    return level;
  }
}

function neverReported({ title, ceiling }: Zone) {
  return unsupported(
    `${title} never reports its level, so it cannot be turned up under a ceiling of ${ceiling} %. Set maxVolume to 100 to allow that.`,
  );
}
