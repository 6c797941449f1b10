const ID = 0xc4;
const SOURCES = { 2: 'CD', 3: 'TUNER', 4: 'TAPE', 5: 'VIDEO1', 6: 'VIDEO2', 7: 'VIDEO3', 8: 'VIDEO4', 9: 'VIDEO5' };
const VOLUME_KEYS = { 0x10: { 0x0b: 1, 0x0c: -1 }, 0x14: { 0x00: 1, 0x01: -1 } };
const STANDBY_LED = 0x08;

const sum = (bytes) => bytes.reduce((total, byte) => total + byte, 0) & 0xff;
const escape = (bytes) => bytes.flatMap((byte) => (byte === 0xfd || byte === 0xfe ? [0xfd, byte - 0xfd] : [byte]));
const unescape = (bytes) =>
  bytes.flatMap((byte, at) => (bytes[at - 1] === 0xfd ? [] : [byte === 0xfd ? byte + bytes[at + 1] : byte]));

/**
 * The main zone of a Rotel RSX-1067. It acknowledges nothing, and speaks only when its display changes or is asked
 * for. Rotel gives no wording for the display, so `wording` makes the first line.
 */
export class RotelHexUnit {
  state = { power: true, source: 'CD', level: 40, mute: false };
  wording;

  constructor(wording = ({ source, level, mute }) => source.padEnd(13) + (mute ? 'MUTE ON' : `VOL ${level}`)) {
    this.wording = wording;
  }

  receive(bytes) {
    const body = unescape([...bytes.subarray(1)]);
    const [count, id, type, key, checksum] = body;
    if (bytes[0] !== 0xfe || body.length !== 5 || count !== 3 || id !== ID || checksum !== sum(body.slice(0, 4)))
      return [];
    const before = this.display();
    this.obey(type, key);
    const after = this.display();
    return (type === 0x10 && key === 0xff) || !after.equals(before) ? [after] : [];
  }

  private obey(type, key) {
    const { state } = this;
    if (type === 0x30 && state.power && key <= 0x60) state.level = key;
    if (type !== 0x10 && type !== 0x14) return;
    if (key === 0x0a) state.power = !state.power;
    else if (key === 0x4a || key === 0x4b) state.power = key === 0x4b;
    else if (!state.power) return;
    else if (key in SOURCES) state.source = SOURCES[key];
    else if (key in VOLUME_KEYS[type]) state.level = Math.min(Math.max(state.level + VOLUME_KEYS[type][key], 0), 96);
    else if (key === 0x1e) state.mute = !state.mute;
    else if (type === 0x14 && (key === 0x6c || key === 0x6d)) state.mute = key === 0x6c;
  }

  private display() {
    const { power } = this.state;
    const text = power ? this.wording(this.state).padEnd(21) + 'STEREO' : '';
    const body = [0x31, ID, 0x20, ...Buffer.from(text.padEnd(42)), 0, 0, power ? 0 : STANDBY_LED, 0, 0];
    return Buffer.from([0xfe, ...escape([...body, sum(body)])]);
  }
}
