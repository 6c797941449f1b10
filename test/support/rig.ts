import assert from 'node:assert/strict';
import { catalogue } from '../../nodes/device/catalogue';
import { createDevice } from '../../src/core/controls/create-device';
import { perform } from '../../src/core/controls/perform';
import { configure } from '../../src/core/device/catalogue';
import { describe as describeModel } from '../../src/core/device/describe';
import { toHex } from '../../src/core/input/values';
import { FakeClock } from './clock';

export const hex = (text) => Buffer.from(text.replace(/\s/g, ''), 'hex');

/** A device on a fake clock, with everything that it does on record. */
export class Rig {
  clock = new FakeClock();
  caller = { closed: false };
  /** Each write: `{ at, bytes, label }`. */
  writes = [];
  frames = [];
  dropped = [];
  changes = [];
  notices = [];
  faults = [];
  device;

  constructor(saved, createTransport?, models = catalogue, quirks = [], memory?) {
    const configuration = configure(models, saved);
    for (const quirk of quirks) assert.ok(configuration.entry.quirks?.includes(quirk), `The model lists no ${quirk}`);
    const device = createDevice(configuration, { clock: this.clock, createTransport, quirks, memory });
    this.device = device;
    device.on('change', (changes) => this.changes.push(...changes));
    device.on('notice', (text) => this.notices.push(text));
    device.on('fault', (error) => this.faults.push(error));
    device.on('traffic', (traffic) => {
      if (traffic.direction === 'out') this.writes.push({ at: this.clock.now(), ...traffic });
      else if (traffic.direction === 'in') this.frames.push(traffic.frame);
      else this.dropped.push(traffic);
    });
  }

  /** The simulator's fault switches. */
  get unit() {
    return this.device.simulated;
  }

  get simulator() {
    return this.unit.simulator;
  }

  get state() {
    return this.device.snapshot();
  }

  describe() {
    return describeModel(this.device.model, this.device.zones);
  }

  /** Queues a command and leaves the clock alone. `more` may hold zone, tuner, unit and command. */
  start(operation, value?, more = {}) {
    const result = perform(this.device, operation, { caller: this.caller, value, ...more });
    result.catch(() => {});
    return result;
  }

  /** Runs a command to its end: `send('volume', 40, { zone: 2 })`. */
  async send(operation, value?, more = {}) {
    try {
      return await this.clock.wait(this.start(operation, value, more));
    } finally {
      assert.deepEqual(this.faults, []);
    }
  }

  command(command, value?, more = {}) {
    return this.send('command', value, { command, ...more });
  }

  async tick(ms) {
    await this.clock.tick(ms);
    assert.deepEqual(this.faults, []);
  }

  /** The writes since the last call, as hex. Polls and other background reading are left out unless `all` is set. */
  takeHex(all = false) {
    return this.take(all).map(toHex);
  }

  takeText(all = false) {
    return this.take(all).map(String);
  }

  take(all = false) {
    const background = ['poll', 'reading the state', 'checking the link'];
    return this.writes.splice(0).flatMap(({ bytes, label }) => (all || !background.includes(label) ? [bytes] : []));
  }

  close() {
    return this.clock.wait(this.device.close());
  }
}

/** A model on its simulator, online, with its state read and the record of writes empty. */
export async function simulate(model, settings = {}, quirks = []) {
  const rig = new Rig({ model, transport: 'simulator', ...settings }, undefined, catalogue, quirks);
  let refreshed = false;
  rig.device.start();
  await rig.tick(0);
  rig.device.refresh().then(() => (refreshed = true));
  await rig.clock.runUntil(() => refreshed, 60_000);
  await rig.tick(3000);
  rig.writes.length = 0;
  return rig;
}

/**
 * A model against literal bytes, with no simulator. `answer` gets each write, and returns bytes, text, a list of
 * them (each a read of its own) or nothing. `push` is the unit speaking unasked. Either can be used as the test goes.
 */
export class ScriptedRig extends Rig {
  answer;
  private events;

  constructor(model, settings = {}, answer = undefined, models = catalogue, memory?) {
    const transport = {
      open: async (events) => void (this.events = events),
      close: async () => void (this.events = undefined),
      write: (bytes) => {
        for (const reply of [this.answer?.(bytes) ?? []].flat()) {
          this.clock.after(1, () => this.events?.data(Buffer.from(reply)));
        }
      },
    };
    super({ model, transport: 'tcp', host: '127.0.0.1', port: 1, ...settings }, () => transport, models, [], memory);
    this.answer = answer;
    this.device.start();
  }

  async push(bytes) {
    await this.tick(0);
    this.events.data(Buffer.from(bytes));
    await this.tick(0);
  }

  async hangUp() {
    this.events.lost('The test hung up.');
    await this.tick(0);
  }
}

/** Asserts that a command ends in this code, and gives the error. */
export async function failsWith(promise, code, text = /./) {
  const error = await promise.then(
    (result) => assert.fail(`Expected ${code}, but got ${JSON.stringify(result)}`),
    (thrown) => thrown,
  );
  assert.equal(error.code, code, error.stack);
  assert.match(error.message, text);
  return error;
}
