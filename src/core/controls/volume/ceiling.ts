import type { Device } from '../../device/device';
import type { Lease } from '../../device/lease';
import type { Direction, Move } from '../../device/level-tracker';
import type { Zone } from '../../device/zone';
import type { Ceiling } from '../../driver/driver';
import { Expectation } from '../../driver/expectation';
import { badConfig, type HifiError, refused, unsupported } from '../../errors';
import { isReported } from '../../model/model';
import { ceilingLevel, keyStepOf } from '../../model/scale';

/** From this round trip on, a fresh level has to do, as a question before each step would halve a held button's rate. */
const SLOW_LINK_MS = 250;

/** The ceiling, for one turn on the line. Every level and every volume key of every node passes through here. */
export class TurnCeiling implements Ceiling {
  limited = false;
  private lastKey: { zone: Zone; move: Move; mark: number; wasAtEnd: boolean } | undefined;
  private readonly moved = new Set<Zone>();
  /** The zones whose level has been asked for since they were last moved. */
  private readonly asked = new Set<Zone>();

  constructor(
    private readonly device: Device,
    private readonly lease: Lease,
  ) {}

  get active(): boolean {
    return this.device.allZones.some((zone) => zone.ceiling < 100);
  }

  /** Whether a level or a key has gone out in this turn. */
  get hasMoved(): boolean {
    return this.moved.size > 0;
  }

  /** Of a run of keys, a report that answers an earlier one does not confirm this turn's. */
  get awaitsKey(): boolean {
    return this.lastKey?.zone.level.isUnanswered(this.lastKey.move) ?? false;
  }

  /** Whether no level at all has been reported since this turn's last key, which may have moved it. */
  get isKeyUnreported(): boolean {
    const { lastKey } = this;
    if (!lastKey || lastKey.wasAtEnd) return false;
    return this.device.state.since(lastKey.mark, lastKey.zone.scope, 'volumeNative') === undefined;
  }

  stored(zoneId: string, level: number): number {
    const top = topOf(this.device.zone(zoneId));
    if (level <= top) return level;
    this.holdBack();
    return top;
  }

  /** `direction` is given for a level that was worked out from the present one. */
  level(zoneId: string, level: number, direction?: Direction): number {
    const zone = this.device.zone(zoneId);
    // Coming down is never held back, though the knob has left the zone above the ceiling.
    const comesDown = direction === -1 && level < (zone.level.base(-1) ?? -Infinity);
    const allowed = comesDown ? level : this.stored(zoneId, level);
    this.move(zone, { level: allowed, direction });
    return allowed;
  }

  async step(zoneId: string, direction: Direction): Promise<boolean> {
    const zone = this.device.zone(zoneId);
    if (zone.level.movesWrongWay(direction)) throw wrongKey(zone, direction);
    if (direction > 0 && !(await this.hasRoomAbove(zone))) {
      this.holdBack();
      return false;
    }
    if (zone.spec.volume) this.move(zone, { direction });
    return true;
  }

  async current(zoneId: string, direction: Direction = -1): Promise<number | undefined> {
    const zone = this.device.zone(zoneId);
    const { level } = zone;
    if (level.base(direction) === undefined || level.hasOverdue || this.mustPoll(zone)) await this.learn(zone);
    // A lost command would make the change start from too low a level, so it is given all the time that it could need.
    if (level.hasOverdue && level.fresh !== undefined && zone.access('volume').ask) {
      await this.lease.line.pause(level.overdueMs, () => level.isSettled);
      await this.learn(zone);
    }
    return level.base(direction);
  }

  holdBack(): void {
    requireCeiling(this.device);
    this.limited = true;
  }

  /** Call when a key or level has gone out, and at the end of the turn. */
  sent(): void {
    for (const { level } of this.moved) level.written();
  }

  confirmed(): void {
    if (!this.lastKey) for (const { level } of this.moved) level.levelConfirmed();
    else if (!this.isKeyUnreported) this.lastKey.zone.level.keyConfirmed(this.lastKey.move);
  }

  failed(wasSent: boolean): void {
    for (const { level } of this.moved) level.failed(wasSent);
  }

