import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../../support/rig';
import { FIRST, scripted, SECOND } from '../support';

const outcome = ({ payload, confirmed }) => [payload, confirmed];
const NATIVE = { unit: 'native' };

describe('Rotel ASCII: connecting', () => {
  it('asks for updates and reads the state of an RA-12', async () => {
    const rig = await scripted('rotel-ra-12', FIRST);
    assert.deepEqual(rig.opening.slice(0, 3), ['get_current_power!', 'display_update_auto!', 'get_volume_max!']);
    assert.deepEqual(new Set(rig.opening), new Set(Object.keys(FIRST)));
    const tone = { toneBypass: false, bass: 0, treble: 0, balance: 0 };
    assert.deepEqual(rig.state, {
      connection: 'online',
      display: ['CD', ''],
      zones: { 1: { power: true, source: 'cd', volume: 42, volumeNative: 40, ...tone } },
    });
  });

  it('reads the state of an A14', async () => {
    const rig = await scripted('rotel-a14', SECOND);
    assert.deepEqual(new Set(rig.opening), new Set(Object.keys(SECOND)));
    assert.deepEqual([rig.state.speakers, rig.state.dimmer, rig.state.zones[1].mute], [['A'], 0, false]);
  });

  it('asks a processor only what its list has', async () => {
    const rig = await scripted('rotel-rap-1580', {
      ...FIRST,
      'get_mute_status!': 'mute=off!',
      'get_dsp_mode!': 'dsp_mode=stereo!',
    });
    assert.deepEqual(
      new Set(rig.opening),
      new Set(['get_current_power!', 'get_current_source!', 'get_volume!', 'get_mute_status!', 'get_dsp_mode!']),
    );
  });

  it('reckons percent and the ceiling from the top that the unit gives', async () => {
    const answers = { ...FIRST, 'get_volume_max!': 'volume_max=86!', 'volume_43!': 'volume=43!' };
    const rig = await scripted('rotel-ra-12', answers, { maxVolume: 50 });
    assert.equal(rig.describe().zones[0].volume.max, 86);
    assert.equal((await rig.send('volume', 90)).limited, true);
    assert.deepEqual(rig.takeText(), ['volume_43!']);
    await rig.push('volume=max!');
    assert.deepEqual([rig.state.zones[1].volume, rig.state.zones[1].volumeNative], [100, 86]);
  });

  it('sends no level above that top', async () => {
    const rig = await scripted('rotel-ra-12', { ...FIRST, 'get_volume_max!': 'volume_max=86!' });
    await failsWith(rig.command('volume', 96), 'HIFI_BAD_VALUE', /0 to 86/);
    assert.deepEqual(rig.takeText(), []);
  });

  it('stops asking a query that the firmware lacks, and stays online', async () => {
    const rig = await scripted('rotel-a14', { ...SECOND, 'dimmer?': undefined }, {}, 300_000);
    assert.equal(rig.opening.filter((text) => text === 'dimmer?').length, 2);
    assert.deepEqual(
      rig.changes.filter(({ property }) => property === 'connection').map(({ value }) => value),
      ['online'],
    );
  });

  it('asks such a query again after power on', async () => {
    const rig = await scripted('rotel-a14', { ...SECOND, 'dimmer?': undefined }, {}, 60_000);
    rig.script['dimmer?'] = 'dimmer=4$';
    await rig.push('power=standby$power=on$');
    await rig.tick(6000);
    assert.equal(rig.state.dimmer, 4);
  });

  it('reads the state again after a report that could not be read', async () => {
    const rig = await scripted('rotel-a14', SECOND);
    rig.script['volume?'] = 'volume=55$';
    await rig.push('vxlume=55$');
    await rig.tick(21_000);
    assert.equal(rig.state.zones[1].volumeNative, 55);
  });
});

