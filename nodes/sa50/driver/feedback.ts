import { type State, UNIT, type Values } from '../../../src/core/kit';
import { TRACKLESS_SOURCES } from '../codec/codes';
import type { Message, Status } from '../codec/frames';
import { ZONE } from '../models';

const TRACK_PROPERTIES = [
  'title',
  'artist',
  'album',
  'vendor',
  'artwork',
  'track',
  'trackCount',
  'position',
  'duration',
];
const NO_TRACK: Values = Object.fromEntries(TRACK_PROPERTIES.map((name) => [name, null]));

/** The unit gives empty text or 0 for what does not apply. */
const orNull = (value: string | number | undefined) => (value === '' || value === 0 ? null : value);

/** For a message whose fields are named as the properties are. */
const fieldsOf = (message: Message): Values => ({ ...message, type: undefined });

/** Turns the unit's messages into state. */
export class Feedback {
  /** A stop has been sent. Its report is the same as that of a pause. */
  stopping = false;
  /** The title that the artwork came with. */
  private artworkTitle: unknown;

  constructor(private readonly state: State) {}

  receive(message: Message): void {
    const { state } = this;
    switch (message.type) {
      case 'volume':
        return state.set(ZONE, { volumeNative: message.volume });
      case 'mute':
      case 'tone':
      case 'playMode':
        return state.set(ZONE, fieldsOf(message));
      case 'playback':
        return state.set(ZONE, { playback: message.playing ? 'playing' : this.pausedOrStopped() });
      case 'source':
      case 'progress':
        return this.takePlayer(message, {});
      case 'metadata':
        return this.takePlayer(message, this.textsOf(message, null));
      case 'status':
        // Its texts can be empty while the metadata has them, so an empty one says nothing.
        return this.takePlayer(message, this.textsOf(message, undefined), true);
      case 'device': {
        const { deviceName, accessPoint, network, rssi } = message;
        return state.set(UNIT, { deviceName, accessPoint, network: orNull(network), rssi: orNull(rssi) });
      }
      case 'preset':
      case 'name':
      case 'internet':
      case 'usbDrive':
      case 'spotify':
      case 'led':
        return state.set(UNIT, fieldsOf(message));
    }
  }

  private pausedOrStopped(): string {
    return this.stopping || this.state.onLink(ZONE, 'playback') === 'stopped' ? 'stopped' : 'paused';
  }

  private textsOf({ title, artist, album, vendor }: Status, empty: null | undefined): Values {
    const text = (field: string | undefined) => (field === '' ? empty : field);
    return { title: text(title), artist: text(artist), album: text(album), vendor: text(vendor) };
  }

  /** One report to the state, so that listeners never see a new source with the old track. */
  private takePlayer(report: Status, texts: Values, isWhole = false): void {
    const { state } = this;
    const { source, service, playback, playMode, mute, volume } = report;
    const moved = this.isAnotherOrigin(report);
    const values: Values = { source, service, playMode, mute, volumeNative: volume, ...(moved && NO_TRACK) };
    if (playback !== 'loading') values.playback = playback;

    // On a plain input the unit may go on repeating the last track.
    if (!TRACKLESS_SOURCES.includes(source ?? state.onLink(ZONE, 'source'))) {
      const track: Values = {
        ...texts,
        artwork: this.artworkOf(report, texts.title ?? state.last(ZONE, 'title'), isWhole),
        track: orNull(report.track),
        trackCount: orNull(report.trackCount),
        position: report.position,
        duration: orNull(report.duration),
      };
      for (const name of TRACK_PROPERTIES) if (track[name] !== undefined) values[name] = track[name];
    }
    state.set(ZONE, values);
    if (moved && source !== 'wifi') state.set(UNIT, { preset: null });
  }

  private isAnotherOrigin({ source, service }: Status): boolean {
    const before = this.state.last(ZONE, 'source');
    if (source === undefined || before === undefined) return false;
    return source !== before || service !== (this.state.last(ZONE, 'service') ?? null);
  }

  /** A track without a picture has no key for one, and must not keep that of the track before it. */
  private artworkOf({ artwork }: Status, title: unknown, isWhole: boolean): unknown {
    if (artwork === undefined) return isWhole && title !== this.artworkTitle ? null : undefined;
    this.artworkTitle = title;
    return orNull(artwork);
  }
}
