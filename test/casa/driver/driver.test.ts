import assert from 'node:assert/strict';
import { failsWith, hex, simulate } from '../../support/rig';
import { ACK, commandsSent, keyEvents, scripted } from '../scripted';

const B = { zone: 'B' };
const CHECK = ['B0 01', '82 02 01 0F', '72 02 02 0F', 'A2 06 80 3F', '92 06 81 3F', '82 06 82 3F', '72 06 83 3F'];
const ZONE_B = { '92 06 81 3F': 'A8 06 01 3F 14 01 F9 07 FE 0F' };
const VOLUME_UP = '54 03 01 0F 00 00';
const powers = (rig) => Object.values(rig.state.zones).map(({ power }) => power);

describe('CASA: connecting', () => {
  it('subscribes and reads each zone, and guesses neither power nor mute', async () => {
    const rig = await scripted({ ...ZONE_B, 'B0 01': '05 00 00 02 0E 01 06' });
    assert.deepEqual(rig.takeHex(true), CHECK);
    const zone = { volume: 25, volumeNative: 20, source: 'cd', balance: -7, bass: 7, treble: -2, localVolume: 15 };
    assert.deepEqual([rig.state.zones[2], rig.state.version], [zone, '2.14']);
  });

  it("takes an answer that lacks the local input's level", async () => {
    const rig = await scripted({ '92 06 81 3F': 'C7 06 01 1F 14 01 F9 07 FE' });
    assert.equal((await rig.command('status', undefined, B)).payload.treble, -2);
  });

  it('repeats the subscription every 20 s, also on a busy link', async () => {
    const rig = await scripted();
    rig.take();
    for (let second = 0; second < 21; second++) {
      await rig.push(hex('09 04 00 43 44 20 20 20 20 32 30'));
      await rig.tick(1000);
    }
    assert.deepEqual(rig.takeHex(true).slice(0, CHECK.length), CHECK);
  });

  it('hears keypads again after the controller restarts', async () => {
    const rig = await simulate('bw-casa');
    rig.unit.restart();
    rig.simulator.pressKey('3', 'stop');
    await rig.tick(20_000);
    assert.deepEqual(keyEvents(rig), []);
    rig.simulator.pressKey('3', 'stop');
    await rig.tick(10);
    assert.deepEqual(
      keyEvents(rig).map(({ zone, value }) => [zone, value]),
      [
        ['3', { key: 'stop', subzone: 'A', age: 0, long: false, released: false }],
        ['3', { key: 'stop', subzone: 'A', age: -1, long: false, released: true }],
      ],
    );
  });
});

