import { type State, UNIT, type Values } from '../../../src/core/kit';
import { isTrackless } from '../codec/codes';
import type { Message, Status, Track } from '../codec/frames';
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
const TEXTS = ['title', 'artist', 'album', 'vendor'] as const;
const NO_TRACK: Values = Object.fromEntries(TRACK_PROPERTIES.map((name) => [name, null]));

/** The unit gives empty text or 0 for what does not apply. */
const orNull = (value: string | number | null | undefined) => (value === '' || value === 0 ? null : value);

/** For a message whose fields are named as the properties are. */
const fieldsOf = (message: Message): Values => ({ ...message, type: undefined });

/** Turns the unit's messages into state. */
export class Feedback {
  /** A stop has been sent. Its report is the same as that of a pause, so the status is asked which it was. */
  stopping = false;
  /** The title that the artwork came with. */
  private artworkTitle: unknown;
  /** The texts that each kind of message last had. */
  private texts: Record<'metadata' | 'status', Track> = { metadata: {}, status: {} };

  constructor(private readonly state: State) {}

  receive(message: Message): void {
    const { state } = this;
    switch (message.type) {
      case 'volume':
        return state.set(ZONE, { volumeNative: message.volume });
      case 'mute':
      case 'playMode':
        return state.set(ZONE, fieldsOf(message));
      case 'playback':
        if (this.stopping && !message.playing) return;
        return state.set(ZONE, { playback: message.playing ? 'playing' : this.pausedOrStopped() });
      case 'source':
      case 'progress':
      case 'metadata':
      case 'status':
        return this.takePlayer(message, message.type);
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
    return this.state.onLink(ZONE, 'playback') === 'stopped' ? 'stopped' : 'paused';
  }

  /** Either kind of message can lack a text that the other has, so a text ends only when neither has it. */
  private textsOf(report: Status, kind: 'metadata' | 'status'): Values {
    const isNewTitle = kind === 'metadata' && report.title && report.title !== this.texts.metadata.title;
    if (isNewTitle && report.title !== this.texts.status.title) this.texts.status = {};
    const other = this.texts[kind === 'status' ? 'metadata' : 'status'];
    const values: Values = {};
    for (const name of TEXTS) {
      const text = report[name];
      if (text === undefined) continue;
      this.texts[kind][name] = text;
      values[name] = text || other[name] || null;
    }
    return values;
  }

  /** One report to the state, so that listeners never see a new source with the old track. */
  private takePlayer(report: Status, type: Message['type']): void {
    const { state } = this;
    const { source, service, playback, playMode, mute, volume } = report;
    const moved = this.isAnotherOrigin(report);
    if (moved) this.texts = { metadata: {}, status: {} };
    const values: Values = { source, service, playMode, mute, volumeNative: volume, ...(moved && NO_TRACK) };
    if (playback !== 'loading') values.playback = playback;

    // On a plain input the unit may go on repeating the last track.
    if (!isTrackless(source ?? state.onLink(ZONE, 'source'), source ? service : state.onLink(ZONE, 'service'))) {
      const texts = type === 'metadata' || type === 'status' ? this.textsOf(report, type) : {};
      const track: Values = {
        ...texts,
        artwork: this.artworkOf(report, texts.title ?? state.last(ZONE, 'title'), type === 'status'),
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
