import assert from 'node:assert/strict';
import { failsWith, hex, Rig, ScriptedRig, simulate } from '../../support/rig';
import { ack, gapsOf, scripted, sealed } from '../support';

const outcome = ({ payload, confirmed }) => [payload, confirmed];

describe('T+A K8', () => {
  it('asks for its three statuses on connecting, and then only checks an idle link', async () => {
    const rig = new Rig({ model: 'ta-k8', transport: 'simulator' });
    rig.device.start();
    await rig.tick(19_000);
    assert.deepEqual(rig.takeHex(true), ['01 03 C4 64 02 2E', '01 03 C4 43 02 0D', '01 03 C4 5B 02 25']);
    assert.equal(rig.state.decodingFormat, 'Dolby Digital 5.1');
    await rig.tick(20_000);
    assert.deepEqual(rig.takeHex(true), ['01 03 C4 64 02 2E', '01 03 C4 43 02 0D']);
  });

  it('derives power and mute from the system and the speakers', async () => {
    const rig = await scripted('ta-k8');
    const powers = () => Object.values(rig.state.zones).map(({ power }) => power);
    await rig.push(sealed('01 06 64 CA 80', 'TV'));
    assert.deepEqual(powers(), [true, true, false, true]);
    const { mute, loudness, toneBypass } = rig.state.zones[1];
    assert.deepEqual([mute, loudness, toneBypass, rig.state.protection], [true, true, true, true]);
    await rig.push(sealed('01 06 64 0F 80', 'TV'));
    assert.deepEqual(powers(), [false, false, false, false]);
  });

  it('matches the source’s name to an id or an owner’s name, else passes it on', async () => {
    const rig = await scripted('ta-k8', { sourceNames: { hdmi2: 'Console' } });
    for (const [name, source] of [
      ['AV-3', 'av3'],
      ['FM-TUNER', 'tuner'],
      ['CONSOLE', 'hdmi2'],
      ['Garden', 'Garden'],
      ['', 'Garden'],
    ]) {
      await rig.push(sealed(`01 0${(5 + name.length).toString(16)} C4 64 81 40`, name));
      assert.deepEqual([rig.state.zones[1].source, rig.state.zones[1].sourceName], [source, name || null]);
    }
  });

  it('switches the system on before another zone, only if it is off', async () => {
    const rig = await simulate('ta-k8');
    await rig.send('power', false, { zone: 3 });
    await rig.send('power', true, { zone: 3 });
    assert.deepEqual(rig.takeHex(), ['01 03 C4 4C 02 16', '01 03 C4 6C 02 36']);
    await rig.send('power', false, { zone: 3 });
    await rig.send('power', false);
    rig.take();
    assert.deepEqual(outcome(await rig.send('power', true, { zone: 3 })), [true, true]);
    assert.deepEqual(rig.takeHex(), ['01 03 C4 57 02 21', '01 03 C4 64 02 2E', '01 03 C4 6C 02 36']);
  });

  it('switches the system on for another zone while the report of its switching off is still to come', async () => {
    const rig = await scripted('ta-k8');
    await rig.command('powerOff');
    await rig.send('power', true, { zone: 2 });
    assert.deepEqual(rig.takeHex(), [
      '01 03 C4 7A 02 44',
      '01 03 C4 57 02 21',
      '01 03 C4 64 02 2E',
      '01 03 C4 58 02 22',
    ]);
  });

  it('wakes for a source, and keeps the next command back until it can hear', async () => {
    const rig = await simulate('ta-k8');
    await rig.send('power', false);
    await failsWith(rig.send('volume', 30), 'HIFI_REFUSED', /standby/);
    rig.take();
    const results = await rig.clock.wait(Promise.all([rig.start('source', 'hdmi 2'), rig.start('volume', 30)]));
    assert.deepEqual(results.map(outcome), [
      ['hdmi2', true],
      [30, true],
    ]);
    assert.deepEqual(rig.takeHex(), ['01 03 C4 DE 02 A8', '01 04 C4 20 1E 02 09']);
  });

  it('confirms a level that is reported slightly off, but not one that a fixed zone ignores', async () => {
    const rig = await scripted('ta-k8');
    rig.reply = (command) => [ack(command), sealed('01 05 43 29 0A 0A 0A')];
    assert.deepEqual(outcome(await rig.send('volume', 40)), [41, true]);
    assert.deepEqual(outcome(await rig.send('volume', 40, { zone: 2 })), [10, false]);
  });

  it('ends a ramp’s message when the level arrives, and holds it to the ceiling', async () => {
    const rig = await simulate('ta-k8', { maxVolume: 70 });
    const { confirmed, limited } = await rig.command('volumeRamp', 90, { zone: 4 });
    assert.deepEqual([confirmed, limited, rig.state.zones[4].volume], [true, true, 70]);
    assert.deepEqual(rig.takeHex(), ['01 04 C4 E8 46 02 F9']);
  });

  for (const [name, stepUp] of Object.entries({
    'the volume node': (rig) => rig.send('volume', 'up', { zone: 2 }),
    'the command': (rig) => rig.command('volumeUp', undefined, { zone: 2 }),
  })) {
    it(`holds zone 1 to the ceiling when ${name} steps a linked zone whose own level stands still`, async () => {
      const rig = await scripted('ta-k8', { maxVolume: 26 });
      const levels = [20, 10, 10, 10];
      const volumes = () => sealed(`01 05 43 ${Buffer.from(levels).toString('hex')}`);
      let moved = 0;
      rig.answer = (command) => {
        if (command[3] === 0x4e) levels[moved] += 2;
        if (command[3] === 0x6e) levels[moved] -= 2;
        return [ack(command), volumes()];
      };
      for (let count = 0; count < 12; count++) await stepUp(rig);
      assert.deepEqual([(await stepUp(rig)).limited, levels], [true, [26, 10, 10, 10]]);

      // The owner makes the zone separate, which a step down then shows.
      await rig.tick(5000);
      moved = 1;
      await rig.send('volume', 'down', { zone: 2 });
      for (let count = 0; count < 2; count++) await stepUp(rig);
      assert.deepEqual(levels, [26, 12, 10, 10]);
    });
  }

  it('leaves a ramp unconfirmed when mute ends it', async () => {
    const rig = await simulate('ta-k8');
    const ramp = rig.start('command', 90, { command: 'volumeRamp' });
    await rig.tick(300);
    await rig.send('mute', true);
    assert.equal((await rig.clock.wait(ramp)).confirmed, false);
    assert.ok(rig.simulator.read('1').volumeNative < 30);
  });

  it('asks for a status when the report of a command is lost', async () => {
    const rig = await scripted('ta-k8');
    assert.deepEqual(outcome(await rig.send('mute', true)), [null, true]);
    await rig.tick(10);
    assert.deepEqual(rig.takeHex(true), ['01 03 C4 48 02 12', '01 03 C4 64 02 2E']);
  });

  it('sends presets as keys, to the tuner only', async () => {
    const rig = await simulate('ta-k8');
    await failsWith(rig.send('preset', 3), 'HIFI_REFUSED', /tuner/);
    await rig.send('source', 'tuner');
    rig.take();
    for (const value of [12, 'next', { store: 4 }]) await rig.send('preset', value);
    assert.deepEqual(
      rig.take().map((bytes) => bytes[3]),
      [0x3a, 0x06, 0xcd, 0x1e, 0x02],
    );
  });

  it('keeps two one-digit presets apart', async () => {
    const rig = await scripted('ta-k8');
    await rig.send('preset', 1);
    await rig.send('preset', 2);
    assert.ok(gapsOf(rig.writes)[0] >= 2000);
  });

  it('sends nothing for a bad value', async () => {
    const rig = await simulate('ta-k8', { unsafe: true });
    await failsWith(rig.command('volume', 101), 'HIFI_BAD_VALUE', /0 to 100/);
    await failsWith(rig.command('muteOn', undefined, { zone: 2 }), 'HIFI_BAD_VALUE', /zone 1/);
    await failsWith(rig.command('raw', Buffer.alloc(256)), 'HIFI_BAD_VALUE', /255/);
    assert.deepEqual(rig.takeHex(), []);
  });

  it('frames a raw body, and outputs the status that one asks for', async () => {
    const rig = await simulate('ta-k8', { unsafe: true });
    await rig.command('raw', 'C4 20 19 02');
    assert.deepEqual(rig.takeHex(), ['01 04 C4 20 19 02 04']);
    assert.equal((await rig.command('raw', 'C4 43 02')).payload.volumes[1], 25);
    await failsWith(rig.command('raw', 'C4 FF 02'), 'HIFI_REFUSED');
    await failsWith(rig.command('raw', 'C8 57 02'), 'HIFI_TIMEOUT');
  });
});

