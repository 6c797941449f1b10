import type { Direction } from '../../device/level-tracker';
import { SAME_REPORT_MS, type Zone } from '../../device/zone';
import { CONFIRMED, KEPT_BACK, later, NO_REPORT, type Outcome, UNCONFIRMED } from '../../driver/outcome';
import { type HifiError, refused } from '../../errors';
import type { Access, VolumeScale } from '../../model/model';
import { keyStepOf, nearestLevel } from '../../model/scale';
import type { Turn } from '../turn';
import { topOf, type TurnCeiling } from './ceiling';

/** Changes a zone's level during one turn, by whatever means the model has. */
export class Stepper {
  private readonly access: Access;
  private readonly ceiling: TurnCeiling;

  /** `isOver` cuts a run of keys short. */
  constructor(
    private readonly turn: Turn,
    private readonly zone: Zone,
    private readonly isOver = () => false,
  ) {
    this.access = zone.access('volume');
    this.ceiling = turn.ceiling;
  }

  toLevel(scale: VolumeScale, wanted: number): Promise<Outcome> {
    return this.access.set ? this.send(scale, wanted) : this.stepTo(scale, this.ceiling.stored(this.zone.id, wanted));
  }

  /** Like `toLevel`, but it never raises the first zone through one that is linked to it. */
  async toLevelAlone(scale: VolumeScale, wanted: number, onlyLowers = false): Promise<Outcome> {
    const { linkedTo } = this.zone;
    if (linkedTo && !(wanted <= ((await this.ceiling.current(linkedTo.id)) ?? -Infinity))) {
      await this.testLink();
      if (this.zone.linkedTo) return UNCONFIRMED;
      if (onlyLowers && (this.zone.level.fresh ?? Infinity) <= wanted) return CONFIRMED;
    }
    return this.toLevel(scale, wanted);
  }

  async byKey(direction: Direction): Promise<Outcome> {
    const { spec, level } = this.zone;
    const scale = spec.volume;
    if (scale && !this.hasKey(direction) && this.takesLevels) return this.byChange(scale, direction * scale.step);
    const pressed = await this.press(direction);
    if (pressed || !scale || !this.takesLevels) return pressed ?? UNCONFIRMED;
    // A key that moves further than a step would overshoot the ceiling, but a level can stop on it.
    const top = topOf(this.zone);
    const { fresh = top } = level;
    const hasRoom = fresh === level.highest() && fresh < top;
    return hasRoom ? this.send(scale, Math.min(top, fresh + keyStepOf(scale)), 1) : UNCONFIRMED;
  }

  async byChange(scale: VolumeScale, change: number): Promise<Outcome> {
    const direction = change > 0 ? 1 : -1;
    if (change === 0) return UNCONFIRMED;
    const base = await this.ceiling.current(this.zone.id, direction);
    if (this.isOver()) return UNCONFIRMED;
    if (base === undefined || !this.takesLevels) return this.pressBy(scale, change);
    // Halfway between two steps, the lower is taken.
    const target = nearestLevel(scale, base + change - scale.step / 100);
    const top = topOf(this.zone);
    if (scale.keysPassMax && base + change > scale.max) this.ceiling.holdBack();
    if (change > 0 && base >= top && top < scale.max) {
      this.ceiling.holdBack();
      // Earlier steps are waited for, so that the payload is the level they reached.
      return later(whenSettled(this.turn, this.zone).then(() => UNCONFIRMED));
    }
    // The knob has taken it above the ceiling. Keys come down from there without ever sending a level that high.
    if (change < 0 && target > top && this.hasKey(-1)) return this.pressBy(scale, change);
    return this.send(scale, target, direction);
  }

  /** One part of a fade. It never jumps from a level that is not fresh: a key first makes the unit show where it is. */
  async towards(scale: VolumeScale, wanted: number, direction: Direction): Promise<Outcome> {
    if ((await this.ceiling.current(this.zone.id, direction)) === undefined) {
      if (!this.hasKey(direction)) throw this.turn.notKnown('level', 'Send a level instead.');
      if (!this.isOver() && (await this.press(direction)) && !(await this.followed())) return NO_REPORT;
    }
    if (this.isOver()) return UNCONFIRMED;
    const target = this.ceiling.stored(this.zone.id, wanted);
    return this.takesLevels ? this.send(scale, target, direction) : this.stepTo(scale, target);
  }

  /** The fresh level. Where that cannot be asked for, one step down makes the unit show it. */
  async probe(): Promise<number | undefined> {
    const { level, id } = this.zone;
    const asked = await this.ceiling.current(id);
    if (asked !== undefined || level.probeFailed || !this.hasKey(-1)) return asked;
    // The probe's report would be taken for the answer to a command that is overdue.
    if (level.overdueMs > 0) await this.turn.line.pause(level.overdueMs, () => level.isSettled);
    if (level.isSettled) return level.fresh;
    await this.press(-1);
    await this.followed();
    level.probeFailed = level.fresh === undefined && !this.zone.inStandby;
    return level.fresh;
  }

  /** One key shows whether the zone moves alone. It goes down, or with `mayGoUp` up from the bottom of the scale. */
  async testLink(mayGoUp = false): Promise<void> {
    const { id, spec, linkedTo } = this.zone;
    const isAtBottom = (await this.ceiling.current(id)) === spec.volume?.min;
    if (linkedTo) await this.ceiling.current(linkedTo.id);
    // A move that the first zone has just made would look like the key's.
    await this.turn.line.pause(SAME_REPORT_MS);
    if ((mayGoUp || !isAtBottom) && (await this.press(isAtBottom ? 1 : -1))) await this.followed();
  }