describe('CASA: keys and power', () => {
  it('passes on every key, and follows a burst of them with one enquiry', async () => {
    const rig = await scripted(ZONE_B);
    rig.take();
    await rig.push(hex(`${VOLUME_UP} ${VOLUME_UP} 94 03 01 0F FF FF`));
    await rig.tick(200);
    assert.deepEqual([keyEvents(rig).length, rig.takeHex(true)], [3, ['92 06 81 3F']]);
  });

  it('shows the level while a key is still held', async () => {
    const rig = await simulate('bw-casa');
    for (let repeat = 0; repeat < 6; repeat++) {
      rig.simulator.pressKey('1', 'volumeUp');
      await rig.tick(50);
    }
    assert.ok(rig.state.zones[1].volumeNative > 12);
    await rig.tick(200);
    assert.equal(rig.state.zones[1].volumeNative, 18);
  });

  it('does not slow a run of keys with enquiries', async () => {
    const rig = await simulate('bw-casa');
    for (let count = 0; count < 200; count++) await rig.command('volumeDown');
    await rig.tick(200);
    assert.deepEqual(rig.takeHex(true), [...Array(200).fill('74 03 00 0E 00 00'), 'A2 06 80 3F']);
    assert.equal(rig.state.zones[1].volumeNative, 0);
  });

  it('knows power only from keys that leave no doubt', async () => {
    const rig = await scripted();
    const after = async (bytes) => (await rig.push(hex(bytes)), powers(rig));
    assert.deepEqual(await after('14 03 01 03 00 00'), [undefined, true, undefined, undefined]);
    assert.deepEqual(await after('24 03 01 20 00 00 14 03 01 21 00 00'), [undefined, true, undefined, undefined]);
    assert.deepEqual(await after('24 03 02 01 00 00'), [false, false, false, false]);
    assert.deepEqual(await after('F4 03 00 15 00 00'), [undefined, false, false, false]);
    assert.equal(keyEvents(rig).length, 5);
  });

  it('switches on with the key of the last source, which it asks for unless that is fresh', async () => {
    const rig = await scripted({ '92 06 81 02': 'D3 06 01 02 03' });
    rig.take();
    assert.equal((await rig.send('power', 'on', B)).payload, true);
    assert.equal((await rig.send('power', 'off', B)).payload, false);
    await rig.command('powerOn', undefined, B);
    const switchOn = ['92 06 81 02', 'F4 03 01 05 00 00'];
    assert.deepEqual(commandsSent(rig), [...switchOn, '44 03 01 00 00 00', ...switchOn]);
    assert.equal((await rig.send('power', 'toggle', B)).payload, null);
  });

  it('no longer knows the power after an On/Off key that went unanswered, unlike one that was refused', async () => {
    const rig = await scripted({ 'F4 03 00 15 00 00': [], 'E4 03 01 15 00 00': '71 00 04' });
    await rig.command('allOff');
    await failsWith(rig.send('power', 'toggle'), 'HIFI_TIMEOUT');
    await failsWith(rig.send('power', 'toggle', B), 'HIFI_REFUSED');
    assert.deepEqual(powers(rig), [undefined, false, false, false]);
  });

  it('sends the power of a scene, as the zone may have been switched unseen', async () => {
    const rig = await simulate('bw-casa');
    await rig.send('power', 'on', B);
    rig.unit.restart();
    rig.simulator.panel('2', { power: false });
    await rig.send('scene', { power: true }, B);
    assert.equal(rig.simulator.read('2').power, true);
  });

  it('does not switch on with a source that has no key', async () => {
    const rig = await scripted({ '92 06 81 02': '73 06 01 02 09' });
    await failsWith(rig.send('power', 'on', B), 'HIFI_REFUSED', /Select a source/);
  });

  it("leaves the zone alone for a subzone's keys", async () => {
    const rig = await simulate('bw-casa');
    const before = [rig.state, rig.simulator.read('1')];
    for (const key of ['zoneOff', 'allOff', 'aux2', 'volumeUp']) await rig.command('key', { key, subzone: 'C' });
    await rig.tick(500);
    assert.deepEqual([rig.state, rig.simulator.read('1')], before);
  });

  it('marks as commanded only what a key or a set of values changes', async () => {
    const rig = await simulate('bw-casa');
    const marked = (zone) => ['power', 'volume', 'bass'].filter((name) => rig.device.isCommanded(zone, name));
    await rig.command('key', 'next', { zone: 'Zone B' });
    await rig.command('key', { key: 'volumeDown', subzone: 'B' }, B);
    await rig.command('preamp', { bass: 1 }, B);
    assert.deepEqual(marked('2'), ['bass']);
    await rig.command('key', 'allOff', B);
    assert.deepEqual(marked('4'), ['power']);
  });

  it('keeps what each keypad shows', async () => {
    const rig = await simulate('bw-casa');
    const shown = () => [rig.state.zones[2].display, rig.state.zones[2].flashing];
    await rig.command('display', { text: 'DOOR', flashing: [2] }, B);
    assert.deepEqual(shown(), [['DOOR'], [2]]);
    await rig.command('refreshDisplay', undefined, B);
    assert.deepEqual(shown(), [['CD    12'], []]);
  });
});

