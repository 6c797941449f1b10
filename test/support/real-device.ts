import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { catalogue } from '../../nodes/device/catalogue';
import { createDevice } from '../../src/core/controls/create-device';
import { perform } from '../../src/core/controls/perform';
import { configure } from '../../src/core/device/catalogue';
import { SkippingClock } from './clock';
import { freePort } from './ports';
import { serve } from './served-unit';
import { eventually, needProgram, stopProcess } from './wait';

export { freePort };

/** Things to close when a test ends, newest first. */
export function useCleanup() {
  const tasks = [];
  afterEach(async () => {
    for (const task of tasks.splice(0).reverse()) await task();
  });
  return (task) => tasks.push(task);
}

/**
 * A test for each item, all run at once, as each mostly waits. `work(item, cleanup)` has a `this` that can skip.
 * Mocha reports them one by one.
 */
export function sideBySide(title, items, work) {
  describe(title, () => {
    const SKIPPED = Symbol('skipped');
    let endings;
    async function run(item, test) {
      const tasks = [];
      const context = {
        test,
        skip() {
          throw SKIPPED;
        },
      };
      try {
        await work.call(context, item, (task) => tasks.push(task));
      } finally {
        for (const task of tasks.reverse()) await task();
      }
    }
    before(function () {
      endings = Promise.allSettled(items.map((item) => run(item, this.test)));
    });
    for (const [index, item] of items.entries()) {
      it(String(item), async function () {
        const { status, reason } = (await endings)[index];
        if (reason === SKIPPED) this.skip();
        if (status === 'rejected') throw reason;
      });
    }
  });
}

/** A device on a real transport, in real time. `device.clock.skip(ms)` passes over a long wait. */
export function realDevice(cleanup, settings) {
  const device = createDevice(configure(catalogue, settings), { clock: new SkippingClock() });
  cleanup(() => device.close());
  device.start();
  return Object.assign(device, {
    send: (operation, value, more = {}) => perform(device, operation, { caller: { closed: false }, value, ...more }),
    becomes: (status, ms?) => eventually(() => device.status === status, ms),
    complains: (pattern) =>
      eventually(() => pattern.test(device.problem ?? '')).catch(() => {
        throw new Error(`The problem is "${device.problem}", not ${pattern}`);
      }),
  });
}

/** A real ser2net on 127.0.0.1, in front of a pty. `start` and `stop` may be called again. */
async function ser2net(program, path, accepter) {
  const port = await freePort();
  const config = `${path}.yaml`;
  writeFileSync(
    config,
    `connection: &unit\n  accepter: ${accepter},127.0.0.1,${port}\n  connector: serialdev,${path},1200n81,local\n`,
  );
  let child;
  return {
    port,
    start: () => void (child = spawn(program, ['-n', '-u', '-c', config], { stdio: 'ignore' })),
    stop: () => child && stopProcess(child, 'SIGKILL'),
  };
}

export const LINKS = ['serial', 'tcp', 'ser2net raw', 'ser2net rfc2217'];

/** A simulated unit at the end of one kind of link, which starts unplugged. */
export async function linkTo(test, cleanup, kind, model) {
  if (kind !== 'tcp') needProgram(test, 'socat');
  const program = kind.startsWith('ser2net') && needProgram(test, 'ser2net');
  const unit = await serve(model);
  cleanup(() => unit.close());
  if (kind === 'tcp') {
    await unit.unlisten();
    return { unit, settings: unit.tcp, plug: () => unit.listen(), unplug: () => unit.unlisten() };
  }
  await unit.plugPty();
  if (kind === 'serial') {
    await unit.unplugPty();
    return { unit, settings: unit.serial, plug: () => unit.plugPty(), unplug: () => unit.unplugPty() };
  }
  const isRaw = kind.endsWith('raw');
  const bridge = await ser2net(program, unit.path, isRaw ? 'tcp' : 'telnet(rfc2217),tcp');
  cleanup(bridge.stop);
  const settings = { model, transport: isRaw ? 'tcp' : 'rfc2217', host: '127.0.0.1', port: bridge.port };
  return { unit, settings, plug: bridge.start, unplug: bridge.stop };
}
