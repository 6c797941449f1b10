import type { Clock, Timer } from '../../../src/core/kit';
import { PLAY_MODES } from '../codec/codes';

export interface Recording {
  title: string;
  artist: string;
  album: string;
  /** 0 for a stream. */
  seconds: number;
}

export type Playlist = readonly Recording[];

const album = (artist: string, name: string, tracks: Record<string, number>): Playlist =>
  Object.entries(tracks).map(([title, seconds]) => ({ title, artist, album: name, seconds }));

export const PRESETS: readonly Playlist[] = [
  album('Claude Debussy', 'Suite bergamasque', { Prélude: 254, Menuet: 262, 'Clair de lune': 301, Passepied: 228 }),
  album('Antonín Dvořák', 'Symphony No. 9, "From the New World"', { 'Adagio, Allegro molto': 572, Largo: 724 }),
  album('传统', '古琴 & 古筝', { 高山流水: 356, 梅花三弄: 431 }),
  album('Demo Radio', '', { 'Evening concert': 0 }),
];

export const USB_DRIVE = album('Johann Sebastian Bach', 'Goldberg Variations', { Aria: 245, 'Variatio 1': 118 });

/** The simulator's playlist, moving on in time. */
export class SimulatedPlayer {
  status: 'play' | 'pause' | 'stop' = 'stop';
  /** The play mode's code. */
  loop = 0;
  playlist: Playlist = [];
  index = 0;

  private playedMs = 0;
  private resumedAt = 0;
  private ending: Timer | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly movedOn: () => void,
  ) {}

  get recording(): Recording | undefined {
    return this.playlist[this.index];
  }

  get positionMs(): number {
    return Math.round(this.playedMs + (this.status === 'play' ? this.clock.now() - this.resumedAt : 0));
  }

  /** An empty playlist stops it. */
  load(playlist: Playlist, index = 0): void {
    this.ending?.cancel();
    this.playlist = playlist;
    this.index = index;
    this.playedMs = 0;
    this.status = 'stop';
    this.play();
  }

  /** Like `pause` and `skip`, it returns whether anything changed. */
  play(): boolean {
    const { recording } = this;
    if (!recording || this.status === 'play') return false;
    this.status = 'play';
    this.resumedAt = this.clock.now();
    if (recording.seconds > 0)
      this.ending = this.clock.after(recording.seconds * 1000 - this.playedMs, () => this.end());
    return true;
  }

  pause(): boolean {
    if (this.status !== 'play') return false;
    this.playedMs = this.positionMs;
    this.status = 'pause';
    this.ending?.cancel();
    return true;
  }

  skip(direction: 1 | -1): boolean {
    const { length } = this.playlist;
    if (length < 2) return false;
    this.load(this.playlist, (this.index + direction + length) % length);
    return true;
  }

  private end(): void {
    const mode = PLAY_MODES[this.loop];
    const next = mode === 'repeatOne' ? this.index : this.index + 1;
    this.load(this.playlist, next % this.playlist.length);
    if (next === this.playlist.length && mode !== 'repeatAll' && mode !== 'shuffleRepeat') this.pause();
    this.movedOn();
  }
}
