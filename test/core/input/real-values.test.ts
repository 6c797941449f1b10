import assert from 'node:assert/strict';
import fc from 'fast-check';
import { catalogue } from '../../../nodes/device/catalogue';
import { configure } from '../../../src/core/device/catalogue';
import { badValue } from '../../../src/core/errors';
import { findByName } from '../../../src/core/input/names';
import { parsePreset } from '../../../src/core/input/preset';
import { conform } from '../../../src/core/input/schema';
import { loose, parseBoolean, parseDecimal } from '../../../src/core/input/values';
import { isPlusInDecibels, parseVolume } from '../../../src/core/input/volume';
import { failsWith, Rig, simulate } from '../../support/rig';

const PRESETS = {
  numbers: { min: 1, max: 999 },
  store: true,
  bands: [
    { id: 'fm', min: 87.5, max: 108, step: 0.05 },
    { id: 'am', min: 530, max: 1710, step: 1 },
  ],
};
const preset = (input, spec = PRESETS) => Object.values(parsePreset(input, spec, 'It')).join(' ');
const named = (kind, items) => (name) => findByName(name, { kind, owner: 'It', items, namesOf: (item) => [item] });
const BAD = { code: 'HIFI_BAD_VALUE' };

describe('text that holds two numbers', () => {
  const pieces = [...' \t\r\n\u00a0\u202f\u200b\ufeff-_\u2011\u2013\u2212/;:+|x.,'];
  // A point or a comma alone makes one decimal number.
  const separator = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 })
    .map((parts) => parts.join(''))
    .filter((text) => text !== '.' && text !== ',');
  const two = fc.tuple(fc.nat(12), separator, fc.nat(12)).map((parts) => parts.join(''));
  const always = (check) => fc.assert(fc.property(two, check), { seed: 15, numRuns: 400 });
  const upTo = (last, prefix = '') => Array.from({ length: last + 1 }, (_, number) => `${prefix}${number}`);

  it('is no number, switch or value of a command', () =>
    always((text) => {
      assert.deepEqual([parseDecimal(text), parseBoolean(text)], [undefined, undefined]);
      for (const schema of [NUMBER, WHOLE, CHOICE]) assert.throws(() => conform(schema, text, 'It', badValue), BAD);
    }));
  const [NUMBER, WHOLE, CHOICE] = [{ type: 'number' }, { type: 'integer' }, { enum: upTo(130) }];

  it('is no volume, in any of its forms', () =>
    always((text) => {
      const forms = [text, `${text}%`, `-${text} dB`, `+${text}`, `up ${text}`, `down by ${text}`];
      for (const form of [...forms, { level: text }, { step: text }, { level: 1, fade: text }])
        assert.throws(() => parseVolume(form, 'percent'), BAD);
    }));

  it('is no preset or frequency', () =>
    always((text) => {
      for (const form of [text, `P${text}`, `Preset ${text}`, `FM ${text}`, `${text} MHz`, `${text}0 kHz`])
        assert.throws(() => preset(form), BAD);
      assert.throws(() => preset({ store: text }), BAD);
    }));

  it('is no zone or source', () => {
    const [zone, source] = [named('zone', upTo(130)), named('source', upTo(130, 'input'))];
    always((text) => {
      for (const form of [text, `zone ${text}`]) assert.throws(() => zone(form), BAD);
      assert.throws(() => source(`Input ${text}`), BAD);
    });
  });

  it('is refused by a device, with the cause, and sends nothing', async () => {
    const rig = await simulate('nexus-c-816');
    for (const value of ['9\r\n8\r\n', Buffer.from('9\n8'), '4 0', '4, 5', 'up 1 2'])
      await failsWith(rig.send('volume', value), BAD.code, /more than one value/);
    await failsWith(rig.send('power', 'o\nn'), BAD.code, /more than one value/);
    for (const zone of ['1-4', '1 4', '1_4', '1²']) await failsWith(rig.command('powerOff', 0, { zone }), BAD.code);
    assert.deepEqual(rig.take(), []);
  });

  it('still names what is called so', () => {
    assert.equal(named('zone', ['Rooms 1-2', 'Rooms 12'])('rooms 1 2'), 'Rooms 1-2');
    assert.equal(loose('Video 1'), 'video1');
  });
});

