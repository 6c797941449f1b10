import { orElse } from '../errors';

/** One answer can be lost to noise, so it takes two in a row to give a query up. */
const MISSES_TO_GIVE_UP = 2;

/**
 * Queries that a unit may lack. One that it ignores or refuses is given up, so that it holds up no command.
 * The core resets this on a new link, after power on, and when the unit may have restarted.
 */
export class OptionalQueries {
  private readonly misses = new Map<string, number>();

  isGivenUp(key: string): boolean {
    return (this.misses.get(key) ?? 0) >= MISSES_TO_GIVE_UP;
  }

  /** Undefined if the query is given up, refused or unanswered. Send it with `Line.attempt`, as silence is no fault. */
  async ask<R>(key: string, query: () => Promise<R | undefined>): Promise<R | undefined> {
    if (this.isGivenUp(key)) return undefined;
    const answer = await orElse(query(), undefined);
    this.misses.set(key, answer === undefined ? (this.misses.get(key) ?? 0) + 1 : 0);
    return answer;
  }

  reset(): void {
    this.misses.clear();
  }
}
