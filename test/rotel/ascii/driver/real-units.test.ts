import assert from 'node:assert/strict';
import { catalogue } from '../../../../nodes/device/catalogue';
import { failsWith, Rig, ScriptedRig, simulate } from '../../../support/rig';
import { FIRST, scripted, SECOND } from '../support';

const outcome = ({ payload, confirmed }) => [payload, confirmed];
const NATIVE = { unit: 'native' };
const connectionsOf = (rig) =>
  rig.changes.filter(({ property }) => property === 'connection').map(({ value }) => value);

describe('Rotel ASCII: an amplifier that wants "amp:"', () => {
  const plain = { ...SECOND, 'vol_48!': 'volume=48$', 'opt1!': 'source=opt1$', 'mac?': 'mac=0A$' };
  const answers = Object.fromEntries(Object.entries(plain).map(([word, reply]) => [`amp:${word}`, `amp:${reply}`]));

  for (const model of ['rotel-a14', 'rotel-ra-1572', 'rotel-ra-6000']) {
    it(`works as the ${model} with no setting, from the first command`, async () => {
      const rig = await scripted(model, answers, { unsafe: true }, 0);
      assert.deepEqual(outcome(await rig.send('volume', 50)), [50, true]);
      assert.deepEqual(outcome(await rig.send('source', 'opt1')), ['opt1', true]);
      await rig.command('raw', 'mac?');
      assert.deepEqual(rig.takeText().slice(-3), ['amp:vol_48!', 'amp:opt1!', 'amp:mac?']);
      assert.deepEqual(connectionsOf(rig), ['online']);
    });
  }

  it('is read in any split, and after noise', async () => {
    const rig = await scripted('rotel-a14', answers);
    for (const character of 'amp:%amp:volume=12$') await rig.push(character);
    assert.equal(rig.state.zones[1].volumeNative, 12);
  });

  it('keeps the prefix when noise takes it from a reply', async () => {
    const rig = await scripted('rotel-a14', answers);
    rig.script['amp:power?'] = 'xmp:power=on$';
    await rig.command('getPower');
    assert.deepEqual(outcome(await rig.send('volume', 50)), [50, true]);
  });

  it('gets the request for updates both ways', async () => {
    const rig = await scripted('rotel-a14', {
      ...answers,
      'amp:rs232_update_on!': undefined,
      'rs232_update_on!': 'amp:update_mode=auto$',
    });
    assert.deepEqual(rig.opening.slice(0, 4), ['power?', 'amp:power?', 'amp:rs232_update_on!', 'rs232_update_on!']);
  });

  for (const [port, script, opening] of [
    [9596, answers, ['amp:power?', 'amp:rs232_update_on!']],
    [9596, plain, ['amp:power?', 'power?']],
    [9590, plain, ['power?', 'rs232_update_on!']],
  ]) {
    it(`on port ${port} begins with ${String(opening)}`, async () => {
      const rig = await scripted('rotel-a14', script, { transport: 'tcp', host: '127.0.0.1', port });
      assert.deepEqual(rig.opening.slice(0, 2), opening);
      assert.deepEqual(outcome(await rig.send('volume', 50)), [50, true]);
    });
  }
});

