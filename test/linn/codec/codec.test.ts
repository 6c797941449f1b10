import assert from 'node:assert/strict';
import { encodeCommand } from '../../../nodes/linn/codec/encode';
import { hex } from '../../support/rig';
import { framerOf } from '../../support/streams';
import { MODEL } from '../scripted';

function decode(bytes) {
  const { framer, frames } = framerOf(MODEL);
  framer.push(Buffer.from(bytes));
  return frames;
}

const setting = (name, value) => ({ type: 'setting', setting: name, value });
const ofInput = (name, value) => ({ type: 'inputSetting', input: 2, setting: name, value });

// prettier-ignore
const REPLIES = {
  'FAIL 15': { type: 'fail', code: 15, meaning: 'the command is unknown' },
  'FAIL 16 2': { type: 'fail', code: 16, meaning: 'a parameter of the command is unknown', field: 2 },
  'STATUS 00': { type: 'status', code: 0, meaning: 'no error' },
  'STATUS 24': { type: 'status', code: 24, meaning: 'during polling it takes only POLL ID, SLEEP and DONE' },
  'STATUS 25': { type: 'status', code: 25, meaning: 'a reserved code' },
  'STATUS 48': { type: 'status', code: 48, meaning: "a code of this product's own" },
  'BAUD 38400': { type: 'baudRate', baudRate: 38400 },
  RESET: { type: 'reset' },
  INIT: { type: 'init' },
  'ECHO <text>': { type: 'echo', text: 'text' },
  'TEST Y': { type: 'displayTest', on: true },
  'TEST N': { type: 'displayTest', on: false },
  'TEST PIXELS ON': { type: 'pixelTest', on: true },
  'TEST PIXELS OFF': { type: 'pixelTest', on: false },
  '? VOL (?|+|-|int|+int|-int|= (int|+int))': { type: 'help', command: 'VOL', syntax: '(?|+|-|int|+int|-int|= (int|+int))' },
  '? BAUD VOL MUTE': { type: 'commandList', commands: ['BAUD', 'VOL', 'MUTE'] },
  'BAUD VOL MUTE': { type: 'commandList', commands: ['BAUD', 'VOL', 'MUTE'] },
  'VOL 40': { type: 'volume', volume: 40 },
  'VOL  40.5 ': { type: 'volume', volume: 40.5 },
  'BAL -3': { type: 'balance', balance: -3 },
  'BAL +3': { type: 'balance', balance: 3 },
  'MUTE ON': { type: 'mute', mute: true },
  'MUTE OFF': { type: 'mute', mute: false },
  'STEREO ON': { type: 'stereo', stereo: true },
  'STEREO OFF': { type: 'stereo', stereo: false },
  'STANDBY ON': { type: 'power', power: false },
  'STANDBY OFF': { type: 'power', power: true },
  'LISTEN 5': { type: 'source', source: 'input5' },
  'LISTEN NAME TV SOUND': { type: 'namedSource', name: 'TV SOUND' },
  'LISTEN NAME UNKNOWN': { type: 'namedSource', name: null },
  'USER SLEEP DISPLAY LOGO': setting('sleepDisplay', 'logo'),
  'USER SLEEP TIME 20S': setting('sleepTime', '20s'),
  'USER INPUT1 BALANCED': setting('firstInputSockets', 'balanced'),
  'USER SOURCE STARTUP INPUT3': setting('startupSource', 'input3'),
  'USER VOLUME STARTUP DEFAULT': setting('startupVolume', 'default'),
  'USER STARTUP VOLUME LAST': setting('startupVolume', 'last'),
  'USER VOLUME DEFAULT 30.5': setting('defaultVolume', 30.5),
  'USER DEFAULT VOLUME 100.0': setting('defaultVolume', 100),
  'USER IR PRODUCT ON': setting('frontIr', true),
  'USER IR FRONT OFF': setting('frontIr', false),
  'USER IR REMOTE None': setting('remoteIr', 'none'),
  'USER VOLUME UNITS DECIBEL': setting('volumeUnits', 'decibel'),
  'USER LOGO NOTES': setting('logo', 'notes'),
  'INPUT 2 TYPE KNEKT': ofInput('type', 'knekt'),
  'INPUT 2 VOLUME -14.5': ofInput('volumeOffset', -14.5),
  'INPUT 2 BALANCE +15.0': ofInput('balanceOffset', 15),
  'INPUT 2 NAME TAPE 2': ofInput('name', 'TAPE 2'),
  'INPUT 2 NAME ': ofInput('name', ''),
  'INPUT 2 UGAIN ON': ofInput('unityGain', true),
  'VERSION SOFTWARE S1230104': { type: 'softwareVersion', version: 'S1230104', product: '123', major: 1, minor: 4 },
  'VERSION HARDWARE PCAS123L4': { type: 'hardwareVersion', version: 'PCAS123L4', board: '123', revision: 4 },
  'VERSION SOFTWARE 2.1': { type: 'softwareVersion', version: '2.1' },
  'CHECKSUM 0A9F': { type: 'checksum', checksum: '0A9F' },
  'COUNTER POWER 2:03:04:05': { type: 'powerCounter', days: 2, hours: 3, minutes: 4, seconds: 5, totalSeconds: 183_845 },
};

describe('Linn codec', () => {
  for (const [text, frame] of Object.entries(REPLIES)) {
    it(`reads ${text}`, () => assert.deepEqual(decode(`!\r\n!$${text}$\r\n`), [{ type: 'ack' }, frame]));
  }

  it('passes on a well-formed line that it cannot read', () => {
    for (const text of ['VOL', 'VOL 400', 'VOL -1', 'VOL 4x', 'LISTEN 6', 'MUTE MAYBE', 'INPUT 9 NAME X', 'SLEEP 3']) {
      assert.deepEqual(decode(`!$${text}$\r\n`), [{ type: 'unknown', text }]);
    }
  });

  it('drops noise, half lines and lines that have run together', () => {
    assert.deepEqual(decode('hello\r\n!$VOL 4\r\n!$VOL 4$!$VOL 5$\r\n!$VOL\x014$\r\n#A#\r\n'), []);
  });

  it('reads identifiers, and marks a line with no "!" as unasked', () => {
    assert.deepEqual(decode('#PRE#&ALL&@PC@!\r\n#PRE# $VOL 7$\r\n'), [
      { type: 'ack', from: 'PRE', group: 'ALL', to: 'PC' },
      { type: 'volume', volume: 7, from: 'PRE', unasked: true },
    ]);
  });

  it('masks the parity of a port at 8N1, in the line end too', () => {
    assert.deepEqual(decode(hex('21 24 56 CF CC A0 B4 30 24 8D 0A')), [{ type: 'volume', volume: 40 }]);
  });

  it('writes a line plain, addressed, or with even parity in the eighth bit', () => {
    assert.equal(String(encodeCommand('VOL ?', {})), '$VOL ?$\r\n');
    assert.equal(String(encodeCommand('VOL ?', { destination: 'PRE' })), '@PRE@$VOL ?$\r\n');
    assert.deepEqual(encodeCommand('VOL ?', { softwareParity: true }), hex('24 56 CF CC A0 3F 24 8D 0A'));
  });
});
