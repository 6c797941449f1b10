import assert from 'node:assert/strict';
import { hex } from '../../../support/rig';
import { framerOf, split } from '../../../support/streams';

function read(model, bytes) {
  const results = [[Infinity], [1]].map((sizes) => {
    const { framer, frames, dropped } = framerOf(model);
    for (const chunk of split(Buffer.from(bytes), sizes)) framer.push(chunk);
    return { frames, dropped: String(Buffer.concat(dropped)), pending: framer.pending };
  });
  assert.deepEqual(results[1], results[0], 'byte by byte');
  return results[0];
}

function decodes(model, dialect, table) {
  for (const [text, type, values] of table) {
    it(text, () =>
      assert.deepEqual(read(model, text), { frames: [{ type, dialect, values }], dropped: '', pending: 0 }),
    );
  }
}

describe('Rotel ASCII: replies of dialect 1', () => {
  // prettier-ignore
  decodes('rotel-ra-12', 1, [
    ['power=on!', 'power', { power: true }],
    ['power=standby!', 'power', { power: false }],
    ['volume=40!', 'volume', { volumeNative: 40 }],
    ['volume=min!', 'volume', { volumeNative: 0, end: 'min' }],
    ['volume=max!', 'volume', { volumeNative: 96, end: 'max' }],
    ['volume=-45.5db!', 'volume', { volumeNative: null, volumeDb: -45.5 }],
    ['volume_max=80!', 'volumeMax', { volumeMax: 80 }],
    ['volume_min=0!', 'volumeMin', { volumeMin: 0 }],
    ['mute=on!', 'mute', { mute: true }],
    ['mute=off!', 'mute', { mute: false }],
    ['source=usb!', 'source', { source: 'usb' }],
    ['source=analog_cd!', 'source', { source: 'cd', rotelLink: true }],
    ['source=coax1_cd!', 'source', { source: 'coax1', rotelLink: true }],
    ['source=coax2_cd!', 'source', { source: 'coax2', rotelLink: true }],
    ['source=multi_input!', 'source', { source: 'multi' }],
    ['source=hdmi9!', 'source', { source: 'hdmi9' }],
    ['tone=on!', 'toneBypass', { toneBypass: false }],
    ['tone=off!', 'toneBypass', { toneBypass: true }],
    ['tone_max=10!', 'toneMax', { toneMax: 10 }],
    ['bass=+02!', 'bass', { bass: 2 }],
    ['bass=000!', 'bass', { bass: 0 }],
    ['bass=-10!', 'bass', { bass: -10 }],
    ['treble=-01!', 'treble', { treble: -1 }],
    ['balance=L03!', 'balance', { balance: -3 }],
    ['balance=R15!', 'balance', { balance: 15 }],
    ['balance=000!', 'balance', { balance: 0 }],
    ['freq=48!', 'sampleRate', { sampleRate: 48 }],
    ['freq=176.4!', 'sampleRate', { sampleRate: 176.4 }],
    ['freq=off!', 'sampleRate', { sampleRate: null }],
    ['play_status=play!', 'playback', { playback: 'playing' }],
    ['play_status=pause!', 'playback', { playback: 'paused' }],
    ['play_status=stop!', 'playback', { playback: 'stopped' }],
    ['dimmer=3!', 'dimmer', { dimmer: 3 }],
    ['display_size=20,02!', 'displaySize', { columns: 20, rows: 2 }],
    ['display_update=auto!', 'displayUpdate', { displayUpdate: 'auto' }],
    [`display=040,${' Sample Text'.padEnd(40)}`, 'display', { display: [' Sample Text', ''] }],
    [`display1=20,${' Sample Text'.padEnd(20)}`, 'displayLine', { line: 1, text: ' Sample Text' }],
    ['display2=16,Oh! volume=96! $', 'displayLine', { line: 2, text: 'Oh! volume=96! $' }],
    ['display2=00,', 'displayLine', { line: 2, text: '' }],
    ['product_type=05,RA-12', 'model', { model: 'RA-12' }],
    ['product_version=06,V2.1.0', 'version', { version: 'V2.1.0' }],
    ['tc_version=06,V500BT', 'usbVersion', { usbVersion: 'V500BT' }],
    ['preset_iradio=13!', 'preset', { band: 'iradio', preset: 13 }],
    ['fm_preset_04=04,Jazz', 'presetName', { band: 'fm', number: 4, name: 'Jazz' }],
    ['dsp_mode=dolby_pliix_music!', 'surround', { surround: 'pl2Music' }],
    ['dsp_mode=dts neural:x!', 'surround', { surround: 'neuralX' }],
    ['subwoofer_level=-01.5db!', 'trim', { channel: 'subwoofer', trim: -1.5 }],
    ['fan=normal!', 'unknown', { key: 'fan', text: 'normal' }],
    ['bass=02!', 'unknown', { key: 'bass', text: '02' }],
    ['power=constructor!', 'unknown', { key: 'power', text: 'constructor' }],
  ]);

  it('takes the bare forms, which show no dialect', () => {
    assert.deepEqual(read('rotel-ra-12', 'power_on!power_off!00:power_on!dimmer_4!').frames, [
      { type: 'power', values: { power: true } },
      { type: 'power', values: { power: false } },
      { type: 'power', values: { power: true } },
      { type: 'dimmer', values: { dimmer: 4 } },
    ]);
  });

  it('reads every special character as one cell, and counts it as three bytes', () => {
    const cells = { 80: 'T', 81: '⏸', 82: '▶', 83: '■', 84: 'C', 85: 'A', 87: 'G', 88: '↩', 89: 'L', '8A': '◗' };
    Object.assign(cells, { '8B': '◖', '8C': 'R', '8D': 'Z', '8E': 'I', '8F': 'S', 90: '*', 91: '█', 92: 'F' });
    Object.assign(cells, { 93: 'M', 94: '◀', 95: '→', 96: '←', 97: '▶', 98: '◀', 99: '█', '9A': '□' });
    const line = (count, bytes) => read('rotel-ra-12', Buffer.concat([Buffer.from(`display1=${count},`), hex(bytes)]));
    for (const [code, cell] of Object.entries(cells))
      assert.equal(line('03', `EE 82 ${code}`).frames[0].values.text, cell);
    assert.equal(line('09', 'EE 80 80 EE 80 81 EE 80 82').frames[0].values.text, 'END');
  });

  it('breaks the display into lines by cells', () => {
    const { frames } = read('rotel-ra-12', `display=042,${'\ue082 USB'.padEnd(20)}${'Prelude'.padEnd(20)}`);
    assert.deepEqual(frames[0].values.display, ['▶ USB', 'Prelude']);
  });
});

