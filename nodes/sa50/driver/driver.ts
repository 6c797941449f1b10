import {
  type CommandCall,
  type Driver,
  type DriverContext,
  later,
  type Line,
  type Outcome,
  type PlaybackAction,
  type PresetRequest,
  type Query,
  replied,
  type SoundSetting,
  type SoundValue,
  type Target,
  UNCONFIRMED,
  unsupported,
} from '../../../src/core/kit';
import type { BoardSetting } from '../codec/codes';
import * as requests from '../codec/encode';
import { ASK, PLAYBACK, POWER_OFF, type Question, type Request, STOP } from '../codec/encode';
import { createMessageFramer } from '../codec/framer';
import type { Message } from '../codec/frames';
import type { ArylicCommand } from '../commands';
import { type ArylicModel, ZONE } from '../models';
import { TIMINGS } from '../timings';
import { Board } from './board';
import { Exchange } from './exchange';
import { Feedback } from './feedback';
import { TrackReader } from './track-reader';

/** Other properties are read from the status, which every firmware has and which tells a stop from a pause. */
const QUESTIONS: Readonly<Record<string, Question>> = {
  volume: ASK.volume,
  source: ASK.source,
  service: ASK.source,
  title: ASK.metadata,
  artist: ASK.metadata,
  album: ASK.metadata,
  vendor: ASK.metadata,
  deviceName: ASK.device,
  accessPoint: ASK.device,
  network: ASK.device,
  rssi: ASK.device,
  project: ASK.info,
  firmware: ASK.info,
};

/** What to ask if the status leaves a key out. */
const FALLBACKS = { volumeNative: ASK.volume, mute: ASK.mute, source: ASK.source, playback: ASK.playback };

const NOT_PLAYING: Message = { type: 'playback', playing: false };

export class ArylicDriver implements Driver<Message> {
  readonly timings = TIMINGS;
  readonly createFramer = createMessageFramer;
  private readonly exchange: Exchange;
  private readonly feedback: Feedback;
  private readonly board: Board;
  private readonly tracks: TrackReader;

  constructor(private readonly context: DriverContext<ArylicModel, Message>) {
    this.exchange = new Exchange(context);
    this.feedback = new Feedback(context.state);
    this.board = new Board(context, this.exchange);
    this.tracks = new TrackReader(context, this.exchange);
  }

  onNewLink(): void {
    this.board.onNewLink();
    this.tracks.onNewLink();
  }

  receive(message: Message): void {
    this.tracks.receive(message);
    this.board.receive(message);
    this.feedback.receive(this.board.inOrder(message));
  }

  *refresh(): Iterable<Query<Message>> {
    const { context, exchange, board } = this;
    const mark = context.state.mark();
    yield exchange.query(ASK.status);
    for (const [property, question] of Object.entries(FALLBACKS)) {
      if (context.state.since(mark, ZONE, property) === undefined) yield exchange.queryIfKnown(question);
    }
    yield* board.identify();
    yield exchange.queryIfKnown(ASK.metadata);
    yield* board.read();
    yield exchange.queryIfKnown(ASK.device);
  }

  /** The status also makes up for a report that was lost. */
  keepAlive(): Iterable<Query<Message>> {
    return [this.exchange.query(ASK.status)];
  }

  async ask(line: Line<Message>, _target: Target, property: string): Promise<unknown> {
    if (this.board.has(property)) return this.board.ask(line, property);
    const { state } = this.context;
    const mark = state.mark();
    await this.exchange.ask(line, QUESTIONS[property] ?? ASK.status);
    const isLeftOut =
      (property === 'mute' || property === 'playback') && state.since(mark, ZONE, property) === undefined;
    return isLeftOut && this.exchange.queryIfKnown(FALLBACKS[property])(line);
  }

  mute(line: Line<Message>, _zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.send(line, requests.setMute(to === true));
  }

  async setLevel(line: Line<Message>, _zone: string, level: number): Promise<Outcome> {
    if (this.board.isFixed) await this.board.checkVariable(line);
    return this.send(line, requests.setVolume(level));
  }

  source(line: Line<Message>, _zone: string, source: string): Promise<Outcome> {
    return this.board.setSource(line, source);
  }

  setSound(line: Line<Message>, _zone: string, setting: SoundSetting, value: SoundValue): Promise<Outcome> {
    return this.board.set(line, setting as BoardSetting, Number(value));
  }

  preset(line: Line<Message>, _target: Target, request: PresetRequest): Promise<Outcome> {
    if (request.kind === 'tune') throw unsupported('The unit has no tuner. Send the number of a preset.');
    if (request.kind === 'step') return this.send(line, requests.stepPreset(request.direction));
    return this.send(line, (request.kind === 'store' ? requests.storePreset : requests.recallPreset)(request.number));
  }

  playback(line: Line<Message>, _zone: string, action: PlaybackAction): Promise<Outcome> {
    if (action === 'forward' || action === 'rewind') throw unsupported('The unit cannot wind. Send next or previous.');
    return this.send(line, PLAYBACK[action]);
  }

  command(line: Line<Message>, { command, value, ceiling }: CommandCall): Promise<Outcome> {
    const request = (command as ArylicCommand).request?.(value);
    if (request) return this.send(line, request);
    switch (command.id) {
      case 'volume':
        return this.setLevel(line, ZONE.zone, value as number);
      case 'source':
        return this.board.setSource(line, value as string);
      case 'getTone':
        return this.board.getTone(line);
      case 'maxVolume':
        return this.board.setMaxVolume(line, value as number, ceiling);
      default:
        return this.board.set(line, command.id as BoardSetting, value as number);
    }
  }

  raw(line: Line<Message>, body: Buffer): Promise<Outcome> {
    return this.send(line, requests.raw(body));
  }

  private async send(line: Line<Message>, request: Request): Promise<Outcome> {
    if (request === STOP) return this.stop(line);
    if (request === POWER_OFF) return this.powerOff(line);
    const outcome = await this.exchange.run(line, request);
    if (request.kind === 'recall' || request === PLAYBACK.next || request === PLAYBACK.previous) {
      void Promise.allSettled([outcome.pending]).then(() => this.tracks.readSoon());
    }
    return outcome;
  }

  /** The unit may take the link down with it, which is no failure. */
  private async powerOff(line: Line<Message>): Promise<Outcome> {
    const { result } = await this.exchange.action(line, POWER_OFF);
    return later(result.then(() => UNCONFIRMED));
  }

  /** Spotify and some other services only pause, with the same report, so the status is asked which it was. */
  private async stop(line: Line<Message>): Promise<Outcome> {
    const { context, feedback } = this;
    const { result } = await this.exchange.action(line, STOP);
    const mark = context.state.mark();
    const playback = () => context.state.since(mark, ZONE, 'playback');
    const finish = async (reported: Outcome | undefined) => {
      this.exchange.askLater(ASK.status);
      await line.listen(({ type }) => type === 'status' || undefined, TIMINGS.replyMs);
      if (reported && playback() === undefined) feedback.receive(NOT_PLAYING);
      return playback() === 'stopped' || playback() === 'paused' ? replied(NOT_PLAYING) : undefined;
    };
    feedback.stopping = true;
    return later(result.finally(() => (feedback.stopping = false)).then(finish));
  }
}