describe('Rotel ASCII: an input with a fixed level', () => {
  async function onFixedInput(settings = {}) {
    const rig = await simulate('rotel-a14', settings, ['fixedLevel']);
    await rig.send('source', 'tuner');
    return rig;
  }

  for (const maxVolume of [100, 50]) {
    it(`is named, stays online and does not hold up the queue, with a ceiling of ${maxVolume}`, async () => {
      const rig = await onFixedInput({ maxVolume });
      await rig.tick(5000);
      const start = rig.clock.now();
      const steps = Array.from({ length: 20 }, (_, index) =>
        failsWith(rig.start('volume', index % 2 ? 'down' : 'up'), 'HIFI_REFUSED', /^(?!.*cable).*fixed level/),
      );
      assert.deepEqual(outcome(await rig.send('mute', true)), [true, true]);
      await Promise.all(steps);
      assert.ok(rig.clock.now() - start < 5000);
      await rig.tick(120_000);
      assert.deepEqual(
        connectionsOf(rig).filter((status) => status !== 'online'),
        [],
      );
    });
  }

  it('is named where the query is answered too', async () => {
    const rig = await scripted('rotel-a14', SECOND);
    await failsWith(rig.send('volume', 10), 'HIFI_REFUSED', /fixed level/);
  });

  it('takes a level at once on the next input', async () => {
    const rig = await onFixedInput();
    for (const level of [10, 11]) await failsWith(rig.send('volume', level), 'HIFI_REFUSED');
    await rig.send('source', 'cd');
    assert.deepEqual(outcome(await rig.send('volume', 25)), [25, true]);
  });

  it('is tried again later, in case the setting has changed', async () => {
    const rig = await scripted('rotel-a14', SECOND);
    for (const level of [10, 11]) await failsWith(rig.send('volume', level), 'HIFI_REFUSED');
    rig.script['vol_24!'] = 'volume=24$';
    await rig.tick(2000);
    assert.deepEqual(outcome(await rig.send('volume', 25)), [25, true]);
  });

  it('is not asked for its level for ever', async () => {
    const rig = await onFixedInput();
    for (const level of [10, 11]) await failsWith(rig.send('volume', level), 'HIFI_REFUSED');
    await rig.tick(300_000);
    rig.take(true);
    await rig.tick(1_000_000);
    assert.ok(!rig.takeText(true).includes('volume?'));
  });

  it('does not keep a scene waiting after power on', async () => {
    const rig = await onFixedInput();
    await rig.send('power', 'off');
    const start = rig.clock.now();
    assert.equal((await rig.send('scene', { power: true, source: 'cd' })).confirmed, true);
    assert.ok(rig.clock.now() - start < 6000);
  });

  it('is not blamed for one lost answer', async () => {
    const rig = await scripted('rotel-a14', SECOND);
    const answers = [undefined, 'volume=12$'];
    rig.answer = (bytes) => (String(bytes) === 'volume?' ? answers.shift() : SECOND[String(bytes)]);
    assert.deepEqual(outcome(await rig.command('getVolume')), [{ volumeNative: 12 }, true]);
  });

  it('is not blamed when nothing answers', async () => {
    const rig = await simulate('rotel-a14');
    rig.unit.silent = true;
    await failsWith(rig.send('volume', 10), 'HIFI_TIMEOUT', /^(?!.*fixed)/);
  });

  it('is not blamed for a step that moved a level which had changed unseen', async () => {
    const rig = await scripted('rotel-a14', SECOND);
    rig.script['volume?'] = 'volume=11$';
    assert.deepEqual(outcome(await rig.command('volumeUp')), [{ volumeNative: 11 }, false]);
  });
});

describe('Rotel ASCII: a unit that has left the network', () => {
  const refusing = () => ({
    open: () => Promise.reject(new Error('The connection was refused.')),
    close: async () => {},
  });

  for (const model of ['rotel-a14', 'rotel-ra-1572']) {
    it(`names Quick mode for the ${model}`, async () => {
      const rig = new Rig({ model, transport: 'tcp', host: '127.0.0.1' }, refusing);
      rig.device.start();
      await failsWith(rig.send('power', 'on'), 'HIFI_OFFLINE', /refused.*Quick power mode/);
    });
  }

  it('does not name it for a serial port', async () => {
    const rig = new Rig({ model: 'rotel-a14', transport: 'serial', path: 'none' }, refusing);
    rig.device.start();
    await failsWith(rig.send('power', 'on'), 'HIFI_OFFLINE', /^(?!.*Quick)/);
  });
});

describe('Rotel ASCII: speakers that have only a toggle', () => {
  for (const [model, options, query] of [
    ['rotel-ra-1570', {}, 'get_current_speaker!'],
    ['rotel-ra-1592', { dialect: 1 }, 'get_current_speaker!'],
    ['rotel-x430', {}, 'speaker?'],
  ]) {
    it(`are toggled against the report on the ${model}`, async () => {
      const rig = await simulate(model, { options });
      for (const [command, speakers] of [
        ['speakerBOn', ['A', 'B']],
        ['speakerBOn', ['A', 'B']],
        ['speakerAOff', ['B']],
      ]) {
        const { payload, confirmed } = await rig.command(command);
        assert.deepEqual([payload.speakers, confirmed], [speakers, true]);
      }
      assert.deepEqual(rig.takeText(), [query, 'speaker_b!', query, query, 'speaker_a!']);
    });
  }

  it('are left alone when there is no report', async () => {
    const rig = await scripted('rotel-ra-1570', FIRST, {}, 10_000);
    await failsWith(rig.command('speakerBOn'), 'HIFI_TIMEOUT');
    assert.deepEqual(rig.takeText(), ['get_current_speaker!']);
  });
});

