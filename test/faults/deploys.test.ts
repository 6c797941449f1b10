import assert from 'node:assert/strict';
import { controlsOf, deviceNode, flowOf } from '../support/flow';
import { startNodeRed } from '../support/node-red';
import { useCleanup } from '../support/real-device';
import { serve } from '../support/served-unit';
import { eventually } from '../support/wait';

const simulated = (more = {}, id?) => deviceNode({ model: 'rotel-ra-12', transport: 'simulator', ...more }, id);
const variable = (name, value) => ({ name, value, type: 'str' });

/** A subflow of these nodes, and one instance of it with the id `room`. */
function subflowOf(nodes, env) {
  const placed = nodes.map((node) => ({
    z: 'template',
    ...(node.type !== 'hifi-device' && { x: 1, y: 1, wires: [[]] }),
    ...node,
  }));
  const ports = nodes.filter(({ type }) => type !== 'hifi-device').map(({ id }) => ({ id, port: 0 }));
  const template = { id: 'template', type: 'subflow', in: [{ wires: [ports[0]] }], out: [{ wires: ports }] };
  return { template: [template, ...placed], instance: { id: 'room', type: 'subflow:template', env } };
}

describe('deploys in a real Node-RED', () => {
  const cleanup = useCleanup();
  const warningsOf = (nodeRed) => nodeRed.log.match(/(?<=\[warn\] \[hifi-).*/g) ?? [];

  async function start(flows) {
    const nodeRed = await startNodeRed(flows);
    cleanup(() => nodeRed.stop());
    return nodeRed;
  }

  it('let the nodes of a subflow follow a device that is edited, disabled and enabled', async () => {
    const nodes = controlsOf('${AMP}', 'volume', 'status', 'home-assistant');
    const { template, instance } = subflowOf(nodes, [variable('AMP', 'amp')]);
    const flows = (settings) => [...flowOf(simulated(settings), instance), ...template];
    const nodeRed = await start(flows({ name: 'First' }));
    const works = async (name, level) => {
      await nodeRed.next('out', ({ topic, payload }) => topic === `hifi/${name}/availability` && payload === 'online');
      await nodeRed.inject('room', { payload: level });
      await nodeRed.next('out', ({ hifi, payload }) => hifi?.device === name && hifi.confirmed && payload === level);
      await nodeRed.next('out', ({ topic, payload }) => topic === `${name}/1/volume` && payload === level);
      await nodeRed.status('room-volume', new RegExp(`^online: ${level}`));
    };
    await works('First', 25);
    await nodeRed.deploy(flows({ name: 'Second' }), 'nodes');
    await works('Second', 50);

    await nodeRed.deploy(flows({ name: 'Second', d: true }), 'nodes');
    await nodeRed.inject('room', { payload: 10 });
    assert.equal((await nodeRed.next('caught')).error.code, 'HIFI_CONFIG');
    await nodeRed.deploy(flows({ name: 'Third' }), 'nodes');
    await works('Third', 75);
  });

  it('log one line for the messages that a full one cuts off', async () => {
    const flows = flowOf(simulated(), ...controlsOf('amp', 'volume', 'mute'));
    const nodeRed = await start(flows);
    await nodeRed.inject('volume', { payload: { level: 70, fade: 600 } });
    await nodeRed.inject('mute', { payload: 'get' });
    await nodeRed.next('out');
    await nodeRed.deploy(flows);
    await eventually(() => /Stopped flows[^]*Stopped flows/.test(nodeRed.log));
    assert.deepEqual(warningsOf(nodeRed), [
      'volume:volume] The flow stopped before 1 message was finished (HIFI_CLOSED).',
    ]);
  });

  it('do not blame the cable in the log for a first answer that is late', async () => {
    const unit = await serve('nexus-c-816');
    unit.unit.delayMs = 400;
    cleanup(() => unit.close());
    const nodeRed = await start(flowOf(deviceNode(unit.tcp), ...controlsOf('amp', 'status')));
    await nodeRed.next('feedback', ({ payload }) => payload === 'silent');
    await nodeRed.next('feedback', ({ topic }) => topic === 'Amp/1/power');
    assert.doesNotMatch(nodeRed.log, /cable/);
  });

  it('warn of two devices with one host and port', async () => {
    const [unit, other] = [await serve('rotel-ra-12'), await serve('rotel-ra-12')];
    cleanup(() => Promise.all([unit.close(), other.close()]));
    const nodeRed = await start(
      flowOf(
        deviceNode({ ...unit.tcp, name: 'One' }, 'one'),
        deviceNode({ ...other.tcp, name: 'Apart' }, 'apart'),
        deviceNode({ ...unit.tcp, host: 'LocalHost', name: 'Two' }, 'two'),
        simulated({}, 'first'),
        simulated({}, 'second'),
      ),
    );
    await eventually(() => nodeRed.log.includes('Started flows'));
    const shared = warningsOf(nodeRed).filter((line) => line.includes('also connects'));
    assert.equal(shared.length, 1);
    assert.match(shared[0], new RegExp(`^device:Two\\] The device "One" also connects to LocalHost:${unit.port}`));
  });

  it('name the empty variable of a ceiling, on a tab and in a subflow', async () => {
    const inner = [simulated({ name: 'Inner', maxVolume: '${TOP}' }, 'inner'), ...controlsOf('inner', 'mute')];
    const { template, instance } = subflowOf(inner, [variable('TOP', ' ')]);
    const onTab = (id, settings) => ({ ...simulated({ name: id.toUpperCase(), ...settings }, id), z: 'tab' });
    const flows = flowOf(
      onTab('amp', { maxVolume: '${MAX}' }),
      onTab('zoned', { maxVolume: 80, zoneSettings: { 1: { maxVolume: '${MAX}' } } }),
      onTab('blank', { maxVolume: '' }),
      onTab('filled', { maxVolume: '${HALF}' }),
      instance,
      ...controlsOf('amp', 'volume'),
    );
    flows[0].env = [variable('MAX', ''), variable('HALF', '50')];
    const nodeRed = await start([...flows, ...template]);
    await eventually(() => nodeRed.log.includes('Started flows'));
    assert.deepEqual(
      warningsOf(nodeRed)
        .map((line) => line.split(', but that variable is empty.')[0])
        .sort(),
      [
        'device:AMP] The setting "maxVolume" is ${MAX}',
        'device:Inner] The setting "maxVolume" is ${TOP}',
        'device:ZONED] The setting "zoneSettings.1.maxVolume" is ${MAX}',
      ],
    );
    for (const payload of ['up', 100]) {
      await nodeRed.inject('volume', { payload });
      const { error } = await nodeRed.next('caught');
      assert.deepEqual([error.code, error.message.includes('${MAX}')], ['HIFI_CONFIG', true]);
    }
    await nodeRed.inject('volume', { payload: 'down' });
    assert.equal((await nodeRed.next('out')).hifi.confirmed, true);
  });
});
