const [ACK, NACK] = [Buffer.of(0xfd), Buffer.of(0xfe)];
const [AMPLIFIER, TUNER, SOUND] = [0xa0, 0xa1, 0xa3];
const [CANNOT, UNKNOWN] = [0x0e, 0x0f];

const sum = (bytes) => bytes.reduce((total, byte) => total + byte, 0) & 0xff;
const frame = (...body) => Buffer.of(0x02, body.length, ...body, -sum([body.length, ...body]) & 0xff);

/**
 * A Sony STR-DA4ES with its other rooms off. It speaks only to answer. In standby it takes the status request and
 * POWER_ON (21), and nothing else: Sony does not promise that POWER_SET (60) wakes it. `level` is in dB.
 */
export class SonyUnit {
  state = { power: true, source: 0x02, level: -40, mute: false };

  receive(bytes) {
    if (bytes[0] !== 0x02 || bytes[1] !== bytes.length - 3 || sum([...bytes.subarray(1)]) !== 0) return [NACK];
    const [category, code, ...data] = bytes.subarray(2, -1);
    if (!this.state.power && !(category === AMPLIFIER && (code === 0x21 || code === 0x82))) return [NACK];
    if (category === AMPLIFIER) return [this.amplifier(code, data)];
    if (category === TUNER && code === 0x82) return [frame(0xa9, 0x82, 0x01, 0x02, 0x00, 0x20, 0x3a)];
    if (category === SOUND && code === 0x82) return [frame(0xab, 0x82, 0x00, 0x00)];
    return [frame(category + 8, UNKNOWN)];
  }

  private amplifier(code, [room, ...data]) {
    const { state } = this;
    if (code === 0x20 || code === 0x21) {
      state.power = code === 0x21;
      return ACK;
    }
    if (![0x42, 0x52, 0x53, 0x60, 0x82, 0x92].includes(code)) return frame(0xa8, UNKNOWN);
    if (code === 0x82 && (room === 1 || room === 2)) return frame(0xa8, 0x82, room, 0x0f, 0xfe, 0, 0);
    if (room !== 0) return frame(0xa8, CANNOT);

    if (code === 0x82) return frame(0xa8, 0x82, 0, state.source, 0xfe, Number(state.power) | (state.mute ? 2 : 0), 0);
    if (code === 0x92 && data[0] === 1) return frame(0xa8, 0x92, 0, 1, (state.level * 256) >> 8, state.level * 256);
    if (code === 0x42 && (data[0] <= 0x19 || data[0] === 0x20)) state.source = data[0];
    else if (code === 0x53 && data[0] <= 1) state.mute = data[0] === 1;
    else if (code === 0x60 && data[0] <= 1) state.power = data[0] === 1;
    else if (code === 0x52 && data[0] === 1) state.level = Buffer.from(data).readInt16BE(1) / 256;
    // Sony gives no size for a step. This unit's is 1 dB.
    else if (code === 0x52 && data[0] === 2) state.level += Buffer.from(data).readInt16BE(1);
    else return frame(0xa8, CANNOT);
    return ACK;
  }
}
