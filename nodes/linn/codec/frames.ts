import type { SettingValue } from './settings';

/** What stands between the dollar signs of a line from the unit. */
export type Reply =
  | { type: 'fail'; code: number; meaning: string; field?: number }
  | { type: 'status'; code: number; meaning: string }
  | { type: 'volume'; volume: number }
  | { type: 'balance'; balance: number }
  | { type: 'mute'; mute: boolean }
  | { type: 'stereo'; stereo: boolean }
  | { type: 'power'; power: boolean }
  | { type: 'source'; source: string }
  /** The name is null if no input has the one that was asked for. */
  | { type: 'namedSource'; name: string | null }
  | { type: 'setting'; setting: string; value: SettingValue }
  | { type: 'inputSetting'; input: number; setting: string; value: SettingValue }
  | { type: 'displayTest' | 'pixelTest'; on: boolean }
  | { type: 'softwareVersion'; version: string; product?: string; major?: number; minor?: number }
  | { type: 'hardwareVersion'; version: string; board?: string; revision?: number }
  | { type: 'checksum'; checksum: string }
  | { type: 'powerCounter'; days: number; hours: number; minutes: number; seconds: number; totalSeconds: number }
  | { type: 'baudRate'; baudRate: number }
  | { type: 'echo'; text: string }
  | { type: 'help'; command: string; syntax: string }
  | { type: 'commandList'; commands: string[] }
  | { type: 'reset' | 'init' }
  | { type: 'unknown'; text: string };

/** The identifiers of a line in a daisy chain. */
export interface Envelope {
  from?: string;
  group?: string;
  to?: string;
}

/** `ack` is the first of a command's two replies. An `unasked` line is no reply at all. */
export type LinnFrame = (Reply | { type: 'ack' }) & Envelope & { unasked?: true };

export interface LinnOptions {
  destination?: string;
  softwareParity?: boolean;
}
