import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { listPorts } from '../../nodes/device/admin/ports';
import { deviceNode, flowOf } from '../support/flow';
import { LOGIN, PASSWORD } from '../support/login';
import { startNodeRed } from '../support/node-red';
import { freePort, linkTo, useCleanup } from '../support/real-device';
import { replay } from '../support/replay';
import { serve } from '../support/served-unit';
import { eventually, sleep } from '../support/wait';

const ROUTES = {
  read: [
    ['models'],
    ['ports'],
    ['describe', { model: 'ta-k8' }],
    ['media-players', { device: { id: 'sim' } }],
    ['devices'],
    ['devices/sim/traffic'],
    ['devices/sim/report'],
  ],
  write: [
    ['test', { model: 'ta-k8', transport: 'simulator' }],
    ['detect', { family: 'nexus', transport: 'serial', path: '/dev/hifi-missing' }],
    ['detect/none'],
    ['devices/sim/control', { control: 'volume', value: 'down' }],
    ['devices/sim/panel', { control: 'mute', value: 'toggle' }],
    ['devices/sim/cable', { unplugged: false }],
  ],
};

describe('the admin routes, behind a login and an admin root', function () {
  this.timeout(90_000);
  const cleanup = useCleanup();
  const tokens = {};
  let nodeRed, unit;

  const call = (path, body?, user = 'admin') =>
    fetch(`${nodeRed.url}hifi/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { 'content-type': 'application/json', ...(user && { authorization: `Bearer ${tokens[user]}` }) },
      body: body && JSON.stringify(body),
    });
  const json = async (...request) => (await call(...request)).json();
  const served = async (model) => {
    const other = await serve(model);
    cleanup(() => other.close());
    return other;
  };

  before(async () => {
    unit = await serve('rotel-ra-12');
    const flows = flowOf(
      deviceNode({ model: 'rotel-ra-12', transport: 'simulator' }, 'sim'),
      deviceNode({ ...unit.tcp, host: 'localhost', hiddenSources: ['phono'], zoneSettings: { 1: { name: 'Den' } } }),
      deviceNode({ model: 'nothing' }, 'broken'),
    );
    nodeRed = await startNodeRed(flows, { settings: LOGIN, env: { HIFI_TEST_HOST: '127.0.0.1' } });
    for (const username of ['admin', 'reader']) {
      const body = new URLSearchParams({
        client_id: 'node-red-admin',
        grant_type: 'password',
        scope: username === 'admin' ? '*' : 'read',
        username,
        password: PASSWORD,
      });
      tokens[username] = (
        await (await fetch(`${nodeRed.url}auth/token`, { method: 'POST', body })).json()
      ).access_token;
    }
  });
  after(async () => {
    await nodeRed?.stop();
    await unit.close();
  });

  it('need the matching permission', async () => {
    for (const [permission, routes] of Object.entries(ROUTES)) {
      for (const [path, body] of routes) {
        const statuses = [];
        for (const user of [null, 'reader', 'admin']) statuses.push((await call(path, body, user)).status);
        assert.deepEqual(statuses, [401, permission === 'read' ? 200 : 401, 200], path);
      }
    }
    assert.equal((await call('discover', { family: 'rotel' }, 'reader')).status, 401);
  });

  it('answer a bad request with a 4xx and a sentence', async () => {
    const requests = [
      [404, 'devices/nobody/traffic'],
      [400, 'devices/broken/report'],
      [400, 'devices/sim/traffic?after=x'],
      [400, 'describe', { model: 'nothing' }],
      [400, 'describe', []],
      [400, 'detect', { family: 'acme' }],
      [400, 'discover', { family: 'rotel' }],
      [400, 'test', { model: 'ta-k8', transport: 'tcp' }],
      [400, 'devices/sim/control', { control: 'command', value: 'x' }],
      [400, 'devices/sim/control', { control: 'volume', value: 'loud' }],
      [400, 'devices/sim/panel', { control: 'volume', value: 99 }],
      [400, 'devices/sim/cable', { unplugged: 'yes' }],
      [400, 'devices/amp/cable', { unplugged: true }],
    ];
    for (const [status, path, body] of requests) {
      const response = await call(path, body);
      assert.equal(response.status, status, path);
      assert.match((await response.json()).message, /\w+ .*\.$/);
    }
  });

  it('test a connection, and tell an answer, silence, garbage and a closed port apart', async () => {
    const other = await served('rotel-ra-12');
    const test = (settings = other.tcp) => json('test', settings);
    assert.match((await test({ ...other.tcp, host: '${HIFI_TEST_HOST}' })).detail, /power on, source cd, volume/);
    assert.match(other.text, /^(get_\w+!|display_update_auto!)+$/);
    await eventually(() => other.sockets.size === 0);
    other.unit.silent = true;
    assert.equal((await test()).verdict, 'silent');
    const noise = setInterval(() => other.sockets.forEach((socket) => socket.write(Buffer.alloc(300, 0x80))), 50);
    cleanup(() => clearInterval(noise));
    assert.equal((await test()).verdict, 'garbage');
    const closed = await test({ ...other.tcp, port: await freePort() });
    assert.deepEqual([closed.verdict, /refused/.test(closed.detail)], ['closed', true]);
  });

  it('describe zones by their owner’s names, also where a ceiling is a variable', async () => {
    const zoneSettings = { 2: { name: 'Terrace', maxVolume: '${TOP}' } };
    assert.equal((await json('describe', { model: 'ta-k8', zoneSettings })).zones[1].name, 'Terrace');
  });

  it('test a deployed simulator itself, and not a new one', async () => {
    const test = () => json('test', { id: 'sim', model: 'rotel-ra-12', transport: 'simulator' });
    await call('devices/sim/panel', { control: 'volume', value: { level: 50 } });
    assert.match((await test()).detail, /volume 50 %/);
    await call('devices/sim/cable', { unplugged: true });
    assert.match((await test()).detail, /cable is pulled out/);
    await call('devices/sim/cable', { unplugged: false });
  });

  it('listen for a key press on a model with no query', async () => {
    const other = await served('rotel-rc-1082');
    const result = json('test', other.tcp);
    await eventually(() => other.connections > 0);
    other.simulator.panel('1', { source: 'phono' });
    assert.deepEqual([(await result).verdict, other.hex], ['answered', '']);
  });

  it('share the link of a deployed device, and leave a working one alone', async () => {
    const settings = { ...unit.tcp, host: 'localhost' };
    assert.equal((await json('test', settings)).verdict, 'answered');
    assert.equal((await json('test', { ...settings, model: 'rotel-rsx-1067' })).verdict, 'taken');
    assert.equal(unit.connections, 1);
  });

  it('borrow the port of a deployed device that has the wrong model', async function () {
    const { settings, plug } = await linkTo(this, cleanup, 'serial', 'rotel-ra-12');
    await plug();
    const own = await startNodeRed(flowOf(deviceNode({ ...settings, model: 'ta-k8' })));
    cleanup(() => own.stop());
    const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(settings) };
    assert.equal((await (await fetch(`${own.url}hifi/test`, post)).json()).verdict, 'answered');
    await eventually(async () => (await (await fetch(`${own.url}hifi/devices`)).json())[0].status === 'silent');
  });

  it('give a report with no host name, which replays as a test', async () => {
    await call('devices/amp/traffic');
    await call('devices/amp/control', { control: 'source', value: 'opt2' });
    await sleep(1100);
    for (const socket of unit.sockets) socket.write('display=009,localhost');
    unit.simulator.panel('1', { volumeNative: 48 });
    const report = await eventually(async () => {
      const latest = await json('devices/amp/report');
      return (
        JSON.stringify(latest).includes('48') &&
        latest.frames.some(({ meaning }) => /volume.*48/.test(meaning ?? '')) &&
        latest
      );
    });
    assert.doesNotMatch(JSON.stringify(report), /localhost|6C 6F 63 61 6C/);
    assert.deepEqual(
      [report.settings.hiddenSources, report.settings.zoneSettings],
      [['phono'], { 1: { name: 'Den' } }],
    );
    assert.match(report.versions.nodeRed, /^4\./);

    const rig = await replay(report);
    assert.equal(rig.state.zones[1].volume, 50);
    assert.equal((await rig.send('source', 'opt2')).confirmed, true);
  });
});

describe('the list of ports', () => {
  const cleanup = useCleanup();

  it('prefers stable names, shows the maker, and works where the library’s list fails', async () => {
    const dev = mkdtempSync(join(tmpdir(), 'hifi-dev-'));
    cleanup(() => rmSync(dev, { recursive: true }));
    const stable = join(dev, 'serial/by-id/usb-FTDI_FT232R_0001-if00-port0');
    mkdirSync(join(dev, 'serial/by-id'), { recursive: true });
    for (const name of ['ttyUSB0', 'ttyUSB1', 'null']) writeFileSync(join(dev, name), '');
    symlinkSync('../../ttyUSB0', stable);
    const rows = async (list) => (await listPorts(dev, list)).map(({ path, maker }) => [path, maker]);
    assert.deepEqual(await rows(() => Promise.reject(new Error('no udevadm'))), [
      [stable, 'FTDI'],
      [join(dev, 'ttyUSB1'), undefined],
    ]);
    assert.deepEqual((await rows(async () => [{ path: join(dev, 'ttyUSB1'), manufacturer: 'Prolific' }]))[1], [
      join(dev, 'ttyUSB1'),
      'Prolific',
    ]);
  });
});
