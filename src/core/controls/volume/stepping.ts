import type { Zone } from '../../device/zone';
import { CONFIRMED, KEPT_BACK, NO_REPORT, type Outcome, REPORT_MS, UNCONFIRMED } from '../../driver/outcome';
import type { Access, VolumeScale } from '../../model/model';
import { ceilingLevel, keyStepOf, nearestLevel } from '../../model/scale';
import type { Turn } from '../turn';

/** Changes a zone's level during one turn, by whatever means the model has. */
export class Stepper {
  private readonly access: Access;

  constructor(
    private readonly turn: Turn,
    private readonly zone: Zone,
  ) {
    this.access = zone.access('volume');
  }

  toLevel(scale: VolumeScale, wanted: number): Promise<Outcome> {
    const { ceiling } = this.turn;
    if (!this.access.set) return this.stepTo(scale, ceiling.stored(this.zone.id, wanted));
    return this.send(scale, ceiling.level(this.zone.id, wanted));
  }

  async byKey(direction: 1 | -1): Promise<Outcome> {
    const { spec, level, ceiling } = this.zone;
    const scale = spec.volume;
    if (scale && !this.access.step) return this.byChange(scale, direction * scale.step);
    const pressed = await this.press(direction);
    if (pressed || !scale || !this.access.set) return pressed ?? UNCONFIRMED;
    // A key that moves further than a step would overshoot the ceiling, but a level can stop on it.
    const top = ceilingLevel(scale, ceiling);
    return level.base === level.highest && (level.base ?? top) < top ? this.toLevel(scale, top) : UNCONFIRMED;
  }

  async byChange(scale: VolumeScale, change: number): Promise<Outcome> {
    const { ceiling } = this.turn;
    const base = await ceiling.current(this.zone.id);
    if (change === 0) return UNCONFIRMED;
    if (base === undefined) return this.pressRepeatedly(scale, change);
    const target = nearestLevel(scale, base + change);
    const top = ceilingLevel(scale, this.zone.ceiling);
    if (ceiling.active && change > 0 && base >= top) return KEPT_BACK;
    if (change > 0 || target <= top) return this.toLevel(scale, target);
    // The knob has taken it above the ceiling. Keys come down from there without ever sending a level that high.
    return this.access.step
      ? this.pressRepeatedly(scale, change)
      : this.send(scale, ceiling.lower(this.zone.id, target));
  }

  private send({ slack }: VolumeScale, level: number): Promise<Outcome> {
    this.turn.expect({ to: level, slack });
    return this.turn.driver('setLevel')(this.turn.line, this.zone.id, level);
  }

  /** Undefined if the ceiling kept the key back. */
  private async press(direction: 1 | -1): Promise<Outcome | undefined> {
    const { turn, zone } = this;
    const step = turn.driver('stepLevel');
    if (!(await turn.ceiling.step(zone.id, direction))) return undefined;
    const { expected } = zone.level;
    const scale = zone.spec.volume;
    if (!scale || expected === undefined) turn.expect();
    else
      turn.expect({ direction, end: direction > 0 ? scale.max : scale.min }, expected - direction * keyStepOf(scale));
    const outcome = await step(turn.line, zone.id, direction);
    turn.ceiling.sent();
    return outcome;
  }

  private async pressRepeatedly(scale: VolumeScale, change: number): Promise<Outcome> {
    if (!this.access.step) throw this.turn.notKnown('level', 'Send a level instead.');
    const presses = Math.max(1, Math.round(Math.abs(change) / keyStepOf(scale)));
    let last = UNCONFIRMED;
    for (let count = 0; count < presses && !this.turn.command.caller.closed; count++) {
      const pressed = await this.press(change > 0 ? 1 : -1);
      if (!pressed) break;
      last = pressed;
      if (!(await this.followed())) return NO_REPORT;
    }
    return last;
  }

  /** Presses one key at a time, and stops as soon as the reports stop following. */
  private async stepTo(scale: VolumeScale, target: number): Promise<Outcome> {
    const { turn } = this;
    const { id, level } = this.zone;
    if (level.inFlight) await turn.line.until(() => !level.inFlight, REPORT_MS);
    // Some displays show the level only after a key. Down is the safe one.
    if ((await turn.ceiling.current(id)) === undefined && (await this.press(-1))) await this.followed();
    // The distance must shrink, or someone who turns the knob could keep us stepping for ever.
    for (let remaining = Infinity; level.reported !== undefined;) {
      const distance = Math.abs(target - level.reported);
      if (distance <= keyStepOf(scale) / 2) return CONFIRMED;
      if (distance >= remaining || turn.command.caller.closed || turn.lease.yieldToNewerLevel()) return UNCONFIRMED;
      remaining = distance;
      if (!(await this.press(target > level.reported ? 1 : -1))) return UNCONFIRMED;
      if (!(await this.followed())) break;
    }
    return NO_REPORT;
  }

  private async followed(): Promise<boolean> {
    const { turn } = this;
    const reported = () => Boolean(turn.expectation?.isMet);
    if (this.access.push) return turn.line.until(reported, REPORT_MS);
    if (!reported()) await turn.ask({ zone: this.zone.id }, 'volume');
    return reported();
  }
}
