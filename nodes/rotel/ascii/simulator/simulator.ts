import { clamp, type PanelState, type Simulator, type SimulatorHost } from '../../../../src/core/kit';
import { NETWORK_PREFIX } from '../codec/codes';
import { type Call, hasCommand } from '../codec/encode';
import type { Dialect, ReportType } from '../codec/frames';
import { type CommandId, ROWS } from '../commands';
import { type AsciiModel, dialectsOf, type Unit } from '../models/unit';
import { TIMINGS } from '../timings';
import { Machine } from './machine';
import type { Quirk } from './quirks';
import { writeReport } from './replies';
import { vocabularyOf } from './vocabulary';

const LONGEST_COMMAND = 64;
const STARTING_MS = 3000;
/** A real clock may fire a timer a little early. */
const SHORTEST_GAP_MS = TIMINGS.gapMs - 2;

/** Commands that Rotel's lists give no response for. */
const SILENT: Record<Dialect, readonly CommandId[]> = {
  1: ['pause', 'stop', 'next', 'previous', 'random', 'repeat', 'dimmer', 'preset'],
  2: ['preset'],
};

export class AsciiSimulator implements Simulator {
  /** Changing it is a change of firmware. */
  dialect: Dialect;
  private readonly unit: Unit;
  private readonly machine: Machine;
  private command = '';
  private lastCommandAt = -Infinity;
  private deafUntil = -Infinity;

  constructor(private readonly host: SimulatorHost<AsciiModel>) {
    this.unit = host.model.unit;
    this.dialect = dialectsOf(this.unit, host.options)[0];
    this.machine = new Machine(this.unit);
  }

  connected(): void {
    this.command = '';
    this.lastCommandAt = -Infinity;
  }

  receive(chunk: Buffer): void {
    for (const character of chunk.toString('latin1')) {
      if (this.command.length < LONGEST_COMMAND) this.command += character;
      if (character !== '!' && !(character === '?' && this.dialect === 2)) continue;
      const words = vocabularyOf(this.unit, this.dialect, this.has('otherSpelling'));
      const call = this.command.startsWith(this.prefix) && words.get(this.command.slice(this.prefix.length));
      this.command = '';
      if (this.hears() && call) this.handle(call);
    }
  }

  panel(zone: string, { power, mute, volumeNative, source }: PanelState): void {
    const { machine, unit } = this;
    const { topVolume } = unit;
    const press = (id: CommandId, value?: Call['value']) => machine.main.power && this.change({ id, zone, value });
    if (power && !machine.main.power) this.change({ id: 'powerOn' });
    if (topVolume && volumeNative !== undefined) press('volume', clamp(Math.round(volumeNative), 0, topVolume));
    if (topVolume && mute !== undefined) press(mute ? 'muteOn' : 'muteOff');
    if (unit.sources?.some((id) => id === source)) press('source', source);
    if (power === false) press('powerOff');
  }

  read(zone: string): PanelState {
    const { volumeNative, mute, source } = this.machine.zone(zone);
    const { power } = this.machine.main;
    return {
      power,
      ...(this.unit.topVolume && { volumeNative, mute }),
      ...(source !== undefined && { source }),
    } as PanelState;
  }

  private get prefix(): string {
    return this.has('prefix') ? NETWORK_PREFIX : '';
  }

  private has(quirk: Quirk): boolean {
    return this.host.quirks.has(quirk);
  }

  private hears(): boolean {
    const now = this.host.clock.now();
    const gap = now - this.lastCommandAt;
    this.lastCommandAt = now;
    if (now < this.deafUntil) return !this.host.tooSoon('The unit was still starting.');
    return gap >= SHORTEST_GAP_MS || !this.host.tooSoon(`Commands came ${Math.round(gap)} ms apart.`);
  }

  /** The protocol has no way to say no, so a refusal is silence. */
  private handle(call: Call): void {
    const { report, query } = ROWS[call.id];
    if (!this.machine.main.power && report !== 'power' && call.id !== 'displayUpdate') return;
    if (report === 'volume' && this.has('fixedLevel') && this.machine.main.source === 'tuner') return;
    if (query && report) this.send(this.write(report, call));
    else if (!this.host.refusing()) this.change(call);
  }

  private change(call: Call): void {
    const { machine, dialect } = this;
    const { report } = ROWS[call.id];
    const wasOn = machine.main.power;
    const before = this.extras();
    if (!machine.obey(call)) return;
    if (machine.main.power && !wasOn) this.deafUntil = this.host.clock.now() + STARTING_MS;

    const updates = machine.main.displayUpdate === 'auto';
    if (dialect === 2 && !updates && call.id !== 'displayUpdate') return;
    const answers = report && !SILENT[dialect].includes(call.id) && !this.unit.unanswered?.includes(call.id);
    const extras = this.extras().filter((text) => !before.includes(text));
    this.send((answers ? this.write(report, call) : '') + extras.join(''));
  }

  /** All that the unit reports beside a command's own answer, when it changes. */
  private extras(): string[] {
    const { machine, dialect } = this;
    const has = (id: CommandId) => hasCommand(this.unit, dialect, id);
    const texts = has('getSampleRate') ? [this.write('sampleRate')] : [];
    if (has('getTrack') && machine.main.playback !== 'stopped') texts.push(this.write('album'), this.write('title'));
    if (dialect === 2 && machine.band) texts.push(this.write(machine.band === 'fm' ? 'radioText' : 'station'));
    if (has('getDisplay') && machine.main.displayUpdate === 'auto') {
      texts.push(...[1, 2].map((value) => this.write('displayLine', { value })));
    }
    return texts;
  }

  private write(report: ReportType, call?: Partial<Call>): string {
    return this.prefix + writeReport(report, this.machine, this.dialect, call);
  }

  private send(text: string): void {
    if (text) this.host.send(Buffer.from(text));
  }
}
