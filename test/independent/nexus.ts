const two = (number) => String(number).padStart(2, '0');

/**
 * A Nexus C-816 with eight zones and no iPod. It says OK to a valid command, ERR to any other, and never repeats a
 * result. `level` is in dB; on the wire 00 is the loudest. `state` is zone 1.
 */
export class NexusUnit {
  zones = Array.from({ length: 8 }, () => ({ power: true, source: '1', level: -40, mute: false }));
  state = this.zones[0];

  receive(bytes) {
    const line = /^([^\r]*)\r$/.exec(String(bytes));
    return line ? [`${this.answer(line[1]) ?? 'ERR'}\r`] : [];
  }

  private answer(line) {
    const fixed = { 'ZONES?': '08', 'FREQ?': 'FM105.9', 'PRE?': 'PRE00', I_METADATAAON: 'OK', I_METADATAOFF: 'OK' };
    if (Object.hasOwn(fixed, line)) return fixed[line];
    if (/^SN0[1-7]\?$/.test(line)) return `SOURCE ${line[3]}`;
    if (/^ZA[01]$/.test(line)) {
      for (const zone of this.zones) zone.power = line === 'ZA1';
      return 'OK';
    }

    const [, name, number, value] = /^(ZN|Z|S|V|MUTE_ON|MUTE_OFF)(\d\d)(.*)$/.exec(line) ?? [];
    const zone = this.zones[Number(number) - 1];
    if (!zone) return undefined;
    if (value === '?') {
      if (name === 'ZN') return `ROOM ${number}`;
      const known = { Z: Number(zone.power), S: zone.source, V: two(-zone.level) }[name];
      return known === undefined ? undefined : `${name}${number}${known}`;
    }
    if (name === 'Z' && /^[01]$/.test(value)) zone.power = value === '1';
    else if (name === 'S' && /^[T1-6]$/.test(value)) zone.source = value;
    else if (name === 'V' && /^\d\d$/.test(value)) zone.level = 0 - Number(value);
    else if (name === 'V' && value === '++') zone.level = Math.min(zone.level + 1, 0);
    else if (name === 'V' && value === '--') zone.level = Math.max(zone.level - 1, -99);
    else if (name.startsWith('MUTE') && value === '') zone.mute = name === 'MUTE_ON';
    else return undefined;
    return 'OK';
  }
}
