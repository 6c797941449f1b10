const HEADER = Buffer.of(0x18, 0x96, 0x18, 0x20);
const LEAST_GAP_MS = 200;
/** A source is selected by one number and reported by another. Wi-Fi and USB both play lists. */
const REPORTED_SOURCE = { '000': '010', '004': '011', '005': '040', '006': '041', '008': '043' };

const three = (number) => String(Number(number)).padStart(3, '0');

function packet(text) {
  const payload = Buffer.from(text);
  const numbers = Buffer.alloc(16);
  const checksum = payload.reduce((total, byte) => total + byte, 0);
  numbers.writeUInt32LE(payload.length, 0);
  numbers.writeUInt32LE(checksum, 4);
  return Buffer.concat([HEADER, numbers, payload]);
}

/**
 * An Arylic SA50. It drops a command that comes within 200 ms of the last one, and counts those in `hurried`. Neither
 * a change of source nor power off is answered, mute has no query of its own, and once off it hears nothing.
 */
export class Sa50Unit {
  state = { power: true, source: '000', level: 40, mute: false };
  hurried = 0;
  private heardAt = -Infinity;

  receive(bytes, now) {
    const text = String(bytes.subarray(20));
    if (!this.state.power || !packet(text).equals(bytes)) return [];
    const gap = now - this.heardAt;
    this.heardAt = now;
    if (gap > LEAST_GAP_MS) return this.answer(text).map(packet);
    this.hurried++;
    return [];
  }

  private answer(text) {
    const { state } = this;
    const [, name, value] = /^MCU\+(VOL|MUT|PLM|POW)\+(\w{3})$/.exec(text) ?? [];
    if (name === 'VOL' && (value === 'GET' || Number(value) <= 100)) {
      if (value !== 'GET') state.level = Number(value);
      return [`AXX+VOL+${three(state.level)}`];
    }
    if (name === 'MUT' && (value === '000' || value === '001')) {
      state.mute = value === '001';
      return [`AXX+MUT+${value}`];
    }
    if (name === 'PLM' && value === 'GET') return [`AXX+PLM+${REPORTED_SOURCE[state.source]}`];
    if (name === 'PLM' && value in REPORTED_SOURCE) state.source = value;
    else if (name === 'POW' && value === 'OFF') state.power = false;
    else return this.information(text);
    return [];
  }

  private information(text) {
    const { source, level, mute } = this.state;
    const status = {
      mode: String(Number(REPORTED_SOURCE[source])),
      loop: '4',
      status: 'play',
      curpos: '3715',
      totlen: '171733',
      Title: '',
      Artist: '',
      Album: '',
      vol: String(level),
      mute: String(Number(mute)),
    };
    const answers = {
      'MCU+PINFGET': [`AXX+PLY+INF${JSON.stringify(status)}&`],
      'MCU+PLY+GET': ['AXX+PLY+001'],
      'MCU+PAS+EQGet&': ['MCU+PAS+EQ:bass:5&', 'MCU+PAS+EQ:treble:5&'],
      'MCU+DEV+GET': ['AXX+DEV+INFWSA50_0001;release;Den;486F6D65;-46;0;0&'],
      'MCU+MEA+GET': ['AXX+MEA+DATA{"title": "4F6E65", "artist": "", "album": "", "vendor": "" }&'],
    };
    return answers[text] ?? ['AXX+UNKNOWN'];
  }
}