describe('T+A K1AV', () => {
  it('steps the second room to a level, 100 to 110 ms apart', async () => {
    const rig = await simulate('ta-k1av');
    assert.deepEqual(outcome(await rig.send('volume', 20, { zone: 2, unit: 'native' })), [20, true]);
    assert.ok(gapsOf(rig.writes.slice(1)).every((gap) => gap >= 100 && gap <= 110));
    assert.deepEqual(rig.takeHex(true), ['01 03 C4 43 02 0D', ...Array(5).fill('01 03 C8 4E 02 1C')]);
    assert.equal(rig.simulator.read('1').volumeNative, 15);
  });

  it('stops stepping when the reports do not follow', async () => {
    const rig = await scripted('ta-k1av');
    assert.deepEqual(outcome(await rig.send('volume', 50, { unit: 'native' })), [20, false]);
    assert.equal(rig.takeHex().length, 1);
  });

  it('keeps its known level when a report is off the scale', async () => {
    const rig = await scripted('ta-k1av');
    await rig.push(sealed('01 04 C4 43 FF 0B'));
    assert.deepEqual([rig.state.zones[1].volumeNative, rig.state.zones[2].volumeNative], [20, 11]);
  });

  it('names standby when the second room refuses a step', async () => {
    const rig = await simulate('ta-k1av');
    await rig.send('power', false);
    await failsWith(rig.send('volume', 'down', { zone: 2 }), 'HIFI_REFUSED', /standby/);
  });

  it('steps presets with its own keys', async () => {
    const rig = await scripted('ta-k1av');
    await rig.send('preset', 'next');
    await rig.send('preset', 'previous');
    assert.deepEqual(rig.takeHex(), ['01 03 C8 34 02 02', '01 03 C8 2A 02 F8']);
  });

  it('moves commands to another address, but not status requests', async () => {
    for (const address of ['c9', '0xC9', 201]) {
      const rig = await simulate('ta-k1av', { options: { address } });
      await rig.command('play');
      await rig.command('getStatus');
      assert.deepEqual(rig.takeHex(), ['01 03 C9 12 02 E1', '01 03 C4 64 02 2E']);
    }
    assert.throws(() => new ScriptedRig('ta-k1av', { options: { address: '300' } }), { code: 'HIFI_CONFIG' });
  });
});