describe('values as people and other nodes send them', () => {
  it('are switches and zones', async () => {
    const rig = await simulate('ta-k8');
    for (const [value, muted] of [
      ['1.0', true],
      ['0.000', false],
      ['01\r\n', true],
      ['"OFF"', false],
    ])
      assert.equal((await rig.send('mute', value)).payload, muted, value);
    for (const value of ['1.5', '+1', '-0', '10']) await failsWith(rig.send('mute', value), BAD.code);
    for (const [zone, id] of Object.entries({ '2.0': '2', '02': '2', 'Zone 02': '2', 'Main Zone': '1', ' 3\n': '3' }))
      assert.equal((await rig.send('volume', 'get', { zone })).zone, id, zone);
    for (const zone of ['2.5', '20', '−1', 'Zone']) await failsWith(rig.send('volume', 'get', { zone }), BAD.code);
  });

  it('are changes of volume', () => {
    const change = (input, unit = 'percent') => {
      const { kind, amount } = parseVolume(input, unit);
      return `${kind} ${amount.value} ${amount.unit}`;
    };
    assert.deepEqual(
      [
        change('up 3'),
        change('Down 3 dB'),
        change('down by 2,5', 'dB'),
        change('UP5%', 'native'),
        change('40 percent'),
      ],
      ['change 3 percent', 'change -3 dB', 'change -2.5 dB', 'change 5 percent', 'level 40 percent'],
    );
    for (const input of ['up -3', 'down -3', 'down +3', 'up loud', 'up 0x3']) assert.throws(() => change(input), BAD);
    assert.deepEqual(['+3 dB', '-3 dB', 'up 3 dB', '+3', 3].map(isPlusInDecibels), [true, false, false, false, false]);
  });

  it('are presets and stations', () => {
    for (const input of ['P3', 'p 03', 'Preset 3', 'preset_3', '#3', '3.0']) assert.equal(preset(input), 'recall 3');
    for (const input of ['101,1 MHz', '101.1 FM', '101.10MHz\r\n']) assert.equal(preset(input), 'tune fm 101.1');
    assert.equal(preset('1008 kHz'), 'tune am 1008');
    assert.equal(preset('P3', { ...PRESETS, banks: ['A', 'P'] }), 'recall 3 P');
    assert.equal(preset('Preset 3', { ...PRESETS, banks: ['A', 'P'] }), 'recall 3 A');
    for (const input of ['101.1', '3 MHz', '200 kHz', '1,008 kHz', 'Preset']) assert.throws(() => preset(input), BAD);
    const overlapping = { bands: [...PRESETS.bands, { id: 'mw', min: 522, max: 1611, step: 9 }] };
    assert.throws(() => preset('1008 kHz', overlapping), /more than one band/);
    assert.throws(() => preset('101.1 MHz', { numbers: PRESETS.numbers }), { code: 'HIFI_UNSUPPORTED' });
  });

  it('are names', async () => {
    const rig = await simulate('rotel-a11', { sourceNames: { cd: 'Phono', tuner: 'Tom’s Mac' } });
    for (const [name, id] of Object.entries({ 'Phono\r\n': 'cd', "Tom's Mac": 'tuner', Aux: 'aux1' }))
      assert.equal((await rig.send('source', name)).payload, id, name);
    assert.equal(named('source', ['aux', 'cd'])('Aux 1'), 'aux');
    assert.throws(() => named('source', ['aux', 'cd'])('Aux 2'), BAD);
    assert.throws(() => named('source', ['aux1', 'aux2'])('Aux'), /aux1, aux2/);
    assert.throws(() => named('zone', ['Bedroom 2'])('Bedroom'), BAD);
  });

  it('wait for the unit’s own names before a near one counts', async () => {
    const rig = new Rig({ model: 'nexus-c-816', transport: 'simulator' });
    rig.device.start();
    const named = rig.start('command', 'Main Zone', { command: 'zoneName', zone: 5 });
    assert.equal((await rig.send('volume', 'get', { zone: 'Main Zone' })).zone, '5');
    await named;
  });

  it('are text in UTF-8 or marked UTF-16, and the error names any other encoding', async () => {
    const rig = await simulate('rotel-ra-12', { sourceNames: { opt1: 'Küche' } });
    const utf16 = (text) => Buffer.from(text, 'utf16le');
    for (const bytes of [Buffer.from('\ufeffKüche'), utf16('\ufeffKüche'), utf16('\ufeffKüche').swap16()])
      assert.equal((await rig.send('source', bytes)).payload, 'opt1');
    assert.equal((await rig.send('scene', utf16('\ufeff{"volume":25}'))).payload.volume, 25);
    rig.take();
    for (const value of [utf16('40'), utf16('40').toString(), Buffer.from([0, 50])])
      await failsWith(rig.send('volume', value), BAD.code, /UTF-16/);
    await failsWith(rig.send('mute', true, { zone: utf16('1') }), BAD.code, /The zone.*UTF-16/);
    await failsWith(rig.command('volume', utf16('40')), BAD.code, /UTF-16/);
    await failsWith(rig.send('source', Buffer.from('Küche', 'latin1')), BAD.code, /not UTF-8.*Latin-1/);
    assert.deepEqual(rig.take(), []);
  });

  it('get an error that says that JSON is broken, or which field to use', async () => {
    const rig = await simulate('sony-str-da4es');
    for (const text of ['{"power":true,}', "{'power':true}", '{“power”:true}', '{power: true}', '{"level":\n3'])
      for (const control of ['scene', 'volume']) await failsWith(rig.send(control, text), BAD.code, /broken JSON/);
    assert.throws(() => conform({ type: 'object' }, '{"a":1,}', 'It', badValue), /It is broken JSON/);
    for (const [control, value, path] of [
      ['power', { linkquality: 9, state: 'ON' }, '.state'],
      ['mute', '{"state":"ON","Mute":1}', '.Mute'],
      ['source', { 'input name': 'cd' }, '["input name"]'],
      ['volume', { brightness: 40 }, '.brightness'],
      ['preset', { value: 3 }, '.value'],
    ]) {
      const { message } = await failsWith(rig.send(control, value), BAD.code);
      assert.ok(message.endsWith(`set the node's Value to msg.payload${path}.`), message);
    }
    assert.deepEqual(rig.take(), []);
  });
});

