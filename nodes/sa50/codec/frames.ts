import type { Origin, PlayMode } from './codes';

export interface Track {
  title?: string;
  artist?: string;
  album?: string;
  artwork?: string;
  /** Who supplies the music, in the unit's words. */
  vendor?: string;
}

export interface Progress {
  playback?: 'playing' | 'paused' | 'stopped' | 'loading';
  playMode?: PlayMode;
  position?: number | null;
  duration?: number | null;
}

export interface Status extends Track, Progress, Partial<Origin> {
  volume?: number;
  mute?: boolean;
  track?: number | null;
  trackCount?: number | null;
  uri?: string;
  /** In seconds, like `position`. */
  offset?: number | null;
  /** The unit's own numbers for its part in a group, its channels and its equaliser preset. */
  role?: number;
  channel?: number;
  equaliser?: number;
  alarm?: boolean;
}

export interface DeviceInfo {
  accessPoint: string;
  build: string;
  deviceName: string;
  network: string;
  rssi?: number;
  batteryState?: number;
  batteryLevel?: number;
}

export interface Info {
  /** The firmware's name for the product, such as `UP2STREAM_PRO_V3`. */
  project?: string;
  firmware?: string;
  accessPoint?: string;
  /** The ids of inputs. It can leave out some that the unit has. */
  inputs?: string[];
  presetCount?: number;
}

/** What the unit says. A field that it left out, or that cannot be read, is absent. */
export type Message =
  | { type: 'volume'; volume: number }
  | { type: 'mute'; mute: boolean }
  | { type: 'tone'; bass?: number; treble?: number }
  | ({ type: 'source'; code: number } & Origin)
  | { type: 'playback'; playing: boolean }
  | { type: 'playMode'; playMode: PlayMode }
  | { type: 'preset'; preset: number }
  | { type: 'presetFound' }
  | { type: 'presetEmpty' }
  | { type: 'presetStore'; result: string }
  | { type: 'metadataReady' }
  | ({ type: 'metadata' } & Track)
  | ({ type: 'progress' } & Progress)
  | ({ type: 'status' } & Status)
  | ({ type: 'device' } & DeviceInfo)
  | ({ type: 'info' } & Info)
  | { type: 'name'; deviceName: string }
  | { type: 'internet'; internet: boolean }
  | { type: 'usbDrive'; usbDrive: boolean }
  | { type: 'spotify'; spotify: boolean }
  | { type: 'led'; led: boolean }
  | { type: 'passThrough'; text: string }
  /** The amplifier board refuses a text that was passed through to it. */
  | { type: 'boardError'; text: string }
  /** The unit does not know the command that it was sent. */
  | { type: 'unknownCommand' }
  /** A message of the type `expected`, with a broken body. */
  | { type: 'unreadable'; expected: 'metadata' | 'progress' | 'status' | 'device' | 'info'; text: string }
  | { type: 'unknown'; text: string };
