import assert from 'node:assert/strict';
import { deviceNode } from '../support/flow';
import { loadNodes, unloadNodes } from '../support/helper';
import { eventually } from '../support/wait';

const amp = (more = {}) => deviceNode({ model: 'rotel-ra-12', transport: 'simulator', ...more });
const node = (control, more = {}) => ({ id: control, type: `hifi-${control}`, device: 'amp', ...more });

describe('action nodes', () => {
  afterEach(unloadNodes);

  it('keep the message, and add the result', async () => {
    const flow = await loadNodes(amp({ maxVolume: '50' }), node('volume'));
    const { topic, payload, hifi } = await flow.send('volume', {
      topic: 'kept',
      payload: Buffer.from('{"level": 80}'),
      hifi: { old: 1 },
    });
    assert.deepEqual([topic, payload], ['kept', 50]);
    assert.deepEqual(hifi, { device: 'Amp', model: 'rotel-ra-12', zone: '1', confirmed: true, limited: true });
  });

  it('let their own zone and value win over the message', async () => {
    const flow = await loadNodes(
      amp({ model: 'ta-k8' }),
      node('volume', { zone: 3, value: '25', valueType: 'num' }),
      node('power'),
    );
    assert.equal((await flow.send('volume', { payload: 90, zone: 2 })).hifi.zone, '3');
    assert.equal(flow.simulator().read('3').volumeNative, 25);
    assert.equal((await flow.send('power', { payload: 'get', zone: 2 })).hifi.zone, '2');
  });

  it('read typed inputs, and keep the order of slow ones', async () => {
    const flow = await loadNodes(
      amp(),
      node('source', { value: '$lowercase(wanted)', valueType: 'jsonata' }),
      node('mute', { value: 'deep.flag', valueType: 'msg' }),
    );
    const results = await Promise.all(['OPT1', 'PHONO', 'AUX1'].map((wanted) => flow.send('source', { wanted })));
    assert.deepEqual(
      results.map(({ payload }) => payload),
      ['opt1', 'phono', 'aux1'],
    );
    assert.equal((await flow.send('mute', { deep: { flag: 1 } })).payload, true);
    assert.equal((await flow.send('mute', {})).code, 'HIFI_BAD_VALUE');
  });

  it('never read a blank or hex number as a level', async () => {
    const inDb = (id, value) => node('volume', { id, unit: 'dB', value, valueType: 'num' });
    const flow = await loadNodes(
      amp({ model: 'sony-str-da4es' }),
      inDb('blank', ''),
      inDb('hex', '0x00'),
      inDb('good', '-30'),
    );
    for (const id of ['blank', 'hex']) assert.equal((await flow.send(id, {})).code, 'HIFI_BAD_VALUE');
    assert.equal((await flow.send('good', {})).payload, -30);
  });

  it('take from a status node only a level in their own unit', async () => {
    const flow = await loadNodes(
      amp({ model: 'sony-str-da4es' }),
      node('volume'),
      node('volume', { id: 'db', unit: 'dB' }),
    );
    const feedback = (property, value, model = 'rotel-ra-12') => ({ payload: value, hifi: { model, property, value } });
    assert.match((await flow.send('volume', feedback('frequency', 98.1))).message, /98.1 is the frequency/);
    assert.equal((await flow.send('volume', feedback('volumeNative', 30))).code, 'HIFI_BAD_VALUE');
    assert.equal((await flow.send('db', feedback('volumeNative', 0))).code, 'HIFI_BAD_VALUE');
    assert.equal((await flow.send('db', feedback('volume', 0))).code, 'HIFI_BAD_VALUE');
    assert.equal((await flow.send('volume', feedback('volume', 30))).payload, 30);
    assert.equal((await flow.send('db', feedback('volumeNative', -40, 'nexus-c-816'))).payload, -40);
    assert.equal((await flow.send('volume', { ...feedback('frequency', 98.1), payload: 20 })).payload, 20);
  });

  it('follow the zone of a message from their own device, if they are set to', async () => {
    const flow = await loadNodes(
      amp({ model: 'ta-k8' }),
      node('volume', { followZone: true }),
      node('volume', { id: 'fixed', followZone: true, zone: 4 }),
      node('volume', { id: 'saved' }),
    );
    const hifi = { device: 'Amp', model: 'ta-k8', zone: '2' };
    for (const [id, msg, zone] of [
      ['volume', { hifi }, '2'],
      ['volume', { hifi, zone: 3 }, '3'],
      ['volume', { hifi: { ...hifi, device: 'Other' } }, '1'],
      ['volume', { hifi: { ...hifi, model: 'bw-casa' } }, '1'],
      ['fixed', { hifi }, '4'],
      ['saved', { hifi }, '1'],
    ])
      assert.equal((await flow.send(id, { payload: 'get', ...msg })).hifi.zone, zone, JSON.stringify([id, msg]));
  });

  it('pass on a label and several zones, and follow those zones', async () => {
    const flow = await loadNodes(
      amp({ model: 'nexus-c-816', sourceNames: { input2: 'Telly' } }),
      node('source'),
      node('volume', { followZone: true }),
    );
    await flow.online();
    assert.equal((await flow.send('source', { payload: 'input2' })).hifi.label, 'Telly');
    const { hifi } = await flow.send('source', { payload: 'input2', zone: '2-3' });
    assert.deepEqual(hifi.zones, ['2', '3']);
    assert.deepEqual((await flow.send('volume', { payload: 20, hifi })).payload, { 2: 20, 3: 20 });
  });

  it('warn once that a plus in dB is a change and a minus is not', async () => {
    const flow = await loadNodes(amp({ model: 'sony-str-da4es' }), node('volume', { unit: 'dB' }));
    const warnings = [];
    flow.node('volume').on('call:warn', ({ args }) => warnings.push(args[0]));
    const levels = [];
    for (const payload of ['-60 dB', 'up 3 dB', 'down 6'])
      levels.push((await flow.send('volume', { payload })).payload);
    assert.deepEqual(warnings, []);
    for (const payload of [Buffer.from('+3 dB'), '+3 dB'])
      levels.push((await flow.send('volume', { payload })).payload);
    assert.deepEqual([levels, warnings.length], [[-60, -57, -63, -60, -57], 1]);
  });

  it('refuse what the queue cannot hold before any timer has run, with errors that hold no stack', async () => {
    const flow = await loadNodes(amp(), node('volume'));
    await flow.online();
    const errors = [];
    flow.node('volume').on('call:error', ({ args }) => errors.push(args[0]));
    for (let count = 0; count < 400; count++) flow.node('volume').receive({ payload: 'get' });
    await new Promise(setImmediate);
    assert.ok(errors.length >= 400 - 257, `${errors.length} were refused`);
    assert.deepEqual([errors[0].code, errors[0].stack.includes('\n')], ['HIFI_QUEUE_FULL', false]);
  });

  it('name the setting that is wrong', async () => {
    const flow = await loadNodes(
      amp(),
      amp({ id: 'bad', transport: 'tcp', host: '${HIFI_UNSET}', port: 1 }),
      node('power', { device: 'bad' }),
      node('mute', { device: '' }),
      node('volume', { unit: 'sones' }),
      node('source', { zone: '${HIFI_UNSET}' }),
    );
    for (const [id, field] of [
      ['power', 'host'],
      ['mute', 'device'],
      ['volume', 'unit'],
      ['source', 'zone'],
    ]) {
      const { code, message } = await flow.send(id, { payload: 'get' });
      assert.equal(code, 'HIFI_CONFIG');
      assert.ok(message.includes(`"${field}"`), message);
    }
  });

  it('fire a family command from a plain Inject, and refuse another family', async () => {
    const flow = await loadNodes(amp(), node('rotel'), node('sony'));
    assert.equal((await flow.send('rotel', { command: 'Mute On', payload: Date.now() })).hifi.confirmed, true);
    assert.equal(flow.simulator().read('1').mute, true);
    assert.equal((await flow.send('sony', { command: 'powerOn' })).code, 'HIFI_UNSUPPORTED');
  });

  it('end waiting messages with HIFI_CLOSED when they close, and do not send them', async () => {
    const flow = await loadNodes(amp({ model: 'arylic-sa50' }), node('volume'), node('mute'));
    await flow.online();
    const before = flow.simulator().read('1').volumeNative;
    for (let count = 0; count < 5; count++) flow.node('volume').receive({ payload: 'down' });
    await flow.node('volume').close();
    await eventually(() => flow.errors.volume.length === 5);
    assert.deepEqual([...new Set(flow.errors.volume.map(({ code }) => code))], ['HIFI_CLOSED']);
    assert.equal((await flow.send('mute', { payload: true })).payload, true);
    assert.ok(before - flow.simulator().read('1').volumeNative <= 1);
    assert.deepEqual([flow.outputs.volume.length, flow.errors.volume.length], [0, 5]);
  });
});
