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
} from '../../../src/core/kit';
import type { BareLines } from '../bare-lines';
import { ipodBody } from '../encode';
import type { CommandHandler, Context, NexusLine } from '../exchange';
import { type Category, IPOD_MODES, type IpodMode, type Slot, slotOf, type TrackField } from '../protocol';
import type { Rooms } from '../rooms';
import { TIMINGS } from '../timings';
import { TRANSPORT_COMMANDS } from './commands';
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
  readonly metadata = new MetadataSwitch();
  private readonly library: IpodLibrary;
  /** For commands whose zone does not pick one. */
  private chosen: Slot = 1;
  /** The time of the last command but `get`. */
  private commandedAt = -Infinity;

  constructor(
    private readonly context: Context,
    private readonly rooms: Rooms,
    private readonly bare: BareLines,
  ) {
    this.control = new IpodControl(context);
    this.nowPlaying = new NowPlaying(context);
    this.library = new IpodLibrary(this.control, bare);
  }

  async playback(line: NexusLine, zone: string, action: PlaybackAction): Promise<Outcome> {
    const source = await this.rooms.source(line, zone);
    const slot = slotOf(source);
    if (!slot)
      throw refused(`Zone ${zone} is on ${String(source)}, and not on an iPod. Choose input5 or input6 first.`);
    this.commandedAt = this.context.clock.now();
    const before = this.context.state.onLink({ zone }, 'playback');
    await this.hold(line, slot);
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
    const slot = slotOf(await this.rooms.source(line, zone));
    if (!slot) return;
    const { clock, settings } = this.context;
    const { ipodHold } = settings.options;
    const holdMs = typeof ipodHold === 'number' ? ipodHold * 1000 : TIMINGS.ipodRetakeMs;
    // Each question restarts the unit's timer, so a flow that polls would otherwise keep the iPod for ever.
    const keeps = this.control.holds(slot) && clock.now() - this.commandedAt < holdMs;
    await this.hold(line, slot);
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
      return this.hold(line, this.chosen);
    }
    const heard = zone === undefined ? undefined : slotOf(await this.rooms.source(line, zone));
    const slot = heard ?? this.chosen;
    await this.hold(line, slot, !id.startsWith('ipodMetadata'));
    return (await this.ask(line, slot, id, value)) ?? this.change(line, slot, id, value);
  }

  /** Undefined if the command is no query. */
  private async ask(line: NexusLine, slot: Slot, id: string, value: unknown): Promise<object | undefined> {
    const { control } = this;
    const number = (body: string) =>
      control.request(line, body, (frame) => (frame.type === 'number' ? frame.value : undefined));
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
        return { index: await number(ipodBody.askTrackIndex) };
      case 'ipodGetTrackCount':
        return { total: await number(ipodBody.askTrackCount) };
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
          const name = await this.bare.name(line, ipodBody.askName, TIMINGS.ipodReplyMs);
          if (name === undefined) throw timedOut(`The iPod did not answer within ${TIMINGS.ipodReplyMs} ms.`);
          return { name };
        });
      default:
        return undefined;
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
      await control.order(line, ipodBody.setMode(name, code), () => this.nowPlaying.report(slot, { [name]: value }));
      return;
    }
    if (transport) await control.press(line, slot, transport.key);
    else if (id === 'ipodPlaySelection') await control.order(line, ipodBody.playSelection(value as number));
    else if (id === 'ipodPlayTrack') await control.order(line, ipodBody.playTrack(value as number));
    else {
      const { category, index } = value as { category: Category; index: number };
      await this.library.select(line, category, index);
    }
    this.rereadPlayback(slot);
    this.recheckPlayback(slot);
  }

  private async hold(line: NexusLine, slot: Slot, withMetadata = true): Promise<void> {
    if (this.control.holds(slot)) return;
    await this.control.take(line, slot);
    if (withMetadata && this.metadata.isPending) await answered(this.metadata.turnOn(line));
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

  /** Not worth taking control for, if that has gone in the meantime. */
  private rereadPlayback(slot: Slot): void {
    this.context.background(`playback of iPod ${slot}`, async (line) => {
      if (this.control.holds(slot)) await this.askPlayback(line, slot);
      else this.nowPlaying.forgetPlayback(slot);
    });
  }
}
