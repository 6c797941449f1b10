import { type Clock, inputDeadline } from '../clock';
import type { Frame } from '../framing/framer';

interface Watcher {
  test(frame?: Frame): void;
  giveUp(): void;
}

/** The waits on one link that do not hold the line, such as for a report. */
export class Watchers {
  private readonly watchers = new Set<Watcher>();
  private hasEnded = false;

  constructor(private readonly clock: Clock) {}

  /** Gives the first result of `match`, or undefined after `ms`. Unless `isExact`, input that came in time is read first. */
  add<R>(match: (frame?: Frame) => R | undefined, ms: number, isExact = false): Promise<R | undefined> {
    if (this.hasEnded) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const finish = (result?: R) => {
        timer.cancel();
        this.watchers.delete(watcher);
        resolve(result);
      };
      const giveUp = () => finish();
      const test = (frame?: Frame) => {
        const result = match(frame);
        if (result !== undefined) finish(result);
      };
      const watcher = { test, giveUp };
      const timer = isExact ? this.clock.after(ms, giveUp) : inputDeadline(this.clock, ms, giveUp);
      this.watchers.add(watcher);
    });
  }

  test(frame?: Frame): void {
    for (const watcher of this.watchers) watcher.test(frame);
  }

  end(): void {
    this.hasEnded = true;
    for (const watcher of this.watchers) watcher.giveUp();
  }
}
