import type { Clock, Timer } from '../../../src/core/kit';
import { BANDS, SHIFT_KEYS, TUNER } from '../codec/codes';
import { BAND_BANK, NO_PRESET, type Slot } from '../codec/presets';
import { wordBytes } from '../codec/encode';
import { PRESETS_PER_BANK } from '../models';
import type { Answer, Section } from './section';

type Band = 'fm' | 'am';

/** Frequencies are as on the wire: 10 kHz units for FM, kHz for AM. */
interface Station {
  band: Band;
  frequency: number;
  name: string;
}

const STATIONS: readonly Station[] = [
  { band: 'fm', frequency: 8810, name: 'CLASSIC' },
  { band: 'fm', frequency: 9130, name: 'JAZZ' },
  { band: 'fm', frequency: 9450, name: 'NEWS' },
  { band: 'fm', frequency: 9870, name: 'POP' },
  { band: 'fm', frequency: 10110, name: 'ROCK' },
  { band: 'fm', frequency: 10490, name: 'LOCAL' },
  { band: 'am', frequency: 720, name: 'TALK' },
  { band: 'am', frequency: 1080, name: 'SPORT' },
];

const DIALS = { fm: { min: 7600, max: 10800, step: 5 }, am: { min: 530, max: 1710, step: 10 } };
const SCAN_MS = 800;
const SLOT_OPCODES: readonly number[] = [TUNER.preset, TUNER.presetData, TUNER.presetName];

export class TunerSection implements Section {
  private band: Band = 'fm';
  private readonly dial = { fm: 0, am: DIALS.am.min };
  /** The last preset, from which the keys go on, and whether the tuner is still on it. */
  private slot: Slot = { bank: 1, number: 1 };
  private onPreset = false;
  /** The digits so far, during direct entry. */
  private entry: string | undefined;
  private scan: { direction: 1 | -1; timer: Timer } | undefined;

  constructor(private readonly clock: Clock) {
    this.recall(this.slot);
  }

  answer(opcode: number, data: Buffer): Answer {
    const isKey = opcode >= TUNER.digit0 && opcode <= TUNER.direct;
    if (!isKey && !Object.values<number>(TUNER).includes(opcode)) return 'noFunction';
    if (data.length !== (SLOT_OPCODES.includes(opcode) ? 2 : 0)) return 'noExecutable';
    if (opcode === TUNER.status) return this.status();
    const [bank = 0, number = 0] = data;
    if (opcode === TUNER.presetData || opcode === TUNER.presetName) return describe(opcode, { bank, number });

    this.stopScan();
    if (isKey && opcode < TUNER.shiftA) return this.digit(opcode - TUNER.digit0);
    this.entry = opcode === TUNER.direct ? '' : undefined;
    return opcode === TUNER.preset ? this.recall({ bank, number }) : this.press(opcode);
  }

  private press(opcode: number): Answer {
    switch (opcode) {
      case TUNER.direct:
      case TUNER.scanStop:
        return 'ack';
      case TUNER.fm:
      case TUNER.am: {
        const band = opcode === TUNER.fm ? 'fm' : 'am';
        return this.tune(band, this.dial[band]);
      }
      case TUNER.up:
      case TUNER.down:
        return this.nudge(opcode === TUNER.up ? 1 : -1);
      case TUNER.scanUp:
      case TUNER.scanDown:
        return this.startScan(opcode === TUNER.scanUp ? 1 : -1);
      case TUNER.presetUp:
      case TUNER.presetDown: {
        const index = this.slot.number - 1 + (opcode === TUNER.presetUp ? 1 : PRESETS_PER_BANK - 1);
        return this.recall({ ...this.slot, number: (index % PRESETS_PER_BANK) + 1 });
      }
      default:
        return this.recall({ ...this.slot, bank: opcode - TUNER.shiftA + 1 });
    }
  }

  /** Outside direct entry a digit is a preset, and 0 is the tenth. */
  private digit(digit: number): Answer {
    if (this.entry === undefined) return this.recall({ ...this.slot, number: digit || 10 });
    this.entry += digit;
    const frequency = Number(this.entry);
    const { min, max } = DIALS[this.band];
    if (frequency * 10 <= max && this.entry.length < String(max).length) return 'ack';
    this.entry = undefined;
    return frequency >= min && frequency <= max ? this.tune(this.band, frequency) : 'ack';
  }

  private nudge(direction: 1 | -1): Answer {
    const { min, max, step } = DIALS[this.band];
    const next = this.dial[this.band] + direction * step;
    return this.tune(this.band, next > max ? min : next < min ? max : next);
  }

  private startScan(direction: 1 | -1): Answer {
    const from = this.dial[this.band];
    const inBand = STATIONS.filter(({ band }) => band === this.band);
    const inOrder = direction > 0 ? inBand : inBand.toReversed();
    const found = inOrder.find(({ frequency }) => direction * (frequency - from) > 0) ?? inOrder[0];
    const timer = this.clock.after(SCAN_MS, () => {
      this.scan = undefined;
      if (found) this.tune(found.band, found.frequency);
    });
    this.scan = { direction, timer };
    return this.nudge(direction);
  }

  private stopScan(): void {
    this.scan?.timer.cancel();
    this.scan = undefined;
  }

  private recall(slot: Slot): Answer {
    const station = stored(slot);
    if (!station) return 'noExecutable';
    this.tune(station.band, station.frequency);
    this.slot = slot;
    this.onPreset = true;
    return 'ack';
  }

  private tune(band: Band, frequency: number): Answer {
    this.band = band;
    this.dial[band] = frequency;
    this.onPreset = false;
    return 'ack';
  }

  private status(): number[] {
    const frequency = this.dial[this.band];
    const station = STATIONS.find((each) => each.band === this.band && each.frequency === frequency);
    const mode = this.scan ? (this.scan.direction > 0 ? 0x20 : 0x10) : 0;
    const flags = (this.band === 'am' ? 0x80 : 0) | (station ? 0x40 | bandBits(station) : BANDS.indexOf(this.band));
    return [this.slot.bank, this.onPreset ? this.slot.number : NO_PRESET, flags | mode, ...wordBytes(frequency)];
  }
}

/** The band, and RDS, which every FM station here has. */
function bandBits({ band }: Station): number {
  return BANDS.indexOf(band) | (band === 'fm' ? 0x08 : 0);
}

/** Every preset is filled, going round the stations. A lettered bank has both bands. */
function stored({ bank, number }: Slot): Station | undefined {
  if (number < 1 || number > PRESETS_PER_BANK) return undefined;
  if (bank >= 1 && bank <= SHIFT_KEYS.length) {
    return STATIONS[((bank - 1) * PRESETS_PER_BANK + number - 1) % STATIONS.length];
  }
  const inBand = STATIONS.filter(({ band }) => band === BANDS[bank - BAND_BANK]);
  return inBand[(number - 1) % inBand.length];
}

function describe(opcode: number, slot: Slot): Answer {
  const station = stored(slot);
  if (!station) return 'noExecutable';
  if (opcode === TUNER.presetName) return [slot.bank, slot.number, ...Buffer.from(station.name, 'latin1'), 0];
  return [slot.bank, slot.number, bandBits(station), ...wordBytes(station.frequency)];
}
