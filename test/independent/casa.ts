const [ERROR, PING, LINKAGE, KEY, DISPLAY, PREAMP] = [0, 1, 2, 3, 4, 6];
const [NO_ERROR, BAD_CHECKSUM, BAD_COMMAND] = [0, 2, 3];
const FIELDS = ['level', 'source', 'balance', 'bass', 'treble', 'localLevel'];
const SOURCES = ['Tuner', 'CD', 'Aux1', 'Aux2', 'Local'];

const nibbles = (bytes) => bytes.reduce((total, byte) => total + (byte >> 4) + (byte & 15), 0) & 15;

function packet(type, ...data) {
  const bytes = Buffer.of(data.length, type, ...data);
  bytes[0] |= ((12 - nibbles(bytes)) & 15) << 4;
  return bytes;
}

/**
 * A B&W CASA controller. Only the ping is promised an acknowledgement, so by default nothing else gets one. A zone
 * wakes on a source key, and keeps its level and source while it is off. The display's texts are this unit's own, as
 * B&W gives none. `state` is zone A.
 */
export class CasaUnit {
  zones = [0, 1, 2, 3].map(() => ({ power: true, source: 0, level: 40, mute: false }));
  state = this.zones[0];
  private settings = this.zones.map(() => ({ balance: 0, bass: 0, treble: 0, localLevel: 0 }));
  private peekedDisplays = 0;
  private acknowledges;

  constructor({ acknowledges = false } = {}) {
    this.acknowledges = acknowledges;
  }

  receive(bytes) {
    if (bytes.length !== (bytes[0] & 15) + 2 || nibbles(bytes) !== 12) return [packet(ERROR, BAD_CHECKSUM)];
    const [, type, ...data] = bytes;
    if (type === PING) return [packet(ERROR, NO_ERROR)];
    if (type === PREAMP && data[0] >= 128 && data[0] <= 131) return [this.enquiry(data[0] - 128, data[1])];

    const done = this.acknowledges ? [packet(ERROR, NO_ERROR)] : [];
    if (type === LINKAGE && data[0] >= 1 && data[0] <= 3) {
      if (data[0] === 1) this.peekedDisplays = data[1] & 15;
      return done;
    }
    if ((type !== KEY && type !== PREAMP) || data[0] > 3) return [packet(ERROR, BAD_COMMAND)];
    const before = this.zones.map((_, zone) => this.text(zone));
    if (type === KEY) this.press(data);
    else this.set(data);
    if (type === KEY && data[1] === 18) before[data[0]] = '';
    const shown = [0, 1, 2, 3].filter((zone) => this.peekedDisplays & (1 << zone) && this.text(zone) !== before[zone]);
    return [...done, ...shown.map((zone) => packet(DISPLAY, zone, ...Buffer.from(this.text(zone))))];
  }

  private text(zone) {
    const { power, source } = this.zones[zone];
    return (power ? SOURCES[source] : '12:00').padEnd(8);
  }

  private enquiry(zone, mask) {
    const values = { ...this.zones[zone], ...this.settings[zone] };
    return packet(PREAMP, zone, mask, ...FIELDS.filter((_, bit) => mask & (1 << bit)).map((name) => values[name]));
  }

  private set([zone, mask, ...values]: number[]) {
    for (const [bit, name] of FIELDS.entries()) {
      if (mask & (1 << bit)) (bit < 2 ? this.zones : this.settings)[zone][name] = (values.shift() << 24) >> 24;
    }
  }

  private press([index, key, ageLow, ageHigh]: number[]) {
    const zone = this.zones[index];
    if (ageLow === 0xff && ageHigh === 0xff) return;
    if (key === 0) zone.power = false;
    else if (key === 1) for (const each of this.zones) each.power = false;
    else if (key >= 2 && key <= 6) Object.assign(zone, { power: true, source: key - 2 });
    else if (key === 14 && zone.power) zone.level = Math.max(zone.level - 1, 0);
    else if (key === 15 && zone.power) zone.level += 1;
    else if (key === 16 && zone.power) zone.mute = !zone.mute;
    else if (key === 21) zone.power = !zone.power;
  }
}