  /** Waits for the answers to earlier commands, and then asks unless they have left the level fresh. */
  async learn(zone: Zone): Promise<void> {
    const { driver, line } = this.lease;
    const { level } = zone;
    const { ask, push } = zone.access('volume');
    this.sent();
    // The report of a new source may carry a level, which would pass for the answer to a key.
    if (push && zone.unreported.has('source')) await zone.unreported.get('source');
    if (push && level.isAwaiting) await line.until(() => !level.isAwaiting, level.awaitingMs);
    if (!ask || (push && level.isSettled)) return;
    this.asked.add(zone);
    const answer = new Expectation(this.device.state, zone.scope, 'volumeNative');
    await driver.ask?.(line, { zone: zone.id }, 'volume');
    if (answer.isMet && !push) level.allAnswered();
  }

  private async hasRoomAbove(zone: Zone): Promise<boolean> {
    const { driver, line } = this.lease;
    const { linkedTo } = zone;
    // A linked zone may show a level of its own, and yet play at the first zone's.
    const topFor = (each: Zone) => topOf(zone.movesFirst ? zone : each);
    const fitsStep = (each: Zone) => fitsUnder(each, topFor(each));
    const zones = [zone, linkedTo ?? []]
      .flat()
      .filter((each) => each.ceiling < 100 || each.spec.volume?.keysPassMax || (zone.movesFirst && zone.ceiling < 100));
    if (zones.length === 0) return true;
    if (this.device.settings.ceilingProblem !== undefined) return false;
    for (const each of zones) {
      if (!isReported(each.access('volume'))) throw neverReported(each);
      const isSafe = each.level.isCertain && fitsStep(each) && !(each.ceiling < 100 && this.mustPoll(each));
      if (!isSafe) await this.learn(each);
    }
    if (!zones.every(fitsStep)) return false;
    // The knob may be turned while the key waits for the line.
    await (driver.prepareVolumeKey?.(line, zone.id) ?? line.ready());
    // Where the level cannot be found out, one step passes, and no more until a report comes.
    const blind = zones.filter(({ level }) => !level.isCertain);
    if (!zones.every(fitsStep) || blind.some(({ level }) => level.steppedBlind)) return false;
    for (const { level } of blind) level.steppedBlind = true;
    return true;
  }

  /** A polled unit does not report its knob, so it is asked once in each turn. */
  private mustPoll(zone: Zone): boolean {
    const isTooSlow = this.lease.line.delayMs >= SLOW_LINK_MS && zone.level.isSettled;
    return !zone.access('volume').push && !this.asked.has(zone) && !isTooSlow;
  }

  private move(zone: Zone, move: Move): void {
    this.moved.add(zone).add(zone.linkedTo ?? zone);
    this.asked.delete(zone);
    const { volume } = zone.spec;
    const wasAtEnd = zone.level.fresh === (move.direction === 1 ? volume?.max : volume?.min);
    this.lastKey = move.level === undefined ? { zone, move, mark: this.device.state.mark(), wasAtEnd } : undefined;
    zone.moving(move);
  }
}

/** Where the ceiling that the owner meant is not known, what it would hold back is an error. */
export function requireCeiling({ settings }: Device): void {
  if (settings.ceilingProblem !== undefined) throw badConfig(settings.ceilingProblem);
}

/** The highest level that may be sent to a zone, in its own numbers. */
export function topOf(zone: Zone): number {
  const percent = Math.min(zone.ceiling, zone.linkedTo?.ceiling ?? 100);
  if (zone.spec.volume) return ceilingLevel(zone.spec.volume, percent);
  if (percent < 100) throw neverReported(zone);
  return Infinity;
}

/** Whether one more key stays under the ceiling. With no fresh level, the last one that was seen has to do. */
function fitsUnder(zone: Zone, top: number): boolean {
  const { level, spec } = zone;
  const last = zone.last('volume');
  const highest = level.highest(typeof last === 'number' ? last : undefined);
  return highest === undefined || !spec.volume || highest + keyStepOf(spec.volume) <= top;
}

function neverReported({ title, ceiling }: Zone): HifiError {
  return unsupported(
    `${title} never reports its level, so it cannot be turned up under a ceiling of ${ceiling} %. Set its maxVolume to 100, with no limit, to allow that.`,
  );
}

function wrongKey({ title }: Zone, direction: Direction): HifiError {
  const key = direction > 0 ? 'up' : 'down';
  return refused(
    `${title} moved the wrong way twice for its volume ${key} key, which is no longer used. Check the model.`,
  );
}
