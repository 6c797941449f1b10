import { clamp, type Clock, type Timer, twoDigits } from '../../../src/core/kit';
import { PLAY_MODES, TRANSPORT_STATES } from '../codec/codes';
import { artworkOf, type Song } from './music';
import { found, pageOf, quote, Refusal, row } from './syntax';

export type DeckReport = 'TRANSPORT' | 'TRACK' | 'NEXTTRACK' | 'PLAYMODE' | 'TRACKPROGRESS' | 'QUEUECHANGED';

const PROGRESS_SECONDS = 2;
const MAX_QUEUE = 10_000;
const REPEATING: readonly string[] = [PLAY_MODES.repeatAll, PLAY_MODES.shuffle];

const clockText = (seconds: number) => `${twoDigits(Math.floor(seconds / 60))}:${twoDigits(seconds % 60)}`;
const isStream = (song: Song | undefined) => song?.duration === 0;

/** A queue and its transport, which a whole group shares. The shuffle modes keep the order, so that runs repeat. */
export class Deck {
  private state: string = TRANSPORT_STATES.paused;
  private mode: string = PLAY_MODES.normal;
  private index = 0;
  private position = 0;
  private ticker: Timer | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly announce: (report: DeckReport) => void,
    public queue: Song[],
  ) {}

  /** From 1, or 0 with an empty queue. */
  get item(): number {
    return this.song ? this.index + 1 : 0;
  }

  /** The fields of a report, after the player's name. */
  fields(report: DeckReport): (string | number)[] {
    const { song, position, queue } = this;
    const { album = '', artist = '', title = '', duration = 0 } = song ?? {};
    switch (report) {
      case 'TRANSPORT':
        return [this.state];
      case 'PLAYMODE':
        return [this.mode];
      case 'QUEUECHANGED':
        return [queue.length];
      case 'TRACK':
        return [...[album, artist, title].map(quote), song ? artworkOf(song) : '', this.item, queue.length, duration];
      case 'NEXTTRACK': {
        const next = queue[this.nextIndex];
        return [next ? quote(next.title) : ''];
      }
      case 'TRACKPROGRESS': {
        const times = [position, duration, duration - position].map(clockText);
        return [duration, position, Math.floor((100 * position) / (duration || 1)), ...times];
      }
    }
  }

  rows(index: string | undefined, count: string | undefined): string[] {
    return pageOf([...this.queue.entries()], index, count).map(([at, song]) =>
      row(`Q:0/${at + 1}`, quote(song.title), quote(song.artist), `\r\n${artworkOf(song)}\r\n`),
    );
  }

  play(): void {
    found(this.song);
    this.setState(TRANSPORT_STATES.playing);
  }

  pause(): void {
    this.setState(!this.song || isStream(this.song) ? TRANSPORT_STATES.stopped : TRANSPORT_STATES.paused);
  }

  /** Pauses with no report, when its player joins another's group. */
  rest(): void {
    this.ticker?.cancel();
    if (this.state === TRANSPORT_STATES.playing) this.state = TRANSPORT_STATES.paused;
  }

  next(): void {
    this.select(this.nextIndex);
  }

  previous(): void {
    this.select(Math.max(this.index - 1, 0));
  }

  select(index: number): void {
    found(this.queue[index]);
    this.index = index;
    this.position = 0;
    this.announce('TRACK');
    this.announce('NEXTTRACK');
  }

  moveTo(target: (position: number, duration: number) => number): void {
    const duration = found(this.song?.duration || undefined);
    this.position = clamp(Math.floor(target(this.position, duration)), 0, duration);
    this.announce('TRACKPROGRESS');
  }

  setMode(mode: string | undefined): void {
    this.mode = found(Object.values(PLAY_MODES).find((each) => each === mode));
    this.announce('PLAYMODE');
    this.announce('NEXTTRACK');
  }

  replace(songs: Song[]): void {
    this.queue = songs;
    this.index = this.position = 0;
    this.changed();
  }

  add(songs: Song[], where: 'next' | 'last'): void {
    if (songs.some(isStream) || this.queue.length + songs.length > MAX_QUEUE) throw new Refusal();
    this.queue.splice(where === 'next' ? this.item : this.queue.length, 0, ...songs);
    this.changed();
  }

  remove(index: number): void {
    this.queue.splice(index, 1);
    if (index === this.index) this.position = 0;
    if (index < this.index || this.index === this.queue.length) this.index = Math.max(this.index - 1, 0);
    this.changed();
  }

  reorder(from: number, to: number): void {
    const order = [...this.queue.keys()];
    order.splice(to, 0, ...order.splice(from, 1));
    this.queue = order.map((index) => found(this.queue[index]));
    this.index = order.indexOf(this.index);
    this.announce('TRACK');
    this.announce('NEXTTRACK');
  }

  private get song(): Song | undefined {
    return this.queue[this.index];
  }

  private get nextIndex(): number {
    return this.index + 1 === this.queue.length && REPEATING.includes(this.mode) ? 0 : this.index + 1;
  }

  private changed(): void {
    for (const report of ['QUEUECHANGED', 'TRACK', 'NEXTTRACK'] as const) this.announce(report);
    if (!this.song) this.pause();
  }

  private setState(state: string): void {
    this.state = state;
    this.ticker?.cancel();
    if (state === TRANSPORT_STATES.playing) this.tickLater();
    this.announce('TRANSPORT');
  }

  private tickLater(): void {
    this.ticker = this.clock.after(PROGRESS_SECONDS * 1000, () => {
      this.tickLater();
      const duration = this.song?.duration;
      if (!duration) return;
      if (this.position + PROGRESS_SECONDS < duration) this.moveTo((position) => position + PROGRESS_SECONDS);
      else if (this.queue[this.nextIndex]) this.next();
      else {
        this.select(0);
        this.setState(TRANSPORT_STATES.stopped);
      }
    });
  }
}
