import assert from 'node:assert/strict';
import { failsWith, Rig, simulate } from '../../support/rig';
import { toy } from '../../support/toy';

const NAMES = { zoneSettings: { 1: { name: 'Kitchen' }, 2: { name: 'Terrace' } } };

describe('several zones', () => {
  it('are named by all, a list or a range', async () => {
    const rig = await toy({}, NAMES);
    for (const zone of [
      'all',
      ' ALL ',
      [1, 2],
      '1,2',
      '[1, "2"]',
      'kitchen, Terrace',
      '1-2',
      '1 – 2',
      ['1-2', 2],
      Buffer.from('1,2'),
    ]) {
      const result = await rig.send('volume', 30, { zone });
      assert.deepEqual(result, { payload: { 1: 30, 2: 30 }, zones: ['1', '2'], confirmed: true }, String(zone));
    }
  });

  it('give way to a zone’s own name', async () => {
    const rig = await toy({}, { zoneSettings: { 1: { name: 'Bed, Bath' }, 2: { name: 'All' } } });
    assert.equal((await rig.send('mute', true, { zone: 'bed,bath' })).zone, '1');
    assert.equal((await rig.send('mute', true, { zone: 'all' })).zone, '2');
  });

  it('are all checked before anything is sent', async () => {
    const rig = await toy();
    for (const zone of ['1,3', '1-3', '2-1', '1,', [], [1, null], [[1]], '1 2'])
      await failsWith(rig.send('volume', 30, { zone }), 'HIFI_BAD_VALUE');
    await failsWith(rig.send('source', 'vinyl', { zone: 'all' }), 'HIFI_BAD_VALUE');
    await failsWith(rig.send('preset', 1, { zone: 'all' }), 'HIFI_UNSUPPORTED');
    assert.deepEqual(rig.said(), []);
  });

  it('go on after one has failed, and the error names it', async () => {
    const rig = await toy({ acks: true }, NAMES);
    rig.ignores = (text) => text.startsWith('1');
    await failsWith(rig.send('mute', true, { zone: 'all' }), 'HIFI_REFUSED', /zone 1 \(Kitchen\)\. It said no/);
    assert.equal(rig.zones[2].mute, true);
  });

  it('are confirmed if all are, and limited if any is', async () => {
    const rig = await toy({}, { zoneSettings: { 2: { maxVolume: 25 } } });
    rig.ignores = (text) => text.startsWith('1');
    const { confirmed, limited } = await rig.send('volume', 30, { zone: 'all' });
    assert.deepEqual([confirmed, limited], [false, true]);
  });

  it('switch the first zone on first, and off last', async () => {
    const rig = await toy();
    for (const value of [false, true]) await rig.send('power', value, { zone: 'all' });
    assert.deepEqual(rig.commands(), ['2 power false', '1 power false', '1 power true', '2 power true']);
  });

  it('each get the parts of a scene that they have', async () => {
    const rig = await simulate('ta-k8');
    const { payload } = await rig.send('scene', { source: 'tuner', volume: 10, mute: false }, { zone: 'all' });
    assert.deepEqual(
      [payload[1].source, Object.values(payload).map(({ volume }) => volume)],
      ['tuner', [10, 10, 10, 10]],
    );
  });

  it('wait until the unit has said which zones it has', async () => {
    const rig = new Rig({ model: 'lode-audio', transport: 'simulator' });
    const result = rig.start('mute', true, { zone: 'all' });
    rig.device.start();
    assert.ok((await rig.clock.wait(result)).zones.includes('Study'));
  });

  it('take as long as they need on a slow link', async () => {
    const rig = await simulate('nexus-c-816');
    rig.unit.delayMs = 700;
    await rig.send('volume', 'get').catch(() => undefined);
    const rooms = () => rig.device.zones.ids.map((zone) => rig.simulator.read(zone));
    const before = rooms();
    for (const value of ['save', { volume: 60, source: 'input2' }, 'restore'])
      await rig.clock.wait(rig.start('scene', value, { zone: 'all' }), 300_000);
    assert.deepEqual(rooms(), before);
  });

  it('are all toggled on where any of them switches the first on', async () => {
    const rig = await simulate('ta-k8');
    await rig.send('power', false, { zone: 'all' });
    await rig.send('power', 'toggle', { zone: 'all' });
    assert.deepEqual(
      rig.device.zones.ids.map((zone) => rig.simulator.read(zone).power),
      [true, true, true, true],
    );
  });

  it('take a part that is undefined as not given', async () => {
    const rig = await simulate('lode-audio');
    const { confirmed } = await rig.send('scene', { volume: 30, source: undefined }, { zone: 'all' });
    assert.equal(confirmed, true);
  });

  it('make an announcement in 16 rooms three messages', async () => {
    const rig = await simulate('nexus-c-816');
    await rig.send('power', false, { zone: '9-16' });
    const rooms = () => rig.device.zones.ids.map((zone) => rig.simulator.read(zone));
    const before = rooms();
    await rig.send('scene', 'save', { zone: 'all' });
    await rig.send('scene', { power: true, source: 'tuner', volume: 60 }, { zone: 'all' });
    assert.deepEqual(
      rooms().map(({ power, source }) => [power, source]),
      Array(16).fill([true, 'tuner']),
    );
    const { confirmed } = await rig.send('scene', 'restore', { zone: 'all' });
    assert.deepEqual([rooms(), confirmed], [before, true]);
  });
});

describe('what is hidden', () => {
  const HIDDEN = { zoneSettings: { 2: { hidden: true, name: 'Loft' } }, hiddenSources: ['tuner'] };

  it('is left out of all, next and previous, and still works when named', async () => {
    const rig = await toy({}, HIDDEN);
    assert.deepEqual((await rig.send('mute', true, { zone: 'all' })).zones, ['1']);
    assert.equal((await rig.send('mute', true, { zone: 'loft' })).zone, '2');
    const chosen = [];
    for (const value of ['next', 'previous', 'tuner', 'previous'])
      chosen.push((await rig.send('source', value)).payload);
    assert.deepEqual(chosen, ['tape', 'cd', 'tuner', 'cd']);
  });

  it('is passed over on a model with a key for the next source', async () => {
    const plain = await simulate('linn-klimax-kontrol');
    const next = (await plain.send('source', 'next')).payload;
    const rig = await simulate('linn-klimax-kontrol', { hiddenSources: [next] });
    const before = rig.state.zones[1].source;
    assert.ok(![before, next].includes((await rig.send('source', 'next')).payload));
  });

  it('is marked in describe', async () => {
    const { zones } = (await toy({}, HIDDEN)).describe();
    assert.deepEqual(
      zones.map(({ name, hidden }) => [name, hidden]),
      [
        ['Room 1', undefined],
        ['Loft', true],
      ],
    );
    assert.deepEqual(
      zones[0].sources.map(({ hidden }) => hidden),
      [undefined, true, undefined],
    );
  });
});

describe('a result about a source', () => {
  it('has its label, which is the owner’s name if there is one', async () => {
    const rig = await toy({}, { sourceNames: { tape: 'Turntable' } });
    assert.deepEqual(
      [(await rig.send('source', 'get')).label, (await rig.send('source', 'tape')).label],
      ['CD', 'Turntable'],
    );
  });
});
