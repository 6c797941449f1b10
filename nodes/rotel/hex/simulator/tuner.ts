import type { PanelState } from '../../../../src/core/kit';
import { TYPES } from '../codec/codes';
import { REMOTE } from '../models/model';
import { findRow, type Row, rowName } from '../models/rows';
import { type Chassis, field, flagBytes, type Machine, switched } from './machine';
import { Radio } from './radio';

const TEXT_BLOCK = 16;
const SIGNAL_BARS = ['signal0', 'signal1', 'signal2', 'signal3', 'signal4', 'signal5', 'signal6', 'signal7'];

function litOf(radio: Radio): (string | false)[] {
  return ['antenna', ...radio.lit, ...SIGNAL_BARS.slice(0, radio.broadcast ? undefined : 1)];
}

/** The RT-955 and RT-1080, which only a hand switches on and off. */
export class Tuner implements Machine {
  private power = true;
  private readonly radio: Radio;
  private lastText: string | undefined;

  constructor(private readonly chassis: Chassis) {
    this.radio = new Radio(chassis.clock, () => this.send(), 2);
  }

  press({ command, value }: Row): void {
    if (command === 'displayRefresh') this.lastText = undefined;
    else if (this.power) this.radio.press(command, value);
    else return;
    this.send();
  }

  panel(_zone: string, { power }: PanelState): void {
    if (power === undefined || power === this.power) return;
    this.power = power;
    if (power) this.chassis.woke();
    this.send();
  }

  read(): PanelState {
    return { power: this.power };
  }

  private send(): void {
    const { chassis, radio, power } = this;
    const { layout } = chassis.model.spec;
    // 1E is the "z" of the unit.
    const unit = radio.band === 'fm' ? 'MH\x1e' : 'kH\x1e';
    const line = radio.prompt ?? radio.frequency.padStart(6) + unit + String(radio.preset ?? '').padStart(2);
    const antenna = radio.options.has('antenna') ? 'antennaB' : 'antennaA';
    const flags = flagBytes(layout, power ? [antenna, ...litOf(radio)] : ['standbyLed']);
    chassis.send(TYPES.display, [...flags, ...field(power ? line : undefined, layout.chars)]);

    const text = power ? radio.broadcast?.text : undefined;
    if (text !== undefined && text !== this.lastText) this.sendRadioText(text);
    this.lastText = text;
  }

  private sendRadioText(text: string): void {
    for (let block = 0; block * TEXT_BLOCK < text.length; block++) {
      const part = text.slice(block * TEXT_BLOCK, (block + 1) * TEXT_BLOCK);
      this.chassis.send(TYPES.firstText + block, Buffer.from(part, 'latin1'));
    }
    this.chassis.send(TYPES.textEnd, []);
  }
}

/** The RT-1084. A key from a tuner's own table is answered with that tuner's display. */
export class ModularTuner implements Machine {
  private power = true;
  private displayOff = false;
  private source = 'hdradio';
  private shown = this.source;
  private readonly radios = new Map<string, Radio>();

  constructor(private readonly chassis: Chassis) {
    for (const { id } of chassis.model.tuners ?? []) {
      this.radios.set(id, new Radio(chassis.clock, () => this.shown === id && this.send(id), 1, id !== 'hdradio'));
    }
  }

  press({ table, command, value }: Row): void {
    if (command.startsWith('power')) return this.setPower(switched(command, this.power));
    if (command === 'displayRefresh') return this.send();
    if (!this.power) return;
    const tuner = table === REMOTE ? this.source : table;
    if (command === 'source') this.source = String(value);
    else if (command === 'sourceToggle') this.source = this.source === 'hdradio' ? 'sirius1' : 'hdradio';
    else if (command === 'displayToggle') this.displayOff = !this.displayOff;
    else if (findRow(this.chassis.model, tuner, rowName(command, value))) this.radios.get(tuner)?.press(command, value);
    else return;
    if (command !== 'displayToggle') this.displayOff = false;
    this.send(table === REMOTE ? this.source : table);
  }

  panel(_zone: string, { power, source }: PanelState): void {
    if (power !== undefined) this.setPower(power);
    if (source === undefined || !this.power || !this.radios.has(source)) return;
    this.source = source;
    this.displayOff = false;
    this.send();
  }

  read(): PanelState {
    return { power: this.power, source: this.source };
  }

  private setPower(on: boolean): void {
    if (on && !this.power) this.chassis.woke();
    this.power = on;
    this.displayOff = false;
    this.send();
  }

  private send(tuner = this.source): void {
    const { chassis, power, displayOff } = this;
    const { layout } = chassis.model.spec;
    const radio = this.radios.get(tuner);
    if (!radio) return;
    this.shown = tuner;
    const { band, broadcast, preset, prompt } = radio;
    const units = band === 'fm' ? ['mhz', 'decimalPoint'] : [band === 'am' && 'khz'];
    const lit = power ? [...litOf(radio), ...units, displayOff && 'displayOff'] : ['standbyLed'];
    const [first = 0, second = 0, third = 0, fourth = 0] = flagBytes(layout, lit);
    const mode = ([...this.radios.keys()].indexOf(tuner) << 2) | (broadcast?.text ? 0x02 : 0);

    const name = `${broadcast?.name ?? 'NO SIGNAL'} ${preset === undefined ? '' : `P${preset}`}`;
    const corner = prompt ? '' : radio.frequency.replace('.', '').padStart(5);
    const shown = (text: string, width: number) => field(power ? (displayOff ? '' : text) : undefined, width);
    const text = [...shown(corner, 5), ...shown(prompt ?? name, 22), ...shown(broadcast?.text ?? '', 22)];
    chassis.send(TYPES.display, [first, second, third, fourth | mode, ...text]);
  }
}
