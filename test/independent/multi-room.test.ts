import assert from 'node:assert/strict';
import { failsWith } from '../support/rig';
import { CasaUnit } from './casa';
import { confirmed, connect, describeLevels, outcome, UNKNOWN } from './checks';
import { LodeUnit } from './lode';
import { NexusUnit } from './nexus';
import { Sa50Unit } from './sa50';

describe('bw-casa as its document describes it, acknowledging only a ping', () => {
  describeLevels('bw-casa', () => new CasaUnit());

  it('goes off and on with its source kept, and confirms neither', async () => {
    const unit = new CasaUnit();
    const rig = await connect('bw-casa', unit, { source: 3 });
    for (const power of [false, false, true, true]) {
      assert.deepEqual(await outcome(rig, 'power', power), UNKNOWN);
      assert.deepEqual(unit.state, { power, source: 3, level: 40, mute: false });
      await rig.tick(3000);
    }
  });

  it('selects a source in one zone only', async () => {
    const unit = new CasaUnit();
    const rig = await connect('bw-casa', unit);
    assert.deepEqual(await outcome(rig, 'source', 'local', { zone: 'C' }), confirmed('local'));
    assert.deepEqual(
      unit.zones.map(({ source }) => source),
      [0, 0, 4, 0],
    );
  });

  it('plays a scene from standby, unconfirmed as power is never reported', async () => {
    const unit = new CasaUnit();
    const rig = await connect('bw-casa', unit, { power: false });
    const { payload, confirmed } = await rig.send('scene', { power: true, source: 'aux1', volume: 25 });
    assert.deepEqual([payload.power, payload.source, payload.volumeNative, confirmed], [true, 'aux1', 20, false]);
    assert.deepEqual(unit.state, { power: true, source: 2, level: 20, mute: false });
  });

  it('does not guess at a definite mute', async () => {
    const unit = new CasaUnit();
    const rig = await connect('bw-casa', unit, { mute: true });
    await failsWith(rig.send('mute', true), 'HIFI_UNSUPPORTED', /only a mute toggle/);
    assert.equal(unit.state.mute, true);
  });
});

describe('the zones of a nexus-c-816 as its document describes them', () => {
  it('takes 0 % as the quietest, in one zone only', async () => {
    const unit = new NexusUnit();
    const rig = await connect('nexus-c-816', unit);
    assert.deepEqual(await outcome(rig, 'volume', 0, { zone: 8 }), confirmed(0));
    assert.deepEqual(
      unit.zones.map(({ level }) => level),
      [-40, -40, -40, -40, -40, -40, -40, -99],
    );
  });

  it('has no ninth zone without a second chassis', async () => {
    const rig = await connect('nexus-c-816', new NexusUnit());
    await failsWith(rig.send('power', true, { zone: 9 }), 'HIFI_BAD_VALUE', /has no zone 9/);
  });
});

describe('lode-audio as its document describes it', () => {
  describeLevels('lode-audio', () => new LodeUnit(), { zone: 'Study' });

  it('plays a scene on one player only', async () => {
    const unit = new LodeUnit();
    unit.players['Living Room'].mute = true;
    const rig = await connect('lode-audio', unit);
    const { payload, confirmed } = await rig.send('scene', { volume: 25, mute: false }, { zone: 'Living Room' });
    assert.deepEqual([payload.volume, payload.mute, confirmed], [25, false, true]);
    assert.deepEqual(unit.players['Living Room'], { level: 25, mute: false, transport: 'STOPPED' });
    assert.deepEqual(unit.state, new LodeUnit().state);
  });

  it('says that it has no power, no sources and no level on a fixed player, and sends nothing', async () => {
    const rig = await connect('lode-audio', new LodeUnit());
    rig.take();
    await failsWith(rig.send('power', false, { zone: 'Study' }), 'HIFI_UNSUPPORTED', /no power control/);
    await failsWith(rig.send('source', 'cd', { zone: 'Study' }), 'HIFI_UNSUPPORTED', /no source control/);
    await failsWith(rig.send('volume', 'down', { zone: 'Patio' }), 'HIFI_UNSUPPORTED', /no volume control/);
    assert.deepEqual(rig.takeText(), []);
  });
});

describe('arylic-sa50 as its document describes it', () => {
  describeLevels('arylic-sa50', () => new Sa50Unit());

  it('selects each source', async () => {
    const unit = new Sa50Unit();
    const rig = await connect('arylic-sa50', unit);
    const sources = { optical: '008', usb: '004', wifi: '000', linein: '005', bluetooth: '006' };
    for (const [id, number] of Object.entries(sources)) {
      assert.deepEqual(await outcome(rig, 'source', id), confirmed(id));
      assert.equal(unit.state.source, number);
    }
    assert.equal(unit.hurried, 0);
  });

  it('plays a scene', async () => {
    const unit = new Sa50Unit();
    const rig = await connect('arylic-sa50', unit, { mute: true });
    const { payload, confirmed } = await rig.send('scene', { source: 'optical', volume: 25, mute: false });
    assert.deepEqual([payload.source, payload.volume, payload.mute, confirmed], ['optical', 25, false, true]);
    assert.deepEqual(unit.state, { power: true, source: '008', level: 25, mute: false });
    assert.equal(unit.hurried, 0);
  });

  it('is not switched off, as nothing could switch it on again', async () => {
    const unit = new Sa50Unit();
    const rig = await connect('arylic-sa50', unit);
    await failsWith(rig.send('power', false), 'HIFI_UNSUPPORTED', /no power control/);
    await failsWith(rig.command('powerOff'), 'HIFI_UNSUPPORTED', /unsafe/);
    assert.equal(unit.state.power, true);
  });

  it('confirms nothing while it is off', async () => {
    const rig = await connect('arylic-sa50', new Sa50Unit(), { power: false });
    await failsWith(rig.send('volume', 20), 'HIFI_TIMEOUT', /does not answer\. Check its power/);
    // A change of source is promised no answer, so silence is no error.
    assert.deepEqual(await outcome(rig, 'source', 'optical'), UNKNOWN);
  });
});
