import assert from 'node:assert/strict';
import { encode } from '../../../nodes/sony/codec/encode';
import { toHex } from '../../../src/core/input/values';
import { failsWith, hex, ScriptedRig, simulate } from '../../support/rig';

const MODEL = 'sony-str-da7es';
const ACK = hex('FD');
const frame = (body) => encode(hex(body));
const bodyOf = (bytes) => toHex(bytes.subarray(2, -1));

describe('Sony driver', () => {
  let rig;
  afterEach(() => rig.close());

  const sent = (all = false) => rig.take(all).map(bodyOf);
  const start = async (settings = {}) => (rig = await simulate(MODEL, { poll: 0, ...settings }));

  /** A unit with only its main room on. `answers` are by body, and any other order gets an ACK. */
  async function script(settings = {}) {
    const answers = {
      'A0 82 00': frame('A8 82 00 02 FE 01 00'),
      'A0 82 01': frame('A8 82 01 00 FE 00 00'),
      'A0 82 02': frame('A8 82 02 00 FE 00 00'),
      'A0 92 00 01': frame('A8 92 00 01 D8 00'),
      'A3 82': frame('AB 82 01 00'),
      'A1 82': frame('A9 82 01 02 40 20 3A'),
    };
    rig = new ScriptedRig(MODEL, { poll: 0, ...settings }, (bytes) => answers[bodyOf(bytes)] ?? ACK);
    await rig.tick(100);
    sent(true);
    return answers;
  }

  describe('replies', () => {
    it('explains each refusal in its own words, and goes on', async () => {
      const answers = await script();
      const refusals = [
        ['FE', /NACK.*standby.*external control/],
        ['02 02 A8 0E 48', /NO-EXECUTABLE/],
        ['02 02 A8 0F 47', /NO-FUNCTION/],
      ];
      for (const [bytes, text] of refusals) {
        answers['A0 53 00 01'] = hex(bytes);
        await failsWith(rig.send('mute', true), 'HIFI_REFUSED', text);
      }
      assert.deepEqual([rig.state.zones[1].mute, rig.state.zones[1].power], [false, true]);
      assert.equal((await rig.send('source', 'dvd')).payload, 'dvd');
    });

    it('waits 500 ms for a reply, and sends nothing meanwhile', async () => {
      (await script())['A0 53 00 01'] = [];
      const first = rig.start('mute', true);
      rig.start('source', 'dvd');
      await rig.tick(500);
      assert.deepEqual(sent(true), ['A0 53 00 01']);
      await rig.push(ACK);
      assert.equal((await first).confirmed, true);
      assert.deepEqual(sent(true), ['A0 42 00 19']);
    });

    it('does not take a late ACK for the next command, or repeat a step', async () => {
      const answers = await script();
      answers['A0 52 00 02 FF FF'] = [];
      answers['A0 53 00 01'] = hex('FE');
      const step = rig.start('volume', 'down');
      const mute = rig.start('mute', true);
      await rig.tick(900);
      await rig.push(ACK);
      await failsWith(step, 'HIFI_TIMEOUT');
      await failsWith(rig.clock.wait(mute), 'HIFI_REFUSED');
      assert.deepEqual(sent(), ['A0 52 00 02 FF FF', 'A0 53 00 01']);
    });

    it("passes over an ACK, another zone's data, another preset's and another category's refusal", async () => {
      const answers = await script();
      const strays = [ACK, frame('A8 92 01 01 EC 00'), frame('A9 0E'), frame('A9 A4 01 03 58 00')];
      answers['A0 92 00 01'] = [...strays, frame('A8 92 00 01 CE 00')];
      assert.equal((await rig.command('getVolume')).payload.db, -50);
      answers['A1 A4 01 02'] = [strays[3], frame('A9 A4 01 02 59 00')];
      assert.equal((await rig.command('getPresetName', 'A2')).payload.name, 'Y');
    });

    it('takes "no preset" as the answer about a preset', async () => {
      (await script())['A1 A3 01 05'] = frame('A9 A3 01 FF 00 22 2E');
      assert.equal((await rig.command('getPreset', 'A5')).payload.preset, null);
    });

    it("does not take another zone's status for a raw question's", async () => {
      const answers = await script({ unsafe: true });
      answers['A0 82 01'] = [answers['A0 82 00'], answers['A0 82 01']];
      assert.equal((await rig.command('raw', 'A0 82 01')).payload.zone, '2');
    });

    it('lets a status that follows the ACK in one read have the last word', async () => {
      (await script())['A0 42 00 19'] = Buffer.concat([ACK, frame('A8 82 00 2E 00 01 00')]);
      assert.equal((await rig.send('source', 'dvd')).payload, '0x2e');
    });

    it('keeps its state through an invalid level, a fourth zone and a preset that is only described', async () => {
      await script();
      const before = rig.state;
      for (const body of ['A8 92 00 01 7F FF', 'A8 82 03 02 FE 01 00', 'A9 A3 02 05 01 02 D0']) {
        await rig.push(frame(body));
      }
      assert.deepEqual(rig.state, before);
    });
  });

  describe('polling', () => {
    it('shows a turn of the knob within 2 s', async () => {
      await start({ poll: '' });
      for (const level of [-40, -41, -42]) {
        rig.simulator.panel('3', { volumeNative: level });
        assert.ok(await rig.clock.runUntil(() => rig.state.zones[3].volumeNative === level, 2000));
      }
    });

    it('asks a zone that is off only for its status', async () => {
      await start({ poll: 6 });
      rig.simulator.panel('1', { power: false });
      rig.simulator.panel('3', { power: false });
      await rig.tick(6000);
      assert.deepEqual(sent(true), ['A0 82 00', 'A0 82 01', 'A0 92 01 01', 'A0 82 02', 'A1 82']);
      rig.simulator.panel('2', { power: false });
      await rig.tick(6000);
      assert.deepEqual(sent(true), ['A0 82 00', 'A0 82 01', 'A0 82 02']);
    });

    for (const [what, reply] of [
      ['ignores', []],
      ['refuses', frame('A8 0E')],
    ]) {
      it(`gives up a zone that the unit ${what}, and asks again after power on`, async () => {
        const answers = { 'A0 82 00': frame('A8 82 00 02 FE 00 00'), 'A0 82 01': reply, 'A0 82 02': reply };
        rig = new ScriptedRig(MODEL, {}, (bytes) => answers[bodyOf(bytes)] ?? frame('A8 0E'));
        await rig.tick(60_000);
        assert.equal(sent(true).filter((body) => body === 'A0 82 02').length, 2);
        assert.ok(!rig.changes.some(({ value }) => value === 'silent'));
        answers['A0 82 00'] = frame('A8 82 00 02 FE 01 00');
        await rig.tick(20_000);
        assert.ok(sent(true).includes('A0 82 02'));
      });
    }

    it('does not give up a question that is refused while the unit starts', async () => {
      const answers = { 'A0 82 00': frame('A8 82 00 02 FE 00 00') };
      rig = new ScriptedRig(MODEL, {}, (bytes) => answers[bodyOf(bytes)] ?? hex('FE'));
      await rig.tick(5000);
      answers['A0 82 00'] = frame('A8 82 00 02 FE 01 00');
      await rig.tick(20_000);
      answers['A0 92 00 01'] = frame('A8 92 00 01 D8 00');
      await rig.tick(2000);
      assert.equal(rig.state.zones[1].volumeNative, -40);
    });

    it('goes on asking a zone whose answers were only lost', async () => {
      const answers = await script({ poll: '' });
      answers['A0 82 01'] = [];
      await rig.tick(10_000);
      answers['A0 82 01'] = frame('A8 82 01 19 FE 00 00');
      await rig.tick(5000);
      assert.equal(rig.state.zones[2].source, 'dvd');
    });

    it('asks about the tuner again when the source changes', async () => {
      const answers = { 'A0 82 00': frame('A8 82 00 02 FE 01 00'), 'A1 82': frame('A9 0E') };
      rig = new ScriptedRig(MODEL, {}, (bytes) => answers[bodyOf(bytes)] ?? hex('FE'));
      await rig.tick(10_000);
      Object.assign(answers, { 'A0 82 00': frame('A8 82 00 00 FE 01 00'), 'A1 82': frame('A9 82 01 02 40 20 3A') });
      await rig.tick(2000);
      assert.equal(rig.state.frequency, 82.5);
    });

    it('yields to a command, and drops a question that the command made pointless', async () => {
      await start({ poll: 10 });
      await rig.clock.runUntil(() => rig.writes.length > 0, 10_000);
      await rig.send('power', 'off');
      await rig.tick(100);
      assert.deepEqual(sent(true).slice(0, 3), ['A0 82 00', 'A0 20', 'A0 82 01']);
    });
  });

  describe('standby', () => {
    beforeEach(async () => {
      await start();
      for (const zone of [1, 2, 3]) await rig.send('power', 'off', { zone });
      sent(true);
    });

    it('still sends a command, and says why it was refused', async () => {
      await failsWith(rig.send('source', 'dvd'), 'HIFI_REFUSED', /The unit is in standby/);
      assert.deepEqual(sent(), ['A0 42 00 19']);
    });

    it('takes power off as done, but not from a unit that refuses everything', async () => {
      const { payload, confirmed } = await rig.send('power', 'off');
      assert.deepEqual([payload, confirmed], [false, true]);
      rig.unit.refusing = true;
      await failsWith(rig.send('power', 'off'), 'HIFI_REFUSED', /NACK/);
    });

    it('does not wait long for a zone whose level is invalid', async () => {
      await rig.close();
      (await script())['A0 92 01 01'] = frame('A8 92 01 01 7F FF');
      await rig.push(frame('A8 82 00 02 FE 00 00'));
      const start = rig.clock.now();
      rig.start('power', 'on', { zone: 2 });
      await rig.send('source', 'dvd', { zone: 2 });
      assert.ok(rig.clock.now() - start < 3000);
    });

    it('brings back a level that was saved in standby', async () => {
      await rig.send('scene', { power: true, volume: 15 });
      await rig.send('power', 'off');
      await rig.send('scene', 'save');
      await rig.send('scene', { power: true, volume: 70 });
      await rig.send('scene', 'restore');
      const { power, volumeNative } = rig.simulator.read('1');
      assert.deepEqual([power, volumeNative], [false, -76.5]);
    });

    it('wakes the unit, waits for it, and reads what standby hid', async () => {
      rig.simulator.panel('1', { volumeNative: -33 });
      rig.start('power', 'on');
      await rig.send('source', 'dvd');
      const [wake, next] = rig.writes;
      assert.deepEqual(sent(true).slice(0, 3), ['A0 21', 'A0 92 00 01', 'A0 42 00 19']);
      assert.ok(next.at - wake.at >= 1500);
      await rig.tick(100);
      assert.equal(rig.state.zones[1].volumeNative, -33);
    });
  });

  describe('volume', () => {
    const dB = { unit: 'dB' };

    it('reads the level back once after a run of steps', async () => {
      await start();
      // The first step is read back at once, to learn its size.
      await rig.send('volume', 'up');
      sent();
      const steps = [1, 2, 3].map(() => rig.start('command', undefined, { command: 'volumeUp' }));
      const last = (await rig.clock.wait(Promise.all(steps))).at(-1);
      assert.deepEqual([rig.state.zones[1].volumeNative, last.confirmed], [-68, true]);
      assert.deepEqual(sent(), [...Array(3).fill('A0 52 00 02 00 01'), 'A0 92 00 01']);
    });

    it('reads minus infinity as the bottom, and keeps a level off the scale exact', async () => {
      await script();
      await rig.push(frame('A8 92 00 01 80 00'));
      assert.deepEqual([rig.state.zones[1].volume, rig.state.zones[1].volumeNative], [0, -90]);
      await rig.push(frame('A8 92 00 01 05 40'));
      assert.deepEqual([rig.state.zones[1].volume, rig.state.zones[1].volumeNative], [100, 5.25]);
    });

    it('moves the top of the scale with topDb', async () => {
      await start({ options: { topDb: 10 } });
      await rig.send('volume', 100);
      assert.deepEqual(sent(), ['A0 52 00 01 0A 00']);
    });

    it('never steps over the top of the scale', async () => {
      await start({ options: { topDb: -20 } });
      await rig.send('volume', -21, dB);
      const steps = await rig.clock.wait(
        Promise.all([1, 2, 3, 4].map(() => rig.start('command', undefined, { command: 'volumeUp' }))),
      );
      assert.deepEqual(
        steps.map(({ limited }) => limited),
        [undefined, undefined, true, true],
      );
      assert.equal(sent().filter((body) => body === 'A0 52 00 02 00 01').length, 2);
      await rig.send('volume', -22, dB);
      assert.equal((await rig.command('volumeMove', 50)).limited, true);
      assert.ok(sent().includes('A0 52 00 02 00 04'));
    });

    it('stops merged steps at the top of the scale', async () => {
      await start({ options: { topDb: -20 } });
      await rig.send('volume', -21, dB);
      const steps = await rig.clock.wait(Promise.all([1, 2, 3, 4].map(() => rig.start('volume', 'up', dB))));
      assert.equal(steps[3].payload, -20);
    });

    it('starts a change from the true level, not from one that was refused', async () => {
      const answers = await script();
      answers['A0 52 00 01 00 00'] = frame('A8 0E');
      await failsWith(rig.send('volume', 100), 'HIFI_REFUSED');
      await rig.send('volume', { step: -1 }, dB);
      assert.equal(sent().at(-1), 'A0 52 00 01 D7 00');
    });

    const causesOfDoubt = {
      'a level whose ACK was lost': (answers) => {
        answers['A0 52 00 01 00 00'] = [];
        return [['volume', 100]];
      },
      'power on': () => [
        ['power', 'off'],
        ['power', 'on'],
      ],
      'a raw message': () => [['command', 'A0 52 00 01 00 00', { command: 'raw' }]],
    };
    for (const [cause, commandsOf] of Object.entries(causesOfDoubt)) {
      it(`asks before a step up after ${cause}`, async () => {
        const answers = await script({ unsafe: true });
        answers['A0 92 00 01'] = frame('A8 92 00 01 00 00');
        for (const command of commandsOf(answers)) rig.start(...command);
        assert.equal((await rig.send('volume', 'up')).limited, true);
        assert.ok(!sent().includes('A0 52 00 02 00 01'));
      });
    }

    it('holds a move to the ceiling, from wherever the knob is', async () => {
      await start({ maxVolume: 50 });
      rig.simulator.panel('1', { volumeNative: -47 });
      assert.equal((await rig.command('volumeMove', 10)).limited, true);
      assert.deepEqual(sent(), ['A0 92 00 01', 'A0 52 00 01 D3 00']);
      rig.simulator.panel('1', { volumeNative: -10 });
      assert.equal((await rig.command('volumeMove', 2)).limited, true);
      assert.deepEqual(sent(), ['A0 92 00 01']);
      await rig.command('volumeMove', -4);
      assert.equal(rig.state.zones[1].volumeNative, -12);
    });

    it('does not move up from a level that the unit calls invalid', async () => {
      (await script())['A0 92 00 01'] = frame('A8 92 00 01 7F FF');
      await failsWith(rig.command('volumeMove', 4), 'HIFI_REFUSED', /no valid level/);
      assert.deepEqual(sent(), ['A0 92 00 01']);
    });

    it('does not check the ceiling against an old level when the new one is invalid', async () => {
      (await script({ maxVolume: 60 }))['A0 92 00 01'] = frame('A8 92 00 01 7F FF');
      for (const value of ['up', '+2']) await failsWith(rig.send('volume', value), 'HIFI_REFUSED', /no valid level/);
      assert.deepEqual(sent(), ['A0 92 00 01', 'A0 92 00 01']);
      assert.equal((await rig.send('volume', 'down')).confirmed, true);
    });
  });

  it('says what to leave out of a raw message that is a whole frame', async () => {
    await script({ unsafe: true });
    await failsWith(rig.command('raw', '02 02 A0 21 3D'), 'HIFI_BAD_VALUE', /Leave out 02, the count and the checksum/);
    assert.deepEqual(sent(), []);
  });

  it('steps past the inputs that the unit does not have', async () => {
    const answers = await script();
    answers['A0 42 00 03'] = answers['A0 42 00 04'] = frame('A8 0E');
    assert.equal((await rig.send('source', 'next')).payload, 'tape1');
    assert.equal((await rig.send('source', 'previous')).payload, 'phono');
  });

  it('steps past an input that gets NACK, and does not blame standby', async () => {
    rig = await simulate(MODEL, { poll: 0 }, ['nackForMissingInput']);
    assert.equal((await rig.send('source', 'next')).payload, 'md');
    await failsWith(
      rig.send('source', 'dat'),
      'HIFI_REFUSED',
      /^The receiver is on and answered NACK[^.]*lacks this input[^.]*\.$/,
    );
  });

  it('stops stepping through the inputs when NACK does mean standby', async () => {
    const answers = await script();
    answers['A0 42 00 03'] = hex('FE');
    const stepping = rig.start('source', 'next');
    await rig.clock.runUntil(() => rig.writes.length > 1, 100);
    answers['A0 82 00'] = frame('A8 82 00 02 FE 00 00');
    await failsWith(rig.clock.wait(stepping), 'HIFI_REFUSED', /standby/);
    assert.ok(!sent().includes('A0 42 00 04'));
  });

  it('says to wake the main room if standby refuses another', async () => {
    const answers = await script();
    await rig.push(frame('A8 82 00 02 FE 00 00'));
    answers['A0 60 01 01'] = hex('FE');
    await failsWith(rig.send('power', 'on', { zone: 2 }), 'HIFI_REFUSED', /zone 1 on first/);
  });

  it('does not confirm a trigger when another channel has switched', async () => {
    (await script())['A0 82 00'] = frame('A8 82 00 02 FE 01 01');
    assert.equal((await rig.command('triggerOn', 2)).confirmed, false);
    assert.deepEqual(rig.state.triggers, [1]);
  });

  it('takes a frequency of 0 for none', async () => {
    await script();
    await rig.push(frame('A9 82 01 FF 00 00 00'));
    assert.equal(rig.state.frequency, null);
  });

  describe('a zone with steps of a whole dB', () => {
    const dB = { unit: 'dB' };
    const startCoarse = async (settings = {}) =>
      (rig = await simulate(MODEL, { poll: 0, ...settings }, ['wholeDecibels']));
    const played = () => rig.simulator.read('1').volumeNative;

    it('is taken back from a level that it rounded up, and then gets whole levels', async () => {
      await startCoarse();
      assert.deepEqual([(await rig.send('volume', -40.5, dB)).payload, played()], [-41, -41]);
      sent();
      await rig.command('volume', -30.5);
      assert.deepEqual(sent(), ['A0 52 00 01 E1 00']);
      assert.deepEqual(
        rig.describe().zones.map(({ volume }) => volume.step),
        [1, 0.5, 0.5],
      );
    });

    it('gets the whole level below one that it refuses', async () => {
      (await script())['A0 52 00 01 E1 80'] = frame('A8 0E');
      assert.equal((await rig.send('volume', -30.5, dB)).payload, -31);
      assert.deepEqual(sent(), ['A0 52 00 01 E1 80', 'A0 52 00 01 E1 00']);
    });

    for (const [quirks, level] of [
      [['wholeDecibels'], -41],
      [[], -40.5],
    ]) {
      it(`tries a ceiling between two whole dB a dB lower, and ends at ${String(level)}`, async () => {
        rig = await simulate(MODEL, { poll: 0, maxVolume: 55 }, quirks);
        assert.deepEqual([(await rig.send('volume', 0, dB)).payload, played()], [level, level]);
        assert.deepEqual(sent().slice(0, 2), ['A0 52 00 01 D6 80', 'A0 92 00 01']);
      });
    }

    it('does not end above a ceiling that lies between two steps', async () => {
      await startCoarse({ maxVolume: 55 });
      await rig.send('volume', -41, dB);
      await rig.send('volume', 'up');
      assert.equal(played(), -41);
    });

    it('takes a change from where its steps have really gone', async () => {
      await startCoarse();
      for (let count = 0; count < 6; count++) rig.start('command', undefined, { command: 'volumeDown' });
      await rig.send('volume', { step: -1 }, dB);
      assert.equal(played(), -77);
    });

    it('does not move past the top of the scale', async () => {
      await startCoarse({ options: { topDb: -20 } });
      await rig.send('volume', -24, dB);
      sent();
      await rig.command('volumeMove', 8);
      assert.deepEqual(sent(), ['A0 92 00 01', 'A0 52 00 01 EC 00']);
    });

    it('completes a scene with a fade and power off', async () => {
      await startCoarse({ poll: '' });
      await rig.send('volume', 50);
      const { confirmed } = await rig.send('scene', { volume: { level: 30, fade: 10 }, power: false });
      assert.deepEqual([confirmed, played(), rig.simulator.read('1').power], [true, -63, false]);
    });

    it('goes back to half steps when the zone reports one', async () => {
      (await script())['A0 52 00 01 E1 80'] = frame('A8 0E');
      await rig.send('volume', -30.5, dB);
      await rig.push(frame('A8 92 00 01 D7 80'));
      assert.equal(rig.describe().zones[0].volume.step, 0.5);
    });
  });

  for (const delayMs of [0, 700, 1000]) {
    it(`ends a scene where it should after a slow start, at ${delayMs} ms each way`, async () => {
      await start({ poll: '' });
      Object.assign(rig.unit, { delayMs, startUpMs: 25_000 });
      await rig.tick(45_000);
      await rig.send('power', 'off');
      const { confirmed } = await rig.send('scene', { power: true, source: 'dvd', volume: 45 });
      assert.deepEqual(
        [confirmed, rig.simulator.read('1')],
        [true, { power: true, source: 'dvd', volumeNative: -49.5, mute: false }],
      );
    });
  }

  it('follows the triggers', async () => {
    await start();
    for (const channel of [8, 1, 3]) await rig.command('triggerOn', channel);
    await rig.command('triggerOff', 3);
    assert.deepEqual(rig.state.triggers, [1, 8]);
    assert.deepEqual((await rig.command('getStatus')).payload.triggers, [1, 8]);
  });

  it('follows the sound field, its lock and the headphones', async () => {
    await start({ poll: '' });
    await rig.command('soundField', 'jazz club');
    await rig.command('soundFieldNext');
    assert.equal(rig.state.zones[1].surround, 'discoClub');
    await failsWith(rig.command('soundField', 'headphoneDirect'), 'HIFI_REFUSED', /NO-EXECUTABLE/);
    rig.simulator.amplifier.headphones = true;
    rig.simulator.sound.locked = true;
    await rig.command('soundField', 'headphoneDirect');
    await rig.tick(2000);
    const { headphones, zones } = rig.state;
    assert.deepEqual([headphones, zones[1].soundFieldLock, zones[1].surround], [true, true, 'headphoneDirect']);
  });

  it('sets and steps the sound field through hifi-sound, in the main room alone', async () => {
    await start();
    const surround = { setting: 'surround' };
    assert.equal((await rig.send('sound', 'Normal surround', surround)).payload, 'normalSurround');
    assert.deepEqual(rig.takeHex(), ['02 03 A3 42 03 15']);
    assert.equal((await rig.send('sound', 'down', surround)).payload, 'analogDirect');
    await failsWith(rig.send('sound', 'stereo', { ...surround, zone: 2 }), 'HIFI_UNSUPPORTED');
  });

  describe('tuner', () => {
    it('recalls and steps presets, and gives the station', async () => {
      await start();
      assert.deepEqual((await rig.send('preset', 2)).payload, { preset: 'A2', band: 'fm', frequency: 91.3 });
      assert.equal((await rig.send('preset', 'next')).payload.preset, 'A3');
      assert.deepEqual((await rig.send('preset', 'AM 2')).payload, { preset: 'AM2', band: 'am', frequency: 1080 });
      assert.deepEqual(sent(), ['A1 42 01 02', 'A1 82', 'A1 0B', 'A1 82', 'A1 42 81 02', 'A1 82']);
    });

    it('enters a frequency as one sequence', async () => {
      await start();
      const tuning = rig.start('preset', 'FM 101.1');
      await rig.send('mute', true);
      assert.deepEqual((await tuning).payload, { band: 'fm', frequency: 101.1 });
      assert.deepEqual(sent(), ['A1 20', 'A1 1D', 'A1 11', 'A1 10', 'A1 11', 'A1 11', 'A1 10', 'A1 82', 'A0 53 00 01']);
      assert.equal((await rig.command('frequency', { band: 'AM', frequency: 720 })).payload.tuned, true);
      assert.deepEqual(sent(), ['A1 1F', 'A1 1D', 'A1 17', 'A1 12', 'A1 10', 'A1 82']);
      assert.equal((await rig.send('preset', 'FM 87.55')).payload.frequency, 87.55);
    });

    it('gives a slow tuner time, and says so if it never gets there', async () => {
      const answers = await script();
      await failsWith(rig.send('preset', 'FM 90'), 'HIFI_REFUSED', /FM 90\.00 but is on FM 82\.50/);
      const tuning = rig.start('preset', 'FM 90');
      await rig.tick(200);
      answers['A1 82'] = frame('A9 82 01 FF 40 23 28');
      assert.equal((await rig.clock.wait(tuning)).payload.frequency, 90);
    });

    it('takes MW for the AM band that it asked for', async () => {
      (await script())['A1 82'] = frame('A9 82 01 FF 43 02 D0');
      assert.deepEqual((await rig.send('preset', 'AM 720')).payload, { band: 'mw', frequency: 720 });
    });

    it('shows a scan, and the station that it finds', async () => {
      await start({ poll: '' });
      await rig.command('scanUp');
      assert.deepEqual([rig.state.scanning, rig.state.tuned, rig.state.preset], ['up', false, null]);
      assert.ok(rig.device.isCommanded(undefined, 'scanning'));
      await rig.tick(3000);
      assert.deepEqual([rig.state.scanning, rig.state.tuned, rig.state.frequency], [null, true, 91.3]);
    });
  });
});
