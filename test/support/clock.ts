let turns = 0;

/**
 * Lets every pending promise settle. A tick that is queued from a promise runs only after all other promises, and is
 * much cheaper than a turn of the event loop. The loop still gets a turn now and then, so that Mocha can time out.
 */
async function settle() {
  await undefined;
  await new Promise(++turns % 1000 === 0 ? setImmediate : process.nextTick);
}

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

/** How often a waiting timer looks at the time, and the most that one look may add to it. */
const [LOOK_MS, LONGEST_STEP_MS] = [10, 25];

/**
 * Real time, in which a test can skip a long wait. It stands still while this process is stalled: a simulator in the
 * same process cannot answer then, and must not be timed out for it.
 */
export class SkippingClock {
  private time = 0;
  private lookedAt = performance.now();

  now() {
    const real = performance.now();
    this.time += Math.min(real - this.lookedAt, LONGEST_STEP_MS);
    this.lookedAt = real;
    return this.time;
  }

  after(ms, callback) {
    const at = this.now() + ms;
    let handle;
    const look = () => (this.now() >= at ? callback() : wait());
    const wait = () => (handle = setTimeout(look, Math.min(Math.max(at - this.now(), 0), LOOK_MS)));
    wait();
    return { cancel: () => clearTimeout(handle) };
  }

  skip(ms) {
    this.time += ms;
  }
}
