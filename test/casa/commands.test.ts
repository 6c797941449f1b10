import assert from 'node:assert/strict';
import { failsWith } from '../support/rig';
import { KEY_NAMES, KEY_ROWS } from './key-rows';
import { commandsSent, scripted } from './scripted';

const AFTERNOON = new Date(2026, 0, 15, 15, 37, 25);
const ALARM = { onTime: '8:00', offTime: '23:00', source: 'tuner', onEnabled: false, offEnabled: false };
const EVERY_REGISTER = {
  ...{ volume: -78.75, input: 3, gain: 18.75, bass: -14, treble: 14 },
  ...{ leftFront: 0, rightFront: -1.25, leftRear: -37.5, rightRear: 'mute' },
};

const SENT = [
  // The vendor's worked examples.
  ['volumeUp', 'B', undefined, '54 03 01 0F 00 00'],
  ['source', 'D', 'Tuner', '04 03 03 02 00 00'],
  ['timerMenu', 'B', undefined, '04 03 01 11 3F 00'],
  ['clockMenu', 'B', undefined, '64 03 01 11 75 00'],
  ['preamp', 'C', { bass: -3, volume: 48 }, '84 06 02 09 30 FD'],
  ['configureSource', '', { source: 'tuner', globalId: 2, casaId: 1 }, 'D3 09 00 02 01'],
  ['setAlarm', 'B', { ...ALARM, showClock: true }, '57 0B 01 04 00 08 00 00 17'],
  ['setTime', '', '15:37:25', 'F3 0A 0F 25 19'],
  // Its key rows.
  ['powerOff', 'A', undefined, '54 03 00 00 00 00'],
  ['allOff', '', undefined, '44 03 00 01 00 00'],
  ['stop', 'A', undefined, 'E4 03 00 07 00 00'],
  ['previous', 'A', undefined, 'D4 03 00 08 00 00'],
  ['next', 'A', undefined, 'C4 03 00 09 00 00'],
  ['rewind', 'A', undefined, 'B4 03 00 0A 00 00'],
  ['forward', 'A', undefined, 'A4 03 00 0B 00 00'],
  ['favouriteStation', 'A', undefined, '94 03 00 0C 00 00'],
  ['random', 'A', undefined, '84 03 00 0D 00 00'],
  ['volumeDown', 'A', undefined, '74 03 00 0E 00 00'],
  ['muteToggle', 'A', undefined, '44 03 00 10 00 00'],
  ['casa', 'A', undefined, '34 03 00 11 00 00'],
  ['refreshDisplay', 'A', undefined, '24 03 00 12 00 00'],
  ['localPresent', 'A', undefined, '14 03 00 13 00 00'],
  ['powerToggle', 'A', undefined, 'F4 03 00 15 00 00'],
  // Worked out from its field lists.
  ['key', 'B', 'Volume Up', '54 03 01 0F 00 00'],
  ['key', 'B', { key: 'casa', long: true }, '04 03 01 11 3F 00'],
  ['key', 'B', { key: 'casa', age: 300 }, '34 03 01 11 2C 01'],
  ['key', 'B', { key: 'volumeUp', released: true }, '94 03 01 0F FF FF'],
  ['key', 'B', { key: 'volumeUp', subzone: 'A', age: 61, long: true, released: false }, '54 03 01 0F 3D 00'],
  ['ping', '', undefined, 'B0 01'],
  ['volume', 'B', 20, 'C3 06 01 01 14'],
  ['balance', 'A', -7, '73 06 00 04 F9'],
  ['bass', 'A', 7, '43 06 00 08 07'],
  ['treble', 'A', '-1', '43 06 00 10 FF'],
  ['localVolume', 'A', 43, '23 06 00 20 2D'],
  ['localVolume', 'A', 0, '13 06 00 20 00'],
  ['preamp', 'A', { source: 'local' }, 'D3 06 00 02 04'],
  ['display', 'B', 'Hi', '79 04 01 48 69 20 20 20 20 20 20'],
  ['display', 'B', '', 'E9 04 01 20 20 20 20 20 20 20 20'],
  ['display', 'B', { text: 'DOOR', flashing: true }, '19 04 01 C4 CF CF D2 20 20 20 20'],
  ['display', 'B', '{ "text": "Hi", "flashing": [1] }', 'F9 04 01 C8 69 20 20 20 20 20 20'],
  ['configureSource', '', { source: 'cd', globalId: 12, casaId: 300 }, '34 09 01 0C 2C 01'],
  ['setTime', '', '7:05', '33 0A 07 05 00'],
  ['setTime', '', AFTERNOON, 'F3 0A 0F 25 19'],
  ['setTime', '', AFTERNOON.getTime(), 'F3 0A 0F 25 19'],
  ['setTime', '', String(AFTERNOON.getTime()), 'F3 0A 0F 25 19'],
  ['setTime', '', '2026-01-15 15:37:25', 'F3 0A 0F 25 19'],
  ['peek', 'A', { link: 'preamp' }, '42 02 03 01'],
  ['peek', 'B', { link: 'display', enabled: false }, 'A2 02 01 0D'],
  ['cutLink', 'B', 'keys', '52 02 02 2F'],
  ['restoreLink', 'B', 'keys', '72 02 02 0F'],
  ['preampHardware', 'B', { volume: -60, input: 2, bass: 2 }, '64 05 61 30 5A 6E'],
  ['preampHardware', 'A', [{ volume: -20 }, { zone: 'B', local: true, leftFront: 'mute' }], '44 05 20 10 31 9F'],
  ['preampHardware', 'A', { zone: 2, volume: -60, input: 2, bass: 2 }, '64 05 61 30 5A 6E'],
  ['preampHardware', 'A', [{ zone: '2', local: false, volume: -60, input: 2, gain: 0, bass: 2 }], '64 05 61 30 5A 6E'],
  ['preampHardware', 'A', EVERY_REGISTER, '3A 05 E0 3F 43 60 78 80 A1 DE 20 FF'],
  ['raw', '', '06 02 09 30 FD', '84 06 02 09 30 FD'],
];

