import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../support/rig';
import { keysOf, MODEL, scripted, sent } from '../scripted';

describe("Nexus: other readings of the vendor's document", () => {
  it('tries FW when FF is refused, and remembers it', async () => {
    const rig = await simulate(MODEL, {}, ['forward-is-fw']);
    for (const zone of [3, 3]) assert.equal((await rig.command('forward', undefined, { zone })).confirmed, true);
    assert.deepEqual(sent(rig), ['F03FF', 'F03FW', 'F03FW']);
  });

  it('does not send the other spelling after a lost OK', async () => {
    const rig = await scripted({ F01FF: null });
    await failsWith(rig.command('forward'), 'HIFI_TIMEOUT');
    assert.deepEqual(sent(rig), ['F01FF']);
  });

  it("takes source name 01 for the tuner's with the option tunerNameFirst", async () => {
    const rig = await simulate(MODEL, { options: { tunerNameFirst: true } }, ['tuner-name-first']);
    const labels = Object.fromEntries(rig.describe().zones[0].sources.map(({ id, label }) => [id, label]));
    assert.deepEqual([labels.input1, labels.input6, labels.tuner], ['CD', 'iPod 2', 'Radio']);
    await rig.command('sourceName', { source: 'input1', name: 'CABLE' });
    await rig.command('getSourceName', 'tuner');
    assert.deepEqual(sent(rig), ['SN02CABLE', 'SN01?']);
  });

  it('finds out that a source has switched a zone on', async () => {
    const rig = await simulate(MODEL, {}, ['source-wakes']);
    await rig.send('power', false);
    await rig.send('source', 'input2');
    await rig.tick(100);
    assert.equal(rig.state.zones[1].power, true);
  });

  it('switches off a zone that a source has woken', async () => {
    const rig = await simulate(MODEL, {}, ['source-wakes']);
    await rig.send('power', false);
    const both = Promise.all([rig.start('source', 'input2'), rig.start('scene', { power: false })]);
    assert.deepEqual([(await rig.clock.wait(both))[1].confirmed, rig.simulator.read('1').power], [true, false]);
  });

  it('does not take its own keys, reported back, for presses on a keypad', async () => {
    const rig = await simulate(MODEL, { unsafe: true }, ['echoes']);
    await rig.command('star');
    await rig.command('volumeUp');
    await rig.command('raw', 'F03PS');
    await rig.send('preset', 12, { zone: 4 });
    await rig.tick(100);
    assert.deepEqual(keysOf(rig), []);
    rig.simulator.pressKey('4', 'digit2');
    await rig.tick(100);
    assert.deepEqual(keysOf(rig), [['4', 'digit2']]);
  });

  it('does not take the echo of a question for a name', async () => {
    const rig = await scripted({ 'ZN01?': ['ZN01?', 'Hall'] });
    assert.equal(rig.describe().zones[0].name, 'Hall');
  });

  it('gives up the questions that the controller ignores, and stays online', async () => {
    const ignored = ['I_METADATAAON', 'I_METADATAON', 'SL_PRE?', 'ZN05?'];
    const rig = await scripted(Object.fromEntries(ignored.map((body) => [body, null])));
    await rig.tick(120_000);
    rig.take();
    await rig.clock.wait(rig.device.refresh());
    assert.deepEqual([sent(rig, true).filter((body) => ignored.includes(body)), rig.state.connection], [[], 'online']);
  });

  for (const placeholder of ['-1', '4294967295']) {
    it(`gives no track index for ${placeholder}`, async () => {
      const rig = await scripted({ I_GETCURPLYTRIND: placeholder });
      assert.deepEqual((await rig.command('ipodGetTrackIndex')).payload, { index: null });
    });
  }
});
