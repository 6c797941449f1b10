import type { PacedLine } from '../../connection/paced-line';
import type { Result } from '../../connection/queue';
import type { Motion } from '../../device/zone';
import { NO_REPORT, type Outcome, UNCONFIRMED } from '../../driver/outcome';
import { closed } from '../../errors';
import { isDefinite, type VolumeScale } from '../../model/model';
import { ceilingLevel, clamp, nearestLevel } from '../../model/scale';
import { setSwitch } from '../switches';
import { inTurn, type ZoneContext } from '../turn';
import { Stepper } from './stepping';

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
 * It is its zone's `fade` from its first turn on, so only commands that came after it can end it.
 */
export class Fade implements Motion {
  private ended = false;
  private failure: Error | undefined;
  private line: PacedLine | undefined;
  /** The last report, and the furthest level that we have sent. */
  private course: { reported: number; sent: number; direction: number } | undefined;

  constructor(
    private readonly context: ZoneContext,
    private readonly scale: VolumeScale,
  ) {}

  end(): void {
    this.ended = true;
    this.line?.recheck();
  }

  /** A report that goes backwards, or further than we have sent, means that someone turned the knob. */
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
    const { zone } = this.context;
    try {
      const beginning = await this.begin(wanted);
      await this.ramp(beginning, durationMs);
      const last = this.ended ? undefined : await this.arrive(beginning.target);
      if (last) return beginning.target < wanted ? { ...last, limited: true } : last;
      const payload = zone.last('volume') ?? null;
      return { payload, zone: zone.id, confirmed: false, superseded: true };
    } finally {
      if (zone.fade === this) zone.fade = undefined;
    }
  }

  private async begin(wanted: number): Promise<Beginning> {
    const { zone } = this.context;
    let beginning!: Beginning;
    await inTurn(this.context, { label: 'fade' }, async ({ ceiling, line }) => {
      zone.fade?.end();
      zone.fade = this;
      this.line = line;
      beginning = { start: await ceiling.current(zone.id), target: ceiling.stored(zone.id, wanted), line };
      return UNCONFIRMED;
    });
    return beginning;
  }

  private async ramp({ start, target, line }: Beginning, durationMs: number): Promise<void> {
    const { scale } = this;
    const { device, zone } = this.context;
    this.assertCanGoOn();
    // With no level to start from, any guess could be louder than the target.
    if (start === undefined || start === target) return;
    const startedAt = device.clock.now();
    const top = ceilingLevel(scale, zone.ceiling);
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
      if (isMuted) return UNCONFIRMED;
      const outcome = await move();
      if (outcome === NO_REPORT) this.end();
      if (outcome.pending instanceof Promise) {
        outcome.pending.catch((error: Error) => {
          this.failure ??= error;
          this.end();
        });
      }
      return outcome === NO_REPORT ? outcome : UNCONFIRMED;
    });
  }

  /** Undefined if the fade was ended first. */
  private async arrive(target: number): Promise<Result | undefined> {
    const { zone } = this.context;
    let wasMuted = false;
    let moved = false;
    const result = await this.turn(target, (move, isMuted) => {
      wasMuted = isMuted;
      // Stepping there could be heard for seconds.
      moved = !isMuted || Boolean(zone.access('volume').set);
      return moved ? move() : Promise.resolve(UNCONFIRMED);
    });
    const hasEndedMute = wasMuted && zone.onLink('mute') === false;
    if (hasEndedMute && isDefinite(zone.spec, 'mute')) await setSwitch(this.context, 'mute', true);
    return moved ? result : undefined;
  }

  private turn(
    level: number,
    work: (move: () => Promise<Outcome>, isMuted: boolean) => Promise<Outcome>,
  ): Promise<Result> {
    const { context, scale } = this;
    const { zone } = context;
    return inTurn(context, { label: `fade to ${level}`, property: 'volume' }, async (turn) => {
      // A polled unit would never show us the knob, as each level overwrites it.
      if (!zone.access('volume').push) await turn.ceiling.current(zone.id);
      const isMuted = (await turn.settled(zone, 'mute')) === true;
      if (this.ended) return UNCONFIRMED;
      const move = () => {
        if (this.course) this.course.sent = level;
        return new Stepper(turn, zone).toLevel(scale, level);
      };
      return work(move, isMuted);
    });
  }

  private assertCanGoOn(): void {
    this.line?.assertOpen();
    if (this.context.caller.closed) throw closed();
    if (this.failure) throw this.failure;
  }
}
