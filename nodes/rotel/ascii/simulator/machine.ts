import { clamp, following, type Values } from '../../../../src/core/kit';
import { BANDS, type SourceId, SOURCES, TOP_TONE } from '../codec/codes';
import type { Call } from '../codec/encode';
import { fieldOf, ROWS } from '../commands';
import type { Unit } from '../models/unit';

export const ALBUM = 'Bach: Cello Suite 1';
const TRACKS = ['Prelude', 'Allemande', 'Courante', 'Sarabande', 'Menuets', 'Gigue'];
const STATIONS = ['Classical', 'Jazz', 'News', 'Folk', 'Opera', 'Talk'];
const REPEAT_MODES = ['off', 'track', 'disc'];
const PLAYBACK_SYMBOLS: Values = { playing: '\ue082', paused: '\ue081', stopped: '\ue083' };
const TRIM_STEP_DB = 0.5;
const TOP_TRIM_DB = 10;
export const COLUMNS = 20;

/** What a unit keeps, and what its commands do to it. */
export class Machine {
  /** The first also holds what belongs to the whole unit. */
  readonly zones: [Values, ...Values[]];
  readonly main: Values;
  readonly presets: Record<string, number> = { fm: 1, dab: 1, iradio: 1 };
  readonly trims: Record<string, number> = {};

  constructor(readonly unit: Unit) {
    const zone = () => ({ volumeNative: 20, mute: false, source: unit.sources?.[0], bass: 0, treble: 0, balance: 0 });
    this.main = {
      ...zone(),
      ...{ power: true, powerMode: 'quick', displayUpdate: 'manual', dimmer: 0, pcUsbClass: 2 },
      ...{ toneBypass: false, speakerA: true, speakerB: false, surround: 'stereo' },
      ...{ playback: 'stopped', track: 1, random: false, repeat: 'off' },
    };
    this.zones = [this.main, ...Array.from({ length: (unit.zones ?? 1) - 1 }, zone)];
  }

  zone(id: string | undefined): Values {
    return this.zones[Number(id) - 1] ?? this.main;
  }

  get hasPlayer(): boolean {
    const { players, commands } = this.unit;
    return players ? players.some((id) => id === this.main.source) : commands.includes('getPlayback');
  }

  get band(): string | undefined {
    return BANDS.find((band) => band === this.main.source);
  }

  get title(): string {
    return TRACKS[Number(this.main.track) - 1] ?? '';
  }

  stationName(band: string, preset = this.presets[band] ?? 1): string {
    return `${STATIONS[(preset - 1) % STATIONS.length]} ${band.toUpperCase()}`;
  }

  display(): string[] {
    const { main, band } = this;
    const source = SOURCES[(main.source ?? 'cd') as SourceId].toUpperCase();
    const level = main.mute ? 'MUTE' : `VOL ${String(main.volumeNative)}`;
    const first = source.padEnd(COLUMNS - 6) + (this.unit.topVolume ? level : '');
    const playing = this.hasPlayer ? `${String(PLAYBACK_SYMBOLS[String(main.playback)])} ${this.title}` : '';
    const lines = [first, band ? this.stationName(band) : playing];
    return Array.from({ length: this.unit.displayLines ?? 2 }, (_, row) => (lines[row] ?? '').padEnd(COLUMNS));
  }

  /** False if the command means nothing at present. */
  obey(call: Call): boolean {
    const { main, unit } = this;
    const { id, value, band = '' } = call;
    if (ROWS[id].group === 'Playback') return this.hasPlayer && this.transport(call);
    if (id === 'preset') {
      if (band !== this.band) return false;
      this.presets[band] = Number(value);
    } else if (id === 'trimUp' || id === 'trimDown') {
      const trim = (this.trims[String(value)] ?? 0) + (id === 'trimUp' ? TRIM_STEP_DB : -TRIM_STEP_DB);
      this.trims[String(value)] = clamp(trim, -TOP_TRIM_DB, TOP_TRIM_DB);
    } else if (id === 'rotelCd') main.source = 'cd';
    else if (id === 'surroundNext') main.surround = following(unit.surroundModes ?? [], main.surround);
    else if (id === 'dimmerNext') main.dimmer = (Number(main.dimmer) + 1) % ((unit.dimmer?.max ?? 0) + 1);
    else if (id === 'factoryReset') Object.assign(main, new Machine(unit).main);
    else this.apply(call);
    return true;
  }

  private apply({ id, zone, value }: Call): void {
    const { effect } = ROWS[id];
    const field = fieldOf(ROWS[id]);
    const values = this.zone(zone);
    if (effect === 'value') values[field] = value;
    else if (effect === 'toggle') values[field] = !values[field];
    else if (typeof effect === 'object') values[field] = effect.to;
    else if (effect) {
      const { topVolume = 0, topBalance = 0 } = this.unit;
      const top = { volumeNative: topVolume, balance: topBalance }[field] ?? TOP_TONE;
      const level = Number(values[field]) + (effect === 'up' ? 1 : -1);
      values[field] = clamp(level, field === 'volumeNative' ? 0 : -top, top);
    }
  }

  private transport(call: Call): boolean {
    const { main } = this;
    const { id } = call;
    if (id === 'pause') main.playback = main.playback === 'playing' ? 'paused' : 'playing';
    else if (id === 'stop' || id === 'eject') main.playback = 'stopped';
    else if (id === 'next') main.track = (Number(main.track) % TRACKS.length) + 1;
    else if (id === 'previous') main.track = Math.max(1, Number(main.track) - 1);
    else if (id === 'repeat') main.repeat = following(REPEAT_MODES, main.repeat);
    else this.apply(call);
    return true;
  }
}
