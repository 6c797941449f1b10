import type { Values } from '../../../../../src/core/kit';
import { flagNamesOf } from '../../models/layouts';
import { type HexModel, MAIN, RECORD } from '../../models/model';
import { readLevel, readSound, readTone, splitLevel, withLevelWord } from './items';
import { isInput, LABEL_WIDTH, type SourceLabels } from './labels';
import { indicatorsOf, isDark, mainOf, type Reading, textOf } from './reading';
import { bandOf, readStation } from './station';

export const LINE_WIDTH = 21;
const LEVEL_COLUMN = 14;
/** `ZONE` alone is zone 2. */
const ZONE = /^(?:ZONE(?: ?([2-4]))?|Z([2-4]))(?: +|$)(.*)$/;
/** With these words, a level outside its usual column is a setting in a menu. */
const SETUP = /\b(MAX|MAXIMUM|ON|SETUP)\b/;
/** Symbols that are lit only while the tuner has a station. */
const TUNED = ['tuned', 'rds', 'stereo'];
const RECORDING = /^REC(?:ORD)?(?: +|$)(.*)$/;

/** The display of a processor, a receiver or a preamplifier. */
export function readAmplifier(model: HexModel, labels: SourceLabels, text: Buffer, flags: Buffer): Reading {
  const { layout } = model.spec;
  const reading: Reading = { lines: [], zones: {}, unit: {} };
  if (flags.length > 0) reading.indicators = indicatorsOf(layout, flags);
  const reader = new AmplifierReader(model, labels, reading);
  if (layout.style === 'twoLines') reader.twoLines(text);
  else if (layout.style === 'labels') reader.labelsAnywhere(text);
  else reader.oneItem(text);
  if (reading.indicators) reader.flags(reading.indicators);
  return reading;
}

/** Fills in one reading. The methods that give a boolean say whether the item was theirs. */
class AmplifierReader {
  constructor(
    private readonly model: HexModel,
    private readonly labels: SourceLabels,
    private readonly reading: Reading,
  ) {}

  twoLines(text: Buffer): void {
    const { reading } = this;
    const [top, bottom] = (reading.lines = twoLinesOf(text));
    const main = mainOf(text, top, LINE_WIDTH);
    if (main === 'lit' || main === 'standby') reading.showing = MAIN;
    if (!this.otherZone(itemOf(top))) {
      reading.main = main;
      if (main === 'lit') this.topLine(top);
    }
    const item = itemOf(bottom);
    if (this.otherZone(item) || this.recording(item) || this.multiInput(item) || this.sound(item, null)) return;
    this.station(item);
  }

  oneItem(text: Buffer): void {
    const { reading } = this;
    const line = textOf(text).trimEnd();
    const item = itemOf(line);
    reading.lines = [line];
    const isName = isInput(this.labels.exact(item));
    if (!isName && this.otherZone(item)) return;
    reading.main = mainOf(text, line);
    if (reading.main !== 'blank') reading.showing = MAIN;
    if (reading.main !== 'lit') return;
    if (!isName && (this.recording(item) || this.levelOrTone(item) || this.multiInput(item))) return;
    if (!isName && this.sound(item, undefined)) return;

    // In preset mode, a number after the tuner's label may be the preset.
    const mayBePreset = this.labels.first(item)?.id === 'tuner' && reading.indicators?.includes('preset');
    const hasBareLevel = this.model.spec.layout.bareLevel && !isName && !mayBePreset;
    const label = this.labels.first(hasBareLevel ? withLevelWord(item) : item);
    if (label?.before === '' && isInput(label.id)) {
      this.set(MAIN, { source: label.id });
      if (!this.levelOrTone(label.after) && !this.station(label.after)) this.recordSource(label.after);
    } else if (this.station(item) || (this.isTuned && this.model.properties.frequency)) {
      this.set(MAIN, { source: 'tuner' });
    }
  }

  /** For a display whose columns are not known, so that only the order of its labels tells them apart. */
  labelsAnywhere(text: Buffer): void {
    const { reading } = this;
    reading.lines = twoLinesOf(text);
    const item = itemOf(reading.lines.join(' '));
    reading.main = mainOf(text, item);
    if (reading.main !== 'blank') reading.showing = MAIN;
    let label = this.labels.first(item);
    // `SOURCE` may be a caption here.
    if (label?.id === 'main') label = this.labels.first(label.after);
    const second = label && this.labels.first(label.after);
    const isRecordSource = !second && /\bREC(ORD)?\b/.test(label?.before ?? item);
    // Text before `REC` may be a name that the owner has given the source, and then the keys are still its own.
    if (isRecordSource && RECORDING.test(item)) reading.showing = RECORD;
    const recorded = isRecordSource ? label : second;
    if (recorded) reading.unit.recordSource = recorded.id;
    if (!isRecordSource && isInput(label?.id)) this.set(MAIN, { source: label.id });
  }

