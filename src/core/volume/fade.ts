import { act } from '../controls/action';
import type { Device } from '../device';
import { UNCONFIRMED } from '../driver';
import { closed } from '../errors';
import type { VolumeScale, ZoneSpec } from '../model';
import type { Caller, Result } from '../queue';
import type { Wire } from '../wire';
import { VolumeMover } from './mover';
import { clamp, nearestLevel } from './scale';

/** Where a protocol has no gap, this keeps a fade from filling the line. */
const MIN_TICK_MS = 20;
/** A long fade wakes this often, to notice that its node has closed. */
const MAX_SLEEP_MS = 1000;

/** Moves a level over time, in short turns, so that other commands get through meanwhile. */
export class Fade {
  private ended = false;
  private wire: Wire | undefined;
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
    this.wire?.recheck();
  }

  /** A volume command that was queued behind the fade's first turn is later than the fade. */
  endIfBegun(): void {
    if (this.wire) this.end();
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
    device.fades.get(zone.id)?.end();
    device.fades.set(zone.id, this);
    try {
      return await this.move(wanted, durationMs);
    } finally {
      if (device.fades.get(zone.id) === this) device.fades.delete(zone.id);
    }
  }

  private async move(wanted: number, durationMs: number): Promise<Result> {
    const { device, zone, scale } = this;
    const { start, target, wire } = await this.begin(wanted);
    const limited = target < wanted ? { limited: true } : {};
    // With no level to start from, any guess could be louder than the target.
    if (start !== undefined && start !== target) {
      const startedAt = device.clock.now();
      const msPerStep = (durationMs * scale.step) / Math.abs(target - start);
      const course = (this.course = { reported: start, sent: start, direction: Math.sign(target - start) });
      while (!this.ended) {
        const elapsed = device.clock.now() - startedAt;
        if (elapsed >= durationMs) break;
        const level = nearestLevel(scale, start + course.direction * Math.floor(elapsed / msPerStep) * scale.step);
        if (level !== course.sent) await this.send(level, false);
        else await wire.until(() => this.ended, clamp(msPerStep - (elapsed % msPerStep), MIN_TICK_MS, MAX_SLEEP_MS));
        wire.assertOpen();
        if (this.caller.closed) throw closed();
      }
    }
    const last = this.ended ? undefined : await this.send(target, true);
    if (last && !last.superseded) return { ...last, ...limited };
    const payload = device.state.get({ zone: zone.id }, 'volumeNative') ?? null;
    return { payload, zone: zone.id, confirmed: false, superseded: true };
  }

  private async begin(wanted: number) {
    let beginning!: { start: number | undefined; target: number; wire: Wire };
    await act(
      this.device,
      { label: 'fade', caller: this.caller, zone: this.zone, affects: [] },
      async ({ ceiling, wire }) => {
        this.wire = wire;
        beginning = { start: await ceiling.current(this.zone.id), target: ceiling.stored(this.zone.id, wanted), wire };
        return { outcome: UNCONFIRMED };
      },
    );
    return beginning;
  }

  private async send(level: number, isLast: boolean): Promise<Result> {
    const { zone, scale } = this;
    let skipped = false;
    const result = await act(
      this.device,
      { label: `fade to ${level}`, caller: this.caller, zone, property: 'volume' },
      async (action) => {
        // A polled unit would never show us the knob, as each level overwrites it.
        if (!zone.properties.volume?.push) await action.ceiling.current(zone.id);
        skipped = this.ended;
        if (skipped) return { outcome: UNCONFIRMED };
        if (this.course) this.course.sent = Math.min(level, action.ceiling.top(scale));
        const verdict = await new VolumeMover(action, zone).toLevel(scale, level);
        if (isLast) return verdict;
        if (verdict.unanswered) this.end();
        return { outcome: UNCONFIRMED, unanswered: verdict.unanswered };
      },
    );
    return skipped ? { ...result, superseded: true } : result;
  }
}