describe('Rotel ASCII: replies of dialect 2', () => {
  // prettier-ignore
  decodes('rotel-a14', 2, [
    ['power=standby$', 'power', { power: false }],
    ['volume=05$', 'volume', { volumeNative: 5 }],
    ['source=pc_usb$', 'source', { source: 'pcusb' }],
    ['source=pcusb$', 'source', { source: 'pcusb' }],
    ['source=bal_xlr2$', 'source', { source: 'balxlr2' }],
    ['bypass=on$', 'toneBypass', { toneBypass: true }],
    ['balance=L15$', 'balance', { balance: -15 }],
    ['balance=r07$', 'balance', { balance: 7 }],
    ['speaker=a_b$', 'speakers', { speakers: ['A', 'B'], speakerA: true, speakerB: true }],
    ['speaker=off$', 'speakers', { speakers: [], speakerA: false, speakerB: false }],
    ['freq=44.1K$', 'sampleRate', { sampleRate: 44.1 }],
    ['freq=none$', 'sampleRate', { sampleRate: null }],
    ['freq=over$', 'sampleRate', { sampleRate: null }],
    ['update_mode=auto$', 'displayUpdate', { displayUpdate: 'auto' }],
    ['model=RA-1572$', 'model', { model: 'RA-1572' }],
    ['version=1.09$', 'version', { version: '1.09' }],
    ['status=pause$', 'playback', { playback: 'paused' }],
    ['track=012$', 'track', { track: 12 }],
    ['rnd=on$', 'random', { random: true }],
    ['rpt=disc$', 'repeat', { repeat: 'disc' }],
    ['fm=07$', 'preset', { band: 'fm', preset: 7 }],
    ['dab=00$', 'preset', { band: 'dab', preset: null }],
    ['track_name=For $5! a=b$$', 'title', { title: 'For $5! a=b' }],
    ['disc_name=$$', 'album', { album: null }],
    ['fm_rds=News at ten$$', 'radioText', { radioText: 'News at ten' }],
    ['dab_station=Jazz$$', 'station', { station: 'Jazz' }],
  ]);

  it('gives each zone of a C8 its own value', () => {
    const { frames } = read('rotel-c8', 'volume=10,20,30,96$input=a,b,c,d$freq=44.1,48,none,176.4$');
    const column = (frame, field) => Object.entries(frame.zones).map(([zone, values]) => `${zone}:${values[field]}`);
    assert.deepEqual(column(frames[0], 'volumeNative'), ['1:10', '2:20', '3:30', '4:96']);
    assert.deepEqual(column(frames[1], 'source'), ['1:inputa', '2:inputb', '3:inputc', '4:inputd']);
    assert.deepEqual(column(frames[2], 'sampleRate'), ['1:44.1', '2:48', '3:null', '4:176.4']);
  });

  it('does not guess the zones of a list that is short or damaged', () => {
    const { frames } = read('rotel-c8', 'volume=10,20,30$volume=10,2x,30,40$volume=10$');
    assert.deepEqual(
      frames.map(({ type }) => type),
      ['unknown', 'unknown', 'unknown'],
    );
  });
});

describe('Rotel ASCII: damage', () => {
  const types = ({ frames }) => frames.map(({ type }) => type);

  it('drops a report that lost its end, and keeps the next', () => {
    const result = read('rotel-ra-12', 'volume=4mute=on!');
    assert.deepEqual([types(result), result.dropped], [['mute'], 'volume=4']);
  });

  it('takes neither an echo nor a stray word for a report, and passes over line ends', () => {
    const result = read('rotel-ra-12', 'get_volume!a!\r\nmute=on!\r\n');
    assert.deepEqual([types(result), result.dropped], [['mute'], 'get_volume!a!']);
  });

  it('does not let free text swallow reports when it loses a $', () => {
    assert.deepEqual(types(read('rotel-cd14', 'time=1:02$status=pause$time=1:03$$')), ['time', 'playback', 'time']);
  });

  it('finds a report behind a count that is too high, once the line is quiet', () => {
    const { framer, frames } = framerOf('rotel-ra-12');
    framer.push(Buffer.from('display1=90,CD  volume=12!'));
    framer.quiet();
    assert.deepEqual(frames, [{ type: 'volume', dialect: 1, values: { volumeNative: 12 } }]);
  });
});