describe('Rotel ASCII: replies', () => {
  it('keeps 30 ms between commands, and no more', async () => {
    const rig = await simulate('rotel-a14');
    await rig.clock.wait(Promise.all(Array.from({ length: 20 }, () => rig.start('mute', 'toggle'))));
    assert.deepEqual(
      rig.writes.map(({ at }) => at - rig.writes[0].at),
      Array.from({ length: 20 }, (_, index) => index * 30),
    );
  });

  it('outputs the decoded reply, or null where there is none', async () => {
    const rig = await simulate('rotel-ra-12');
    assert.deepEqual(outcome(await rig.command('bass', -3)), [{ bass: -3 }, true]);
    assert.deepEqual(outcome(await rig.command('getDisplaySize')), [{ columns: 20, rows: 2 }, true]);
    assert.deepEqual(outcome(await rig.command('menu')), [null, false]);
  });

  it('does not take a report of the knob for the answer to a level', async () => {
    const rig = await scripted('rotel-a14', { ...SECOND, 'vol_10!': ['volume=41$', 'mute=off$', 'volume=10$'] });
    assert.deepEqual(outcome(await rig.send('volume', 10, NATIVE)), [10, true]);
  });

  it('does not confirm a step or a toggle by a doubled reply, and never repeats it', async () => {
    const rig = await scripted('rotel-a14', { ...SECOND, 'vol_up!': 'volume=40$', 'mute!': 'mute=off$' });
    assert.deepEqual(outcome(await rig.send('volume', 'up')), [42, false]);
    assert.deepEqual(outcome(await rig.send('mute', 'toggle')), [false, false]);
    assert.deepEqual(rig.takeText(), ['vol_up!', 'mute!']);
  });

  it('does not confirm a speaker toggle by a report that shows no change', async () => {
    const rig = await scripted('rotel-a14', { ...SECOND, 'speaker_a!': 'speaker=a$', 'speaker_b!': 'speaker=a_b$' });
    assert.equal((await rig.command('speakerAToggle')).confirmed, false);
    assert.equal((await rig.command('speakerBToggle')).confirmed, true);
  });

  it('reads a report behind a dialect 1 time at once', async () => {
    const rig = await scripted('rotel-rcx-1500', FIRST);
    await rig.push('time=00:01:02!volume=41!');
    assert.equal(rig.state.zones[1].volumeNative, 41);
  });

  it('knows a surround mode with spaces or underscores', async () => {
    const rig = await scripted('rotel-rap-1580', { ...FIRST, 'dolby_atmos!': 'dsp_mode=dolby_atmos_surround!' });
    assert.deepEqual(outcome(await rig.command('surround', 'atmos')), [{ surround: 'atmos' }, true]);
    await rig.push('dsp_mode=dts neural:x!');
    assert.equal(rig.state.zones[1].surround, 'neuralX');
  });

  it('confirms a step at the end of its range', async () => {
    const rig = await simulate('rotel-ra-12');
    await rig.send('volume', 0);
    assert.deepEqual(outcome(await rig.send('volume', 'down')), [0, true]);
    await rig.command('balance', 15);
    assert.deepEqual(outcome(await rig.command('balanceRight')), [{ balance: 15 }, true]);
  });

  it('times out on a unit that ignores a command, and the next one works', async () => {
    const rig = await simulate('rotel-ra-12');
    rig.unit.refusing = true;
    await failsWith(rig.send('source', 'phono'), 'HIFI_TIMEOUT');
    await failsWith(rig.send('power', 'off'), 'HIFI_REFUSED', /did not change/);
    rig.unit.refusing = false;
    assert.deepEqual(outcome(await rig.send('source', 'phono')), ['phono', true]);
  });

  it('takes a linked CD player’s input, and a coarser name, as the source', async () => {
    const amplifier = await scripted('rotel-ra-12', { ...FIRST, 'coax1!': 'source=coax1_cd!' });
    assert.deepEqual(outcome(await amplifier.send('source', 'coax1')), ['coax1', true]);
    const receiver = await scripted('rotel-rcx-1500', { ...FIRST, 'aux1_opt!': 'source=aux1!' });
    assert.deepEqual(outcome(await receiver.send('source', 'aux1opt')), ['aux1', true]);
  });

  it('forgets a dimmer level that it can no longer know', async () => {
    const rig = await simulate('rotel-ra-12');
    await rig.command('dimmerNext');
    assert.equal(rig.state.dimmer, 1);
    await rig.command('dimmer', 5);
    assert.equal('dimmer' in rig.state, false);
  });

  it('follows the display line by line', async () => {
    const rig = await scripted('rotel-ra-12', FIRST);
    await rig.push('display2=09,Prelude  ');
    assert.deepEqual(rig.state.display, ['CD', 'Prelude']);
  });
});

describe('Rotel ASCII: updates', () => {
  it('confirms by a query, and asks for them again, when a unit stops answering commands', async () => {
    const rig = await simulate('rotel-a14');
    rig.simulator.receive(Buffer.from('rs232_update_off!'));
    await rig.tick(100);
    assert.deepEqual(outcome(await rig.send('mute', true)), [true, true]);
    assert.deepEqual(outcome(await rig.send('mute', false)), [false, true]);
    assert.deepEqual(rig.takeText(), ['mute_on!', 'mute?', 'rs232_update_on!', 'mute_off!']);
  });

  it('leaves them off if the owner says so, and asks for each result', async () => {
    const rig = await simulate('rotel-a14', { unsafe: true });
    await rig.command('displayUpdate', 'manual');
    await rig.tick(60_000);
    assert.deepEqual(outcome(await rig.send('volume', 33, NATIVE)), [33, true]);
    assert.ok(!rig.takeText(true).includes('rs232_update_on!'));
  });
});

