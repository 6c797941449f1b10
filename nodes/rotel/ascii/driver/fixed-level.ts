import { type Clock, type HifiError, refused } from '../../../../src/core/kit';
import { TIMINGS } from '../timings';

/** One ignored word may have been lost on the wire. */
const IGNORED_TO_BE_SURE = 2;

/** An input can be set to a fixed level. The amplifier then ignores volume words, and answers all others. */
export class FixedLevel {
  private ignored = 0;
  private ignoredAt = -Infinity;

  constructor(private readonly clock: Clock) {}

  get isLikely(): boolean {
    return this.ignored >= IGNORED_TO_BE_SURE;
  }

  /** Call when the amplifier has ignored a volume word and then answered another. */
  noteIgnored(): HifiError {
    this.ignored++;
    this.ignoredAt = this.clock.now();
    return this.error();
  }

  /** Fails waiting commands at once. Later ones are sent, as the owner may have changed the setting. */
  check(): void {
    if (this.isLikely && this.clock.now() - this.ignoredAt < TIMINGS.fixedLevelMs) throw this.error();
  }

  clear(): void {
    this.ignored = 0;
  }

  private error(): HifiError {
    return refused(
      'The amplifier answers, but ignores the volume. This input is probably set to a fixed level: choose another, or make it variable in the setup menu.',
    );
  }
}
