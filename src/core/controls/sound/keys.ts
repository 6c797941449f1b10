import type { Zone } from '../../device/zone';
import { CONFIRMED, NO_REPORT, type Outcome, UNCONFIRMED } from '../../driver/outcome';
import type { SoundRange } from '../../messages';
import { following } from '../../model/following';
import { type Access, isReported } from '../../model/model';
import { nearestLevel } from '../../model/scale';
import type { SoundSetting, SoundValue } from '../../model/sound';
import type { Turn } from '../turn';

/** Changes one setting during one turn, by whatever means the model has. */
export class SoundKeys {
  private readonly access: Access;

  constructor(
    private readonly turn: Turn,
    private readonly zone: Zone,
    private readonly setting: SoundSetting,
  ) {
    this.access = zone.access(setting);
  }

  set(value: SoundValue): Promise<Outcome> {
    const { turn, zone, setting } = this;
    if (!this.access.set) return this.stepTo(value);
    turn.expect({ to: value });
    return turn.driver('setSound')(turn.line, zone.id, setting, value);
  }

  async step(direction: 1 | -1): Promise<Outcome> {
    const { turn, zone, setting } = this;
    const now = await turn.current(zone, setting);
    const next = this.neighbour(now, direction);
    if (next === now && now !== undefined) return this.alreadyThere();
    // The unit's own key passes over the modes that it lacks.
    const prefersKey = this.setting === 'surround' && this.access.step;
    if (this.access.set && next !== undefined && !prefersKey) return this.set(next);
    if (!this.access.step && !this.access.toggle) throw turn.notKnown(setting, 'Send a value instead.');
    if (!isReported(this.access)) return turn.driver('stepSound')(turn.line, zone.id, setting, direction);
    // With no value from before, a report cannot show that the key did more than bring it up.
    return (await this.press(direction)) ? { confirmed: now !== undefined } : NO_REPORT;
  }

  private neighbour(now: unknown, direction: 1 | -1): SoundValue | undefined {
    const spec = this.zone.spec.sound?.[this.setting];
    if (typeof now === 'boolean') return !now;
    if (typeof now === 'number') return nearestLevel(spec as SoundRange, now + direction * (spec as SoundRange).step);
    const ids = this.zone.spec.sound?.surround?.modes.map(({ id }) => id) ?? [];
    return typeof now === 'string' ? following(ids, now, direction) : undefined;
  }

  /** Presses one key at a time, and stops when the reports stop following or come round to an earlier value. */
  private async stepTo(target: SoundValue): Promise<Outcome> {
    const { turn, zone, setting } = this;
    let now = await turn.current(zone, setting);
    if (now === target) return this.alreadyThere();
    if (now === undefined && typeof target === 'boolean') throw turn.notKnown(setting, 'Send toggle instead.');
    for (const seen = new Set(); now !== target; now = zone.onLink(setting)) {
      if (seen.has(now) || turn.command.caller.closed) return UNCONFIRMED;
      seen.add(now);
      if (!(await this.press(Number(target) < Number(now ?? 0) ? -1 : 1))) return NO_REPORT;
    }
    return CONFIRMED;
  }

  private alreadyThere(): Outcome {
    return this.zone.fresh(this.setting) === undefined ? UNCONFIRMED : CONFIRMED;
  }

  /** Whether the value has moved. On some units the first press only shows it, so then there is a second. */
  private async press(direction: 1 | -1, isFirst = true): Promise<boolean> {
    const { turn, zone, setting } = this;
    const shown = turn.expect();
    const moved = turn.expect('changes');
    turn.isToggle = Boolean(this.access.toggle);
    await turn.driver('stepSound')(turn.line, zone.id, setting, direction);
    if (this.access.push) await turn.line.untilReported(() => moved.isMet);
    else if (!moved.isMet) await turn.ask({ zone: zone.id }, setting);
    const onlyShowed = isFirst && shown.isMet && this.access.push && !turn.isToggle;
    return moved.isMet || (Boolean(onlyShowed) && this.press(direction, false));
  }
}
