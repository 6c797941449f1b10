import assert from 'node:assert/strict';
import { failsWith } from '../support/rig';
import { CasaUnit } from './casa';
import { confirmed, connect, describeLevels, outcome, UNKNOWN } from './checks';
import { LinnUnit } from './linn';
import { NexusUnit } from './nexus';
import { RotelAsciiUnit } from './rotel-ascii';
import { RotelHexUnit } from './rotel-hex';
import { SonyUnit } from './sony';
import { TaK8Unit } from './ta';

/**
 * These units follow the vendors' documents and share nothing with our simulators, so a misreading in a driver cannot
 * hide behind the same misreading in its simulator. Levels are the unit's own; `quarter` is where 25 % lies.
 */
const AMPLIFIERS = [
  { model: 'rotel-rsx-1067', create: () => new RotelHexUnit(), source: ['video2', 'VIDEO2'], quarter: 24 },
  { model: 'rotel-ra-12', create: () => new RotelAsciiUnit(), source: ['opt1', 'opt1'], quarter: 24 },
  { model: 'sony-str-da4es', create: () => new SonyUnit(), source: ['dvd', 0x19], quarter: -67.5, scale: 'dB' },
  { model: 'linn-klimax-kontrol', create: () => new LinnUnit(), source: ['input3', 3], quarter: 25 },
  { model: 'ta-k8', create: () => new TaK8Unit(), source: ['hdmi2', 'HDMI 2'], quarter: 25 },
  {
    model: 'ta-k8',
    variant: ', with no address in its statuses',
    create: () => new TaK8Unit({ sendsAddress: false }),
    source: ['tuner', 'FM-TUNER'],
    quarter: 25,
  },
  { model: 'nexus-c-816', create: () => new NexusUnit(), source: ['tuner', 'T'], quarter: -74, scale: 'dB' },
  {
    model: 'bw-casa',
    variant: ', if it acknowledges every packet',
    create: () => new CasaUnit({ acknowledges: true }),
    source: ['aux1', 2],
    quarter: 20,
  },
];

for (const { model, variant = '', create, source, quarter, scale = 'native' } of AMPLIFIERS) {
  describe(`${model} as its document describes it${variant}`, () => {
    const [sourceId, ownSource] = source;
    let unit, rig, start;

    beforeEach(async () => {
      unit = create();
      start = { ...unit.state };
      rig = await connect(model, unit);
    });

    it('goes off and on, and stays so when told twice', async () => {
      for (const power of [false, false, true, true]) {
        assert.deepEqual(await outcome(rig, 'power', power), confirmed(power));
        assert.equal(unit.state.power, power);
        await rig.tick(3000);
      }
    });

    it('selects a source', async () => {
      assert.deepEqual(await outcome(rig, 'source', sourceId), confirmed(sourceId));
      assert.deepEqual(unit.state, { ...start, source: ownSource });
    });

    describeLevels(model, create, { scale });

    it('plays a scene from standby', async () => {
      unit = create();
      rig = await connect(model, unit, { power: false });
      const { payload, confirmed } = await rig.send('scene', { power: true, source: sourceId, volume: 25 });
      assert.deepEqual(
        [payload.power, payload.source, payload.volumeNative, confirmed],
        [true, sourceId, quarter, true],
      );
      assert.deepEqual(unit.state, { power: true, source: ownSource, level: quarter, mute: false });
    });
  });
}

describe('what the documents leave open', () => {
  it('confirms no level on an RSX-1067 whose display shows none', async () => {
    const unit = new RotelHexUnit(({ source }) => source);
    const rig = await connect('rotel-rsx-1067', unit);
    assert.deepEqual(await outcome(rig, 'volume', 25, { unit: 'native' }), UNKNOWN);
    assert.equal(unit.state.level, 25);
    assert.deepEqual(await outcome(rig, 'volume', 'down'), UNKNOWN);
    assert.equal(unit.state.level, 24);
  });

  it('goes to the whole level below on a Linn that takes no halves', async () => {
    const unit = new LinnUnit();
    const rig = await connect('linn-klimax-kontrol', unit);
    assert.deepEqual(await outcome(rig, 'volume', 33.5, { unit: 'native' }), confirmed(33));
    assert.equal(unit.state.level, 33);
  });

  it('refuses an input that a Linn has switched off', async () => {
    const rig = await connect('linn-klimax-kontrol', new LinnUnit());
    await failsWith(rig.send('source', 'input5'), 'HIFI_REFUSED', /still input1/);
  });

  it('gives the level that a K8 rounded to', async () => {
    const unit = new TaK8Unit({ grain: 2 });
    const rig = await connect('ta-k8', unit);
    assert.deepEqual(await outcome(rig, 'volume', 25), confirmed(24));
    assert.equal(unit.state.level, 24);
  });

  const deafInStandby = AMPLIFIERS.filter(({ model }) => /^(rotel|sony|ta)-/.test(model));
  for (const { model, variant = '', create } of deafInStandby) {
    it(`blames standby for a level that is not taken by ${model}${variant}`, async () => {
      const rig = await connect(model, create(), { power: false });
      await failsWith(rig.send('volume', 20), 'HIFI_REFUSED', /The unit is in standby/);
    });
  }
});
