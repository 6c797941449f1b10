const settle = () => new Promise((resolve) => setImmediate(resolve));

/** Time that moves only when a test moves it. Promises settle between timers, as they do in real time. */
export class FakeClock {
  private time = 0;
  private timers = [];

  now() {
    return this.time;
  }

  after(ms, callback) {
    const timer = { at: this.time + Math.max(ms, 0), callback };
    this.timers.splice(this.timers.findLastIndex((other) => other.at <= timer.at) + 1, 0, timer);
    return {
      cancel: () => {
        const index = this.timers.indexOf(timer);
        if (index >= 0) this.timers.splice(index, 1);
      },
    };
  }

  get pending() {
    return this.timers.length;
  }

  async tick(ms) {
    await this.runUntil(() => false, ms);
  }

  /** Whether `done` came to hold within `ms`. */
  async runUntil(done, ms) {
    const end = this.time + ms;
    await settle();
    while (!done()) {
      if (!(this.timers[0]?.at <= end)) {
        this.time = end;
        return done();
      }
      const timer = this.timers.shift();
      this.time = timer.at;
      timer.callback();
      await settle();
    }
    return true;
  }

  /** Moves time until the promise settles. */
  async wait(promise, ms = 120_000) {
    let settled = false;
    const mark = () => (settled = true);
    promise.then(mark, mark);
    if (!(await this.runUntil(() => settled, ms))) throw new Error(`Nothing came within ${ms} ms of fake time`);
    return promise;
  }
}