const REJECTED = [
  ['volume', 81, /from 0 to 80/],
  ['bass', 8, /from -7 to 7/],
  ['localVolume', 5, /10 or more, or 0/],
  ['preamp', { localVolume: 9 }, /10 or more, or 0/],
  ['preamp', {}, /volume\?/],
  ['source', 'tape', /tuner, cd, aux1, aux2, local/],
  ['key', 'eject', /zoneOff/],
  ['key', { key: 'cd', subzone: 'E' }, /subzone/],
  ['key', { key: 'cd', long: true, released: true }, /disagree/],
  ['key', { key: 'cd', long: true, age: 5 }, /disagree/],
  ['display', 'NINE CHAR', /up to 8/],
  ['display', 'A\r\nB', /printable ASCII/],
  ['display', 'Café', /printable ASCII/],
  ['display', undefined, /printable ASCII/],
  ['setTime', '24:00', /15:37:25/],
  ['setTime', 1537, /15:37:25/],
  ['setTime', 1e17, /not a time/],
  ['setTime', '2026-13-01T10:00', /not a time/],
  ['setTime', new Date(NaN), /15:37:25/],
  ['setAlarm', { onTime: '7.30' }, /07:30/],
  ['setAlarm', { source: 'local' }, /tuner, cd, aux1, aux2,/],
  ['configureSource', { source: 'cd', globalId: 12, casaId: 0 }, /cannot be 0/],
  ['preampHardware', { volume: -1 }, /volume/],
  ['preampHardware', { gain: 6.25 }, /needs "input"/],
  ['preampHardware', { local: true }, /needs a value/],
  ['preampHardware', [EVERY_REGISTER, EVERY_REGISTER], /20 bytes, and a packet holds 15/],
  ['raw', '05'.repeat(17), /at most 15/],
];

