import type { Clock, Timer } from '../../../src/core/kit';
import { CATEGORIES, type Category, type Slot, TRANSPORT } from '../codec/codes';
import { type Track, tracksOf } from './music';

const TRACK_MS = 180_000;
const SHUFFLE_REPLIES = ['Shuffle off', 'Shuffle tracks', 'Shuffle albums'];
const REPEAT_REPLIES = ['Repeat off', 'Repeat 1', 'Repeat all'];
const [REPEAT_ONE, REPEAT_ALL] = [1, 2];

/** The lines of a reply, or undefined for a refusal. */
export type Answer = readonly string[] | undefined;
export const OK: Answer = ['OK'];

/** An iPod in its dock: a database with a selection, and a queue that plays. */
export class SimulatedIpod {
  status: 'Playing' | 'Paused' | 'Stopped' = 'Paused';
  winding = false;
  /** A keypad is browsing it, so the serial port cannot have it. */
  inUse = false;

  private readonly tracks: readonly Track[];
  private selection: readonly Track[];
  private counted: Category | undefined;
  private queue: readonly Track[];
  private index = 0;
  private shuffle = 0;
  private repeat = 0;
  private trackTimer: Timer | undefined;

  constructor(
    private readonly slot: Slot,
    private readonly clock: Clock,
    private readonly trackChanged: (lines: string[]) => void,
  ) {
    this.tracks = this.selection = this.queue = tracksOf(slot);
  }

  /** `name` is a command without its `I_`. */
  answer(name: string, numbers: readonly number[]): Answer {
    const [first = 0, second = 0, third = 0] = numbers;
    switch (`${name}/${numbers.length}`) {
      case 'RESDBSEL/0':
        this.selection = this.tracks;
        this.counted = undefined;
        return OK;
      case 'GETNUMCATDBREC/1':
        this.counted = CATEGORIES[first - 1];
        return this.counted && [String(this.records(first).length)];
      case 'RETCATDBREC/3': {
        const page = this.records(first).slice(second, second + third);
        return third > 0 && page.length === third ? page : undefined;
      }
      case 'SELDBREC/2':
        return this.select(first, second);
      case 'PLYCURSEL/1':
        return this.playSelection(first);
      case 'GETPLYSTAT/0':
        return [this.status];
      case 'GETCURPLYTRIND/0':
        return [String(this.index)];
      case 'GETNUMPLYTR/0':
        return [String(this.queue.length)];
      case 'GETINDPLYTRART/1':
        return this.metadata(first)?.slice(0, 1);
      case 'GETINDPLYTRALB/1':
        return this.metadata(first)?.slice(1, 2);
      case 'GETINDPLYTRTIT/1':
        return this.metadata(first)?.slice(2);
      case 'SETCURPLYTR/1':
        if (this.status === 'Stopped' || first >= this.queue.length) return undefined;
        this.goTo(first);
        return OK;
      case 'PLYCONT/1':
        return this.press(first) ? OK : undefined;
      case 'GETSHUF/0':
        return SHUFFLE_REPLIES.slice(this.shuffle, this.shuffle + 1);
      case 'GETREP/0':
        return REPEAT_REPLIES.slice(this.repeat, this.repeat + 1);
      case 'SETSHUF/1':
      case 'SETREP/1':
        if (first > 2) return undefined;
        this[name === 'SETSHUF' ? 'shuffle' : 'repeat'] = first;
        return OK;
      case 'REQIPODNAM/0':
        return [this.slot === 1 ? 'House iPod' : 'iPod'];
      default:
        return undefined;
    }
  }

  press(code: number): boolean {
    const { next, previous, nextChapter, previousChapter, forward, rewind, endWind, toggle } = TRANSPORT;
    const { length } = this.queue;
    if (code === toggle) this.setStatus(this.status === 'Playing' ? 'Paused' : 'Playing');
    else if (code === TRANSPORT.play) this.setStatus('Playing');
    else if (code === TRANSPORT.pause) this.setStatus(this.status === 'Stopped' ? 'Stopped' : 'Paused');
    else if (code === TRANSPORT.stop) this.setStatus('Stopped');
    else if (code === next || code === nextChapter) this.goTo((this.index + 1) % length);
    else if (code === previous || code === previousChapter) this.goTo((this.index + length - 1) % length);
    else if (code === forward || code === rewind || code === endWind) this.winding = code !== endWind;
    else return false;
    return true;
  }

  /** None unless this category was the last to be counted. */
  private records(code: number): string[] {
    const category = CATEGORIES[code - 1];
    if (!category || category !== this.counted) return [];
    const names = this.selection.flatMap((track) => track[category] ?? []);
    return category === 'track' ? names : [...new Set(names)].sort();
  }

  private select(code: number, index: number): Answer {
    const { counted } = this;
    const name = this.records(code)[index];
    if (name === undefined || !counted) return undefined;
    if (counted === 'track') return this.playSelection(index);
    this.selection = this.selection.filter((track) => track[counted] === name);
    this.counted = undefined;
    return OK;
  }

  private playSelection(index: number): Answer {
    if (index >= this.selection.length) return undefined;
    this.queue = this.selection;
    this.status = 'Playing';
    this.goTo(index);
    return OK;
  }

  private metadata(index: number): string[] | undefined {
    const { slot } = this;
    const track = this.queue[index];
    return track && [`Artist${slot}: ${track.artist}`, `Album${slot}: ${track.album}`, `Track${slot}: ${track.track}`];
  }

  private goTo(index: number): void {
    this.index = index;
    this.setStatus(this.status);
    this.trackChanged(this.metadata(index) ?? []);
  }

  private setStatus(status: SimulatedIpod['status']): void {
    this.status = status;
    this.trackTimer?.cancel();
    if (status === 'Playing') this.trackTimer = this.clock.after(TRACK_MS, () => this.trackEnded());
  }

  private trackEnded(): void {
    if (this.repeat === REPEAT_ONE) this.setStatus('Playing');
    else if (this.repeat === REPEAT_ALL || this.index + 1 < this.queue.length) this.press(TRANSPORT.next);
    else this.setStatus('Stopped');
  }
}
