/** Flat, so that a table can show it. An attribute that the server did not give is absent. */
export interface LibraryEntry extends Omit<QueueEntry, 'item'> {
  uri: string;
  container: boolean;
  playable: boolean;
  queueable?: boolean;
  favourite?: boolean;
  favouriteable?: boolean;
  playlist?: boolean;
}

export interface QueueEntry {
  /** Its place in the queue, from 1, where its id tells. */
  item?: number;
  id: string;
  title: string;
  artist: string;
  artwork: string;
}

/** One way of searching one service. */
export interface Criterion {
  service: string;
  serviceTitle: string;
  criterion: string;
  criterionTitle: string;
}

export interface Group {
  controller: string;
  /** Without the controller. */
  members: string[];
}

/** Null stands for a field that is empty, as most are on a radio station or an idle player. */
export interface Track {
  album: string | null;
  artist: string | null;
  title: string | null;
  artwork: string | null;
  track: number | null;
  trackCount: number | null;
  duration: number | null;
}

export interface Progress {
  duration: number;
  position: number;
  percent?: number;
  positionText?: string;
  durationText?: string;
  remainingText?: string;
}

export type Message =
  | { type: 'ack' }
  | { type: 'error'; code: number; meaning: string }
  | { type: 'version'; apiVersion: string; firmware: string }
  | { type: 'players'; players: string[] }
  | { type: 'groups'; groups: Group[] }
  | { type: 'volume'; player: string; volume: number | null; fixed: boolean }
  | { type: 'mute'; player: string; mute: boolean }
  | { type: 'playback'; player: string; playback: string }
  | { type: 'playMode'; player: string; playMode: string }
  | ({ type: 'track'; player: string } & Track)
  | ({ type: 'progress'; player: string } & Progress)
  | { type: 'nextTrack'; player: string; nextTitle: string | null }
  | { type: 'queue'; player: string; total: number; entries: QueueEntry[] }
  | { type: 'queueChanged'; player: string; count: number | null }
  | { type: 'queueItem'; player: string; item: number }
  /** `id` is absent after a search. */
  | { type: 'page'; id?: string; total: number; entries: LibraryEntry[] }
  | { type: 'criteria'; criteria: Criterion[] }
  | { type: 'unknown'; name: string; fields: (string | string[])[] };

export type MessageOf<T extends Message['type']> = Extract<Message, { type: T }>;
export type PlayerMessage = Extract<Message, { player: string }>;
