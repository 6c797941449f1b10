import assert from 'node:assert/strict';
import { decodeLine } from '../../../nodes/nexus/codec/decode';
import { hex } from '../../support/rig';
import { scripted } from '../scripted';

const LINES = {
  OK: { type: 'ok' },
  ERR: { type: 'error' },
  'ERR iPod in use': { type: 'error', reason: 'iPod in use' },
  Z011: { type: 'power', zone: '1', power: true },
  Z160: { type: 'power', zone: '16', power: false },
  ZA0: { type: 'power', power: false },
  S03T: { type: 'source', zone: '3', source: 'tuner' },
  S106: { type: 'source', zone: '10', source: 'input6' },
  S019: { type: 'source', zone: '1', source: '9' },
  V0100: { type: 'volume', zone: '1', volumeNative: 0 },
  V0299: { type: 'volume', zone: '2', volumeNative: -99 },
  'V01++': { type: 'volumeStep', zone: '1', direction: 1 },
  'V01--': { type: 'volumeStep', zone: '1', direction: -1 },
  MUTE_ON04: { type: 'mute', zone: '4', mute: true },
  MUTE_OFF: { type: 'mute', mute: false },
  T0100: { type: 'treble', zone: '1', level: -10 },
  B0120: { type: 'bass', zone: '1', level: 10 },
  F01RW: { type: 'key', zone: '1', key: 'rewind' },
  F01FF: { type: 'key', zone: '1', key: 'forward' },
  F01FW: { type: 'key', zone: '1', key: 'forward' },
  F12N0: { type: 'key', zone: '12', key: 'digit0' },
  F01QQ: { type: 'key', zone: '1', key: 'QQ' },
  'FM105.9': { type: 'frequency', band: 'fm', frequency: 105.9 },
  AM1010: { type: 'frequency', band: 'am', frequency: 1010 },
  PRE00: { type: 'preset', preset: null },
  PRE12: { type: 'preset', preset: 12 },
  FMF0875: { type: 'tune', tuner: 'tuner1', band: 'fm', frequency: 87.5 },
  SL_AMB: { type: 'band', tuner: 'tuner2', band: 'am' },
  'SEEK-': { type: 'seek', tuner: 'tuner1', direction: -1 },
  PRE20AM0530: { type: 'presetStored', tuner: 'tuner1', preset: 20, band: 'am', frequency: 530 },
  '08': { type: 'number', value: 8 },
  184: { type: 'number', value: 184 },
  'Slot1 timeout': { type: 'ipodTimeout', slot: 1 },
  Playing: { type: 'playback', playback: 'playing' },
  Paused: { type: 'playback', playback: 'paused' },
  Stopped: { type: 'playback', playback: 'stopped' },
  'Shuffle off': { type: 'shuffle', mode: 'off' },
  'Shuffle tracks': { type: 'shuffle', mode: 'tracks' },
  'Shuffle albums': { type: 'shuffle', mode: 'albums' },
  'Repeat off': { type: 'repeat', mode: 'off' },
  'Repeat 1': { type: 'repeat', mode: 'one' },
  'Repeat all': { type: 'repeat', mode: 'all' },
  'Artist1: Beck': { type: 'metadata', slot: 1, field: 'artist', value: 'Beck' },
  'Album1: Sea Change': { type: 'metadata', slot: 1, field: 'album', value: 'Sea Change' },
  'Track2: The Golden Age': { type: 'metadata', slot: 2, field: 'title', value: 'The Golden Age' },
  'AC/DC': { type: 'text' },
  Z171: { type: 'text' },
  B0121: { type: 'text' },
  ERROL: { type: 'text' },
};

describe('Nexus: decoding', () => {
  for (const [text, frame] of Object.entries(LINES)) {
    it(`reads ${text}`, () => assert.deepEqual(decodeLine(Buffer.from(text)), { ...frame, text }));
  }

  it('reads names in UTF-8 and in Latin-1', () => {
    assert.equal(decodeLine(Buffer.from('Dvořák')).text, 'Dvořák');
    assert.equal(decodeLine(Buffer.from('Fauré', 'latin1')).text, 'Fauré');
  });

  it('takes control bytes and runs of high bytes for noise', () => {
    assert.equal(decodeLine(hex('5A 00 31 31')), undefined);
    assert.equal(decodeLine(hex('F8 80 FE 78')), undefined);
  });

  it('takes CR, LF or both, and skips empty lines', async () => {
    const rig = await scripted();
    rig.frames.length = 0;
    await rig.push('\nZ010\r\n\nZ020\nZ030\r');
    assert.deepEqual(
      rig.frames.map(({ text }) => text),
      ['Z010', 'Z020', 'Z030'],
    );
    assert.deepEqual(rig.dropped, []);
  });
});
