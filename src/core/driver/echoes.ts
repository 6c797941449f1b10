import type { Clock } from '../clock';

/** A unit may report a key that we sent as if a person had pressed it. A flow that passes keys on would then loop. */
export class Echoes {
  private expected: { key: string; until: number }[] = [];

  /** `waitMs` is how long after the end of an exchange its echo may still come. */
  constructor(
    private readonly clock: Clock,
    private readonly waitMs: number,
  ) {}

  /** Runs the exchange that sends a key. */
  async during<R>(key: string, exchange: () => Promise<R>): Promise<R> {
    const echo = { key, until: Infinity };
    this.expected = [...this.expected.filter(({ until }) => until > this.clock.now()), echo];
    try {
      return await exchange();
    } finally {
      echo.until = this.clock.now() + this.waitMs;
    }
  }

  /** Whether a reported key is the echo of one of ours. Each key that was sent explains one report. */
  take(key: string): boolean {
    const index = this.expected.findIndex((echo) => echo.key === key && echo.until > this.clock.now());
    if (index >= 0) this.expected.splice(index, 1);
    return index >= 0;
  }
}