describe('T+A E-series', () => {
  it('is polled every 5 s', async () => {
    const rig = await simulate('ta-e-series');
    rig.simulator.panel('1', { source: 'tv' });
    await rig.tick(10_000);
    assert.deepEqual([rig.state.zones[1].source, gapsOf(rig.writes)], ['tv', [5000]]);
  });

  it('is asked once after a run of commands', async () => {
    const rig = await simulate('ta-e-series', { poll: 0 });
    await rig.command('loudnessOn');
    await rig.command('speakersNext');
    await rig.tick(1000);
    assert.deepEqual(rig.takeHex(true), ['01 03 C4 75 02 3F', '01 03 C4 13 02 DD', '01 03 C4 64 02 2E']);
    assert.deepEqual([rig.state.zones[1].loudness, rig.state.speakers], [true, ['B']]);
  });

  it('outputs the source that it reads back, also from standby', async () => {
    const rig = await simulate('ta-e-series', { poll: 0 });
    assert.deepEqual(outcome(await rig.send('power', false)), [false, true]);
    assert.deepEqual(outcome(await rig.send('source', 'phono')), ['aux1', true]);
    assert.equal(rig.state.zones[1].power, true);
  });

  it('takes a pushed status', async () => {
    const rig = await scripted('ta-e-series');
    await rig.push(sealed('01 05 C4 64 03 22 44'));
    assert.deepEqual([rig.state.zones[1].power, rig.state.protection], [false, true]);
  });

  it('has no level and no mute', async () => {
    const rig = await simulate('ta-e-series');
    await failsWith(rig.send('volume', 20), 'HIFI_UNSUPPORTED');
    await failsWith(rig.send('mute', 'toggle'), 'HIFI_UNSUPPORTED');
  });

  it('is simulated as deaf while it forwards a system command', async () => {
    const rig = await simulate('ta-e-series', { poll: 0 });
    rig.unit.receive(hex('01 03 C2 2E 02 F6'));
    await rig.tick(60);
    rig.unit.receive(hex('01 03 C4 7A 02 44'));
    await rig.tick(100);
    assert.deepEqual([rig.unit.missed.count, rig.simulator.read('1').power], [1, true]);
  });
});
