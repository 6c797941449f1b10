import type { Band, Slot, Station, TrackField, TunerId } from './codes';

/** What the unit may send at any time. Without a zone, `power` is for all and `mute` for the mute group. */
export type Report =
  | { type: 'power'; zone?: string; power: boolean }
  | { type: 'source'; zone: string; source: string }
  | { type: 'volume'; zone: string; volumeNative: number }
  | { type: 'volumeStep'; zone: string; direction: 1 | -1 }
  | { type: 'mute'; zone?: string; mute: boolean }
  | { type: 'bass' | 'treble'; zone: string; level: number }
  | { type: 'key'; zone: string; key: string }
  | ({ type: 'tune'; tuner: TunerId } & Station)
  | { type: 'band'; tuner: TunerId; band: Band }
  | { type: 'seek'; tuner: TunerId; direction: 1 | -1 }
  | ({ type: 'presetStored'; tuner: TunerId; preset: number } & Station)
  | { type: 'metadata'; slot: Slot; field: TrackField; value: string }
  | { type: 'ipodTimeout'; slot: Slot };

/** What it sends only when asked. */
export type Reply =
  | { type: 'ok' }
  | { type: 'error'; reason?: string }
  | ({ type: 'frequency' } & Station)
  | { type: 'preset'; preset: number | null }
  | { type: 'number'; value: number }
  | { type: 'playback'; playback: string }
  | { type: 'shuffle' | 'repeat'; mode: string }
  | { type: 'text' };

/** Any line may also be a name, so every frame keeps its text. */
export type NexusFrame = (Report | Reply) & { text: string };
export type FrameOf<T extends NexusFrame['type']> = NexusFrame & { type: T };