describe('settings as people type them', () => {
  const settingsOf = (saved) =>
    configure(catalogue, { model: 'ta-k8', transport: 'rfc2217', host: '127.0.0.1', port: 1, ...saved }).settings;

  it('are a baud rate and a framing', () => {
    for (const baudRate of ['115,200', '115.200', '115 200', "115'200", '115200 baud'])
      assert.equal(settingsOf({ baudRate }).baudRate, 115_200);
    for (const baudRate of ['300,600', '9600 19200'])
      assert.throws(() => settingsOf({ baudRate }), new RegExp(`"baudRate".*not "${baudRate}"`));
    for (const framing of ['8-N-1', '8,n,1', '8 N 1', '8/N/1']) assert.equal(settingsOf({ framing }).framing, '8N1');
  });

  it('are never an address that the resolver would read as another', () => {
    for (const [host, advice] of [
      ['127.0.0.010', '"127.0.0.10"'],
      ['127.0.0', 'four numbers, like "127.0.0.1"'],
      ['127,0,0,1', '"127.0.0.1"'],
      ['127.0. 0.1', '"127.0.0.1"'],
      ['127.0.0.1.', '"127.0.0.1"'],
      ['0x7f.0.0.1', '"127.0.0.1"'],
      ['127.0.0.1.4001', '0 to 255'],
      [2130706433, '0 to 255'],
    ]) {
      assert.throws(
        () => settingsOf({ host }),
        ({ code, message }) => code === 'HIFI_CONFIG' && message.includes('"host"') && message.includes(advice),
        String(host),
      );
    }
    for (const host of ['127.0.0.10', 'localhost', '1amp.invalid', '::1'])
      assert.equal(settingsOf({ host }).host, host);
  });
});

describe('oversized input', () => {
  const huge = 'x'.repeat(10_000_000);

  it('is refused by a stated limit, and sends nothing', async () => {
    const rig = await simulate('nexus-c-816', { unsafe: true });
    for (const name of ['zone', 'tuner', 'command']) {
      for (const given of [huge, Buffer.alloc(1001), new Array(1001)]) {
        const sent = rig.send('command', 1, { command: 'tuneFm', [name]: given });
        await failsWith(sent, BAD.code, new RegExp(`^The ${name} is too long. The limit is 1000 `));
      }
    }
    const circular = {};
    circular.level = circular;
    for (const value of [huge, Buffer.alloc(65_537), { level: huge }, { [huge]: 1 }, new Array(1e7), circular]) {
      for (const control of ['volume', 'source', 'scene']) await failsWith(rig.send(control, value), BAD.code, /65536/);
      for (const command of ['zoneName', 'raw']) await failsWith(rig.command(command, value), BAD.code, /65536/);
    }
    assert.deepEqual(rig.take(), []);
  });

  it('does not matter to a command that ignores its payload', async () => {
    assert.equal((await (await simulate('rotel-ra-12')).command('muteOn', huge)).confirmed, true);
  });
});
