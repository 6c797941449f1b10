import {
  answered,
  AWAIT_REPORT,
  type CommandCall,
  CONFIRMED,
  type Echoes,
  type Outcome,
  type PresetRequest,
  refused,
  replied,
  type Timer,
} from '../../../src/core/kit';
import { type Band, PRESET_COUNT, type Station, type TunerId, tunerOf } from '../codec/codes';
import { decodeText } from '../codec/decode';
import { tunerBody, zoneBody } from '../codec/encode';
import type { NexusFrame } from '../codec/frames';
import { TIMINGS } from '../timings';
import { type AskSource, type CommandHandler, type Context, type NexusLine, request, send, sendKey } from './exchange';
import type { Layout } from './layout';

/** The tuner of each chassis. A reply does not name its tuner, so one that was not asked for is ignored. */
export class Tuners implements CommandHandler {
  private readonly rechecks: Partial<Record<TunerId, Timer>> = {};
  /** Until then, a number key would be the second digit of the last preset. */
  private readonly entryEnds: Partial<Record<TunerId, number>> = {};

  constructor(
    private readonly context: Context,
    private readonly layout: Layout,
    private readonly askSource: AskSource,
    private readonly echoes: Echoes,
  ) {}

  /** Takes a report of a tuner, or a command of ours that was accepted. */
  apply(frame: NexusFrame): void {
    if (!('tuner' in frame) || !this.layout.tuners.includes(frame.tuner)) return;
    const { tuner } = frame;
    if (frame.type === 'tune') this.context.state.set({ tuner }, { band: frame.band, frequency: frame.frequency });
    if (frame.type === 'seek') this.follow(tuner);
    else this.reread(tuner);
  }

  reread(tuner: TunerId): void {
    if (!this.layout.tuners.includes(tuner)) return;
    this.context.background(`frequency of ${tuner}`, (line) => this.askFrequency(line, tuner));
    this.context.background(`preset of ${tuner}`, (line) => this.askPreset(line, tuner));
  }

  /** Reads the tuner in the background, after each of the pauses. */
  follow(tuner: TunerId, [pause, ...rest]: readonly number[] = TIMINGS.tunerRecheckMs): void {
    this.rechecks[tuner]?.cancel();
    if (pause === undefined) return;
    this.rechecks[tuner] = this.context.clock.after(pause, () => {
      this.reread(tuner);
      this.follow(tuner, rest);
    });
  }

  askFrequency(line: NexusLine, tuner: TunerId): Promise<Station> {
    return request(line, tunerBody.askFrequency(tuner), (frame) => {
      if (frame.type !== 'frequency') return undefined;
      const station = { band: frame.band, frequency: frame.frequency };
      this.context.state.set({ tuner }, station);
      return station;
    });
  }

  askPreset(line: NexusLine, tuner: TunerId): Promise<{ preset: number | null }> {
    return request(line, tunerBody.askPreset(tuner), (frame) => {
      if (frame.type !== 'preset') return undefined;
      this.context.state.set({ tuner }, { preset: frame.preset });
      return { preset: frame.preset };
    });
  }

  async read(line: NexusLine, tuner: TunerId): Promise<void> {
    await this.askFrequency(line, tuner);
    await this.askPreset(line, tuner);
  }