  /** The error for what needs a starting level, and has none. */
  noStartingLevel(): HifiError {
    return refused(
      `${this.zone.title} has not shown its level, so there is none to start from. Send up or down, or turn its knob.`,
    );
  }

  /** A level that is worked out from this zone's could be a jump for the zone that it is linked to. */
  private get takesLevels(): boolean {
    return Boolean(this.access.set) && !this.zone.linkedTo;
  }

  private hasKey(direction: Direction): boolean {
    return Boolean(this.access.step) && !this.zone.level.movesWrongWay(direction);
  }

  private get mustStop(): boolean {
    return this.turn.command.caller.closed || this.isOver();
  }

  private send({ slack }: VolumeScale, wanted: number, direction?: Direction): Promise<Outcome> {
    const { turn, zone } = this;
    const level = this.ceiling.level(zone.id, wanted, direction);
    turn.expect({ to: level, slack });
    return turn.driver('setLevel')(turn.line, zone.id, level);
  }

  /** Undefined if the ceiling kept the key back. */
  private async press(direction: Direction): Promise<Outcome | undefined> {
    const { turn, zone } = this;
    const step = turn.driver('stepLevel');
    if (!(await this.ceiling.step(zone.id, direction))) return undefined;
    const scale = zone.spec.volume;
    const after = zone.level.base(direction);
    const end = direction > 0 ? scale?.max : scale?.min;
    const last = zone.onLink('volume');
    if (!scale || after === undefined) turn.expect({ shows: (now) => now !== last || now === end });
    else turn.expect({ direction, end }, after + (direction > 0 ? -scale.step : keyStepOf(scale)));
    const outcome = await step(turn.line, zone.id, direction);
    if (outcome === KEPT_BACK) this.ceiling.failed(false);
    this.ceiling.sent();
    return outcome;
  }

  /** Presses keys until the reports add up to the change. Where a key's size varies, it errs on the quiet side. */
  private async pressBy(scale: VolumeScale, change: number): Promise<Outcome> {
    if (!this.access.step) throw this.turn.notKnown('level', 'Send a level instead.');
    const direction = change > 0 ? 1 : -1;
    const zones = [this.zone, this.zone.linkedTo ?? []].flat();
    if (this.zone.linkedTo) await this.ceiling.current(this.zone.linkedTo.id);
    let left = Math.abs(change);
    let last = UNCONFIRMED;
    do {
      const before = zones.map(({ level }) => level.fresh);
      const pressed = await this.press(direction);
      if (!pressed) break;
      last = pressed;
      if (!(await this.followed())) return NO_REPORT;
      const moved = zones.map(({ level }, index) => direction * ((level.reported ?? NaN) - (before[index] ?? NaN)));
      left -= moved.find((distance) => distance > 0) ?? keyStepOf(scale);
      if (this.zone.level.reported === (direction > 0 ? scale.max : scale.min) && zones.length === 1) break;
    } while (left >= (direction > 0 ? keyStepOf(scale) : scale.step / 2) && !this.mustStop);
    return this.turn.expectation?.isMet && !this.ceiling.awaitsKey ? CONFIRMED : last;
  }

  /** Presses one key at a time, and stops as soon as the reports stop following. */
  private async stepTo(scale: VolumeScale, target: number): Promise<Outcome> {
    const { level } = this.zone;
    const hadProbed = level.probeFailed;
    if (level.isAwaiting) await this.ceiling.learn(this.zone);
    if ((await this.probe()) === undefined) {
      if (hadProbed || !this.hasKey(-1)) throw this.noStartingLevel();
      return NO_REPORT;
    }
    // The distance must shrink, or someone who turns the knob could keep us stepping for ever.
    for (let remaining = Infinity; ;) {
      // What is heard in a linked zone is the level of the first.
      const now = (this.zone.linkedTo ?? this.zone).level.reported;
      if (now === undefined) break;
      const distance = Math.abs(target - now);
      // With no key pressed, nothing shows that this zone does follow the first.
      if (distance <= keyStepOf(scale) / 2)
        return remaining < Infinity || level.reported === now ? CONFIRMED : UNCONFIRMED;
      if (distance >= remaining || this.mustStop || this.turn.lease.yieldToNewerLevel()) return UNCONFIRMED;
      remaining = distance;
      if (!(await this.press(target > now ? 1 : -1))) return UNCONFIRMED;
      if (!(await this.followed())) break;
    }
    return NO_REPORT;
  }

  /** Whether the last key has moved this zone, or the one that it is linked to. */
  private async followed(): Promise<boolean> {
    const { turn, zone } = this;
    const { expectation } = turn;
    const linked = zone.linkedTo?.level;
    const reported = () => Boolean(expectation?.isMet) || linked?.fresh !== undefined;
    if (this.access.push) return turn.line.untilReported(reported);
    if (!reported()) await this.ceiling.learn(zone);
    return reported();
  }
}

/** Resolves when the moves that are on their way have been reported, or have had their time. */
export function whenSettled({ line }: Turn, { level }: Zone): Promise<unknown> {
  return line.until(() => !level.isAwaiting, level.awaitingMs);
}
