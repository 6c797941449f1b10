import { type Clock, type HifiError, refused } from '../../../../src/core/kit';
import { TIMINGS } from '../timings';

/** One ignored word may have been lost on the wire. */
const IGNORED_TO_BE_SURE = 2;
/** Each time that the query is ignored, it is left alone this many times longer. */
const BACK_OFF = 10;

/** An input can be set to a fixed level. The amplifier then ignores volume words, and answers all others. */
export class FixedLevel {
  private ignored = 0;
  private ignoredAt = -Infinity;
  private queryRestMs = 0;

  constructor(private readonly clock: Clock) {}

  /** The amplifier has ignored a volume command, and then answered a query. */
  commandIgnored(): HifiError {
    this.ignored++;
    this.ignoredAt = this.clock.now();
    return this.error();
  }

  /** It has ignored a volume word and then the query for the volume, but answered another. */
  queryIgnored(): HifiError {
    this.ignored++;
    this.queryRestMs = this.queryRestMs * BACK_OFF || TIMINGS.fixedLevelMs;
    return this.commandIgnored();
  }

  /** Fails waiting commands at once. Later ones are sent, as the owner may have changed the setting. */
  checkCommand(): void {
    if (this.ignored >= IGNORED_TO_BE_SURE && this.isWithin(TIMINGS.fixedLevelMs)) throw this.error();
  }

  checkQuery(): void {
    if (this.isWithin(this.queryRestMs)) throw this.error();
  }

  clear(): void {
    this.ignored = this.queryRestMs = 0;
  }

  private isWithin(ms: number): boolean {
    return this.clock.now() - this.ignoredAt < ms;
  }

  private error(): HifiError {
    return refused(
      'The amplifier answers, but ignores the volume. This input is probably set to a fixed level: choose another, or make it variable in the setup menu.',
    );
  }
}
