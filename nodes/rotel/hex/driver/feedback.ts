import { POWER_REPORT_MS, REPORT_MS, type Scope, type Timer, toHex, UNIT, type Values } from '../../../../src/core/kit';
import { TYPES } from '../codec/codes';
import type { DisplayFrame, HexFrame } from '../codec/frames';
import { flagNamesOf } from '../models/layouts';
import { MAIN, REMOTE } from '../models/model';
import type { Row } from '../models/rows';
import { TIMINGS } from '../timings';
import type { HexContext } from './context';
import type { HiddenMute } from './hidden-mute';

/** The display can be busy with another zone for a few seconds before mute shows again. */
const LOST_BLINK_MS = 10_000;

const TONES = ['bass', 'treble'] as const;
export type Tone = (typeof TONES)[number];

const MAIN_ZONE: Scope = { zone: MAIN };
const MUTE_TEXT = /MUTE +ON/;

/** Turns the frames of one link into state, and remembers what a single frame cannot say. */
export class Feedback {
  /** What the keys of type 10 act on, as last shown: a zone's id, or `record`. */
  showing: string | undefined;
  /** The tone level that is on the display. */
  tone: Tone | undefined;
  /** How many decimals the display gives an FM frequency. */
  decimals: number | undefined;
  /** How many display frames have come. */
  displays = 0;
  /** How many of those showed something new, blinking, signal bars and a running time aside. */
  news = 0;

  private lastLines: readonly string[] = [];
  private lastNews = '';
  private lastFrame: DisplayFrame | undefined;
  private blankTimer: Timer | undefined;
  /** We sent the display's on/off key to a model with no flag for it, so a blank display may not be standby. */
  private mayBeDark = false;
  private offExpectedUntil = -Infinity;
  private radioText: string[] | undefined;
  /** Until when a tuner's frames answer its own table, and do not mean that it is the source. */
  private readonly addressed = new Map<string, number>();
  private wentBlankAt = -Infinity;
  private lastSirius = 'sirius1';

  constructor(
    private readonly context: HexContext,
    private readonly hiddenMute: HiddenMute,
  ) {}

  sent({ table, command, value }: Row, delayMs: number): void {
    const { model, clock } = this.context;
    if (this.tone && !command.startsWith(this.tone)) this.tone = undefined;
    if (command === 'displayToggle') this.mayBeDark = !flagNamesOf(model.spec.layout).includes('displayOff');
    if (command === 'powerOff' || command === 'powerToggle') this.mayBeDark = false;
    const isMain = table === MAIN || table === REMOTE;
    if (isMain && command === 'muteToggle') this.hiddenMute.keySent();
    if (isMain && /^(power|allZonesOff|displayToggle)/.test(command)) {
      this.offExpectedUntil = /Off$|^powerToggle/.test(command) ? clock.now() + POWER_REPORT_MS + delayMs : -Infinity;
    }
    if (!model.tuners) return;
    if (command.startsWith('source')) this.addressed.clear();
    else if (model.spec.modules?.[table]) this.addressed.set(table, clock.now() + REPORT_MS + delayMs);
    const tuner = command === 'source' ? String(value) : table;
    if (tuner.startsWith('sirius')) this.lastSirius = tuner;
  }

  receive(frame: HexFrame): void {
    const { state } = this.context;
    switch (frame.type) {
      case 'display':
        return this.display(frame);
      case 'indicators':
        if (String(state.last(UNIT, 'indicators')) !== String(frame.indicators)) this.news++;
        return state.set(UNIT, { indicators: frame.indicators });
      case 'radioText':
        if (frame.block === 1) this.radioText = [];
        // With a block lost, the rest would be a wrong text.
        if (this.radioText?.length === frame.block - 1) this.radioText.push(frame.text);
        else this.radioText = undefined;
        return;
      case 'radioTextEnd':
        if (this.radioText) state.set(UNIT, { radioText: this.radioText.join('').trim() || null });
        this.radioText = undefined;
        return;
      case 'otherUnit':
        if (frame.messageType === TYPES.display) this.context.notice(this.wrongModel(frame.unitId, frame.model));
    }
  }

