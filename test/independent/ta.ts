const ADDRESS = 0xc4;
const [STATUS_1, STATUS_2, STATUS_3] = [0x64, 0x43, 0x5b];
const NOT_EXECUTED = 2;
// T+A does not list the names that the unit reports. These are the names of its keys.
const SOURCES = {
  0x17: 'FM-TUNER',
  0x46: 'FM-TUNER',
  0x23: 'DISC',
  0x45: 'DISC',
  0x14: 'SCL',
  0x6a: 'SCL',
  0x56: 'IPOD',
  0x59: 'TV',
  0x5e: 'AUDIO 1',
  0x65: 'AUDIO 2',
  0x61: 'AUDIO 3',
  0x72: 'AV 1',
  0x4a: 'AV 2',
  0x62: 'AV 3',
  0x52: 'AV 4',
  0xdd: 'HDMI 1',
  0xde: 'HDMI 2',
  0xdf: 'HDMI 3',
};

const sum = (bytes) => bytes.reduce((total, byte) => total + byte, 0) & 0xff;

/**
 * The main zone of a T+A K8. It pushes a status only when that changes, with the length bytes as T+A prints them.
 * Some firmware leaves the address out of a status, and a level may land beside the one asked for: `grain` is the
 * distance between the levels that this unit has.
 */
export class TaK8Unit {
  state = { power: true, source: 'DISC', level: 40, mute: false };
  address;
  grain;

  constructor({ sendsAddress = true, grain = 1 } = {}) {
    this.address = sendsAddress ? [ADDRESS] : [];
    this.grain = grain;
  }

  receive(bytes) {
    const [header, length, address, code, ...rest] = bytes;
    const [flag, checksum] = rest.splice(-2);
    const framed = header === 1 && length === bytes.length - 3 && address === ADDRESS && flag === 2;
    if (!framed || checksum !== sum([...bytes.subarray(0, -1)])) return [];

    const before = this.statuses();
    const done = code in before || this.obey(code, rest[0]);
    const due = Object.entries(this.statuses()).filter(
      ([id, status]) => Number(id) === code || !status.equals(before[id]),
    );
    return [Buffer.of(1, done ? checksum : checksum - NOT_EXECUTED), ...due.map(([, status]) => status)];
  }

  private obey(code, percent) {
    const { state, grain } = this;
    if (code === 0x57 || code === 0x7a) state.power = code === 0x57;
    else if (code in SOURCES) Object.assign(state, { power: true, source: SOURCES[code] });
    else if (!state.power) return false;
    else if (code === 0x00 || code === 0x20) {
      const level = percent ?? state.level + (code === 0x00 ? grain : -grain);
      state.level = Math.min(Math.max(level - (level % grain), 0), 100);
    } else if (code === 0x13) state.mute = !state.mute;
    else if (code === 0x68 || code === 0x48) state.mute = code === 0x48;
    else return false;
    return true;
  }

  private statuses() {
    const { power, source, level, mute } = this.state;
    const switches = (power ? 0x80 : 0) | (power && !mute ? 0x01 : 0);
    return {
      [STATUS_1]: this.telegram(source.length + 8, STATUS_1, switches, 0, ...Buffer.from(source), 0),
      [STATUS_2]: this.telegram(5, STATUS_2, level, 0, 0, 0),
      [STATUS_3]: this.telegram(9, STATUS_3, ...Buffer.from('PCM'), 0),
    };
  }

  private telegram(length, ...body) {
    const bytes = [1, length, ...this.address, ...body];
    return Buffer.of(...bytes, sum(bytes));
  }
}
