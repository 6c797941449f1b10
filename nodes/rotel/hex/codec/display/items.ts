import type { Values } from '../../../../../src/core/kit';

// Each reader takes one trimmed, upper-case item of a display, and gives undefined if it is something else.

const LEVEL = /^VOL(?:UME)? *(\d{1,2}|MIN|MAX|FIX(?:ED)?)$/;
const TONE = /^(LF|BASS|HF|TREBLE) *([+-]?) *(\d{1,2}|MIN|MAX)$/;
const LEVEL_OR_TONE = /(?:VOL(?:UME)?|MUTE|\b(?:LF|HF|BASS|TREBLE)) *(?:[+-] *)?(?:\d{1,2}|MIN|MAX|FIX(?:ED)?|ON)\b/;
const BARE_LEVEL = /(?: {2}|(?<=^.{7,}) )(\d{1,2}|MIN|MAX)$/;

/** Splits a line into the level, mute or tone that it holds in any column, and the rest. */
export function splitLevel(line: string): { item: string; rest: string } {
  const item = LEVEL_OR_TONE.exec(line)?.[0] ?? '';
  return { item, rest: line.replace(item, '').trim() };
}

/** Writes a number that stands apart at the end of a line as the level that it is. */
export function withLevelWord(line: string): string {
  return LEVEL_OR_TONE.test(line) ? line : line.replace(BARE_LEVEL, ' VOL $1');
}

/** A level or mute. No text says that mute is off: a level in its place does. */
export function readLevel(item: string, top: number | undefined): Values | undefined {
  if (top === undefined) return undefined;
  if (/^MUTE +ON$/.test(item)) return { mute: true };
  const level = LEVEL.exec(item)?.[1];
  if (level === undefined) return undefined;
  if (level.startsWith('FIX')) return { volumeNative: null, mute: false };
  return { volumeNative: level === 'MIN' ? 0 : level === 'MAX' ? top : Number(level), mute: false };
}

export function readTone(item: string, top: number | undefined): Values | undefined {
  const [, name, sign, amount] = TONE.exec(item) ?? [];
  if (amount === undefined || top === undefined) return undefined;
  const value = amount === 'MIN' ? -top : amount === 'MAX' ? top : Number(`${sign}${amount}`) + 0;
  return name === 'LF' || name === 'BASS' ? { bass: value } : { treble: value };
}

/** Tested on text without spaces, as displays differ in those and in which symbols they have. */
const MODES: readonly (readonly [RegExp, string])[] = [
  [/^STEREO/, 'stereo'],
  [/^BYPASS/, 'bypass'],
  [/^(DOLBY)?3STEREO/, 'dolby3Stereo'],
  [/^5CHSTEREO/, 'stereo5'],
  [/^7CHSTEREO/, 'stereo7'],
  [/^(MUSIC|DSP)1/, 'music1'],
  [/^(MUSIC|DSP)2/, 'music2'],
  [/^(MUSIC|DSP)3/, 'music3'],
  [/^(MUSIC|DSP)4/, 'music4'],
  [/^(PROLOGIC|(DOLBY)?PL)I*X?C(IN|$)/, 'pl2Cinema'],
  [/^(PROLOGIC|(DOLBY)?PL)I*X?M(US|$)/, 'pl2Music'],
  [/^(PROLOGIC|(DOLBY)?PL)I*X?G(AM|$)/, 'pl2Game'],
  [/^(DOLBY)?PLI*Z/, 'pl2z'],
  [/^(DOLBY)?PROLOGIC/, 'proLogic'],
  [/^(DTS)?NEO:?6C/, 'neo6Cinema'],
  [/^(DTS)?NEO:?6M/, 'neo6Music'],
];

const FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^DOLBYD(IGITAL)?EX/, 'dolbyDigitalEx'],
  [/^DOLBYDIGITAL/, 'dolbyDigital'],
  [/^DTS-?ES/, 'dtsEs'],
  [/^DTS96/, 'dts96'],
  [/^DTS/, 'dts'],
  [/^L?PCM/, 'pcm'],
  [/^MPEG/, 'mpeg'],
];

const SAMPLE_RATE = / (\d{2,3}(?:\.\d)?) ?K(?:HZ)?$/;

export interface Sound {
  surround?: string;
  format?: string;
  sampleRate?: number;
}

/** A surround mode, or the format that is being decoded in its place. */
export function readSound(item: string): Sound | undefined {
  const rate = SAMPLE_RATE.exec(item);
  const name = item.slice(0, rate?.index).replaceAll(' ', '');
  const surround = MODES.find(([pattern]) => pattern.test(name))?.[1];
  const format = surround === undefined ? FORMATS.find(([pattern]) => pattern.test(name))?.[1] : undefined;
  if (surround === undefined && format === undefined) return undefined;
  return { surround, format, sampleRate: rate ? Number(rate[1]) : undefined };
}
