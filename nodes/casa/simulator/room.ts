import { clamp } from '../../../src/core/kit';
import { DISPLAY_LENGTH, isSource, LOCAL_VOLUME, type Source, TONE_LIMIT } from '../codec/codes';
import type { Alarm, Preamp } from '../codec/frames';
import { AGE, type KeyEvent } from '../codec/keys';
import { type ChipValues, STEP_DB, TONE_STEP_DB } from '../codec/tda7318';

const START_LEVEL = 12;
const STATIONS = ['FM 88.6', 'FM 91.3', 'FM 97.9', 'FM 101.1', 'FM 104.5'];
const TRACKS = 12;
const MAX_CHIP_STEPS = 63;

/** One zone of the simulated controller: what its user interface holds, and what a key does to it. */
export class Room {
  power = true;
  mute = false;
  readonly preamp: Required<Preamp>;
  alarm: Alarm = {
    onTime: '07:00',
    offTime: '23:00',
    source: 'tuner',
    onEnabled: false,
    offEnabled: false,
    showClock: false,
  };
  /** What the last key put on the display, in place of the source and level. */
  private message: string | undefined;
  private station = 0;
  private track = 0;

  constructor(
    source: Source,
    private readonly topVolume: number,
  ) {
    this.preamp = { volume: START_LEVEL, source, balance: 0, bass: 0, treble: 0, localVolume: 0 };
  }

  /** False, with nothing changed, if a value is out of range. */
  set(values: Preamp): boolean {
    const next = { ...this.preamp, ...values };
    const { volume, source, balance, bass, treble, localVolume } = next;
    const tonesFit = [balance, bass, treble].every((tone) => Math.abs(tone) <= TONE_LIMIT);
    if (!tonesFit || !isSource(source) || volume < 0 || volume > this.topVolume || localVolume < 0) return false;
    const { min, max, step } = LOCAL_VOLUME;
    next.localVolume = localVolume && clamp(Math.round(localVolume / step) * step, min, max);
    Object.assign(this.preamp, next);
    this.message = undefined;
    return true;
  }

  press({ key, age, long }: KeyEvent): void {
    this.message = undefined;
    if (isSource(key)) {
      this.preamp.source = key;
      this.power = true;
    } else if (key === 'zoneOff' || key === 'allOff') this.switchOff();
    else if (key === 'casa') this.message = age >= AGE.veryLong ? 'CLOCK' : long ? 'TIMER' : 'CASA';
    else if (key === 'onOff' && this.power) this.switchOff();
    else if (key === 'onOff') this.power = true;
    else if (this.power) this.pressWhileOn(key);
  }

  text(clock: string): string {
    if (this.message !== undefined) return this.message;
    if (!this.power) return this.alarm.showClock ? clock : '';
    if (this.mute) return 'MUTE';
    const level = String(this.preamp.volume);
    return this.preamp.source.toUpperCase().padEnd(DISPLAY_LENGTH - level.length) + level;
  }

  /** What the user interface tells the preamplifier chip. */
  chipValues(): ChipValues {
    const { volume, source, bass, treble, localVolume } = this.preamp;
    const level = (source === 'local' && localVolume) || volume;
    const speaker = this.power && !this.mute ? 0 : 'mute';
    return {
      volume: -STEP_DB * clamp(this.topVolume - level, 0, MAX_CHIP_STEPS),
      bass: bass * TONE_STEP_DB,
      treble: treble * TONE_STEP_DB,
      leftFront: speaker,
      rightFront: speaker,
    };
  }

  private switchOff(): void {
    this.power = false;
    this.mute = false;
  }

  private pressWhileOn(key: string): void {
    const { preamp } = this;
    if (key === 'mute') this.mute = !this.mute;
    else if (key === 'volumeUp') preamp.volume = Math.min(preamp.volume + 1, this.topVolume);
    else if (key === 'volumeDown') preamp.volume = Math.max(preamp.volume - 1, 0);
    else if (key === 'next' || key === 'previous') this.skip(key === 'next' ? 1 : -1);
    else if (key === 'favouriteStation' && preamp.source === 'tuner') this.skip(-this.station);
    else if ((key === 'stop' || key === 'random') && preamp.source === 'cd') this.message = key.toUpperCase();
  }

  private skip(change: number): void {
    if (this.preamp.source === 'tuner') {
      this.station = (this.station + change + STATIONS.length) % STATIONS.length;
      this.message = STATIONS[this.station];
    } else if (this.preamp.source === 'cd') {
      this.track = (this.track + change + TRACKS) % TRACKS;
      this.message = `TRACK ${this.track + 1}`;
    }
  }
}
