import assert from 'node:assert/strict';
import { complaintProblem } from '../../../src/core/transport/problems';
import { Rfc2217Transport } from '../../../src/core/transport/rfc2217';
import { failsWith, hex, Rig } from '../../support/rig';
import { split } from '../../support/streams';

const AGREES = 'FF FD 2C';
/** RFC 2217's answers for a baud rate, and for 7 data bits, even parity and 1 stop bit. */
const rate = (digits) => `FF FA 2C 65 ${digits} FF F0`;
const FRAMING = 'FF FA 2C 66 07 FF F0  FF FA 2C 67 03 FF F0  FF FA 2C 68 01 FF F0';

/** A Linn that never answers, behind a bridge that says only what the test makes it say. */
async function behindBridge() {
  let events;
  const socket = { open: async (given) => void (events = given), write() {}, close: async () => {} };
  const rig = new Rig(
    { model: 'linn-klimax-kontrol', transport: 'rfc2217', host: '127.0.0.1', port: 1, unsafe: true },
    () => new Rfc2217Transport(socket, { baudRate: 9600, framing: '7E1' }, rig.clock),
  );
  rig.device.start();
  await rig.tick(0);
  return Object.assign(rig, { say: (text) => split(hex(text), [1]).forEach((byte) => events.data(byte)) });
}

describe('an RFC 2217 bridge', () => {
  for (const [title, said, doubt] of [
    ['says nothing', '', /^The bridge did not agree to RFC 2217.*9600 baud, 7E1/],
    ['refuses', 'FF FE 2C', /^The bridge did not agree to RFC 2217/],
    ['agrees and sets nothing', AGREES, /^The bridge did not confirm/],
    ['sets another rate', `${AGREES} ${rate('00 00 FF FF 00')} ${FRAMING}`, /to 65280 baud, 7E1.*asked for 9600/],
    ['sets no parity', `${AGREES} FF FA 2C 67 01 FF F0`, /to 9600 baud, 7N1/],
  ]) {
    it(`that ${title} is named once, and its line is not claimed`, async () => {
      const rig = await behindBridge();
      rig.say(said);
      await rig.tick(15_000);
      assert.equal(rig.notices.length, 1);
      assert.match(rig.notices[0], doubt);
      assert.ok(rig.device.problem.includes(rig.notices[0]), rig.device.problem);
      assert.doesNotMatch(rig.device.problem, /rate: the line is at/);
    });
  }

  it('that sets the line, even slowly, is trusted', async () => {
    const rig = await behindBridge();
    await rig.tick(2500);
    rig.say(`${AGREES} ${rate('00 00 25 80')} ${FRAMING}`);
    assert.match(rig.device.problem, /the line is at 9600 baud, 7E1/);
    await rig.tick(10_000);
    assert.deepEqual(rig.notices, []);
    await rig.close();
    assert.equal(rig.clock.pending, 0);
  });

  it('that did not agree keeps the unit from changing its baud rate', async () => {
    const rig = await behindBridge();
    await rig.tick(4000);
    await failsWith(rig.command('baudRate', 19200), 'HIFI_UNSUPPORTED');
    assert.doesNotMatch(rig.takeText().join(), /BAUD 19200/);
  });
});

describe('what the other end says before it hangs up', () => {
  const problem = (said) => complaintProblem(said, '127.0.0.1', 1);

  it('is passed on if it is a complaint', () => {
    assert.match(
      problem('Device open failure: Value or file not found\r\n'),
      /adapter may be missing.*file not found"/,
    );
    assert.match(problem('Device open failure: Permission denied\r\n'), /no permission/);
    assert.match(problem("Port's device already in use\n\r"), /^The bridge's port is already in use/);
    assert.match(problem('Welcome\r\nToo many connections.\r\n'), /refused the link.*"Too many connections"\.$/);
  });

  it('is not if it is a unit’s own talk', () => {
    for (const said of ['', 'power=on!', '!$FAIL 15 1$\r\n', '~ERROR,2\r\n', 'ERR\r', 'a failed \x1b[2J'])
      assert.equal(problem(said), undefined, said);
  });
});
