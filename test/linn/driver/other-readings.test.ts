import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../support/rig';
import { done, MODEL, scripted, sent } from '../scripted';

const about = (rig, word) => sent(rig, true).filter((text) => text.includes(word));

describe('Linn units that differ from the usual', () => {
  describe('one that ignores the question about unity gain', () => {
    it('chooses sources under a ceiling, and is asked again only after power on', async () => {
      const rig = await simulate(MODEL, { maxVolume: 60 }, ['ignoresUnityGain']);
      assert.equal((await rig.send('source', 'input2')).payload, 'input2');
      assert.equal((await rig.send('source', 'next')).payload, 'input3');
      await rig.tick(120_000);
      assert.deepEqual([about(rig, 'UGAIN'), rig.state.connection], [[], 'online']);
      await rig.send('power', 'off');
      await rig.send('power', 'on');
      await rig.tick(60_000);
      assert.equal(about(rig, 'UGAIN').length, 2);
    });

    it('is not mistaken for a unit whose reply was lost', async () => {
      const rig = await scripted({ 'INPUT 1 UGAIN ?': done('INPUT 1 UGAIN OFF') }, { maxVolume: 60 });
      rig.replies['INPUT 2 UGAIN ?'] = [];
      await failsWith(rig.send('source', 'input2'), 'HIFI_TIMEOUT');
      assert.deepEqual(about(rig, 'LISTEN 2'), []);
    });

    it('is asked a second time before a source is chosen', async () => {
      const rig = await scripted({}, { maxVolume: 60 });
      await rig.hangUp();
      const replies = [[], done('INPUT 2 UGAIN ON')];
      Object.defineProperty(rig.replies, 'INPUT 2 UGAIN ?', { get: () => replies.shift() });
      await failsWith(rig.send('source', 'input2'), 'HIFI_UNSUPPORTED', /unity gain/);
    });

    it('is not mistaken for a unit that says nothing at all', async () => {
      const rig = await scripted({ 'STANDBY ?': [], 'INPUT 2 UGAIN ?': [] }, { maxVolume: 60 });
      await failsWith(rig.send('source', 'input2'), 'HIFI_TIMEOUT');
      assert.deepEqual(about(rig, 'LISTEN 2'), []);
    });
  });

  describe('one that refuses questions in standby', () => {
    it('is asked only for its power there', async () => {
      const rig = await simulate(MODEL, {}, ['refusesInStandby']);
      await rig.send('power', 'off');
      await rig.tick(6000);
      rig.take(true);
      await rig.tick(10_000);
      assert.deepEqual([...new Set(sent(rig, true))], ['STANDBY ?']);
    });

    for (const [title, standby] of [
      ['but the one about standby', done('STANDBY ON')],
      ['even the one about standby', '!$FAIL 16$\r\n'],
    ]) {
      it(`has its names read after power on, if it refuses all, ${title}`, async () => {
        const rig = await scripted({ 'STANDBY ?': standby }, { poll: 2 });
        Object.assign(rig.replies, { 'STANDBY ?': done('STANDBY OFF'), 'INPUT 2 NAME ?': done('INPUT 2 NAME VINYL') });
        await rig.tick(5000);
        assert.equal(rig.describe().zones[0].sources[1].label, 'VINYL');
      });
    }
  });

  it('plays a scene from standby after a start of 25 s, 700 ms away', async () => {
    const rig = await simulate(MODEL, { maxVolume: 50 });
    Object.assign(rig.unit, { delayMs: 700, startUpMs: 25_000 });
    await rig.tick(20_000);
    await rig.send('power', 'off');
    await rig.send('scene', { power: true, source: 'input2', volume: 25 });
    await rig.send('volume', { step: -2 });
    assert.deepEqual(rig.simulator.read('1'), { power: true, mute: false, source: 'input2', volumeNative: 23 });
  });

  it('does not confirm a level that the unit did not take', async () => {
    const rig = await scripted({ 'VOL = 30': done('VOL 90') });
    const { payload, confirmed } = await rig.send('volume', 30);
    assert.deepEqual([payload, confirmed, (await rig.command('volume', 30)).confirmed], [90, false, false]);
  });

  it('sends no level to a unit that reports decibels', async () => {
    const rig = await scripted({ 'VOL ?': done('VOL -40.0') });
    await failsWith(rig.send('volume', 10), 'HIFI_REFUSED', /volumeUnits to decimal/);
    assert.deepEqual(sent(rig), []);
  });
});