  private display(frame: DisplayFrame): void {
    const { state, model, clock } = this.context;
    this.displays++;
    const isRepeat = frame === this.lastFrame;
    const wasDark = this.lastFrame?.dark;
    if (!isRepeat) this.countNews(frame);
    this.lastFrame = frame;
    // A blink leaves the keys where they were, but a display that is switched off no longer says where that is.
    this.showing = frame.showing ?? (frame.dark || this.mayBeDark ? undefined : this.showing);
    // A station's name, such as `FM 90.1`, can pass for a frequency with fewer decimals than the tuner has.
    if (frame.decimals !== undefined) this.decimals = Math.max(frame.decimals, this.decimals ?? 0);
    // Adding to a spread copy is several times slower.
    const main: Values = Object.assign({}, frame.zones[MAIN]);

    if (model.tuners) {
      const tuner = frame.tuner ?? this.lastSirius;
      if (frame.station) this.station({ tuner }, frame.station);
      const isAside = clock.now() < (this.addressed.get(tuner) ?? -Infinity);
      if (isAside && state.onLink(MAIN_ZONE, 'source') !== tuner) return;
      if (frame.main === 'lit' && !isAside) main.source = tuner;
    } else if (frame.station) this.station(UNIT, frame.station);

    // With no symbols to tell, new text in the tuner's place is more likely a station's name than a renamed input.
    const mayBeStation = model.properties.frequency && !flagNamesOf(model.spec.layout).includes('tuned');
    if (frame.isUnknownSource && mayBeStation && state.last(MAIN_ZONE, 'source') === 'tuner') main.source = undefined;

    this.tone = TONES.find((name) => main[name] !== undefined);
    main.power = this.power(frame, wasDark);

    state.set(UNIT, { display: this.steadyLines(frame), indicators: frame.indicators, ...frame.unit });
    this.zone(MAIN, main);
    if (model.spec.layout.style === 'oneItem') this.hiddenMute.receive(frame, isRepeat);
    for (const { id } of model.zones) {
      const values = frame.zones[id];
      if (values && id !== MAIN) this.zone(id, values);
    }
  }

  private zone(id: string, values: Values, how: 'set' | 'infer' = 'set'): void {
    const { state, model } = this.context;
    const scope = { zone: id };
    if (values.power !== false) return state.set(scope, values);
    const isPlayer = model.spec.layout.style === 'player';
    state[how](scope, isPlayer ? { ...values, playback: null, track: null, position: null } : values);
    // Switching on ends mute, and not every display says so.
    if (state.last(scope, 'mute') === true) state.forget(scope, 'mute');
  }

  private station(scope: Scope, values: Values): void {
    const { state } = this.context;
    const moved = (name: string) => values[name] !== undefined && values[name] !== state.last(scope, name);
    const stale = moved('band') ? { frequency: null, preset: null } : {};
    state.set(scope, { ...stale, ...((moved('band') || moved('frequency')) && { radioText: null }), ...values });
  }

  /** The main zone's power, if this frame settles it. */
  private power({ main, dark, lines, zones }: DisplayFrame, wasDark = false): boolean | undefined {
    const { clock, state } = this.context;
    if (main === 'blank' && !dark && !this.mayBeDark) {
      this.blankTimer ??= clock.after(TIMINGS.blankMs, () => {
        this.blankTimer = undefined;
        state.set(UNIT, { display: [...this.lastLines] });
        this.zone(MAIN, { power: false }, 'infer');
        if (clock.now() >= this.offExpectedUntil) this.wentBlankAt = clock.now();
      });
      this.lastLines = lines;
      return undefined;
    }
    this.blankTimer?.cancel();
    this.blankTimer = undefined;
    if (dark && (main === 'blank' || main === 'standby')) {
      // Standby may set the flag for a display that is switched off, so only our own key tells the two apart.
      if (!wasDark && clock.now() < this.offExpectedUntil) this.zone(MAIN, { power: false }, 'infer');
      else if (state.last(MAIN_ZONE, 'power') === true) state.doubt(MAIN_ZONE, 'power');
    }
    if (dark || main === undefined || main === 'blank') return undefined;
    if (main === 'standby') this.mayBeDark = false;
    // Mute blinks, so a lost frame looks like a moment of standby. Its end must not count as switching on.
    if (zones[MAIN]?.mute && clock.now() - this.wentBlankAt < LOST_BLINK_MS) this.zone(MAIN, { power: null }, 'infer');
    this.wentBlankAt = -Infinity;
    return main === 'lit';
  }

  /** The lines, or undefined in the dark half of a blink. */
  private steadyLines({ lines, main, dark }: DisplayFrame): string[] | undefined {
    if (this.blankTimer && lines.every((line) => line === '')) return undefined;
    const shown = this.context.state.last(UNIT, 'display') as string[] | undefined;
    const isBlink = (line: string, index: number) => line.replace(MUTE_TEXT, '').trimEnd() === lines[index];
    const mayBlink = main !== 'standby' && !dark;
    return mayBlink && shown?.some((line) => MUTE_TEXT.test(line)) && shown.every(isBlink) ? undefined : lines;
  }

  private countNews({ lines, indicators, unit, dark }: DisplayFrame): void {
    const text = lines.join('').replace(/MUTE +ON|\d+:\d\d| /g, '');
    if (text === '' && !dark) return;
    const symbols = indicators?.filter((name) => !name.startsWith('signal'));
    const news = `${text}|${symbols?.join()}|${String(unit.dimmer)}`;
    if (news !== this.lastNews) this.news++;
    this.lastNews = news;
  }

  private wrongModel(unitId: number, name: string | undefined): string {
    const { model } = this.context;
    const id = (byte: number) => `id ${toHex(Uint8Array.of(byte))}`;
    const expected = `the device is set to the Rotel ${model.name} (${id(model.spec.unitId)})`;
    return name === undefined
      ? `The unit answers with ${id(unitId)}, which is no model that we know, but ${expected}. Check the model.`
      : `The unit answers as a Rotel ${name} (${id(unitId)}), but ${expected}. Change the model to the ${name}.`;
  }
}
