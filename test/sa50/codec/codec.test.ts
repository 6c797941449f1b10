import assert from 'node:assert/strict';
import { encodePacket } from '../../../nodes/sa50/codec/packet';
import { hex } from '../../support/rig';
import { framerOf, split } from '../../support/streams';
import { inHex, packet } from '../scripted';

function read(...chunks) {
  const { framer, frames, dropped } = framerOf('arylic-sa50');
  for (const chunk of chunks) framer.push(chunk);
  return { frames, dropped, framer };
}

const decode = (text) => read(packet(text)).frames;
const VOLUME = { type: 'volume', volume: 50 };

describe('SA50 packets', () => {
  it('builds the documented packet for volume 50', () => {
    const documented = '18 96 18 20 0b 00 00 00 c1 02 00 00 00 00 00 00 00 00 00 00 4d 43 55 2b 56 4f 4c 2b 30 35 30';
    assert.deepEqual(encodePacket('MCU+VOL+050'), hex(documented));
    assert.deepEqual(packet('MCU+VOL+050'), hex(documented));
  });

  it('ignores the reserved bytes', () => {
    assert.deepEqual(read(packet('AXX+VOL+050').fill(0xa5, 12, 20)).frames, [VOLUME]);
  });

  const damage = {
    'a wrong checksum': (bytes) => bytes.fill(0, 8, 12),
    'an absurd length': (bytes) => bytes.fill(0xff, 4, 8),
    'a length that is too long': (bytes) => bytes.fill(0x40, 5, 6),
    'a length that is too short': (bytes) => bytes.fill(4, 4, 5),
    'half a header': (bytes) => bytes.subarray(0, 9),
    'half a payload': (bytes) => bytes.subarray(0, 25),
  };
  for (const [name, spoil] of Object.entries(damage)) {
    it(`loses one packet to ${name}, and reads the next at once`, () => {
      const bad = spoil(packet('AXX+MUT+001'));
      for (const size of [1, 7, 1000]) {
        const { frames, dropped, framer } = read(...split(Buffer.concat([bad, packet('AXX+VOL+050')]), [size]));
        assert.deepEqual([frames, Buffer.concat(dropped), framer.pending], [[VOLUME], bad, 0]);
      }
    });
  }

  it('reads several messages from one payload', () => {
    assert.deepEqual(decode('AXX+VOL+050AXX+MUT+001\nMCU+PAS+EQ:bass:07&MCU+PAS+EQ:treble:3&\nAXX+VOL+050\n'), [
      VOLUME,
      { type: 'mute', mute: true },
      { type: 'tone', bass: 2 },
      { type: 'tone', treble: -2 },
      VOLUME,
    ]);
  });

  it('keeps names whole however the stream is split', () => {
    const title = '高山流水, Dvořák';
    const stream = Buffer.concat([
      packet(`AXX+MEA+DAT{"title":"${inHex(title)}"}&\n`),
      packet('AXX+NAM+SET厨房, Café&\n'),
    ]);
    for (let size = 1; size < stream.length; size++) {
      assert.deepEqual(read(...split(stream, [size])).frames, [
        { type: 'metadata', title },
        { type: 'name', deviceName: '厨房, Café' },
      ]);
    }
  });

  it('reads a very long packet that comes a byte at a time', () => {
    const title = 'x'.repeat(60_000);
    assert.deepEqual(read(...split(packet(`AXX+MEA+DAT{"title":"${title}"}&`), [1])).frames, [
      { type: 'metadata', title },
    ]);
  });
});