describe('CASA: commands', () => {
  let rig;
  beforeEach(async () => {
    rig = await scripted({}, { unsafe: true });
    rig.take();
  });

  for (const [command, zone, value, bytes] of SENT) {
    it(`${command} ${JSON.stringify(value) ?? ''} sends ${bytes}`, async () => {
      const { confirmed } = await rig.command(command, value, { zone });
      assert.deepEqual([commandsSent(rig), confirmed], [[bytes], true]);
    });
  }

  it('sends all 336 key rows', async () => {
    let rows = 0;
    for (const [subzone, { codes, firstBytes }] of Object.entries(KEY_ROWS)) {
      for (const [zone, row] of firstBytes.entries()) {
        for (const [index, first] of row.split(' ').entries()) {
          await rig.command('key', { key: KEY_NAMES[index], subzone }, { zone: zone + 1 });
          assert.deepEqual(commandsSent(rig), [`${first} 03 0${zone} ${codes.split(' ')[index]} 00 00`]);
          rows++;
        }
      }
    }
    assert.equal(rows, 336);
  });

  for (const [command, value, text] of REJECTED) {
    it(`${command} rejects ${JSON.stringify(value)}`, async () => {
      await failsWith(rig.command(command, value), 'HIFI_BAD_VALUE', text);
      assert.deepEqual(rig.takeHex(true), []);
    });
  }

  it('sends nothing to a zone that does not exist, and never a flash packet', async () => {
    await failsWith(rig.command('powerOff', undefined, { zone: 'E' }), 'HIFI_BAD_VALUE', /1 \(A\).*4 \(D\)/);
    await failsWith(rig.command('raw', '07'), 'HIFI_UNSUPPORTED', /flash/);
    await failsWith(rig.command('raw', '08 00 00'), 'HIFI_UNSUPPORTED', /flash/);
    assert.deepEqual(rig.takeHex(true), []);
  });

  it('outputs each answer as named values', async () => {
    rig = await scripted(
      {
        'B0 01': '05 00 00 02 0E 01 06',
        '92 06 81 3F': 'A8 06 01 3F 14 01 F9 07 FE 0F',
        'A2 06 81 01': 'C3 06 01 01 14',
        '91 09 81': '34 09 01 0C 2C 01',
        '71 0B 81': '57 0B 01 04 00 08 00 00 17',
      },
      { unsafe: true },
    );
    const reply = async (command, value?) => (await rig.command(command, value, { zone: 'B' })).payload;
    assert.deepEqual(await reply('ping'), { version: '2.14', sourceVersion: '1.6' });
    assert.deepEqual(await reply('status'), {
      volume: 20,
      source: 'cd',
      balance: -7,
      bass: 7,
      treble: -2,
      localVolume: 15,
    });
    assert.deepEqual(await reply('query', 'volume'), { volume: 20 });
    assert.deepEqual(await reply('getSourceConfig', 'cd'), { source: 'cd', globalId: 12, casaId: 300 });
    assert.deepEqual(await reply('getAlarm'), { ...ALARM, onTime: '08:00', showClock: true });
    assert.deepEqual(await reply('raw', '06 81 01'), { type: 'preamp', zone: '2', volume: 20 });
    assert.equal(await reply('stop'), null);
  });

  it('outputs null for a key whose ACK carries the versions', async () => {
    rig = await scripted({ 'E4 03 00 07 00 00': '05 00 00 02 0E 01 06' });
    assert.deepEqual([(await rig.command('stop')).payload, rig.state.version], [null, '2.14']);
  });

  it('keeps the fields of an alarm that are left out', async () => {
    rig = await scripted({ '71 0B 81': ['47 0B 02 04 00 08 00 00 17', '57 0B 01 04 00 08 00 00 17'] });
    rig.take();
    await rig.command('setAlarm', { onTime: '06:30', onEnabled: true }, { zone: 'B' });
    assert.deepEqual(rig.takeHex(), ['71 0B 81', '77 0B 01 05 1E 06 00 00 17']);
  });

  it('does not write back an alarm source that it cannot name', async () => {
    rig = await scripted({ '71 0B 81': 'C7 0B 01 04 00 08 09 00 17' });
    await failsWith(rig.command('setAlarm', { onEnabled: true }, { zone: 'B' }), 'HIFI_REFUSED', /Give "source"/);
  });
});
