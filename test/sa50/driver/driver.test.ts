import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../support/rig';
import { inHex, packet, payloadOf, scripted, sent } from '../scripted';

const zone = (rig) => rig.state.zones['1'];
const outcome = ({ payload, confirmed }) => [payload, confirmed];

describe('SA50 pace', () => {
  it('leaves more than 200 ms between any two writes, at 95 % of the allowed rate', async () => {
    const rig = await simulate('arylic-sa50');
    const commands = [['muteOn'], ['bass', 2], ['play'], ['getVolume'], ['preset', 2], ['volume', 30]];
    const run = Array.from({ length: 60 }, (_, index) => commands[index % commands.length]);
    await rig.clock.wait(Promise.all(run.map(([command, value]) => rig.start('command', value, { command }))));
    await rig.tick(2000);
    const times = rig.writes.map(({ at }) => at);
    assert.ok(times.slice(1).every((time, index) => time - times[index] > 200));
    assert.ok(times[59] - times[0] <= (59 * 200) / 0.95);
  });

  for (const delay of [1, 600]) {
    it(`has a slider's last level on the wire within 250 ms, with reports that take ${delay} ms`, async () => {
      const rig = await scripted();
      rig.answer = (bytes) => {
        const report = packet(payloadOf(bytes).replace('MCU', 'AXX'));
        rig.clock.after(delay, () => rig.device.connection.line.receive(report));
      };
      const results = [];
      for (let level = 1; level <= 100; level++) {
        await rig.tick(10);
        results.push(rig.start('volume', level));
      }
      const releasedAt = rig.clock.now();
      assert.deepEqual(outcome((await rig.clock.wait(Promise.all(results))).at(-1)), [100, true]);
      const last = rig.writes.at(-1);
      assert.equal(payloadOf(last.bytes), 'MCU+VOL+100');
      assert.ok(last.at - releasedAt <= 250 && rig.writes.length <= 7);
    });
  }
});

