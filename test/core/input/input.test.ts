import assert from 'node:assert/strict';
import { catalogue } from '../../../nodes/device/catalogue';
import { configure } from '../../../src/core/device/catalogue';
import { badValue } from '../../../src/core/errors';
import { parsePreset } from '../../../src/core/input/preset';
import { conform } from '../../../src/core/input/schema';
import { failsWith } from '../../support/rig';
import { toy } from '../../support/toy';

describe('settings', () => {
  const settingsOf = (saved) =>
    configure(catalogue, { model: 'linn-klimax-kontrol', transport: 'serial', path: '/dev/x', ...saved }).settings;

  it('take the model’s defaults for what is blank or missing', () => {
    const { name, baudRate, framing, maxVolume, unsafe } = settingsOf({ name: ' ', baudRate: '', maxVolume: null });
    assert.deepEqual([name, baudRate, framing, maxVolume, unsafe], ['linn-klimax-kontrol', 9600, '7E1', 100, false]);
    assert.equal(settingsOf({ model: 'arylic-sa50', transport: undefined, host: '127.0.0.1', port: '' }).port, 8899);
  });

  it('take numbers as text, and leave alone what belongs to another model or transport', () => {
    const settings = settingsOf({
      baudRate: ' 19200',
      framing: '8n1',
      maxVolume: '62,5 %',
      unsafe: 'false',
      port: 'x',
      options: { topDb: 'x' },
    });
    assert.deepEqual(
      [settings.baudRate, settings.framing, settings.maxVolume, settings.unsafe, settings.options],
      [19200, '8N1', 62.5, false, {}],
    );
    assert.equal(settingsOf({ maxVolume: 0 }).maxVolume, 0);
  });

  it('name the field that is wrong', () => {
    const wrong = {
      model: 'rotel-x',
      transport: 'usb',
      path: '',
      baudRate: 'fast',
      framing: '9X9',
      maxVolume: '${UNSET}',
      poll: -1,
      sourceNames: [],
      unsafe: 'maybe',
      options: 3,
    };
    const cases = [
      ...Object.entries(wrong).map(([field, value]) => [field, { [field]: value }]),
      ['maxVolume', { maxVolume: 101 }],
      ['maxVolume', { maxVolume: true }],
      ['host', { transport: 'tcp', host: '127.0.0.1:23', port: 1 }],
      ['port', { transport: 'tcp', host: '::1' }],
      ['transport', { model: 'lode-audio' }],
      ['options.topDb', { model: 'sony-str-da4es', options: { topDb: 'x' } }],
    ];
    for (const [field, saved] of cases) {
      assert.throws(
        () => settingsOf(saved),
        (error) => error.code === 'HIFI_CONFIG' && error.message.includes(`"${field}"`),
        field,
      );
    }
  });
});

describe('names', () => {
  it('match loosely, but an exact match wins and two loose ones are an error', async () => {
    const rig = await toy({}, { sourceNames: { tuner: 'Apple TV', tape: 'apple-tv' } });
    assert.equal((await rig.send('source', 'apple-tv')).payload, 'tape');
    assert.equal((await rig.send('source', ' C_d ')).payload, 'cd');
    await failsWith(rig.send('source', 'APPLETV'), 'HIFI_BAD_VALUE', /could be any of: tuner .*, tape/);
    for (const name of ['constructor', '__proto__', '', null, {}])
      await failsWith(rig.send('source', name), 'HIFI_BAD_VALUE', /cd/);
    assert.equal((await rig.send('source', 'previous')).payload, 'tape');
  });

  it('find a zone by number, name or main', async () => {
    const rig = await toy();
    for (const [zone, id] of [
      [2, '2'],
      ['room-2', '2'],
      ['Zone 2', '2'],
      ['MAIN', '1'],
      ['', '1'],
      [Buffer.from('2'), '2'],
    ]) {
      assert.equal((await rig.send('mute', 'get', { zone })).zone, id);
    }
    for (const zone of [0, -1, 3, 1.5, true])
      await failsWith(rig.send('mute', true, { zone }), 'HIFI_BAD_VALUE', /Room 2/);
  });

  it('read a switch in each of its forms, and in no other', async () => {
    const rig = await toy();
    for (const [value, muted] of [
      [1, true],
      ['0', false],
      ['TRUE', true],
      ['un-mute', false],
      ['Mute', true],
      ['toggle', false],
      [Buffer.from('ON'), true],
    ]) {
      assert.equal((await rig.send('mute', value)).payload, muted);
    }
    for (const value of [2, -1, '-1', '', null, 'mute', [true]])
      await failsWith(rig.send('power', value), 'HIFI_BAD_VALUE');
  });
});

describe('presets', () => {
  const spec = {
    numbers: { min: 1, max: 30 },
    banks: ['A', 'B', 'FM'],
    step: true,
    store: true,
    bands: [
      { id: 'fm', min: 87.5, max: 108, step: 0.05 },
      { id: 'am', min: 530, max: 1710, step: 1 },
    ],
  };
  const parse = (input, from = spec) => parsePreset(input, from, 'It');

  it('are read in each form', () => {
    assert.deepEqual(
      [3, 'b 2', 'FM 2', { store: '4' }].map((input) => Object.values(parse(input)).join()),
      ['recall,3,A', 'recall,2,B', 'recall,2,FM', 'store,4,A'],
    );
    for (const input of ['FM 101.1', 'fm101,10 MHz', { band: 'FM', frequency: '101.1' }])
      assert.deepEqual(parse(input), { kind: 'tune', band: 'fm', frequency: 101.1 });
    assert.equal(parse('AM 810').frequency, 810);
  });

  it('are bad off the list or the band, and unsupported where the model has no way', () => {
    for (const input of [
      0,
      31,
      -1,
      1.5,
      101.1,
      'Z1',
      'FM 120',
      'FM 101.13',
      'LW 200',
      'AM 810 MHz',
      '',
      null,
      true,
      {},
      { store: 0 },
    ]) {
      assert.throws(() => parse(input), { code: 'HIFI_BAD_VALUE' }, JSON.stringify(input));
    }
    for (const input of ['next', 'FM 101.1', { store: 1 }])
      assert.throws(() => parse(input, { numbers: spec.numbers }), { code: 'HIFI_UNSUPPORTED' });
  });
});

describe('command values', () => {
  const level = { type: 'integer', minimum: -5, maximum: 5 };
  const schema = {
    anyOf: [
      { enum: ['flat'] },
      {
        type: 'object',
        properties: { level, on: { type: 'boolean', default: true } },
        required: ['level'],
        additionalProperties: false,
      },
    ],
  };
  const check = (value) => conform(schema, value, 'It', badValue);

  it('are read as people type them, without changing the message', () => {
    const given = { level: '-2' };
    assert.deepEqual(
      [check(given), given, check('FLAT'), check('{"level":1,"on":"off"}')],
      [{ level: -2, on: true }, { level: '-2' }, 'flat', { level: 1, on: false }],
    );
  });

  it('are explained by the field that is wrong', () => {
    for (const value of [9, null, '', true, '0x1', '1,000'])
      assert.throws(() => check({ level: value }), /"level" must be a whole number from -5 to 5/);
    assert.throws(() => check({}), /needs "level"/);
    assert.throws(() => check({ level: 1, lvl: 2 }), /has no field "lvl"/);
    assert.throws(() => check('steep'), /must be one of flat, or an object \{ level, on\? \}, not "steep"/);
  });
});
