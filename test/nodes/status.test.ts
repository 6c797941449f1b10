import assert from 'node:assert/strict';
import { deviceNode } from '../support/flow';
import { loadNodes, unloadNodes } from '../support/helper';
import { eventually } from '../support/wait';

const amp = (model, more = {}) => deviceNode({ model, transport: 'simulator', ...more });
const status = (more = {}) => ({ id: 'status', type: 'hifi-status', device: 'amp', ...more });

describe('hifi-status', () => {
  afterEach(unloadNodes);

  it('tells a first report, a hand on the knob and a command apart', async () => {
    const flow = await loadNodes(amp('rotel-ra-12', { name: 'Up/stairs #1' }), status({ properties: ['volume'] }), {
      id: 'volume',
      type: 'hifi-volume',
      device: 'amp',
    });
    await flow.online();
    flow.simulator().panel('1', { volumeNative: 48 });
    await eventually(() => flow.outputs.status.length === 2);
    await flow.send('volume', { payload: 25 });
    const [first, knob, commanded] = await eventually(() => flow.outputs.status.length === 3 && flow.outputs.status);
    const common = { device: 'Up/stairs #1', model: 'rotel-ra-12', zone: '1', property: 'volume' };
    assert.deepEqual(first.hifi, { ...common, value: first.payload, initial: true, commanded: false });
    assert.deepEqual(knob.hifi, { ...common, value: 50, previous: first.payload, initial: false, commanded: false });
    assert.deepEqual(
      [commanded.topic, commanded.payload, commanded.hifi.commanded],
      ['Up_stairs _1/1/volume', 25, true],
    );
  });

  it('filters by zone, also by a name that the unit gives later', async () => {
    const flow = await loadNodes(amp('lode-audio'), status({ zone: 'study' }));
    await flow.online();
    await eventually(() => flow.outputs.status.some(({ topic }) => topic === 'Amp/Study/volume'));
    assert.deepEqual([...new Set(flow.outputs.status.map(({ hifi }) => hifi.zone))].sort(), ['Study', undefined]);
    assert.ok(flow.outputs.status.some(({ topic, payload }) => topic === 'Amp/connection' && payload === 'online'));
  });

  it('outputs a key press every time', async () => {
    const flow = await loadNodes(amp('nexus-c-816'), status({ properties: ['key'] }));
    await flow.online();
    for (let count = 0; count < 2; count++) flow.simulator().pressKey('2');
    await eventually(() => flow.outputs.status.length === 2);
    assert.deepEqual(flow.outputs.status[0].payload, flow.outputs.status[1].payload);
  });

  it('gives whole states and frames, each its own copy', async () => {
    const flow = await loadNodes(
      amp('rotel-rsx-1067'),
      status({ mode: 'state' }),
      status({ id: 'frames', mode: 'frames' }),
    );
    await flow.online();
    const { payload } = await eventually(() => flow.outputs.status.find((msg) => msg.payload.display));
    payload.display.length = 0;
    payload.zones[1].volume = 999;
    const { payload: state } = await flow.send('status', { payload: 'refresh' });
    assert.deepEqual([state.connection, state.display.length, state.zones[1].volume < 100], ['online', 2, true]);
    const frame = await eventually(() => flow.outputs.frames[0]);
    assert.deepEqual([frame.payload.type, frame.hifi.raw[0]], ['display', 0xfe]);
  });

  it('describes the device, with the owner’s names and the unit’s players', async () => {
    const flow = await loadNodes(
      amp('rotel-ra-12', { sourceNames: { opt1: 'Telly' } }),
      amp('lode-audio', { id: 'lode' }),
      status(),
      status({ id: 'players', device: 'lode' }),
    );
    const players = (await flow.send('players', { payload: 'describe' })).payload;
    assert.ok(players.zones.some(({ id }) => id === 'Study'));
    const [zone] = (await flow.send('status', { payload: 'describe' })).payload.zones;
    assert.deepEqual(zone.volume, { min: 0, max: 96, step: 1, unit: 'native' });
    assert.deepEqual(
      zone.sources.find(({ id }) => id === 'opt1'),
      { id: 'opt1', label: 'Telly' },
    );
  });

  it('calls a zone that cannot exist a wrong setting', async () => {
    const flow = await loadNodes(amp('rotel-ra-12'), status({ zone: '7' }));
    assert.equal((await flow.send('status', {})).code, 'HIFI_CONFIG');
  });
});