  async preset(line: NexusLine, zone: string, tuner: TunerId, wanted: PresetRequest): Promise<Outcome> {
    const { clock, state } = this.context;
    if (wanted.kind === 'recall' || wanted.kind === 'step') {
      // Wait first, as the source or the preset may change meanwhile.
      const wait = (this.entryEnds[tuner] ?? -Infinity) - clock.now();
      if (wait > 0) await line.until(() => false, wait);
      if (tunerOf(zone) === tuner && !state.onLink({ zone }, 'source')) await this.askSource(line, zone);
      const listener = this.listener(zone, tuner);
      if (wanted.kind !== 'step') return this.recall(line, listener, wanted.number);
      const { preset } = await this.askPreset(line, tuner);
      const from = preset ?? (wanted.direction > 0 ? PRESET_COUNT : 1);
      return this.recall(line, listener, ((from - 1 + wanted.direction + PRESET_COUNT) % PRESET_COUNT) + 1);
    }
    if (wanted.kind === 'tune') {
      const station = { band: wanted.band as Band, frequency: Math.round(wanted.frequency * 10) / 10 };
      await send(line, tunerBody.tune(tuner, station), () => state.set({ tuner }, station));
      // The tuner's AM steps are not known, so it may have gone to a neighbouring frequency.
      if (station.band === 'am') await answered(this.askFrequency(line, tuner));
    } else {
      await send(line, tunerBody.store(tuner, wanted.number, await this.askFrequency(line, tuner)));
    }
    if (!(await answered(this.askPreset(line, tuner)))) state.forget({ tuner }, 'preset');
    return CONFIRMED;
  }

  command(line: NexusLine, { command: { id }, tuner: given, value }: CommandCall): Promise<Outcome> | undefined {
    if (given === undefined) return undefined;
    const tuner = given as TunerId;
    const change = (body: string) => send(line, body, () => this.apply(decodeText(body))).then(() => CONFIRMED);
    switch (id) {
      case 'tuneFm':
      case 'tuneAm':
        return change(tunerBody.tune(tuner, { band: id === 'tuneFm' ? 'fm' : 'am', frequency: value as number }));
      case 'band':
        return change(tunerBody.band(tuner, value as Band));
      case 'seekUp':
      case 'seekDown':
        return change(tunerBody.seek(tuner, id === 'seekUp' ? 1 : -1));
      case 'storeFm':
      case 'storeAm': {
        const { preset, frequency } = value as { preset: number; frequency: number };
        return change(tunerBody.store(tuner, preset, { band: id === 'storeFm' ? 'fm' : 'am', frequency }));
      }
      case 'getFrequency':
        return this.askFrequency(line, tuner).then(replied);
      case 'getPreset':
        return this.askPreset(line, tuner).then(replied);
      default:
        return undefined;
    }
  }

  /** A zone whose number keys reach the tuner. On any other source they would go out as infrared. */
  private listener(zone: string, tuner: TunerId): string {
    const { state } = this.context;
    if (tunerOf(zone) === tuner) {
      const source = state.last({ zone }, 'source');
      if (source === 'tuner') return zone;
      throw refused(`Zone ${zone} is on ${String(source)}, which would get the preset's keys. Choose tuner first.`);
    }
    const hears = (id: string) =>
      state.onLink({ zone: id }, 'source') === 'tuner' && state.onLink({ zone: id }, 'power');
    const other = this.layout.zones.find((id) => tunerOf(id) === tuner && hears(id));
    if (other !== undefined) return other;
    const zones = tuner === 'tuner1' ? '1 to 8' : '9 to 16';
    throw refused(`No zone is listening to ${tuner}, so no keys can reach it. Put one of zones ${zones} on the tuner.`);
  }

  private async recall(line: NexusLine, zone: string, preset: number): Promise<Outcome> {
    const { clock, state } = this.context;
    const tuner = tunerOf(zone);
    const digits = String(preset);
    try {
      for (const digit of digits) {
        await sendKey(line, this.echoes, zoneBody.key(zone, `N${digit}`), undefined, { gapMs: TIMINGS.digitGapMs });
      }
      // Only 1 and 2 are also the start of a longer number.
      this.entryEnds[tuner] = preset <= 2 ? clock.now() + TIMINGS.digitEntryMs : undefined;
    } catch (error) {
      this.entryEnds[tuner] = clock.now() + TIMINGS.digitEntryMs;
      this.follow(tuner);
      throw error;
    }
    if ((await answered(this.read(line, tuner))) && state.last({ tuner }, 'preset') === preset) return CONFIRMED;
    this.follow(tuner);
    return AWAIT_REPORT;
  }
}
