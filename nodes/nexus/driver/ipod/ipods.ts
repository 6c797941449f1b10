import {
  answered,
  AWAIT_REPORT,
  type CommandCall,
  CONFIRMED,
  type Outcome,
  type PlaybackAction,
  refused,
  replied,
  timedOut,
  UNCONFIRMED,
} from '../../../../src/core/kit';
import { type Category, IPOD_MODES, type IpodMode, type Slot, slotOf, type TrackField } from '../../codec/codes';
import { readNumber, readTrackIndex } from '../../codec/decode';
import { ipodBody } from '../../codec/encode';
import { TRANSPORT_COMMANDS } from '../../commands';
import { TIMINGS } from '../../timings';
import type { AskSource, CommandHandler, Context, NexusLine } from '../exchange';
import type { NameReader } from '../name-reader';
import { IpodControl } from './control';
import { IpodLibrary, type PageRequest } from './library';
import { MetadataSwitch } from './metadata-switch';
import { NowPlaying } from './now-playing';

const CONTRADICTIONS: Partial<Record<PlaybackAction, readonly string[]>> = {
  play: ['paused', 'stopped'],
  pause: ['playing'],
  stop: ['playing'],
};

/** The iPods of the two expansion slots. Each command takes control of its iPod first, if we do not have it. */
export class Ipods implements CommandHandler {
  readonly control: IpodControl;
  readonly nowPlaying: NowPlaying;
  readonly metadata: MetadataSwitch;
  private readonly library: IpodLibrary;
  /** For commands whose zone does not pick one. */
  private chosen: Slot = 1;
  /** The time of the last command but `get`. */
  private commandedAt = -Infinity;

  constructor(
    private readonly context: Context,
    private readonly askSource: AskSource,
    private readonly nameReader: NameReader,
  ) {
    this.control = new IpodControl(context);
    this.metadata = new MetadataSwitch(context.optional);
    this.nowPlaying = new NowPlaying(context);
    this.library = new IpodLibrary(this.control, nameReader);
  }

  async playback(line: NexusLine, zone: string, action: PlaybackAction): Promise<Outcome> {
    if (!this.sourceOf(zone)) await this.askSource(line, zone);
    const source = this.sourceOf(zone);
    const slot = slotOf(source);
    if (!slot)
      throw refused(`Zone ${zone} is on ${String(source)}, and not on an iPod. Choose input5 or input6 first.`);
    this.commandedAt = this.context.clock.now();
    const before = this.context.state.onLink({ zone }, 'playback');
    if (!this.control.holds(slot)) await this.take(line, slot);
    await this.control.press(line, slot, action);
    const status = this.askPlayback(line, slot);
    if (!(await answered(status))) return UNCONFIRMED;
    const now = await status;
    const isBehind = action === 'toggle' ? now === before : CONTRADICTIONS[action]?.includes(now);
    if (isBehind || (action === 'toggle' && before === undefined)) this.recheckPlayback(slot);
    return isBehind ? AWAIT_REPORT : CONFIRMED;
  }

  /** For `get`, which must not leave the keypads locked out. */
  async peek(line: NexusLine, zone: string): Promise<void> {
    if (!this.sourceOf(zone)) await this.askSource(line, zone);
    const slot = slotOf(this.sourceOf(zone));
    if (!slot) return;
    const { clock, settings } = this.context;
    const { ipodHold } = settings.options;
    const holdMs = typeof ipodHold === 'number' ? ipodHold * 1000 : TIMINGS.ipodRetakeMs;
    // Each question restarts the unit's timer, so a flow that polls would otherwise keep the iPod for ever.
    const keeps = this.control.holds(slot) && clock.now() - this.commandedAt < holdMs;
    if (!this.control.holds(slot)) await this.take(line, slot);
    try {
      await this.askPlayback(line, slot);
    } finally {
      if (!keeps) await answered(this.control.release(line));
    }
  }

  command(line: NexusLine, call: CommandCall): Promise<Outcome> | undefined {
    if (!call.command.id.startsWith('ipod')) return undefined;
    if (call.command.id === 'ipodRelease') {
      return this.control.release(line).then((confirmed) => ({ confirmed }));
    }
    this.commandedAt = this.context.clock.now();
    return this.run(line, call).then((reply) => (reply ? replied(reply) : CONFIRMED));
  }

