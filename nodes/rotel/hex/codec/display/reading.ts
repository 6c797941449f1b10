import type { Values } from '../../../../../src/core/kit';
import type { Layout } from '../../models/model';

/** What one display frame says. What it does not show is left out. */
export interface Reading {
  lines: string[];
  indicators?: string[];
  /** Of the main zone's text. Left out where another zone has the whole display. */
  main?: 'lit' | 'blank' | 'standby';
  /** The owner has switched the display off, so its text says nothing of power. */
  dark?: boolean;
  /** What the keys of type 10 would act on: a zone's id, or `record`. */
  showing?: string;
  /** The source is text that is no known label: a renamed input, or a station's name. */
  isUnknownSource?: boolean;
  zones: Record<string, Values>;
  unit: Values;
  /** The tuner's values. */
  station?: Values;
  /** How many decimals the FM frequency has. */
  decimals?: number;
  /** On the RT-1084, the tuner that it is about. Left out for a Sirius module that old firmware does not name. */
  tuner?: string;
}

const SYMBOLS: Readonly<Record<string, string>> = { '\x19': 'II', '\x1e': 'z' };

/** Symbols that we have no name for become spaces. */
export function textOf(bytes: Buffer, start = 0, end = bytes.length): string {
  return bytes.toString('latin1', start, end).replace(/[^ -~]/g, (symbol) => SYMBOLS[symbol] ?? ' ');
}

/** Standby is all NUL, or on some units all FF. */
export function isStandby(bytes: Buffer, end = bytes.length): boolean {
  const first = bytes[0];
  if (first !== 0 && first !== 0xff) return false;
  for (let index = 1; index < end; index++) if (bytes[index] !== first) return false;
  return true;
}

export function mainOf(bytes: Buffer, text: string, end = bytes.length): Reading['main'] {
  if (isStandby(bytes, end)) return 'standby';
  return text.trim() === '' ? 'blank' : 'lit';
}

export function indicatorsOf({ names }: Layout, flags: Buffer): string[] {
  const lit: string[] = [];
  for (let index = 0; index < flags.length; index++) {
    const bits = names[index + 1];
    for (let bit = 0, rest = flags[index] ?? 0; bits && rest > 0; bit++, rest >>= 1) {
      const name = rest & 1 ? bits[bit] : undefined;
      if (name !== undefined) lit.push(name);
    }
  }
  return lit;
}

/** Where the display mode has two bits, only the upper one alone means off. */
export function isDark(indicators: readonly string[]): boolean {
  return indicators.includes('displayOff') && !indicators.includes('displayMode0');
}
