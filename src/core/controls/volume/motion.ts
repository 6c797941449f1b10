import type { Result } from '../../connection/command';
import type { PacedLine } from '../../connection/paced-line';
import type { Motion } from '../../device/zone';
import { NO_REPORT, type Outcome, UNCONFIRMED } from '../../driver/outcome';
import { closed } from '../../errors';
import { clamp } from '../../model/scale';
import { inTurn, type Turn, type ZoneContext } from '../turn';
import { Stepper } from './stepping';

/** Where a protocol has no gap, this keeps a fade from filling the line. */
const MIN_TICK_MS = 20;
/** A long fade wakes this often, to notice that its node has closed. */
const MAX_SLEEP_MS = 1000;

/**
 * Moves a level over time, in short turns, so that other commands get through meanwhile.
 * It is its zone's `motion` from its first turn on, so only commands that came after it can end it.
 */
export class TimedMotion implements Motion {
  ended = false;
  /** A command or the knob has ended it, other than by `stop`. */
  wasOvertaken = false;
  /** It has ended because the unit's reports did not follow. */
  wasIgnored = false;
  limited = false;
  /** While this holds, a turn that has begun sends no further key or level. */
  isHeld = () => false;
  private failure: Error | undefined;
  private line: PacedLine | undefined;

  constructor(private readonly context: ZoneContext) {}

  end(isStop = false): void {
    this.wasOvertaken ||= !isStop && !this.ended;
    this.ended = true;
    this.line?.recheck();
  }

  /** `prepare` has the first turn, and `work` follows it. */
  async run<T>(label: string, prepare: (turn: Turn) => Promise<T>, work: (prepared: T) => Promise<Result>) {
    const { zone } = this.context;
    try {
      let prepared!: T;
      await inTurn(this.context, { label, property: 'volume' }, async (turn) => {
        zone.motion?.end();
        this.line = turn.line;
        prepared = await prepare(turn);
        zone.motion = this;
        return UNCONFIRMED;
      });
      this.assertCanGoOn();
      return await work(prepared);
    } finally {
      if (zone.motion === this) zone.motion = undefined;
    }
  }

  /** Calls `pass` with the number of steps that are due, whenever that has grown, until `steps` are. */
  async pace(
    steps: number,
    msPerStep: number,
    pass: (due: number) => Promise<unknown>,
    isOver: () => boolean,
    startedAt = this.context.device.clock.now(),
  ): Promise<void> {
    const { clock } = this.context.device;
    for (let done = 0; !this.ended && !isOver(); this.assertCanGoOn()) {
      const elapsed = clock.now() - startedAt;
      const due = Math.floor(elapsed / msPerStep);
      if (due >= steps) return;
      const untilNext = clamp(msPerStep - (elapsed % msPerStep), MIN_TICK_MS, MAX_SLEEP_MS);
      if (due === done) await this.line?.pause(untilNext, () => this.ended);
      else await pass((done = due));
    }
  }

  /** One turn of the motion. Nothing is sent once it has ended. */
  async turn(label: string, work: (stepper: Stepper, turn: Turn) => Promise<Outcome>): Promise<Result> {
    const { context } = this;
    const result = await inTurn(context, { label, property: 'volume' }, (turn) =>
      this.ended ? UNCONFIRMED : work(new Stepper(turn, context.zone, () => this.ended || this.isHeld()), turn),
    );
    this.limited ||= Boolean(result.limited);
    return result;
  }

  /** For a move on the way, whose report is not waited for. Its failure ends the motion. */
  inPassing(outcome: Outcome): Outcome {
    if (outcome === NO_REPORT) {
      this.wasIgnored = true;
      this.end(true);
      return outcome;
    }
    if (outcome.pending instanceof Promise) {
      outcome.pending.catch((error: Error) => {
        this.failure ??= error;
        this.end();
      });
    }
    return UNCONFIRMED;
  }

  private assertCanGoOn(): void {
    this.line?.assertOpen();
    if (this.context.caller.closed) throw closed();
    if (this.failure) throw this.failure;
  }
}
