import { SOUND } from '../codec/codes';
import type { AmplifierSection } from './amplifier';
import type { Answer, Section } from './section';

/** The fields that the vendor marks for these models. */
const SPEAKER_FIELDS = [
  0x00, 0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x0b, 0x0c, 0x15, 0x16, 0x17, 0x18, 0x19, 0x1a, 0x1b, 0x1c, 0x1e, 0x1f,
];
const HEADPHONE_FIELDS = [0x80, 0x82, 0x83];

/** The field that each key chooses. Neither multi-channel input has a number, so they show as direct. */
const KEY_FIELDS: Readonly<Record<number, { speakers: number; headphones: number }>> = {
  [SOUND.autoDecode]: { speakers: 0x01, headphones: 0x80 },
  [SOUND.stereo]: { speakers: 0x00, headphones: 0x80 },
  [SOUND.analogDirect]: { speakers: 0x02, headphones: 0x82 },
  [SOUND.multi1Direct]: { speakers: 0x02, headphones: 0x82 },
  [SOUND.multi2Direct]: { speakers: 0x02, headphones: 0x82 },
};

export class SoundSection implements Section {
  locked = false;
  private readonly chosen = { speakers: 0x01, headphones: 0x80 };

  constructor(private readonly amplifier: AmplifierSection) {}

  answer(opcode: number, data: Buffer): Answer {
    if (!Object.values<number>(SOUND).includes(opcode)) return 'noFunction';
    if (!this.amplifier.main.power) return 'nack';
    if (data.length !== (opcode === SOUND.select ? 1 : 0)) return 'noExecutable';
    const output = this.amplifier.headphones ? 'headphones' : 'speakers';
    if (opcode === SOUND.status) return [this.chosen[output], Number(this.locked)];

    const fields = this.amplifier.headphones ? HEADPHONE_FIELDS : SPEAKER_FIELDS;
    const neighbour = (fields.indexOf(this.chosen[output]) + (opcode === SOUND.next ? 1 : -1)) % fields.length;
    const wanted = data[0] ?? KEY_FIELDS[opcode]?.[output] ?? fields.at(neighbour);
    if (wanted === undefined || !fields.includes(wanted)) return 'noExecutable';
    this.chosen[output] = wanted;
    return 'ack';
  }
}