describe('SA50 messages', () => {
  const messages = {
    'AXX+UNKNOWN': { type: 'unknownCommand' },
    'AXX+VOL+050': VOLUME,
    'AXX+MUT+000': { type: 'mute', mute: false },
    'AXX+MUT+001': { type: 'mute', mute: true },
    'MCU+PAS+EQ:bass:5&': { type: 'tone', bass: 0 },
    'MCU+PAS+EQ:treble:10&': { type: 'tone', treble: 5 },
    'AXX+PLY+000': { type: 'playback', playing: false },
    'AXX+PLY+001': { type: 'playback', playing: true },
    'AXX+KEY+RDY': { type: 'presetFound' },
    'AXX+KEY+001': { type: 'preset', preset: 1 },
    'AXX+KEY+NIL': { type: 'presetEmpty' },
    'AXX+PRE+FF2': { type: 'presetStore', result: 'FF2' },
    'AXX+PLP+002': { type: 'playMode', playMode: 'shuffleRepeat' },
    'AXX+PLP+009': { type: 'playMode', playMode: 'inOrder' },
    'AXX+MEA+RDY': { type: 'metadataReady' },
    'AXX+WWW+001': { type: 'internet', internet: true },
    'AXX+USB+000': { type: 'usbDrive', usbDrive: false },
    'AXX+SPY+001': { type: 'spotify', spotify: true },
    'AXX+NAM+SETBed & Bath; upstairs&': { type: 'name', deviceName: 'Bed & Bath; upstairs' },
    'MCU+PAS+RAKOIT:LED:0&': { type: 'led', led: false },
    'MCU+PAS+RAKOIT:MXV:80&': { type: 'passThrough', text: 'MXV:80' },
    'MCU+PAS+VBS:0&': { type: 'passThrough', text: 'VBS:0' },
    'MCU+PAS+RAKOIT:ERR:INVALID&': { type: 'boardError', text: 'ERR:INVALID' },
    'AXX+INF+INF{ "ssid": "SoundSysten_D1C2", "firmware": "4.6.415147", "project": "Rakoso_SA100_V3", "plm_support": "0x8016", "preset_key": "10" }&':
      {
        type: 'info',
        project: 'Rakoso_SA100_V3',
        firmware: '4.6.415147',
        accessPoint: 'SoundSysten_D1C2',
        inputs: ['linein', 'bluetooth', 'optical', 'usbdac'],
        presetCount: 10,
      },
    'AXX+SNG+INF{"curpos":"1500","totlen":90000,"status":"load","loop":"1"}&': {
      type: 'progress',
      playback: 'loading',
      playMode: 'repeatOne',
      position: 1.5,
      duration: 90,
    },
    'AXX+DEV+INFWSA50_DF68;release;Family Room;49502D434F4D5F41505F322E3447;-46;0;0&': {
      type: 'device',
      accessPoint: 'WSA50_DF68',
      build: 'release',
      deviceName: 'Family Room',
      network: 'IP-COM_AP_2.4G',
      rssi: -46,
      batteryState: 0,
      batteryLevel: 0,
    },
    'AXX+MEA+DATA{"title": "E88081E78BBC202D20E5908CE6A18CE79A84E4BDA0", "artist": "", "album": "", "vendor": "" }&': {
      type: 'metadata',
      title: '老狼 - 同桌的你',
      artist: '',
      album: '',
      vendor: '',
    },
    'AXX+MEA+DAT{"title":null,"artist":{"a":1},"skiplimit":0}&': { type: 'metadata' },
    'AXX+MEA+DAT{"title":&': { type: 'unreadable', expected: 'metadata', text: '{"title":' },
    'AXX+PLY+INF[]&': { type: 'unreadable', expected: 'status', text: '[]' },
    'AXX+DEV+INFa;b&': { type: 'unreadable', expected: 'device', text: 'a;b' },
  };
  for (const [text, frame] of Object.entries(messages)) {
    it(`reads ${text.slice(0, 40)}`, () => {
      assert.deepEqual(decode(text), [frame]);
      assert.deepEqual(decode(`${text}\n`), [frame]);
    });
  }

  it('reads the documented playback status', () => {
    const link = '687474703A2F2F3139322E3136382E302E3132383A31313233342F31353435393738323731383138393837303534';
    const text = `AXX+PLY+INF{"type": "0", "ch": "0", "mode": "10", "loop": "4", "eq": "0", "status": "play", "curpos": "3715", "offset_pts": "3715", "totlen": "171733", "Title": "", "Artist": "", "Album": "", "alarmflag": "0", "plicount": "2", "plicurr": "1", "vol": "20", "mute": "0", "iuri": "${link}"}&`;
    assert.deepEqual(decode(text), [
      {
        type: 'status',
        source: 'wifi',
        service: 'playlist',
        playback: 'playing',
        playMode: 'inOrder',
        position: 3.715,
        duration: 171.733,
        title: '',
        artist: '',
        album: '',
        artwork: hex(link).toString(),
        volume: 20,
        mute: false,
        track: 1,
        trackCount: 2,
        offset: 3.715,
        role: 0,
        channel: 0,
        equaliser: 0,
        alarm: false,
      },
    ]);
  });

  it('reads every source code', () => {
    const origins = {
      '000': 'wifi idle',
      '001': 'wifi airplay',
      '002': 'wifi dlna',
      '010': 'wifi playlist',
      '011': 'usb',
      '019': 'wifi playlist',
      '020': 'wifi http',
      '029': 'wifi http',
      '031': 'wifi spotify',
      '032': 'wifi tidal',
      '040': 'linein',
      '041': 'bluetooth',
      '043': 'optical',
      '045': 'coaxial',
      '049': 'hdmi',
      '050': 'wifi mirror',
      '099': 'wifi multiroom',
      '-01': 'wifi idle',
      '-1': 'wifi idle',
      '003': 'wifi qplay',
      '030': 'wifi alarm',
      '036': 'wifi qobuz',
      '047': 'linein2',
      '051': 'usbdac',
      '053': 'bluetooth external',
      '054': 'phono',
      '056': 'optical2',
      '057': 'coaxial2',
      '058': 'hdmi',
      '077': '077',
    };
    for (const [code, origin] of Object.entries(origins)) {
      const [source, service = null] = origin.split(' ');
      assert.deepEqual(decode(`AXX+PLM+${code}`), [{ type: 'source', code: Number(code), source, service }]);
    }
  });

  it('passes on what it cannot read as a number', () => {
    for (const text of [
      'AXX+PLY+NEW',
      'AXX+VOL+GET',
      'AXX+VOL+101',
      'AXX+VOL+1e1',
      'AXX+VOL+05',
      'AXX+MUT+002',
      'AXX+XYZ+001',
    ]) {
      assert.deepEqual(decode(text), [{ type: 'unknown', text }]);
    }
    assert.deepEqual(decode('AXX+PLY+INF{"vol":"","mute":"x","curpos":"x","mode":[]}&'), [{ type: 'status' }]);
  });

  it('tells hex from plain text, and resolves entities once', () => {
    const titles = {
      [inHex('Air &amp; Gigue &#233;&#x4E2D; &amp;lt; &#9999999;')]: 'Air & Gigue é中 &lt; &#9999999;',
      'Plain &quot;text&quot;': 'Plain "text"',
      FACE: 'FACE',
      ABC: 'ABC',
      1812: '1812',
      2112: '2112',
      DECADE: 'DECADE',
      [inHex('Unknown')]: '',
      unknow: '',
      [inHex('高'.repeat(22)).slice(0, 128)]: '高'.repeat(21),
      [inHex('高'.repeat(22)).slice(0, 127)]: '高'.repeat(21),
      [inHex(`${'a'.repeat(63)}高`).slice(0, 128)]: 'a'.repeat(63),
      [inHex('Dvořá').slice(0, -2)]: 'Dvoř',
      '436166E9': 'Café',
      '4D6F74F67268656164': 'Motörhead',
    };
    for (const [field, title] of Object.entries(titles)) {
      assert.equal(decode(`AXX+MEA+DAT{"title":"${field}"}&`)[0].title, title);
    }
  });

  it('finds a device name that holds the separators', () => {
    const [{ deviceName, network }] = decode('AXX+DEV+INFap;release;Bed; Bath & Hall;486F6D65;-46;0;0&');
    assert.deepEqual([deviceName, network], ['Bed; Bath & Hall', 'Home']);
  });
});