describe('Rotel ASCII: words with two spellings', () => {
  it('tries the other, and remembers it', async () => {
    const rig = await simulate('rotel-a14', {}, ['otherSpelling']);
    for (const level of [0, 10, 0]) assert.deepEqual(outcome(await rig.send('volume', level, NATIVE)), [level, true]);
    assert.deepEqual(rig.takeText(), ['vol_00!', 'volume?', 'vol_min!', 'vol_10!', 'vol_min!']);
    assert.deepEqual(outcome(await rig.command('balance', 5)), [{ balance: 5 }, true]);
    assert.deepEqual(outcome(await rig.send('source', 'pcusb')), ['pcusb', true]);
    assert.deepEqual(rig.takeText(), ['balance_r05!', 'balance?', 'balance_R05!', 'pcusb!', 'source?', 'pc_usb!']);
  });

  it('sends a processor one digit if it ignores two', async () => {
    const rig = await scripted('rotel-rsp-1576', { ...FIRST, 'volume_5!': 'volume=05!' }, {}, 10_000);
    assert.deepEqual(outcome(await rig.send('volume', 5, NATIVE)), [5, true]);
  });
});

describe('Rotel ASCII: reports', () => {
  it('names the XLR input of a linked CD player like the plain one', async () => {
    const rig = await scripted('rotel-ra-1570', { ...FIRST, 'bal_xlr!': 'source=bal_xlr_cd!' });
    assert.deepEqual(outcome(await rig.send('source', 'balxlr')), ['balxlr', true]);
  });

  it('does not take an echo of power on for the unit', async () => {
    const rig = new ScriptedRig('rotel-ra-12', {}, (bytes) => bytes);
    await failsWith(rig.send('power', 'on'), 'HIFI_TIMEOUT');
    assert.equal(rig.state.zones[1].power, undefined);
  });

  it('sends no level to any model that reports dB', async () => {
    const rig = await scripted('rotel-rsp-1576', { ...FIRST, 'get_volume!': 'volume=-45.0db!' });
    await failsWith(rig.send('volume', 0), 'HIFI_REFUSED', /dB/);
  });

  it('does not confirm a player’s key by a report that nothing changed', async () => {
    const rig = await scripted(
      'rotel-cd14',
      { ...SECOND, 'status?': 'status=play$', 'track?': 'track=003$' },
      {},
      10_000,
    );
    for (const action of ['pause', 'stop', 'next']) {
      assert.deepEqual(outcome(await rig.send('playback', action)), ['playing', false]);
    }
  });

  it('reads a Q5, and drops the track when it leaves the disc', async () => {
    const rig = await scripted('rotel-q5', { ...SECOND, 'model?': 'model=Q5$' }, {}, 10_000);
    await rig.push('track=7$cd_name=Suites$$freq=2.8m$');
    assert.deepEqual([rig.state.zones[1].track, rig.state.zones[1].album, rig.state.sampleRate], [7, 'Suites', 2800]);
    await rig.push('track=000$');
    assert.equal(rig.state.zones[1].track, null);
    await rig.push('source=coax$freq=not_support$');
    assert.deepEqual([rig.state.zones[1].album, rig.state.sampleRate], [null, null]);
  });

  it('accepts the name of every edition that an entry lists', async () => {
    const entries = catalogue.families.flatMap(({ models }) => models).filter(({ editions }) => editions);
    assert.ok(entries.length > 0);
    for (const { id, name, editions } of entries) {
      for (const edition of editions) {
        const rig = await scripted(id, { ...SECOND, ...FIRST, 'model?': `model=${name} ${edition}$` }, {}, 20_000);
        assert.deepEqual(rig.notices, [], id);
      }
    }
  });
});