  private async run(line: NexusLine, { command: { id }, zone, value }: CommandCall): Promise<object | void> {
    if (id === 'ipodTake') {
      this.chosen = value as Slot;
      this.control.doubt();
      return this.take(line, this.chosen);
    }
    if (zone && !this.sourceOf(zone)) await this.askSource(line, zone);
    const slot = slotOf(zone && this.sourceOf(zone)) ?? this.chosen;
    if (!this.control.holds(slot)) await this.take(line, slot, !id.startsWith('ipodMetadata'));
    const { control } = this;
    const track = async (field: TrackField) => {
      const body = ipodBody.askTrack(field, value as number);
      return { index: value, [field]: await control.use(() => this.nowPlaying.ask(line, slot, field, body)) };
    };
    const mode = (name: IpodMode) =>
      control.request(line, ipodBody.askMode(name), (frame) => {
        if (frame.type !== name) return undefined;
        this.nowPlaying.report(slot, { [name]: frame.mode });
        return { [name]: frame.mode };
      });
    switch (id) {
      case 'ipodCount':
        return { category: value, total: await this.library.count(line, value as Category) };
      case 'ipodList':
        return this.library.list(line, value as PageRequest);
      case 'ipodGetPlayback':
        return { playback: await this.askPlayback(line, slot) };
      case 'ipodGetTrackIndex':
        return control.request(line, ipodBody.askTrackIndex, readTrackIndex);
      case 'ipodGetTrackCount':
        return { total: await control.request(line, ipodBody.askTrackCount, readNumber) };
      case 'ipodGetTitle':
        return track('title');
      case 'ipodGetArtist':
        return track('artist');
      case 'ipodGetAlbum':
        return track('album');
      case 'ipodGetShuffle':
        return mode('shuffle');
      case 'ipodGetRepeat':
        return mode('repeat');
      case 'ipodGetName':
        return control.use(async () => {
          const name = await this.nameReader.name(line, ipodBody.askName, TIMINGS.ipodReplyMs);
          if (name === undefined) throw timedOut(`The iPod did not answer within ${TIMINGS.ipodReplyMs} ms.`);
          return { name };
        });
      default:
        return this.change(line, slot, id, value);
    }
  }

  private async change(line: NexusLine, slot: Slot, id: string, value: unknown): Promise<void> {
    const { control } = this;
    const transport = TRANSPORT_COMMANDS.find((command) => command.id === id);
    if (id === 'ipodMetadataOn') return control.use(() => this.metadata.turnOn(line));
    if (id === 'ipodMetadataOff') return control.use(() => this.metadata.turnOff(line));
    if (id === 'ipodClearSelection') return this.library.clear(line);
    if (id === 'ipodShuffle' || id === 'ipodRepeat') {
      const name = id === 'ipodShuffle' ? 'shuffle' : 'repeat';
      const code = IPOD_MODES[name].findIndex((mode) => mode === value);
      await control.send(line, ipodBody.setMode(name, code), () => this.nowPlaying.report(slot, { [name]: value }));
      return;
    }
    if (transport) await control.press(line, slot, transport.key);
    else if (id === 'ipodPlaySelection') await control.send(line, ipodBody.playSelection(value as number));
    else if (id === 'ipodPlayTrack') await control.send(line, ipodBody.playTrack(value as number));
    else {
      const { category, index } = value as { category: Category; index: number };
      await this.library.select(line, category, index);
    }
    this.rereadPlayback(slot);
    this.recheckPlayback(slot);
  }

  private sourceOf(zone: string): unknown {
    return this.context.state.onLink({ zone }, 'source');
  }

  private async take(line: NexusLine, slot: Slot, withMetadata = true): Promise<void> {
    await this.control.take(line, slot);
    if (withMetadata) await this.metadata.onControlTaken(line);
  }

  private askPlayback(line: NexusLine, slot: Slot): Promise<string> {
    return this.control.request(line, ipodBody.askPlayback, (frame) => {
      if (frame.type !== 'playback') return undefined;
      this.nowPlaying.report(slot, { playback: frame.playback });
      return frame.playback;
    });
  }

  /** The iPod may not have obeyed by the time of the first reading. */
  private recheckPlayback(slot: Slot): void {
    this.context.clock.after(TIMINGS.playbackRecheckMs, () => {
      if (this.control.holds(slot)) this.rereadPlayback(slot);
    });
  }

  /** Only while we still hold the iPod: taking it again would lock the keypads out. */
  private rereadPlayback(slot: Slot): void {
    this.context.background(`playback of iPod ${slot}`, async (line) => {
      if (this.control.holds(slot)) await this.askPlayback(line, slot);
      else this.nowPlaying.forgetPlayback(slot);
    });
  }
}
