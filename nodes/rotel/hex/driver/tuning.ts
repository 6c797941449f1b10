import {
  badValue,
  type PresetRequest,
  refused,
  REPORT_MS,
  type Target,
  UNIT,
  unsupported,
} from '../../../../src/core/kit';
import { bandOf } from '../codec/display/station';
import { MAIN } from '../models/model';
import { rowName } from '../models/rows';
import { TIMINGS } from '../timings';
import type { HexContext, HexLine } from './context';
import type { Exchange } from './exchange';
import type { Feedback } from './feedback';

/** FM, AM and on some tuners LW. */
const MAX_BANDS = 3;

/** The key sequences behind `hifi-preset`. `table` is a zone or a tuner. */
export class Tuning {
  /** Until when a further digit would be taken as part of the last preset's number. */
  private entryEndsAt = -Infinity;

  constructor(
    private readonly context: HexContext,
    private readonly feedback: Feedback,
    private readonly exchange: Exchange,
  ) {}

  async run(line: HexLine, { zone, tuner }: Target, request: PresetRequest): Promise<void> {
    // The tables of zones 2 to 4 have no keys for tuning a frequency or storing.
    const whole = tuner ?? MAIN;
    const table = tuner ?? zone;
    switch (request.kind) {
      case 'recall':
        await this.reachMode(line, table, 'presetMode');
        line.hold(this.entryEndsAt - this.context.clock.now());
        return this.presetNumber(line, table, request.number);
      case 'store':
        await this.press(line, whole, 'memory');
        return this.presetNumber(line, whole, request.number);
      case 'step':
        return this.step(line, table, request.direction > 0 ? 'Up' : 'Down');
      case 'tune':
        return this.tune(line, whole, request.band, request.frequency);
    }
  }

  private async step(line: HexLine, table: string, way: string): Promise<void> {
    if (this.exchange.find(table, `preset${way}`)) return this.press(line, table, `preset${way}`);
    await this.reachMode(line, table, 'presetMode');
    await this.press(line, table, `tune${way}`);
  }

  private async tune(line: HexLine, table: string, band: string, frequency: number): Promise<void> {
    if (!this.exchange.find(table, 'bandToggle')) {
      throw unsupported(
        `The tuner ${table} has channels and no frequencies. Name the tuner hdradio, or send a preset.`,
      );
    }
    // Before any key, where the display has already told us.
    this.digitsOf(band, frequency);
    await this.reachMode(line, table, 'tuningMode');
    await this.reachBand(line, table, band);
    if (band === 'fm' && this.feedback.decimals === undefined) {
      await line.until(() => this.feedback.decimals !== undefined, REPORT_MS);
    }
    const digits = this.digitsOf(band, frequency);
    await this.press(line, table, 'frequencyDirect');
    await this.digits(line, table, digits);
  }

  /** A frequency is keyed in with as many decimals as the display has. */
  private digitsOf(band: string, frequency: number): string {
    if (band !== 'fm') return String(frequency);
    const needed = Math.round(frequency * 100) % 10 === 0 ? 1 : 2;
    const decimals = this.feedback.decimals ?? needed;
    if (needed > decimals) throw badValue(`This tuner takes FM in steps of 0.1 MHz, so it cannot tune ${frequency}.`);
    return frequency.toFixed(decimals).replace('.', '');
  }

  private async reachMode(line: HexLine, table: string, mode: 'presetMode' | 'tuningMode'): Promise<void> {
    if (this.exchange.find(table, mode)) return this.press(line, table, mode);
    // A Sirius module has no modes.
    if (!this.exchange.find(table, 'tunePresetToggle')) return;
    const isReached = () => this.lit().includes('preset') === (mode === 'presetMode');
    await this.requireFlags(line);
    if (!isReached()) await this.toggle(line, table, 'tunePresetToggle', isReached);
  }

  private async reachBand(line: HexLine, table: string, band: string): Promise<void> {
    const key = rowName('band', band);
    if (this.exchange.find(table, key)) return this.press(line, table, key);
    await this.requireFlags(line);
    for (let presses = 0; bandOf(this.lit()) !== band; presses++) {
      const before = bandOf(this.lit());
      if (before === undefined || presses === MAX_BANDS) {
        throw refused(`The tuner's display does not show a way to ${band.toUpperCase()}, so it was not tuned.`);
      }
      await this.toggle(line, table, 'bandToggle', () => bandOf(this.lit()) !== before);
    }
  }

  private async toggle(line: HexLine, table: string, name: string, followed: () => boolean): Promise<void> {
    await this.press(line, table, name);
    if (await line.untilReported(followed)) return;
    throw refused(`The tuner's display did not follow the key ${name}, so the rest was not sent.`);
  }

  private async requireFlags(line: HexLine): Promise<void> {
    const areKnown = () => this.context.state.onLink(UNIT, 'indicators') !== undefined;
    await this.exchange.settle(line);
    if (!areKnown()) await this.exchange.readDisplay(line, false);
    if (!areKnown()) throw refused('The tuner has not reported its mode and band, so no key was sent.');
  }

  private lit(): readonly string[] {
    return (this.context.state.onLink(UNIT, 'indicators') as string[] | undefined) ?? [];
  }

  private async presetNumber(line: HexLine, table: string, number: number): Promise<void> {
    await this.digits(line, table, String(number));
    if (number < 10) this.entryEndsAt = this.context.clock.now() + TIMINGS.secondDigitMs;
  }

  private async digits(line: HexLine, table: string, digits: string): Promise<void> {
    for (const digit of digits) await this.press(line, table, rowName('digit', digit));
  }

  /** Any other key ends the entry of a number. */
  private press(line: HexLine, table: string, name: string): Promise<void> {
    this.entryEndsAt = -Infinity;
    return this.exchange.press(line, this.exchange.row(table, name));
  }
}