describe('CASA: answers', () => {
  const errors = {
    'A1 00 01': /error 1 \(timeout/,
    '91 00 02': /error 2 \(checksum.*Check the cable/,
    '81 00 03': /error 3 \(bad command/,
    '71 00 04': /error 4 \(it cannot do this/,
    '61 00 05': /error 5 \(the flash memory was not erased/,
    '51 00 06': /error 6 \(the Casa id is not known/,
    '93 00 06 34 12': /error 6 .* It added 34 12/,
    '21 00 09': /error 9/,
  };
  for (const [bytes, text] of Object.entries(errors)) {
    it(`explains ${bytes}, and neither repeats the key nor believes it`, async () => {
      const rig = await scripted({ '44 03 01 00 00 00': bytes });
      rig.take();
      await failsWith(rig.send('power', 'off', B), 'HIFI_REFUSED', text);
      assert.deepEqual([commandsSent(rig), rig.state.zones[2].power], [['44 03 01 00 00 00'], undefined]);
      assert.equal((await rig.send('mute', 'toggle')).confirmed, true);
    });
  }

  it('does not blame the next command for the second error of a damaged packet', async () => {
    const rig = await scripted({ [VOLUME_UP]: '91 00 02' });
    await failsWith(rig.command('volumeUp', undefined, B), 'HIFI_REFUSED');
    const next = rig.start('command', undefined, { command: 'stop' });
    await rig.push(hex('A1 00 01'));
    assert.equal((await rig.clock.wait(next)).confirmed, true);
  });

  it("takes neither an ACK, a key nor another zone's or value's report for an enquiry's answer", async () => {
    const others = [ACK, VOLUME_UP, 'C3 06 00 01 15', 'D3 06 01 02 03'];
    const rig = await scripted({ 'A2 06 81 01': [...others, 'C3 06 01 01 14'] });
    assert.deepEqual((await rig.command('query', 'volume', B)).payload, { volume: 20 });
  });

  it('finds an answer that follows noise', async () => {
    const rig = await scripted({ [VOLUME_UP]: ['09 04 00', ACK] });
    assert.equal((await rig.command('volumeUp', undefined, B)).confirmed, true);
  });

  it('reads a zone again when a level goes unanswered', async () => {
    const rig = await scripted({ ...ZONE_B, 'B3 06 01 01 15': [] });
    await failsWith(rig.command('volume', 21, B), 'HIFI_TIMEOUT');
    assert.equal(rig.state.zones[2].volumeNative, 20);
    await rig.tick(1000);
    assert.ok(rig.writes.some(({ label }) => label === 'reading zone 2'));
  });

  it('reads back what raw has set, as the controller may round it', async () => {
    const rig = await simulate('bw-casa', { unsafe: true });
    await rig.command('raw', '06 00 20 2B');
    await rig.tick(100);
    assert.equal(rig.state.zones[1].localVolume, 45);
  });

  it('does not fail a step that was taken because the new level could not be read', async () => {
    const rig = await scripted({ ...ZONE_B, 'A2 06 81 01': [] });
    rig.take();
    assert.equal((await rig.send('volume', 'up', B)).confirmed, false);
    assert.deepEqual(commandsSent(rig), [VOLUME_UP, 'A2 06 81 01']);
  });
});

describe('CASA: links', () => {
  it('keeps a cut link cut, and restores it on close', async () => {
    const rig = await simulate('bw-casa', { unsafe: true });
    await rig.command('cutLink', 'keys', B);
    await rig.command('cutLink', 'keys', { zone: 'C' });
    await rig.command('restoreLink', 'keys', B);
    await rig.command('cutLink', 'preamp');
    assert.deepEqual(rig.takeHex(), ['52 02 02 2F', '12 02 02 6F', '32 02 02 4F', '42 02 03 10']);
    rig.unit.restart();
    await rig.tick(20_000);
    rig.simulator.pressKey('3', 'zoneOff');
    await rig.tick(500);
    assert.deepEqual([keyEvents(rig).length, rig.simulator.read('3').power, powers(rig)[2]], [2, true, undefined]);
    await rig.close();
    assert.deepEqual(rig.takeHex(), ['72 02 02 0F', '52 02 03 00']);
  });

  it('takes back a cut whose answer was lost', async () => {
    const rig = await scripted({ '42 02 03 10': [] }, { unsafe: true });
    await failsWith(rig.command('cutLink', 'preamp'), 'HIFI_TIMEOUT');
    await rig.tick(1000);
    assert.ok(rig.takeHex(true).includes('52 02 03 00'));
  });

  it('does not cut a link again because the answer to its restoring was lost', async () => {
    const replies = {};
    const rig = await scripted(replies, { unsafe: true });
    await rig.command('cutLink', 'keys', B);
    await rig.command('cutLink', 'keys', { zone: 'C' });
    replies['32 02 02 4F'] = [];
    await failsWith(rig.command('restoreLink', 'keys', B), 'HIFI_TIMEOUT');
    rig.take();
    await rig.tick(700);
    assert.deepEqual(rig.takeHex(true), ['B0 01', '82 02 01 0F', '32 02 02 4F']);
  });

  it('restores a link that raw cut, and tries twice', async () => {
    const rig = await scripted({ '52 02 03 00': '91 00 02' }, { unsafe: true });
    await rig.command('raw', '02 03 10');
    rig.take();
    await rig.close();
    assert.deepEqual(rig.takeHex(), ['52 02 03 00', '52 02 03 00']);
  });

  it('leaves no timer behind when the link breaks under a key', async () => {
    const rig = await scripted({ [VOLUME_UP]: [] });
    const sending = rig.start('command', undefined, { command: 'volumeUp', ...B });
    await rig.tick(10);
    await rig.hangUp();
    await failsWith(sending, 'HIFI_OFFLINE');
    await rig.close();
    assert.deepEqual([...rig.clock.timers], []);
  });

  it('says nothing on close if it cut nothing', async () => {
    const rig = await simulate('bw-casa');
    await rig.close();
    assert.deepEqual(rig.takeHex(true), []);
  });
});
