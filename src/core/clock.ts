export interface Timer {
  cancel(): void;
}

/** Monotonic time in milliseconds. All waiting goes through one, so that tests can replace it. */
export interface Clock {
  now(): number;
  after(ms: number, callback: () => void): Timer;
}

export const systemClock: Clock = {
  now: () => performance.now(),
  after(ms, callback) {
    const handle = setTimeout(callback, Math.ceil(ms));
    return { cancel: () => clearTimeout(handle) };
  },
};

/** A timer that runs this late shows that the process was stalled, as when many flows start on a small computer. */
const STALL_MS = 100;

/**
 * A deadline for input. Node runs timers before it reads sockets, so a second short timer lets bytes that came in time
 * be read first. After a stall the request itself may have been held up, so the answer gets some time again.
 */
export function inputDeadline(clock: Clock, ms: number, callback: () => void): Timer {
  const due = clock.now() + ms;
  let timer = clock.after(ms, () => {
    timer = clock.after(clock.now() - due > STALL_MS ? STALL_MS : 1, callback);
  });
  return { cancel: () => timer.cancel() };
}

/** A clock whose timers can all be cancelled at once, when their owner ends. */
export class TimerGroup implements Clock {
  /** While this is set, a new timer never runs. */
  isSuspended = false;
  private readonly timers = new Set<Timer>();

  constructor(private readonly clock: Clock) {}

  now(): number {
    return this.clock.now();
  }

  after(ms: number, callback: () => void): Timer {
    if (this.isSuspended) return { cancel: () => undefined };
    const timer = this.clock.after(ms, () => {
      this.timers.delete(timer);
      callback();
    });
    this.timers.add(timer);
    return {
      cancel: () => {
        this.timers.delete(timer);
        timer.cancel();
      },
    };
  }

  cancelAll(): void {
    for (const timer of this.timers) timer.cancel();
    this.timers.clear();
  }
}
