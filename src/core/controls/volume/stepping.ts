import type { Device } from '../../device/device';
import { CONFIRMED, REPORT_MS, UNCONFIRMED } from '../../driver/outcome';
import type { VolumeScale, ZoneSpec } from '../../model/model';
import { nearestLevel } from '../../model/scale';
import type { Action, Verdict } from '../turn';
import { keyStepOf } from './ceiling';

/** Changes a zone's level during one turn, by whatever means the model has. */
export class VolumeMover {
  private readonly device: Device;

  constructor(
    private readonly action: Action,
    private readonly zone: ZoneSpec,
  ) {
    this.device = action.device;
  }

  private get access() {
    return this.zone.properties.volume ?? {};
  }

  private get tracker() {
    return this.device.tracker(this.zone.id);
  }

  async toLevel(scale: VolumeScale, wanted: number): Promise<Verdict> {
    if (!this.access.set) return this.stepTo(scale, this.action.ceiling.stored(this.zone.id, wanted));
    return this.send(scale, this.action.ceiling.level(this.zone.id, wanted));
  }

  private async send(scale: VolumeScale, level: number): Promise<Verdict> {
    const outcome = await this.action.driver('setLevel')(this.action.line, this.zone.id, level);
    return { outcome, accepts: (reported) => Math.abs(Number(reported) - level) <= (scale.slack ?? 0) };
  }

  async byKey(direction: 1 | -1): Promise<Verdict> {
    const scale = this.zone.volume;
    if (scale && !this.access.step) return this.byChange(scale, direction * scale.step);
    const pressed = await this.press(direction);
    if (pressed) return pressed;
    // A key that moves further than a step would overshoot the ceiling, but a level can stop on it.
    const { base } = this.tracker;
    if (
      scale &&
      this.access.set &&
      base !== undefined &&
      base === this.tracker.highest &&
      base < this.action.ceiling.top(scale)
    ) {
      return this.toLevel(scale, this.action.ceiling.top(scale));
    }
    return { outcome: UNCONFIRMED };
  }

  async byChange(scale: VolumeScale, change: number): Promise<Verdict> {
    const { ceiling } = this.action;
    const base = await ceiling.current(this.zone.id);
    if (change === 0) return { outcome: UNCONFIRMED };
    if (base === undefined) return this.pressRepeatedly(scale, change);
    const target = nearestLevel(scale, base + change);
    const top = ceiling.top(scale);
    if (ceiling.active && change > 0 && base >= top) {
      ceiling.limited = true;
      return { outcome: UNCONFIRMED };
    }
    // The knob has taken it above the ceiling. Keys come down from there without ever sending a level that high.
    if (change < 0 && target > top) {
      return this.access.step
        ? this.pressRepeatedly(scale, change)
        : this.send(scale, ceiling.lower(this.zone.id, target));
    }
    return this.toLevel(scale, target);
  }

  /** Undefined if the ceiling kept the key back. */
  private async press(direction: 1 | -1): Promise<Verdict | undefined> {
    const { action, zone } = this;
    const step = action.driver('stepLevel');
    if (!(await action.ceiling.step(zone.id, direction))) return undefined;
    const { expected } = this.tracker;
    const scale = zone.volume;
    action.restartReports();
    const outcome = await step(action.line, zone.id, direction);
    action.ceiling.sent();
    if (!scale || expected === undefined) return { outcome };
    const before = expected - direction * keyStepOf(scale);
    const end = direction > 0 ? scale.max : scale.min;
    return { outcome, accepts: (reported) => reported === end || direction * (Number(reported) - before) > 0 };
  }

  private async pressRepeatedly(scale: VolumeScale, change: number): Promise<Verdict> {
    if (!this.access.step) throw this.action.notKnown('level', 'Send a level instead.');
    const presses = Math.max(1, Math.round(Math.abs(change) / keyStepOf(scale)));
    let last: Verdict = { outcome: UNCONFIRMED };
    for (let count = 0; count < presses && !this.action.caller.closed; count++) {
      const pressed = await this.press(change > 0 ? 1 : -1);
      if (!pressed) break;
      last = pressed;
      if (!(await this.followed(pressed))) return { outcome: UNCONFIRMED, unanswered: true };
    }
    return last;
  }

  /** Presses one key at a time, and stops as soon as the reports stop following. */
  private async stepTo(scale: VolumeScale, target: number): Promise<Verdict> {
    const { action, tracker } = this;
    if (tracker.inFlight) await action.line.until(() => !tracker.inFlight, REPORT_MS);
    if ((await action.ceiling.current(this.zone.id)) === undefined) {
      // Some displays show the level only after a key. Down is the safe one.
      const probe = await this.press(-1);
      if (probe) await this.followed(probe);
    }
    // A hand on the knob could otherwise keep us stepping for ever.
    let remaining = Infinity;
    for (;;) {
      const level = tracker.reported;
      if (level === undefined) return { outcome: UNCONFIRMED, unanswered: true };
      const distance = Math.abs(target - level);
      if (distance <= keyStepOf(scale) / 2) return { outcome: CONFIRMED };
      if (distance >= remaining || action.caller.closed || action.yieldToNewerLevel()) return { outcome: UNCONFIRMED };
      remaining = distance;
      const pressed = await this.press(target > level ? 1 : -1);
      if (!pressed) return { outcome: UNCONFIRMED };
      if (!(await this.followed(pressed))) return { outcome: UNCONFIRMED, unanswered: true };
    }
  }

  private async followed({ accepts }: Verdict): Promise<boolean> {
    const { action, zone } = this;
    const reported = () => action.wasReported({ zone: zone.id }, 'volumeNative', accepts);
    if (!reported() && !this.access.push) await this.device.driver.ask?.(action.line, { zone: zone.id }, 'volume');
    return this.access.push ? action.line.until(reported, REPORT_MS) : reported();
  }
}
