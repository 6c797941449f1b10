import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { LINKS, linkTo, realDevice, sideBySide, useCleanup } from '../support/real-device';
import { failsWith } from '../support/rig';
import { eventually, sleep } from '../support/wait';

// These use the real clock, so they test what happens. How soon it happens is tested on the fake one.

const BRIDGES = ['ser2net raw', 'ser2net rfc2217'];

const say = (unit, bytes) => unit.sockets.forEach((socket) => socket.write(bytes));
const levelOf = (device) => device.state.last({ zone: '1' }, 'volumeNative');

describe('a link', () => {
  sideBySide(
    'survives a unit that is absent at first, then unplugged when idle, in a frame, and while it sends',
    LINKS,
    async function (kind, cleanup) {
      const { unit, settings, plug, unplug } = await linkTo(this, cleanup, kind, 'rotel-ra-12');
      const device = realDevice(cleanup, settings);
      const beforeUnplugging = [
        async () => {},
        async () => {
          say(unit, 'volume=9');
          await sleep(50);
        },
        async () => {
          const flood = setInterval(() => say(unit, 'bass=+02!'.repeat(200)), 1);
          cleanup(() => clearInterval(flood));
          await sleep(100);
          return () => clearInterval(flood);
        },
      ];
      await device.becomes('offline');
      await plug();
      for (const [index, prepare] of beforeUnplugging.entries()) {
        await device.becomes('online');
        await device.refresh();
        const finish = await prepare();
        await unplug();
        finish?.();
        await device.becomes('offline');
        unit.simulator.panel('1', { volumeNative: 30 + index });
        await plug();
        await eventually(() => levelOf(device) === 30 + index);
      }
      assert.equal((await device.send('volume', 'down', { unit: 'native' })).payload, 31);
    },
  );

  sideBySide('fails what was waiting when the link broke, and never sends it', LINKS, async function (kind, cleanup) {
    const { unit, settings, plug, unplug } = await linkTo(this, cleanup, kind, 'rotel-ra-12');
    await plug();
    const device = realDevice(cleanup, settings);
    await device.becomes('online');
    device.connection.line.hold(2000);
    const waiting = failsWith(device.send('volume', 90), 'HIFI_OFFLINE');
    await unplug();
    await waiting;
    await plug();
    await device.becomes('online');
    await device.send('mute', true);
    assert.doesNotMatch(unit.text, /volume_\d/);
  });

  sideBySide(
    'takes a reply that comes never, late, twice or corrupt for no other command',
    LINKS,
    async function (kind, cleanup) {
      const { unit, settings, plug } = await linkTo(this, cleanup, kind, 'sony-str-da4es');
      await plug();
      const device = realDevice(cleanup, { ...settings, poll: 0 });
      await device.becomes('online');
      await device.refresh();
      const ACK = 0xfd;
      for (const reply of [[], [ACK], [ACK, ACK], [0x02, 0x04, 0xa8, 0x00, 0x00, 0x00, 0x00]]) {
        unit.unit.silent = true;
        await failsWith(device.send('mute', true), 'HIFI_TIMEOUT');
        say(unit, Buffer.from(reply));
        Object.assign(unit.unit, { silent: false, refusing: true });
        await failsWith(device.send('mute', true), 'HIFI_REFUSED');
        unit.unit.refusing = false;
        assert.equal((await device.send('mute', false)).confirmed, true);
      }
    },
  );

  sideBySide(
    'says that only garbage arrives, and recovers after megabytes of it',
    LINKS,
    async function (kind, cleanup) {
      const { unit, settings, plug } = await linkTo(this, cleanup, kind, 'rotel-rsx-1067');
      unit.unit.silent = true;
      await plug();
      const device = realDevice(cleanup, settings);
      let dropped = 0;
      device.on('traffic', ({ direction, bytes }) => (dropped += direction === 'dropped' ? bytes.length : 0));
      await eventually(() => unit.hex !== '');
      const garbage = Buffer.alloc(2 * 1024 * 1024, 'no frame here ');
      say(unit, garbage);
      await device.complains(/Only garbage arrives.*wrong baud rate/);
      await eventually(() => dropped >= garbage.length);
      unit.unit.silent = false;
      unit.simulator.panel('1', { volumeNative: 33 });
      await eventually(() => levelOf(device) === 33);
      assert.equal(device.problem, undefined);
    },
  );

  sideBySide('that dies without a word is noticed, and comes back', LINKS, async function (kind, cleanup) {
    const { unit, settings, plug } = await linkTo(this, cleanup, kind, 'rotel-ra-12');
    await plug();
    const device = realDevice(cleanup, settings);
    await device.becomes('online');
    await device.refresh();
    unit.unit.silent = true;
    unit.clear();
    device.clock.skip(20_000);
    await eventually(() => device.status !== 'online' && unit.text !== '');
    assert.match(unit.text, /^(get_\w+!|display_update_auto!)+$/);
    unit.unit.silent = false;
    device.clock.skip(4000);
    await device.becomes('online');
  });
});

describe('a real ser2net', () => {
  const cleanup = useCleanup();
  const speedOf = (path) => execFileSync('stty', ['-F', path, 'speed'], { encoding: 'utf8' }).trim();

  it('gets its baud rate set, and passes Rotel’s FF key once', async function () {
    const { unit, settings, plug } = await linkTo(this, cleanup, 'ser2net rfc2217', 'rotel-rsx-1067');
    await plug();
    const device = realDevice(cleanup, { ...settings, baudRate: 38400 });
    await device.becomes('online');
    await eventually(() => /the line is at 38400/.test(device.whyUnanswered()));
    assert.match(unit.hex, /^FE 03 C4 10 FF D6/);
    await eventually(() => speedOf(unit.path) === '38400');
  });

  sideBySide('follows a Linn to a new baud rate', ['ser2net rfc2217', 'serial'], async function (kind, cleanup) {
    const { unit, settings, plug } = await linkTo(this, cleanup, kind, 'linn-klimax-kontrol');
    await plug();
    const device = realDevice(cleanup, { ...settings, unsafe: true });
    await device.becomes('online');
    await device.send('command', 19200, { command: 'baudRate' });
    await eventually(() => speedOf(unit.path) === '19200');
  });

  sideBySide('has its complaint about a missing adapter passed on', BRIDGES, async function (kind, cleanup) {
    const { unit, settings, plug } = await linkTo(this, cleanup, kind, 'rotel-ra-12');
    await unit.unplugPty();
    await plug();
    await realDevice(cleanup, settings).complains(/adapter may be missing: .* says "Device open failure/);
  });

  it('works in raw mode for a device that is set to rfc2217, which says so', async function () {
    const { settings, plug } = await linkTo(this, cleanup, 'ser2net raw', 'sony-str-da4es');
    await plug();
    const device = realDevice(cleanup, { ...settings, transport: 'rfc2217' });
    await device.becomes('online');
    assert.equal((await device.send('mute', true)).confirmed, true);
    assert.match(await eventually(() => device.notice), /^The bridge did not agree to RFC 2217/);
  });

  sideBySide('is named as busy to a second client', BRIDGES, async function (kind, cleanup) {
    const { settings, plug } = await linkTo(this, cleanup, kind, 'rotel-ra-12');
    await plug();
    const first = realDevice(cleanup, settings);
    await first.becomes('online');
    const second = realDevice(cleanup, settings);
    await second.complains(/bridge's port is already in use/);
    await first.close();
    await second.becomes('online');
  });
});