describe('SA50 replies', () => {
  it('reads the whole state on connecting, and asks apart for what the status leaves out', async () => {
    const rest = ['MCU+MEA+GET', 'MCU+PAS+EQGet&', 'MCU+DEV+GET'];
    assert.deepEqual((await scripted()).atStart, ['MCU+PINFGET', ...rest]);
    const rig = await scripted({
      'MCU+PINFGET': 'AXX+PLY+INF{"mode":"41","status":"none"}&',
      'MCU+MUT+GET': 'AXX+UNKNOWN',
    });
    assert.deepEqual(rig.atStart, ['MCU+PINFGET', 'MCU+VOL+GET', 'MCU+MUT+GET', ...rest]);
    assert.deepEqual(
      [zone(rig).volume, zone(rig).playback, zone(rig).bass, rig.state.network],
      [20, 'stopped', 0, 'Home'],
    );
  });

  it('finds its reply among other messages, and not in a late report of another level', async () => {
    const rig = await scripted({ 'MCU+VOL+030': ['AXX+PLY+NEW', 'AXX+VOL+020', 'AXX+VOL+GET', 'AXX+VOL+030'] });
    assert.deepEqual((await rig.command('volume', 30)).payload, { type: 'volume', volume: 30 });
  });

  it("gives the unit's own level, unconfirmed, if it stops short", async () => {
    const rig = await scripted({ 'MCU+VOL+090': 'AXX+VOL+080' });
    assert.deepEqual(outcome(await rig.send('volume', 90)), [80, false]);
  });

  it('times out without a promised report, notices the silence, and works again afterwards', async () => {
    const rig = await simulate('arylic-sa50');
    rig.unit.silent = true;
    await failsWith(rig.send('volume', 30), 'HIFI_TIMEOUT');
    await rig.tick(4000);
    assert.equal(rig.state.connection, 'silent');
    rig.unit.silent = false;
    assert.deepEqual(outcome(await rig.send('volume', 30)), [30, true]);
  });

  it('is offline, not timed out, if the link breaks before the report', async () => {
    const rig = await scripted();
    const result = rig.start('mute', true);
    await rig.tick(50);
    await rig.hangUp();
    await failsWith(rig.clock.wait(result), 'HIFI_OFFLINE');
  });

  it('takes no answer to play as no failure', async () => {
    const rig = await scripted();
    assert.deepEqual(outcome(await rig.send('playback', 'play')), ['playing', false]);
    assert.deepEqual([sent(rig, true), rig.state.connection], [['MCU+PLY-PLA', 'MCU+PINFGET'], 'online']);
  });

  for (const [status, playback] of [
    ['"stop"', 'stopped'],
    ['"pause"', 'paused'],
    ['null', 'paused'],
  ]) {
    it(`asks after a stop, and says ${playback} for the status ${status}`, async () => {
      const rig = await scripted({ 'MCU+PLY-STP': 'AXX+PLY+000' });
      rig.replies['MCU+PINFGET'] = `AXX+PLY+INF{"status":${status}}&`;
      rig.changes.length = 0;
      assert.deepEqual(outcome(await rig.send('playback', 'stop')), [playback, true]);
      await rig.say('AXX+PLY+000');
      assert.deepEqual(
        rig.changes.filter(({ property }) => property === 'playback').map(({ value }) => value),
        [playback],
      );
    });
  }

  it('does not confirm a stop while the unit plays on', async () => {
    const rig = await scripted();
    assert.deepEqual(outcome(await rig.send('playback', 'stop')), ['playing', false]);
  });

  it('blames "unknown command" on the last command only', async () => {
    const rig = await scripted({ 'MCU+PAS+RAKOIT:LED:0&': 'AXX+UNKNOWN' });
    const play = rig.start('playback', 'play');
    await failsWith(rig.command('led', false), 'HIFI_REFUSED', /does not know.*LED:0/);
    assert.equal((await rig.clock.wait(play)).confirmed, false);
  });

  it('blames a late "unknown command" on the command that the firmware may lack', async () => {
    const rig = await scripted();
    const led = rig.start('command', false, { command: 'led' });
    const volume = rig.start('volume', 30);
    await rig.tick(300);
    await rig.say('AXX+UNKNOWN');
    await rig.say('AXX+VOL+030');
    await failsWith(led, 'HIFI_REFUSED', /LED:0/);
    assert.deepEqual(outcome(await volume), [30, true]);
  });

  it('gives each of two toggles its own report', async () => {
    const rig = await scripted();
    const toggles = [rig.start('playback', 'toggle'), rig.start('playback', 'toggle')];
    await rig.tick(300);
    await rig.say('AXX+PLY+000');
    await rig.say('AXX+PLY+001');
    assert.deepEqual((await Promise.all(toggles)).map(outcome), [
      ['paused', true],
      ['playing', true],
    ]);
  });

  it('asks for a source or a play mode that the unit takes without a word', async () => {
    const rig = await scripted({ 'MCU+PLM+GET': 'AXX+PLM+043' });
    assert.deepEqual(outcome(await rig.send('source', 'optical')), ['optical', true]);
    rig.replies['MCU+PINFGET'] = 'AXX+PLY+INF{"loop":"1"}&';
    assert.deepEqual([(await rig.command('playMode', 'repeatOne')).confirmed, zone(rig).playMode], [true, 'repeatOne']);
    assert.deepEqual(sent(rig).slice(0, 3), ['MCU+PLM+008', 'MCU+PLM+GET', 'MCU+PLP+001']);
  });

  it('takes a link that breaks after power off as no failure', async () => {
    const rig = await scripted({}, { unsafe: true });
    const result = rig.start('command', null, { command: 'powerOff' });
    await rig.tick(50);
    await rig.hangUp();
    assert.deepEqual(outcome(await rig.clock.wait(result)), [null, false]);
  });

  it('reads the tone back, unless the unit reports it by itself', async () => {
    const rig = await scripted({ 'MCU+PAS+EQSet:treble:7&': 'MCU+PAS+EQ:treble:07&' });
    await rig.command('treble', 2);
    await rig.tick(1000);
    assert.deepEqual(sent(rig), ['MCU+PAS+EQSet:treble:7&']);
    rig.replies['MCU+PAS+EQGet&'] = 'MCU+PAS+EQ:bass:02&MCU+PAS+EQ:treble:07&';
    assert.deepEqual(outcome(await rig.command('bass', -3)), [{ type: 'tone', bass: -3 }, true]);
    assert.deepEqual((await rig.command('getTone')).payload, { type: 'tone', bass: -3, treble: 2 });
  });

  it('spends one message on broken JSON, and keeps what it knows', async () => {
    const rig = await scripted();
    rig.replies['MCU+MEA+GET'] = 'AXX+MEA+DAT{"title":"4&';
    const askedAt = rig.clock.now();
    await failsWith(rig.command('getMetadata'), 'HIFI_TIMEOUT', /could not be read/);
    assert.ok(rig.clock.now() - askedAt < 10);
    assert.deepEqual([zone(rig).title, rig.state.connection], ['Largo', 'online']);
  });
});

