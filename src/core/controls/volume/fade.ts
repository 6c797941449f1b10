import type { PacedLine } from '../../connection/paced-line';
import type { Caller, Result } from '../../connection/queue';
import type { Device } from '../../device/device';
import { UNCONFIRMED } from '../../driver/outcome';
import { closed } from '../../errors';
import { isDefinite, type VolumeScale, type ZoneSpec } from '../../model/model';
import { ceilingLevel, clamp, nearestLevel } from '../../model/scale';
import { setSwitch } from '../switches';
import { act, type Action, type Verdict } from '../turn';
import { VolumeMover } from './stepping';

/** Where a protocol has no gap, this keeps a fade from filling the line. */
const MIN_TICK_MS = 20;
/** A long fade wakes this often, to notice that its node has closed. */
const MAX_SLEEP_MS = 1000;

interface Beginning {
  start: number | undefined;
  target: number;
  line: PacedLine;
}

/**
 * Moves a level over time, in short turns, so that other commands get through meanwhile.
 * It is in `device.fades` from its first turn on, so only commands that came after it can end it.
 */
export class Fade {
  private ended = false;
  private failure: Error | undefined;
  private line: PacedLine | undefined;
  /** The last report, and the furthest level that we have sent. */
  private course: { reported: number; sent: number; direction: number } | undefined;

  constructor(
    private readonly device: Device,
    private readonly caller: Caller,
    private readonly zone: ZoneSpec,
    private readonly scale: VolumeScale,
  ) {}

  end(): void {
    this.ended = true;
    this.line?.recheck();
  }

  /** A report that goes backwards, or further than we have sent, is a hand on the knob. */
  report(level: number): void {
    const { course } = this;
    if (!course) return;
    const slack = this.scale.slack ?? 0;
    const backwards = course.direction * (course.reported - level) > slack;
    const ahead = course.direction * (level - course.sent) > slack + (this.scale.keyStep ?? 0) / 2;
    course.reported = level;
    if (backwards || ahead) this.end();
  }

  async run(wanted: number, durationMs: number): Promise<Result> {
    const { device, zone } = this;
    try {
      const beginning = await this.begin(wanted);
      await this.ramp(beginning, durationMs);
      const last = this.ended ? undefined : await this.arrive(beginning.target);
      if (last) return beginning.target < wanted ? { ...last, limited: true } : last;
      const payload = device.state.last({ zone: zone.id }, 'volumeNative') ?? null;
      return { payload, zone: zone.id, confirmed: false, superseded: true };
    } finally {
      if (device.fades.get(zone.id) === this) device.fades.delete(zone.id);
    }
  }

  private async begin(wanted: number): Promise<Beginning> {
    const { device, caller, zone } = this;
    let beginning!: Beginning;
    await act(device, { label: 'fade', caller, zone }, async ({ ceiling, line }) => {
      device.fades.get(zone.id)?.end();
      device.fades.set(zone.id, this);
      this.line = line;
      beginning = { start: await ceiling.current(zone.id), target: ceiling.stored(zone.id, wanted), line };
      return { outcome: UNCONFIRMED };
    });
    return beginning;
  }

  private async ramp({ start, target, line }: Beginning, durationMs: number): Promise<void> {
    const { device, scale } = this;
    this.assertCanGoOn();
    // With no level to start from, any guess could be louder than the target.
    if (start === undefined || start === target) return;
    const startedAt = device.clock.now();
    const top = ceilingLevel(scale, device.settings.maxVolume);
    const msPerStep = (durationMs * scale.step) / Math.abs(target - start);
    const { direction } = (this.course = { reported: start, sent: start, direction: Math.sign(target - start) });
    let lastDue = start;
    while (!this.ended) {
      const elapsed = device.clock.now() - startedAt;
      if (elapsed >= durationMs) break;
      const due = Math.min(top, nearestLevel(scale, start + direction * Math.floor(elapsed / msPerStep) * scale.step));
      const untilNext = clamp(msPerStep - (elapsed % msPerStep), MIN_TICK_MS, MAX_SLEEP_MS);
      if (due === lastDue) await line.until(() => this.ended, untilNext);
      else await this.pass((lastDue = due));
      this.assertCanGoOn();
    }
  }

  /** A level on the way. Its report is not waited for. */
  private pass(level: number): Promise<unknown> {
    return this.turn(level, async (move, isMuted) => {
      // On many units a level ends mute, so a muted zone is left alone.
      if (isMuted) return { outcome: UNCONFIRMED };
      const { outcome, unanswered } = await move();
      if (unanswered) this.end();
      if (outcome.pending instanceof Promise) {
        outcome.pending.catch((error: Error) => {
          this.failure ??= error;
          this.end();
        });
      }
      return { outcome: UNCONFIRMED, unanswered };
    });
  }

  /** Undefined if the fade was ended first. */
  private async arrive(target: number): Promise<Result | undefined> {
    const { device, caller, zone } = this;
    let wasMuted = false;
    let moved = false;
    const result = await this.turn(target, (move, isMuted) => {
      wasMuted = isMuted;
      // Stepping there could be heard for seconds.
      moved = !isMuted || Boolean(zone.properties.volume?.set);
      return moved ? move() : Promise.resolve({ outcome: UNCONFIRMED });
    });
    const hasEndedMute = wasMuted && device.state.onLink({ zone: zone.id }, 'mute') === false;
    if (hasEndedMute && isDefinite(zone, 'mute')) await setSwitch(device, caller, zone, 'mute', true);
    return moved ? result : undefined;
  }

  private turn(
    level: number,
    work: (move: () => Promise<Verdict>, isMuted: boolean) => Promise<Verdict>,
  ): Promise<Result> {
    const { device, caller, zone, scale } = this;
    return act(device, { label: `fade to ${level}`, caller, zone, property: 'volume' }, async (action: Action) => {
      // A polled unit would never show us the knob, as each level overwrites it.
      if (!zone.properties.volume?.push) await action.ceiling.current(zone.id);
      const isMuted = (await action.settled(zone, 'mute')) === true;
      if (this.ended) return { outcome: UNCONFIRMED };
      const move = () => {
        if (this.course) this.course.sent = level;
        return new VolumeMover(action, zone).toLevel(scale, level);
      };
      return work(move, isMuted);
    });
  }

  private assertCanGoOn(): void {
    this.line?.assertOpen();
    if (this.caller.closed) throw closed();
    if (this.failure) throw this.failure;
  }
}
