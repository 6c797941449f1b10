import assert from 'node:assert/strict';
import fc from 'fast-check';
import { toHex } from '../../../src/core/input/values';
import { Rfc2217Transport } from '../../../src/core/transport/rfc2217';
import { escapeTelnet, TelnetFilter } from '../../../src/core/transport/telnet';
import { FakeClock } from '../../support/clock';
import { hex } from '../../support/rig';
import { split } from '../../support/streams';

describe('telnet', () => {
  it('gives back any data from between its own talk, in any split', () => {
    const survives = (first, second, sizes) => {
      const filter = new TelnetFilter(() => {});
      const stream = Buffer.concat([
        escapeTelnet(Buffer.from(first)),
        hex('FF FB 01 FF FA 2C 6B FF FF FF F0 FF F1'),
        escapeTelnet(Buffer.from(second)),
      ]);
      assert.deepEqual(
        Buffer.concat(split(stream, sizes).map((chunk) => filter.filter(chunk))),
        Buffer.from([...first, ...second]),
      );
    };
    const data = fc.array(fc.constantFrom(0, 0x0d, 0xf0, 0xfa, 0xfe, 0xff));
    fc.assert(fc.property(data, data, fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }), survives), {
      seed: 1,
    });
  });

  it('answers a request once, and gives up an endless subnegotiation', () => {
    const replies = [];
    const filter = new TelnetFilter((bytes) => replies.push(toHex(bytes)), [0]);
    filter.filter(hex('FF FD 00 FF FB 01 FF FB 01 FF FE 00 FF FA'));
    assert.deepEqual(replies, ['FF FB 00', 'FF FE 01']);
    assert.ok(filter.filter(Buffer.alloc(1000)).length > 700);
  });

  it('sets a bridge’s line as RFC 2217 says, and doubles FF', async () => {
    const written = [];
    const transport = new Rfc2217Transport(
      { open: async () => {}, write: (bytes) => written.push(toHex(bytes)) },
      { baudRate: 9600, framing: '7E1' },
      new FakeClock(),
    );
    await transport.open({});
    transport.write(hex('FE 03 C4 10 FF D6'));
    assert.match(
      written[0],
      /FF FB 2C FF FA 2C 01 00 00 25 80 FF F0 FF FA 2C 02 07 FF F0 FF FA 2C 03 03 FF F0 FF FA 2C 04 01 FF F0/,
    );
    assert.equal(written[1], 'FE 03 C4 10 FF FF D6');
  });
});
