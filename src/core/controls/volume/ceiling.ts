import type { PacedLine } from '../../connection/paced-line';
import type { Device } from '../../device/device';
import type { LevelTracker } from '../../device/level-tracker';
import type { Ceiling } from '../../driver/driver';
import { REPORT_MS } from '../../driver/outcome';
import { unsupported } from '../../errors';
import { isReported, type VolumeScale, type ZoneSpec } from '../../model/model';
import { ceilingLevel } from '../../model/scale';

/** The ceiling, for one turn on the line. Every level and every volume key of every node passes through here. */
export class CeilingGuard implements Ceiling {
  limited = false;
  readonly active: boolean;
  private readonly used = new Set<LevelTracker>();
  private readonly asked = new Set<string>();

  constructor(
    private readonly device: Device,
    private readonly line: PacedLine,
  ) {
    this.active = device.settings.maxVolume < 100;
  }

  top(scale: VolumeScale): number {
    return ceilingLevel(scale, this.device.settings.maxVolume);
  }

  stored(zoneId: string, level: number): number {
    if (!this.active) return level;
    const zone = this.device.zones.get(zoneId);
    if (!zone.volume) throw neverReported(this.device, zone);
    const top = this.top(zone.volume);
    if (level <= top) return level;
    this.limited = true;
    return top;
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
    const zone = this.device.zones.get(zoneId);
    if (direction > 0 && this.active && !(await this.hasRoomAbove(zone))) {
      this.limited = true;
      return false;
    }
    if (zone.volume) this.use(zoneId).sendingStep(direction * keyStepOf(zone.volume));
    return true;
  }

  async current(zoneId: string): Promise<number | undefined> {
    const tracker = this.device.tracker(zoneId);
    const pushed = this.device.zones.get(zoneId).properties.volume?.push;
    if (tracker.base === undefined || (!pushed && !this.asked.has(zoneId))) await this.ask(zoneId);
    return tracker.base;
  }

  /** Call when a key or level has gone out, and at the end of the turn. */
  sent(): void {
    for (const tracker of this.used) tracker.turnEnded();
  }

  failed(): void {
    for (const tracker of this.used) tracker.turnFailed();
  }

  private async hasRoomAbove(zone: ZoneSpec): Promise<boolean> {
    const scale = zone.volume;
    if (!scale || !isReported(zone.properties.volume)) throw neverReported(this.device, zone);
    const tracker = this.device.tracker(zone.id);
    const fits = (level: number | undefined) => level !== undefined && level + keyStepOf(scale) <= this.top(scale);
    this.sent();
    const pushed = zone.properties.volume?.push;
    if (!pushed || tracker.highest === undefined) await this.ask(zone.id);
    if (fits(tracker.highest)) return true;

    // Commands that have not been reported may have been lost, or may have lowered the level.
    if (tracker.highest !== tracker.reported || tracker.inFlight) {
      if (tracker.inFlight) await this.line.until(() => !tracker.inFlight, REPORT_MS);
      if (tracker.highest !== tracker.reported || tracker.highest === undefined) await this.ask(zone.id);
    }
    if (tracker.highest !== undefined) return fits(tracker.highest);
    if (tracker.expected !== undefined) return this.fitsUnproven(tracker, fits);
    // A report from before standby or a lost link proves no room, but it can still show that there is none.
    const lastReport = this.device.state.last({ zone: zone.id }, 'volumeNative');
    return !tracker.steppedBlind && (typeof lastReport !== 'number' || fits(lastReport));
  }

  /** A level was sent to a unit that has never said where it is. That is no licence for more than one step. */
  private fitsUnproven(tracker: LevelTracker, fits: (level: number | undefined) => boolean): boolean {
    if (tracker.steppedBlind || !fits(tracker.expected)) return false;
    tracker.steppedBlind = true;
    return true;
  }

  private async ask(zoneId: string): Promise<void> {
    this.asked.add(zoneId);
    const { state, zones, driver } = this.device;
    const access = zones.get(zoneId).properties.volume;
    if (!access?.ask) return;
    const mark = state.mark();
    await driver.ask?.(this.line, { zone: zoneId }, 'volume');
    const wasAnswered = state.since(mark, { zone: zoneId }, 'volumeNative') !== undefined;
    if (wasAnswered && !access.push) this.device.tracker(zoneId).answered();
  }

  private use(zoneId: string): LevelTracker {
    const tracker = this.device.tracker(zoneId);
    this.used.add(tracker);
    return tracker;
  }
}

export function keyStepOf(scale: VolumeScale): number {
  return scale.keyStep ?? scale.step;
}

function neverReported(device: Device, zone: ZoneSpec) {
  return unsupported(
    `${device.zones.title(zone)} never reports its level, so it cannot be turned up under a ceiling of ${device.settings.maxVolume} %. Set maxVolume to 100 to allow that.`,
  );
}