  /** Flags are read last, as they are surer than text. */
  flags(lit: readonly string[]): void {
    const { reading, model } = this;
    const names = flagNamesOf(model.spec.layout);
    if (isDark(lit)) reading.dark = true;
    if (lit.includes('multiInput') && reading.main !== 'standby') this.set(MAIN, { source: 'multi' });
    if (names.includes('speakerA')) reading.unit.speakers = ['A', 'B'].filter((pair) => lit.includes(`speaker${pair}`));
    const noneIsOn = names.includes('anyZone') && !lit.includes('anyZone');
    for (const { id } of model.zones) {
      if (id === MAIN) continue;
      const flag = `zone${id}`;
      if (noneIsOn || names.includes(flag)) this.set(id, { power: lit.includes(flag) });
    }
  }

  private topLine(line: string): void {
    const { item, rest } = splitLevel(itemOf(line));
    const name = splitLevel(line).rest.slice(0, LABEL_WIDTH).trim();
    const id = this.labels.exact(rest) ?? this.labels.exact(name.toUpperCase());
    const isSetup = !isInput(id) && line.indexOf(item) !== LEVEL_COLUMN && SETUP.test(rest);
    const hasLevel = !isSetup && this.levelOrTone(item);
    if (isInput(id)) {
      this.set(MAIN, { source: id });
      if (id === 'tuner') this.station(rest.slice(name.length).trim());
    } else if (this.station(rest) || (hasLevel && this.isTuned)) this.set(MAIN, { source: 'tuner' });
    // Without a level beside it, the text is more likely a menu than a name that the owner has given.
    else if (!this.multiInput(rest) && hasLevel && name !== '') {
      this.set(MAIN, { source: name });
      this.reading.isUnknownSource = true;
    }
  }

  private get isTuned(): boolean {
    return TUNED.some((name) => this.reading.indicators?.includes(name));
  }

  private otherZone(item: string): boolean {
    const match = ZONE.exec(item);
    if (!match) return false;
    const id = match[1] ?? match[2] ?? '2';
    const rest = match[3] ?? '';
    this.reading.showing = id;
    const source = this.labels.exact(rest);
    const level = readLevel(rest, this.model.zones.find((zone) => zone.id === id)?.volume?.max);
    if (source === 'off') this.set(id, { power: false });
    else if (source !== undefined) this.set(id, { power: true, source });
    else if (level) this.set(id, { power: true, ...level });
    else if (rest === 'ON' || this.station(rest)) this.set(id, { power: true });
    return true;
  }

  private recording(item: string): boolean {
    const rest = RECORDING.exec(item)?.[1];
    if (rest === undefined) return false;
    this.reading.showing = RECORD;
    this.recordSource(rest);
    return true;
  }

  private recordSource(item: string): void {
    const id = this.labels.exact(item);
    if (id !== undefined) this.reading.unit.recordSource = id;
  }

  private levelOrTone(item: string): boolean {
    const { topVolume, topTone } = this.model.spec;
    const values = readLevel(item, topVolume) ?? readTone(item, topTone);
    if (values) this.set(MAIN, values);
    return values !== undefined;
  }

  private multiInput(item: string): boolean {
    const position = /^MULTI IN +(ON|OFF)$/.exec(item)?.[1];
    if (position === 'ON') this.set(MAIN, { source: 'multi' });
    return position !== undefined;
  }

  /** `absent` is null on a line that always shows what applies, and undefined on one that shows an item at a time. */
  private sound(item: string, absent: null | undefined): boolean {
    const sound = this.model.zones[0]?.properties.surround && readSound(item);
    if (!sound) return false;
    this.set(MAIN, { surround: sound.surround ?? absent, format: sound.format ?? null });
    this.reading.unit.sampleRate = sound.sampleRate ?? absent;
    return true;
  }

  private station(item: string): boolean {
    const found = this.model.properties.frequency && readStation(item, bandOf(this.reading.indicators));
    if (!found) return false;
    const { decimals, ...station } = found;
    this.reading.station = station;
    if (decimals !== undefined) this.reading.decimals = decimals;
    return true;
  }

  private set(zone: string, values: Values): void {
    if (this.model.zones.some(({ id }) => id === zone)) Object.assign((this.reading.zones[zone] ??= {}), values);
  }
}

function twoLinesOf(text: Buffer): [string, string] {
  return [textOf(text, 0, LINE_WIDTH).trimEnd(), textOf(text, LINE_WIDTH).trimEnd()];
}

function itemOf(text: string): string {
  return text.trim().toUpperCase();
}
