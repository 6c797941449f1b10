import type { Values } from '../../../../src/core/kit';

export type Dialect = 1 | 2;

// prettier-ignore
export type ReportType =
  | 'power' | 'powerMode' | 'volume' | 'volumeMax' | 'volumeMin' | 'mute' | 'source' | 'sampleRate' | 'pcUsbClass'
  | 'toneBypass' | 'toneMax' | 'bass' | 'treble' | 'balance' | 'speakers' | 'surround' | 'trim'
  | 'playback' | 'track' | 'random' | 'repeat' | 'title' | 'album' | 'discType' | 'time'
  | 'preset' | 'presetName' | 'radioText' | 'station'
  | 'dimmer' | 'display' | 'displayLine' | 'displaySize' | 'displayUpdate' | 'model' | 'version' | 'usbVersion';

export interface AsciiFrame {
  type: ReportType | 'unknown';
  /** Left out where the message's form does not show it. */
  dialect?: Dialect;
  /** It came with `NETWORK_PREFIX`. */
  prefixed?: true;
  /** The report's fields. An unknown one has `key` and `text`. */
  values?: Values;
  /** In place of `values`, where the report lists every zone. */
  zones?: Record<string, Values>;
}

/** What the meaning of a report depends on. */
export interface Limits {
  zones: number;
  topVolume: number;
  columns: number;
}

export function valuesFor(frame: AsciiFrame, zone: string): Values {
  return frame.zones?.[zone] ?? frame.values ?? {};
}
