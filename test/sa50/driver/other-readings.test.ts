import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../support/rig';
import { inHex, scripted, sent } from '../scripted';

const zone = (rig) => rig.state.zones['1'];
const status = (fields) => `AXX+PLY+INF${JSON.stringify(fields)}&`;
const metadata = (fields) => `AXX+MEA+DAT${JSON.stringify(fields)}&`;
const UNKNOWN = inHex('Unknown');

describe('Arylic: a unit that never announces a track', () => {
  for (const [operation, value, title] of [
    ['playback', 'next', 'Menuet'],
    ['playback', 'previous', 'Passepied'],
    ['preset', 3, '高山流水'],
    ['source', 'usb', 'Aria'],
  ]) {
    it(`is asked after ${operation} ${value}, once`, async () => {
      const rig = await simulate('arylic-sa50', {}, ['noTrackAnnouncement']);
      await rig.send(operation, value);
      await rig.tick(3000);
      assert.deepEqual([zone(rig).title, sent(rig).slice(1)], [title, ['MCU+MEA+GET', 'MCU+PINFGET']]);
    });
  }

  for (const report of [
    'AXX+KEY+004',
    'AXX+PLM+031',
    status({ plicurr: '2' }),
    'AXX+SNG+INF{"curpos":"0","totlen":"5000"}&',
  ]) {
    it(`is asked after the report ${report}`, async () => {
      const rig = await scripted();
      await rig.say('AXX+SNG+INF{"curpos":"59000","totlen":"60000"}&');
      rig.replies['MCU+MEA+GET'] = metadata({ title: inHex('Scherzo') });
      rig.replies['MCU+PINFGET'] = status({});
      await rig.say(report);
      await rig.tick(1000);
      assert.equal(zone(rig).title, 'Scherzo');
    });
  }

  it("is not asked as a stream's length grows", async () => {
    const rig = await scripted();
    for (const time of [1000, 2000, 3000]) await rig.say(`AXX+SNG+INF{"curpos":"${time}","totlen":"${time}"}&`);
    await rig.tick(1000);
    assert.deepEqual(sent(rig), []);
  });
});

describe('Arylic: placeholders', () => {
  it('keeps a good title over "Unknown" from the other message, and drops it when both lack it', async () => {
    const rig = await scripted();
    await rig.say(status({ Title: UNKNOWN, Artist: UNKNOWN, Album: UNKNOWN }));
    assert.deepEqual([zone(rig).title, zone(rig).artist, zone(rig).album], ['Largo', 'Dvořák', undefined]);
    await rig.say(status({ Title: inHex('Largo') }));
    await rig.say(metadata({ title: UNKNOWN, artist: UNKNOWN }));
    assert.deepEqual([zone(rig).title, zone(rig).artist], ['Largo', null]);
    await rig.say(status({ Title: UNKNOWN }));
    assert.equal(zone(rig).title, null);
  });

  it("does not give a new track the last one's artist", async () => {
    const rig = await scripted();
    await rig.say(status({ Title: inHex('Largo'), Artist: inHex('Dvořák') }));
    await rig.say(metadata({ title: inHex('News'), artist: '' }));
    assert.deepEqual([zone(rig).title, zone(rig).artist], ['News', null]);
  });

  it('has no artwork and no duration on an endless stream', async () => {
    const rig = await scripted();
    const stream = inHex('http://radio.invalid/live');
    await rig.say(status({ uri: stream, iuri: stream, totlen: '-1' }));
    assert.deepEqual([zone(rig).artwork, zone(rig).duration], [null, null]);
  });

  for (const [mode, source, service] of [
    ['-1', 'wifi', 'idle'],
    ['3', 'wifi', 'qplay'],
    ['51', 'usbdac', undefined],
    ['53', 'bluetooth', 'external'],
  ]) {
    it(`reads mode ${mode} as ${service ?? source}`, async () => {
      const rig = await scripted({ 'MCU+PINFGET': status({ mode, vol: '20', mute: '0', status: 'play' }) });
      assert.deepEqual(
        [zone(rig).source, zone(rig).service, zone(rig).title],
        [source, service, source === 'wifi' ? 'Largo' : undefined],
      );
    });
  }
});

describe('Arylic: replies that can mislead', () => {
  it('gives up the queries that a unit ignores, and stays online', async () => {
    const rig = await scripted({ 'MCU+PAS+EQGet&': [], 'MCU+DEV+GET': 'AXX+UNKNOWN' });
    await rig.clock.wait(rig.device.refresh());
    sent(rig);
    await rig.clock.wait(rig.device.refresh());
    assert.deepEqual([sent(rig, true), rig.state.connection], [['MCU+PINFGET', 'MCU+MEA+GET'], 'online']);
  });

  it('shuffles an SA50 on which only 002 does', async () => {
    const rig = await simulate('arylic-sa50', {}, ['shuffleOnlyAt2']);
    assert.deepEqual(
      [(await rig.command('playMode', 'shuffle')).confirmed, zone(rig).playMode],
      [true, 'shuffleRepeat'],
    );
  });

  it('says paused where stop only pauses', async () => {
    const rig = await simulate('arylic-sa50', {}, ['stopOnlyPauses']);
    assert.equal((await rig.send('playback', 'stop')).payload, 'paused');
  });

  it('confirms a stored preset only by its own code', async () => {
    const rig = await scripted({ 'MCU+PRE+002': 'AXX+PRE+FF2', 'MCU+PRE+003': 'AXX+PRE+FFF' });
    assert.equal((await rig.command('storePreset', 2)).confirmed, true);
    assert.equal((await rig.command('storePreset', 3)).confirmed, false);
  });

  for (const [command, prefix] of [
    ['passThrough', ''],
    ['raw', 'MCU+PAS+RAKOIT:'],
  ]) {
    it(`matches the board's answer to ${command} by its word, and takes its error as a refusal`, async () => {
      const rig = await scripted(
        {
          'MCU+PAS+RAKOIT:MXV&': ['MCU+PAS+RAKOIT:VOL:28&', 'MCU+PAS+RAKOIT:MXV:80&'],
          'MCU+PAS+RAKOIT:BTC:1&': 'MCU+PAS+RAKOIT:ERR:INVALID&',
        },
        { unsafe: true },
      );
      assert.deepEqual((await rig.command(command, `${prefix}MXV`)).payload, { type: 'passThrough', text: 'MXV:80' });
      await failsWith(rig.command(command, `${prefix}BTC:1`), 'HIFI_REFUSED', /ERR:INVALID/);
    });
  }

  it("gives the board's late error to the oldest of its commands", async () => {
    const rig = await scripted({}, { unsafe: true });
    const [first, second] = ['BTC:1', 'MXV'].map((text) => rig.start('command', text, { command: 'passThrough' }));
    const volume = rig.start('volume', 30);
    await rig.tick(500);
    for (const text of ['MCU+PAS+RAKOIT:ERR:INVALID&', 'MCU+PAS+RAKOIT:MXV:80&', 'AXX+VOL+030']) await rig.say(text);
    await failsWith(first, 'HIFI_REFUSED');
    assert.deepEqual([(await second).confirmed, (await volume).confirmed], [true, true]);
  });
});
