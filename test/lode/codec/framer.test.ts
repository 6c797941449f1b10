import assert from 'node:assert/strict';
import fc from 'fast-check';
import { hex } from '../../support/rig';
import { split } from '../../support/streams';
import { framerFor, read } from '../scripted';

const MIB = 1024 * 1024;
// 上 and 不 hold the bytes of LF and CR in UTF-16, and the clef takes two units.
const TITLE = '楼上不, Dvořák {𝄞} ÿ';
const TEXT = `~TRACK,客厅,""a"",""b"",""${TITLE}"",,1,1,9\r\n~QUEUE,客厅,1,\n{Q:0/1,""${TITLE}"","""",\r}\r\n~ACK\r\n`;
const little = (text) => Buffer.from(text, 'utf16le');
const big = (text) => little(text).swap16();
const typesOf = (frames) => frames.map(({ type }) => type);

function feed(encoding, chunks) {
  const result = framerFor(encoding);
  for (const chunk of chunks) {
    if (chunk === 'quiet') result.framer.quiet();
    else result.framer.push(Buffer.from(chunk));
  }
  return result;
}

function pageOf(count) {
  const rows = Array.from(
    { length: count },
    (_, n) => `{""S:${n}"",""Title, ${n}"",""Artist"",null,PLAYABLE,""u:${n}""}`,
  );
  return [`~BROWSE,""S:"",${count},${count}`, ...rows];
}

describe('lode: framing', () => {
  const STREAMS = [
    ['UTF-8', 'utf8', Buffer.from(TEXT)],
    ['big-endian UTF-16', 'utf16', big(TEXT)],
    ['little-endian UTF-16', 'utf16', little(TEXT)],
    ['little-endian UTF-16 after a greeting', 'utf16', little(`Welcome\r\n${TEXT}`)],
    ['little-endian UTF-16 with a mark', 'utf16', little(`\ufeff${TEXT}`)],
    ['UTF-16 with a mark before each message', 'utf16', big(TEXT.replaceAll('~', '\ufeff~'))],
  ];
  for (const [name, encoding, bytes] of STREAMS) {
    it(`keeps names whole in any split of ${name}`, () => {
      const arrives = (sizes) => {
        const { frames, framer } = feed(encoding, split(bytes, sizes));
        assert.deepEqual(typesOf(frames), ['track', 'queue', 'ack']);
        assert.deepEqual([frames[0].player, frames[0].title, frames[1].entries[0].title], ['客厅', TITLE, TITLE]);
        assert.equal(framer.pending, 0);
      };
      arrives([1]);
      arrives([bytes.length]);
      fc.assert(fc.property(fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 }), arrives), { seed: 5 });
    });
  }

  it("gives a message's bytes in the wire's encoding", () => {
    assert.deepEqual(feed('utf16', [big('~ACK\r\n')]).raws, [hex('007E 0041 0043 004B 000D')]);
  });

  it('finds the start of a UTF-16 unit again after a stray byte and a pause', () => {
    assert.deepEqual(feed('utf16', [big('~ACK\r\n'), [0x55], 'quiet', big('~ACK\r\n')]).frames.length, 2);
  });

  it('declines telnet options and takes its talk out of the text', () => {
    const bytes = Buffer.concat([hex('FFFD18'), Buffer.from('~AC'), hex('FFFB01'), Buffer.from('K\r\0~ACK\r\0')]);
    for (const encoding of ['utf8', 'ascii']) {
      const { frames, replies } = feed(encoding, split(bytes, [1]));
      assert.deepEqual(typesOf(frames), ['ack', 'ack']);
      assert.deepEqual(replies, [hex('FFFC18'), hex('FFFE01')]);
    }
  });

  it('gives up half a telnet command at silence', () => {
    const { framer, frames } = feed('utf8', [hex('FF FA')]);
    assert.ok(framer.pending > 0);
    framer.quiet();
    framer.push(Buffer.from('~ACK\r\n'));
    assert.deepEqual(typesOf(frames), ['ack']);
  });

  it('ends a list with a trailing comma at the next message, or at silence', () => {
    const empty = { type: 'queue', player: 'Study', total: 0, entries: [] };
    assert.deepEqual(read('~QUEUE,Study,0,'), []);
    assert.deepEqual(read('~QUEUE,Study,0,', '~ACK'), [empty, { type: 'ack' }]);
    assert.deepEqual(feed('utf8', ['~QUEUE,Study,0,\r\n', 'quiet']).frames, [empty]);
  });

  it('drops noise and what was cut short, and nothing else', () => {
    const cut = [
      'hello\r\n',
      '~\r\n',
      '~ZONES,{Lounge\r\n',
      '~TRACK,Study,""a\r\n',
      '~VOLUME,Study,4',
      '~PLAYERS,A,\nB',
    ];
    for (const text of cut) {
      const { frames, dropped } = feed('utf8', [text, 'quiet', '~ACK\r\n']);
      assert.deepEqual(typesOf(frames), ['ack'], text);
      assert.ok(dropped.length > 0, text);
    }
    assert.deepEqual(typesOf(read('~ZONES,{Lounge', '~ACK')), ['ack']);
  });

  it('takes a line of 4 MiB, and drops a longer one', () => {
    const lineOf = (length) => '~NEXTTRACK,Study,'.padEnd(length, 'x');
    assert.deepEqual(typesOf(read(lineOf(4 * MIB), lineOf(4 * MIB + 1), '~ACK')), ['nextTrack', 'ack']);
  });

  it('stays bounded through a list that never ends', () => {
    const { framer, frames, dropped } = feed('utf8', ['~QUEUE,Study,1,\r\n']);
    const rows = Buffer.from(`{Q:0/1,""${'x'.repeat(1000)}""},\r\n`.repeat(100));
    for (let sent = 0; sent < 5 * MIB; sent += rows.length) framer.push(rows);
    assert.deepEqual([framer.pending, frames, dropped[0]], [0, [], 'message too long']);
  });

  it('never throws on any arrangement of its own punctuation', () => {
    const names = ['BROWSE', 'QUEUE', 'ZONES', 'PLAYERS', 'SEARCHCRITERIA', 'TRACK', 'NEXTTRACK', 'TRACKPROGRESS'];
    const pieces = fc.array(fc.constantFrom(',', ',', '{', '}', '"', '""', ' ', '1', 'a', '\n'), { size: 'large' });
    const survives = (name, rest) => {
      const { frames, framer } = feed('utf8', [`~${name},${rest.join('')}\n~ACK\n`]);
      assert.deepEqual([frames.at(-1), framer.pending], [{ type: 'ack' }, 0]);
    };
    fc.assert(fc.property(fc.constantFrom(...names), pieces, survives), { seed: 5, numRuns: 2000 });
  });

  for (const [form, separator] of Object.entries({ 'one line': ',', 'many lines': ',\r\n' })) {
    it(`reads a page of 10,000 entries on ${form}`, () => {
      const chunks = split(Buffer.from(`${pageOf(10_000).join(separator)}\r\n`), [1460]);
      const { entries } = feed('utf8', chunks).frames[0];
      assert.deepEqual([entries.length, entries.at(-1).title], [10_000, 'Title, 9999']);
    });
  }
});