describe('SA50 presets', () => {
  it('waits for the number of the preset that was found', async () => {
    const rig = await scripted({ 'MCU+KEY+003': ['AXX+KEY+002', 'AXX+KEY+RDY', 'AXX+PLY+001', 'AXX+KEY+003'] });
    assert.deepEqual(outcome(await rig.send('preset', 3)), [{ preset: 3 }, true]);
  });

  it('does not take the late number of one preset for the result of the next step', async () => {
    const rig = await scripted({ 'MCU+KEY+NXT': 'AXX+KEY+RDY' });
    const steps = [rig.start('preset', 'next'), rig.start('preset', 'next')];
    for (const number of ['002', '003']) {
      await rig.tick(600);
      await rig.say(`AXX+KEY+${number}`);
    }
    assert.deepEqual(
      (await Promise.all(steps)).map(({ payload }) => payload.preset),
      [2, 3],
    );
  });

  it('does not give the old preset if the new one is never named', async () => {
    const rig = await scripted({ 'MCU+KEY+NXT': 'AXX+KEY+RDY' });
    await rig.say('AXX+KEY+002');
    assert.deepEqual(outcome(await rig.send('preset', 'next')), [null, true]);
  });

  it('refuses an empty preset, which plays once it is stored', async () => {
    const rig = await simulate('arylic-sa50');
    await failsWith(rig.send('preset', 9), 'HIFI_REFUSED', /no preset 9/);
    await rig.send('preset', { store: 9 });
    assert.deepEqual((await rig.send('preset', 9)).payload, { preset: 9 });
    assert.deepEqual((await rig.send('preset', 'previous')).payload, { preset: 4 });
    await rig.send('source', 'optical');
    assert.equal(rig.state.preset, null);
  });
});

describe('SA50 now playing', () => {
  it('fetches a track once for a burst of announcements, and drops the old cover', async () => {
    const rig = await scripted();
    rig.replies['MCU+MEA+GET'] = `AXX+MEA+DAT{"title":"${inHex('高山流水')}","artist":""}&`;
    rig.replies['MCU+PINFGET'] = 'AXX+PLY+INF{"Title":"","curpos":"2500","totlen":"0"}&';
    for (let count = 0; count < 5; count++) {
      await rig.say('AXX+MEA+RDY');
      await rig.tick(100);
    }
    await rig.tick(2000);
    assert.deepEqual(sent(rig), ['MCU+MEA+GET', 'MCU+PINFGET']);
    const { title, artist, artwork, position, duration } = zone(rig);
    assert.deepEqual([title, artist, artwork, position, duration], ['高山流水', null, null, 2.5, null]);
  });

  it('does not wait for ever for a burst to end', async () => {
    const rig = await scripted();
    for (let count = 0; count < 12; count++) {
      await rig.say('AXX+MEA+RDY');
      await rig.tick(100);
    }
    assert.equal(sent(rig)[0], 'MCU+MEA+GET');
  });

  it('clears the track on another source or service, but not on a repeat of the same', async () => {
    for (const [code, title] of [
      ['010', 'Largo'],
      ['031', null],
      ['040', null],
    ]) {
      const rig = await scripted();
      await rig.say(`AXX+PLM+${code}`);
      const { artwork, duration } = zone(rig);
      assert.deepEqual([zone(rig).title, artwork, duration], [title, title && 'cover-1.jpg', title && 60]);
    }
  });

  it('takes no leftover track on line in', async () => {
    const rig = await scripted();
    await rig.say('AXX+PLM+040');
    await rig.command('getMetadata');
    assert.equal(zone(rig).title, null);
  });

  it('follows the simulator to its next track', async () => {
    const rig = await simulate('arylic-sa50');
    assert.deepEqual([zone(rig).title, zone(rig).duration], ['Prélude', 254]);
    await rig.tick(254_000);
    assert.deepEqual([zone(rig).title, zone(rig).track], ['Menuet', 2]);
  });
});

describe('SA50 simulator', () => {
  it('misses a command that comes after only 200 ms', async () => {
    const rig = await simulate('arylic-sa50');
    rig.unit.receive(packet('MCU+VOL+030'));
    await rig.tick(200);
    rig.unit.receive(packet('MCU+VOL+040'));
    assert.deepEqual([rig.simulator.read('1').volumeNative, rig.unit.missed.count], [30, 1]);
  });

  it('refuses on demand, and is deaf after power off until it is touched', async () => {
    const rig = await simulate('arylic-sa50', { unsafe: true });
    rig.unit.refusing = true;
    await failsWith(rig.send('mute', true), 'HIFI_REFUSED');
    rig.unit.refusing = false;
    await rig.command('powerOff');
    await failsWith(rig.send('mute', true), 'HIFI_TIMEOUT');
    rig.simulator.panel('1', { volumeNative: 10 });
    assert.deepEqual(outcome(await rig.send('mute', true)), [true, true]);
  });
});