describe('Rotel ASCII: standby', () => {
  it('asks only for power, at most once a minute', async () => {
    const rig = await scripted('rotel-ra-12', { ...FIRST, 'get_current_power!': 'power=standby!' });
    assert.deepEqual(rig.opening, ['get_current_power!', 'display_update_auto!']);
    assert.deepEqual(outcome(await rig.send('power', 'get')), [false, false]);
    assert.deepEqual(outcome(await rig.send('volume', 'get')), [null, false]);
    assert.deepEqual(outcome(await rig.command('getPower')), [{ power: false }, false]);
    await failsWith(rig.command('getVolume'), 'HIFI_REFUSED', /standby/);
    await rig.tick(600_000);
    const times = [0, ...rig.writes.map(({ at }) => at)];
    assert.deepEqual(new Set(rig.takeText(true)), new Set(['get_current_power!']));
    assert.ok(times.slice(1).every((at, index) => at - times[index] >= 60_000));
  });

  it('refuses commands that have no effect, and stays online', async () => {
    const rig = await simulate('rotel-a14');
    await rig.send('power', 'off');
    for (const value of [10, 20, 30]) await failsWith(rig.send('volume', value), 'HIFI_REFUSED', /in standby/);
    assert.equal(rig.state.connection, 'online');
  });

  it('waits for the unit to start, then asks for the volume', async () => {
    const rig = await simulate('rotel-ra-12');
    await rig.send('power', 'off');
    rig.take();
    await rig.clock.wait(Promise.all([rig.start('power', 'on'), rig.start('source', 'opt1')]));
    await rig.tick(1000);
    assert.ok(rig.writes[1].at - rig.writes[0].at >= 4000);
    assert.ok(rig.takeText(true).includes('get_volume!'));
    assert.equal(rig.unit.missed.count, 0);
  });

  it('also waits when a hand switches it on just after a flow switched it off', async () => {
    const rig = await simulate('rotel-ra-12');
    await rig.send('power', 'off');
    rig.simulator.panel('1', { power: true });
    await rig.tick(10);
    assert.deepEqual(outcome(await rig.send('source', 'opt1')), ['opt1', true]);
    assert.equal(rig.unit.missed.count, 0);
  });

  it('does not claim to know mute after a start where it cannot be asked', async () => {
    const rig = await scripted('rotel-ra-12', FIRST);
    await rig.push('mute=on!power_off!00:power_on!');
    assert.deepEqual([rig.state.zones[1].power, rig.state.zones[1].mute], [true, undefined]);
  });

  it('confirms power on by a query where it is not answered', async () => {
    const rig = await scripted('rotel-a14', { ...SECOND, 'power?': 'power=standby$' });
    rig.script['power?'] = 'power=on$';
    assert.deepEqual(outcome(await rig.send('power', 'on')), [true, true]);
  });

  it('notices a start whose report was lost', async () => {
    const rig = await scripted('rotel-a14', { ...SECOND, 'power?': 'power=standby$' });
    rig.script['power?'] = 'power=on$';
    await rig.push('volume=12$');
    await rig.tick(100);
    assert.equal(rig.state.zones[1].power, true);
  });
});

describe('Rotel ASCII: an RSP-1582 that counts in dB', () => {
  const answers = { ...FIRST, 'get_volume!': 'volume=-45.0db!', 'volume_down!': 'volume=-45.5db!' };

  it('gets steps and no level, even as the first command', async () => {
    const rig = await scripted('rotel-rsp-1582', answers, {}, 0);
    await failsWith(rig.send('volume', 0), 'HIFI_REFUSED', /dB/);
    await failsWith(rig.command('volume', 0), 'HIFI_REFUSED', /dB/);
    assert.deepEqual(outcome(await rig.send('volume', 'down')), [null, true]);
    assert.deepEqual(
      rig.takeText().filter((text) => text.startsWith('volume_')),
      ['volume_down!'],
    );
    assert.equal(rig.state.zones[1].volumeDb, -45.5);
  });

  it('gets one step up under a ceiling, and no more', async () => {
    const rig = await scripted('rotel-rsp-1582', { ...answers, 'volume_up!': 'volume=-44.5db!' }, { maxVolume: 50 });
    await rig.send('volume', 'up');
    assert.equal((await rig.send('volume', 'up')).limited, true);
    assert.equal(rig.takeText().filter((text) => text === 'volume_up!').length, 1);
  });

  it('is not trusted on the strength of "min"', async () => {
    const rig = await scripted('rotel-rsp-1582', { ...answers, 'get_volume!': 'volume=min!' });
    await failsWith(rig.send('volume', 0), 'HIFI_REFUSED', /has not shown/);
  });
});

