import assert from 'node:assert/strict';
import { toHex } from '../../../src/core/input/values';
import { failsWith, hex, simulate } from '../../support/rig';
import { ack, gapsOf, scripted, sealed } from '../support';

const K1AV_STATUS = sealed('01 06 C4 64 82 92 00 00');
const K8_MUTED = sealed('01 0A C4 64 80 40', 'TUNER');
const GET_STATUS = '01 03 C4 64 02 2E';

describe('T+A acknowledgements', () => {
  it('sends a command again while the unit is busy, a toggle too', async () => {
    const rig = await scripted('ta-k8');
    const shortfalls = [1, 1, 0];
    rig.reply = (command) => ack(command, shortfalls.shift());
    assert.equal((await rig.command('muteToggle')).confirmed, true);
    const toggle = '01 03 C4 13 02 DD';
    assert.deepEqual(rig.takeHex(), [toggle, GET_STATUS, toggle, GET_STATUS, toggle]);
  });

  for (const [name, reply, code, text, sendings] of [
    ['a unit that stays busy', (command) => ack(command, 1), 'HIFI_REFUSED', /busy/, 4],
    ['a refusal', (command) => ack(command, 2), 'HIFI_REFUSED', /did not carry out/, 1],
    ['silence', () => undefined, 'HIFI_TIMEOUT', /did not answer/, 1],
    ['a corrupt answer', (command) => ack(command, 9), 'HIFI_TIMEOUT', /could not be read/, 1],
  ]) {
    it(`ends in ${code} for ${name}, and the next command works`, async () => {
      const rig = await scripted('ta-k8');
      rig.reply = reply;
      await failsWith(rig.command('bassUp'), code, text);
      assert.equal(rig.takeHex().length, sendings);
      rig.reply = (command) => ack(command);
      assert.equal((await rig.command('play')).confirmed, true);
    });
  }

  // Its checksum, 06, is also the length of Status 1.
  describe('for balanceLeft on a K1AV', () => {
    const ACK = hex('01 06');
    const bytewise = (bytes) => [...bytes].map((byte) => Buffer.of(byte));

    for (const [name, reads] of Object.entries({
      alone: [ACK],
      'after a status': [K1AV_STATUS, ACK],
      'before a status': [Buffer.concat([ACK, K1AV_STATUS])],
      'between statuses, a byte at a time': bytewise(Buffer.concat([K1AV_STATUS, ACK, K1AV_STATUS])),
    })) {
      it(`finds the acknowledgement ${name}`, async () => {
        const rig = await scripted('ta-k1av');
        rig.reply = () => reads;
        const start = rig.clock.now();
        assert.equal((await rig.command('balanceLeft')).confirmed, true);
        assert.ok(rig.clock.now() - start < 50);
        assert.deepEqual([rig.takeHex(), rig.dropped], [['01 03 C8 38 02 06'], []]);
      });
    }

    it('does not take a status for it, even one that pauses after two bytes', async () => {
      const rig = await scripted('ta-k1av');
      rig.reply = () => ACK;
      const result = rig.start('command', undefined, { command: 'balanceLeft' });
      await rig.tick(25);
      await rig.push(sealed('01 06 C4 64 82 95 00 00').subarray(2));
      await failsWith(rig.clock.wait(result), 'HIFI_TIMEOUT');
      assert.equal(rig.state.zones[1].source, 'tv');
    });
  });

  it('takes a status that shows the result in place of the acknowledgement', async () => {
    const rig = await scripted('ta-k8');
    rig.reply = () => K8_MUTED;
    const { payload, confirmed } = await rig.send('mute', true);
    assert.deepEqual([payload, confirmed, rig.takeHex()], [true, true, ['01 03 C4 48 02 12']]);
  });

  it('heeds a refusal that follows such a status', async () => {
    const rig = await scripted('ta-k8');
    rig.reply = (command) => [Buffer.concat([K8_MUTED, ack(command, 2)])];
    await failsWith(rig.send('mute', true), 'HIFI_REFUSED');
  });

  it('answers a status request with or without an acknowledgement, but not without a status', async () => {
    const rig = await scripted('ta-k1av');
    for (const reads of [[K1AV_STATUS], [K1AV_STATUS, hex('01 2E')], [hex('01 2E'), K1AV_STATUS]]) {
      rig.answer = () => reads;
      assert.equal((await rig.command('getStatus')).payload.source, 'tuner');
    }
    rig.answer = () => hex('01 2E');
    await failsWith(rig.command('getStatus'), 'HIFI_TIMEOUT');
  });

  it('does not repeat a step because the last acknowledgement came twice and reads as busy', async () => {
    const rig = await scripted('ta-k8');
    await rig.command('bassDown');
    rig.reply = (command) => void rig.clock.after(400, () => void rig.device.connection.line.receive(ack(command)));
    const result = rig.start('command', undefined, { command: 'trebleUp' });
    await rig.push(hex('01 AD'));
    assert.equal((await rig.clock.wait(result)).confirmed, true);
    assert.deepEqual(rig.takeHex(), ['01 03 C4 E3 02 AD', '01 03 C4 E4 02 AE']);
  });

  it('does not repeat a toggle whose result was reported, when its acknowledgement is damaged into busy', async () => {
    const rig = await scripted('ta-k8');
    rig.reply = (command) => [ack(command, 1), K8_MUTED];
    const { payload, confirmed } = await rig.send('mute', 'toggle');
    assert.deepEqual([payload, confirmed, rig.takeHex().length], [true, false, 1]);
  });

  for (const [model, command, sent, status] of [
    ['ta-e-series', 'loudnessToggle', ['01 03 C4 2C 02 F6', GET_STATUS], sealed('01 05 C4 64 02 22 85')],
    ['ta-k1av', 'powerToggle', ['01 03 C8 01 02 CF', GET_STATUS], sealed('01 06 C4 64 42 92 00 00')],
    ['ta-k8', 'volumeUp', ['01 03 C4 00 02 CA', '01 03 C4 43 02 0D'], sealed('01 05 43 15 0A 0A 0A')],
  ]) {
    it(`asks ${model} after "busy", and does not repeat a ${command} that has acted`, async () => {
      const rig = await scripted(model);
      rig.answer = (bytes) => (toHex(bytes) === sent[0] ? ack(bytes, 1) : [ack(bytes), status]);
      assert.equal((await rig.command(command)).confirmed, false);
      assert.deepEqual(rig.takeHex(), sent);
    });
  }

  it('does not repeat a toggle when the question after "busy" goes unanswered', async () => {
    const rig = await scripted('ta-k8');
    rig.answer = (bytes) => (toHex(bytes) !== GET_STATUS ? ack(bytes, 1) : undefined);
    await failsWith(rig.command('muteToggle'), 'HIFI_TIMEOUT');
    assert.deepEqual(rig.takeHex(), ['01 03 C4 13 02 DD', GET_STATUS]);
  });

  it('repeats a toggle for a busy E-series whose status shows only the toggle before it', async () => {
    const rig = await scripted('ta-e-series');
    const replies = [hex('01 F6'), [sealed('01 05 C4 64 02 22 85'), hex('01 F5')], hex('01 F6')];
    rig.reply = () => replies.shift();
    await rig.command('loudnessToggle');
    assert.equal((await rig.command('loudnessToggle')).confirmed, true);
    assert.deepEqual(rig.takeHex(), Array(3).fill('01 03 C4 2C 02 F6'));
  });

  it('does not take a change of the decoding format for the result of a sound mode', async () => {
    const rig = await scripted('ta-k8');
    const replies = [[hex('01 16'), sealed('01 06 C4 5B', 'DTS')], hex('01 17'), sealed('01 06 C4 5B', 'PCM')];
    rig.reply = () => replies.shift();
    assert.equal((await rig.command('surround', 'stereo')).confirmed, true);
    assert.deepEqual(rig.takeHex(), Array(2).fill('01 03 C4 4D 02 17'));
    await failsWith(rig.command('surround', 'disco'), 'HIFI_TIMEOUT');
  });

  it('remembers a report that is still to come, past a command for something else', async () => {
    const rig = await scripted('ta-k8');
    await rig.command('muteToggle');
    await rig.command('volumeDown');
    rig.reply = () => K8_MUTED;
    await failsWith(rig.command('muteToggle'), 'HIFI_TIMEOUT');
  });

  it('leaves an E-series its forwarding time when a status stands in for the acknowledgement', async () => {
    const rig = await scripted('ta-e-series');
    rig.reply = () => sealed('01 05 C4 64 00 22 84');
    await rig.command('systemSpeakersOff');
    await rig.command('getStatus');
    assert.ok(gapsOf(rig.writes)[0] >= 35 + 40);
  });

  it('does not take the report of one toggle for that of the next', async () => {
    const rig = await scripted('ta-k8');
    const replies = [[hex('01 DD')], [K8_MUTED, hex('01 DC')], [hex('01 DD'), sealed('01 0A C4 64 81 40', 'TUNER')]];
    rig.answer = (bytes) => (toHex(bytes) === GET_STATUS ? [ack(bytes), K8_MUTED] : replies.shift());
    await rig.command('muteToggle');
    assert.deepEqual([(await rig.send('mute', 'toggle')).payload, rig.takeHex().length], [false, 4]);
  });

  it('does not take a late acknowledgement for the next command’s', async () => {
    const rig = await scripted('ta-k8');
    rig.reply = () => undefined;
    await failsWith(rig.command('play'), 'HIFI_TIMEOUT');
    rig.reply = () => hex('01 DC');
    await failsWith(rig.command('stop'), 'HIFI_TIMEOUT');
  });

  for (const [model, command, value, pace] of [
    ['ta-k8', 'bassUp', undefined, 30],
    ['ta-k1av', 'volumeDown', undefined, 100],
    ['ta-e-series', 'volumeUp', undefined, 100],
    ['ta-e-series', 'next', undefined, 30],
    ['ta-e-series', 'activeSourceKey', 'next', 70],
  ]) {
    it(`sends a run of ${command} to ${model} within 5 % of one in ${pace} ms`, async () => {
      const rig = await simulate(model, { poll: 0 });
      for (let count = 0; count < 10; count++) await rig.command(command, value);
      const gaps = gapsOf(rig.writes);
      assert.ok(gaps.length === 9 && gaps.every((gap) => gap >= pace && gap <= pace / 0.95), String(gaps));
      assert.equal(rig.unit.missed.count, 0);
    });
  }
});
