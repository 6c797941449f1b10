import assert from 'node:assert/strict';
import { createFramer } from '../../../nodes/ta/codec/framer';
import { decodeAck, E_SERIES_DIALECT, K1AV_DIALECT, K8_DIALECT } from '../../../nodes/ta/codec/decode';
import { encodeCommand } from '../../../nodes/ta/codec/encode';
import { hex } from '../../support/rig';
import { sealed } from '../support';

/** Decodes the bytes whole and one at a time, which must give the same. */
function decode(dialect, parts, checksum = undefined) {
  const bytes = Buffer.concat(parts);
  const [whole, bytewise] = [[bytes], [...bytes].map((byte) => Buffer.of(byte))].map((chunks) => {
    const frames = [];
    const sink = { frame: (frame) => frames.push(frame), drop() {} };
    const framer = createFramer(dialect, (byte) => decodeAck(byte, checksum), sink);
    for (const chunk of chunks) framer.push(chunk);
    framer.quiet();
    assert.equal(framer.pending, 0);
    return frames;
  });
  assert.deepEqual(bytewise, whole);
  return whole;
}

const typesOf = (frames) => frames.map(({ type, result }) => result ?? type);

describe('T+A codec', () => {
  it('encodes the published examples', () => {
    assert.deepEqual(encodeCommand(0xc8, 0x57), hex('01 03 C8 57 02 25'));
    assert.deepEqual(encodeCommand(0xc4, 0x57), hex('01 03 C4 57 02 21'));
    assert.deepEqual(encodeCommand(0x2e, 0x34), hex('01 03 2E 34 02 68'));
    assert.deepEqual(encodeCommand(0xc4, 0x00, 25), hex('01 04 C4 00 19 02 E4'));
  });

  it('reads the three acknowledgements, which wrap at 0', () => {
    const results = (checksum, bytes) => bytes.map((byte) => decodeAck(byte, checksum)?.result);
    assert.deepEqual(results(0x25, [0x25, 0x24, 0x23, 0x22, 0x26]), [
      'accepted',
      'busy',
      'refused',
      undefined,
      undefined,
    ]);
    assert.deepEqual(results(0x00, [0x00, 0xff, 0xfe]), ['accepted', 'busy', 'refused']);
    assert.deepEqual(results(0x01, [0x01, 0x00, 0xff]), ['accepted', 'busy', 'refused']);
  });

  it('decodes the status of a K1AV', () => {
    assert.deepEqual(decode(K1AV_DIALECT, [hex('01 06 C4 64 86 29 11 20 0F'), hex('01 04 C4 43 3F 01 4C')]), [
      {
        type: 'status',
        power: true,
        standby: false,
        speakers: ['A', 'B'],
        source: 'disc',
        sourceCode: 9,
        recordSource: 'tuner',
        loudness: true,
        toneBypass: false,
        statusByte3: 0x11,
        statusByte4: 0x20,
      },
      { type: 'volumes', volumes: { 1: 63, 2: 1 } },
    ]);
  });

  it('passes on a source code that it does not know as text', () => {
    const [{ source, recordSource }] = decode(K1AV_DIALECT, [sealed('01 06 C4 64 40 F4 00 00')]);
    assert.deepEqual([source, recordSource], ['code 4', 'code 15']);
  });

  it('decodes the status of an E-series amplifier', () => {
    assert.deepEqual(decode(E_SERIES_DIALECT, [sealed('01 05 C4 64 B3 6E A2'), sealed('01 05 C4 64 4C 35 45')]), [
      {
        type: 'status',
        power: true,
        standby: false,
        protection: true,
        speakers: ['A', 'D'],
        onDelay: true,
        preOutputs: ['2'],
        source: 'disc',
        sourceCode: 14,
        recordSource: 'aux1',
        loudness: false,
        toneBypass: true,
        stereoMode: false,
        multiRoom: true,
      },
      {
        type: 'status',
        power: false,
        standby: true,
        protection: false,
        speakers: ['B', 'C'],
        onDelay: false,
        preOutputs: ['1'],
        source: 'tv',
        sourceCode: 5,
        recordSource: 'tape1',
        loudness: true,
        toneBypass: false,
        stereoMode: true,
        multiRoom: false,
      },
    ]);
  });

  it('decodes the K8’s Status 1 with and without C4, whatever its length counts', () => {
    const expected = {
      type: 'status',
      power: true,
      protection: true,
      headphones: true,
      speakers: ['1', '3'],
      loudness: true,
      toneBypass: true,
      sourceName: 'HDMI 1',
    };
    for (const head of ['01 0B C4 64', '01 0A C4 64', '01 0E C4 64', '01 0A 64']) {
      assert.deepEqual(decode(K8_DIALECT, [sealed(`${head} E5 80`, 'HDMI 1')]), [expected], head);
    }
  });

  it('decodes the K8’s Status 2 in its three forms', () => {
    for (const head of ['01 05 C4 43', '01 06 C4 43', '01 05 43']) {
      assert.deepEqual(decode(K8_DIALECT, [sealed(`${head} 64 01 05 80`)]), [
        { type: 'volumes', volumes: { 1: 100, 2: 1, 3: 5, 4: 0 } },
      ]);
    }
  });

  it('decodes the K8’s Status 3: empty, longest and padded', () => {
    const longest = 'x'.repeat(39);
    const parts = [sealed('01 03 C4 5B', ''), sealed('01 2A C4 5B', longest), sealed('01 08 5B', 'DTS\0\0\0')];
    assert.deepEqual(
      decode(K8_DIALECT, parts).map(({ decodingFormat }) => decodingFormat),
      ['', longest, 'DTS'],
    );
  });

  it('tells an acknowledgement from a status whose length is the same byte', () => {
    const [status, answer] = [sealed('01 06 C4 64 82 92 00 00'), hex('01 06')];
    const types = (...parts) => typesOf(decode(K1AV_DIALECT, parts, 0x06));
    assert.deepEqual(types(status, answer), ['status', 'accepted']);
    assert.deepEqual(types(answer, status), ['accepted', 'status']);
    assert.deepEqual(types(status), ['status']);
    assert.deepEqual(types(answer), ['accepted']);
  });

  it('finds no acknowledgement inside a status', () => {
    assert.deepEqual(typesOf(decode(K8_DIALECT, [sealed('01 05 43 01 21 01 20')], 0x21)), ['volumes']);
  });

  it('does not take a corrupt status for an acknowledgement, and finds one behind a broken status', () => {
    assert.deepEqual(decode(K1AV_DIALECT, [hex('01 06 C4 64 82 92 00 00 00')], 0x06), []);
    assert.deepEqual(typesOf(decode(K1AV_DIALECT, [hex('01 06 C4 64 82'), hex('01 25')], 0x25)), ['accepted']);
  });

  it('passes on an unknown telegram, and drops what answers no command', () => {
    assert.deepEqual(decode(K1AV_DIALECT, [hex('FF 01 77'), sealed('01 04 C4 99 01 02'), sealed('01 03 C4 64 80')]), [
      { type: 'unknown', code: 0x99, data: '01 02' },
      { type: 'unknown', code: 0x64, data: '80' },
    ]);
  });
});