describe('Rotel ASCII: players and tuners', () => {
  it('asks an RA-12 what pause did, and does not resume with a second one', async () => {
    const rig = await simulate('rotel-ra-12');
    await rig.send('source', 'usb');
    assert.deepEqual(outcome(await rig.send('playback', 'play')), ['playing', true]);
    const results = await rig.clock.wait(Promise.all([rig.start('playback', 'pause'), rig.start('playback', 'pause')]));
    assert.deepEqual(results.map(outcome), [
      ['paused', true],
      ['paused', true],
    ]);
    assert.equal(rig.takeText().filter((text) => text === 'pause!').length, 1);
  });

  it('sends the keys on another source, and claims nothing', async () => {
    const rig = await simulate('rotel-ra-12');
    await rig.send('source', 'usb');
    await rig.send('playback', 'play');
    await rig.send('source', 'cd');
    rig.take();
    assert.deepEqual(outcome(await rig.send('playback', 'play')), [null, false]);
    assert.deepEqual(rig.takeText(), ['play!']);
  });

  it('reports the track and its names on a CD14', async () => {
    const rig = await simulate('rotel-cd14');
    await rig.send('playback', 'play');
    assert.deepEqual(outcome(await rig.send('playback', 'next')), ['playing', true]);
    const { track, title, album } = rig.state.zones[1];
    assert.deepEqual([track, title, album], [2, 'Allemande', 'Bach: Cello Suite 1']);
  });

  for (const model of ['rotel-t14', 'rotel-rt-11']) {
    it(`keeps a preset for each band of the ${model}, and steps round`, async () => {
      const rig = await simulate(model);
      assert.deepEqual(outcome(await rig.send('preset', 'previous')), [{ preset: 30, band: 'fm' }, true]);
      await rig.send('source', 'dab');
      assert.deepEqual(outcome(await rig.send('preset', 'next')), [{ preset: 2, band: 'dab' }, true]);
      await rig.send('source', 'fm');
      await rig.tick(1000);
      assert.deepEqual([rig.state.band, rig.state.preset], ['fm', 30]);
    });
  }

  it('refuses a preset on a source that has none', async () => {
    const rig = await simulate('rotel-t14');
    await rig.send('source', 'playfi');
    rig.take();
    await failsWith(rig.send('preset', 3), 'HIFI_REFUSED', /fm or dab/);
    await failsWith(rig.command('preset', 3), 'HIFI_REFUSED', /fm or dab/);
    assert.deepEqual([rig.takeText(), rig.state.band, rig.state.preset], [[], null, null]);
  });
});

describe('Rotel ASCII: the C8', () => {
  it('changes one zone and answers for that zone', async () => {
    const rig = await simulate('rotel-c8');
    await rig.send('volume', 60, { zone: 3, ...NATIVE });
    assert.deepEqual(
      Object.values(rig.state.zones).map(({ volumeNative }) => volumeNative),
      [20, 20, 60, 20],
    );
    assert.deepEqual((await rig.command('getVolume', undefined, { zone: 3 })).payload, { volumeNative: 60 });
  });

  it('has one power switch, which every zone shows', async () => {
    const rig = await simulate('rotel-c8');
    await failsWith(rig.send('power', 'off', { zone: 2 }), 'HIFI_UNSUPPORTED');
    await rig.send('power', 'off');
    assert.deepEqual(
      Object.values(rig.state.zones).map(({ power }) => power),
      [false, false, false, false],
    );
  });
});

describe('Rotel ASCII: raw', () => {
  it('adds the terminator that the dialect needs', async () => {
    const rig = await scripted('rotel-a14', { ...SECOND, 'mac?': ['time=1$$', 'mac=0A$'] }, { unsafe: true });
    assert.deepEqual(outcome(await rig.command('raw', 'mac?')), [{ key: 'mac', text: '0A' }, true]);
    assert.deepEqual(outcome(await rig.command('raw', Buffer.from('bass_+02'))), [null, false]);
    assert.deepEqual(rig.takeText(), ['mac?', 'bass_+02!']);
  });

  it('takes no body that could hold a second command', async () => {
    const rig = await simulate('rotel-a14', { unsafe: true });
    for (const body of ['mute!vol_96', 'mute!', 'power?vol_96', 'mute\n', 'vol 5', 'a$', 'é', 'x'.repeat(65)]) {
      await failsWith(rig.command('raw', body), 'HIFI_BAD_VALUE', /one word/);
    }
    assert.deepEqual(rig.takeText(), []);
  });
});
