import {
  type CommandCall,
  type Driver,
  type DriverContext,
  later,
  type Line,
  type Model,
  type Outcome,
  type PlaybackAction,
  type PresetRequest,
  type Query,
  type Target,
  type Timer,
  UNCONFIRMED,
  unsupported,
} from '../../../src/core/kit';
import type { Sa50Command } from '../commands';
import { Exchange } from './exchange';
import { createMessageFramer } from '../codec/framer';
import type { Message } from '../codec/frames';
import { ZONE } from '../models';
import { Feedback } from './feedback';
import * as requests from '../codec/encode';
import { ASK, PLAYBACK, POWER_OFF, type Question, type Request, STOP } from '../codec/encode';
import { TIMINGS } from '../timings';

/** Other properties are read from the status, which every firmware has and which tells a stop from a pause. */
const QUESTIONS: Readonly<Record<string, Question>> = {
  volume: ASK.volume,
  source: ASK.source,
  service: ASK.source,
  bass: ASK.tone,
  treble: ASK.tone,
  title: ASK.metadata,
  artist: ASK.metadata,
  album: ASK.metadata,
  vendor: ASK.metadata,
  deviceName: ASK.device,
  accessPoint: ASK.device,
  network: ASK.device,
  rssi: ASK.device,
};

/** What to ask if the status leaves a key out. */
const FALLBACKS = { volumeNative: ASK.volume, mute: ASK.mute, source: ASK.source, playback: ASK.playback };

export class Sa50Driver implements Driver<Message> {
  readonly timings = TIMINGS;
  readonly createFramer = createMessageFramer;
  private readonly exchange: Exchange;
  private readonly feedback: Feedback;
  private burst: { since: number; timer: Timer } | undefined;

  constructor(private readonly context: DriverContext<Model, Message>) {
    this.exchange = new Exchange(context);
    this.feedback = new Feedback(context.state);
  }

  onNewLink(): void {
    this.burst = undefined;
  }

  receive(message: Message): void {
    if (message.type === 'metadataReady') this.fetchTrackAfterBurst();
    else this.feedback.receive(message);
  }

  *refresh(): Iterable<Query<Message>> {
    const { state } = this.context;
    const mark = state.mark();
    yield this.query(ASK.status);
    for (const [property, question] of Object.entries(FALLBACKS)) {
      if (state.since(mark, ZONE, property) === undefined) yield this.query(question);
    }
    for (const question of [ASK.metadata, ASK.tone, ASK.device]) yield this.query(question);
  }

  /** The status also makes up for a report that was lost. */
  keepAlive(): Iterable<Query<Message>> {
    return [this.query(ASK.status)];
  }

  async ask(line: Line<Message>, _target: Target, property: string): Promise<void> {
    const { state } = this.context;
    const mark = state.mark();
    await this.exchange.ask(line, QUESTIONS[property] ?? ASK.status);
    if ((property === 'mute' || property === 'playback') && state.since(mark, ZONE, property) === undefined) {
      await this.exchange.ask(line, FALLBACKS[property]);
    }
  }

  mute(line: Line<Message>, _zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.send(line, requests.setMute(to === true));
  }

  setLevel(line: Line<Message>, _zone: string, level: number): Promise<Outcome> {
    return this.send(line, requests.setVolume(level));
  }

  source(line: Line<Message>, _zone: string, source: string): Promise<Outcome> {
    return this.send(line, requests.setSource(source));
  }

  preset(line: Line<Message>, _target: Target, request: PresetRequest): Promise<Outcome> {
    if (request.kind === 'tune') throw unsupported('The SA50 has no tuner. Send the number of a preset.');
    if (request.kind === 'step') return this.send(line, requests.stepPreset(request.direction));
    return this.send(line, (request.kind === 'store' ? requests.storePreset : requests.recallPreset)(request.number));
  }

  playback(line: Line<Message>, _zone: string, action: PlaybackAction): Promise<Outcome> {
    if (action === 'forward' || action === 'rewind') throw unsupported('The SA50 cannot wind. Send next or previous.');
    return this.send(line, PLAYBACK[action]);
  }

  command(line: Line<Message>, { command, value }: CommandCall): Promise<Outcome> {
    return this.send(line, (command as Sa50Command).request(value));
  }

  raw(line: Line<Message>, body: Buffer): Promise<Outcome> {
    return this.send(line, requests.raw(body));
  }

  private query(question: Question): Query<Message> {
    return (line) => this.exchange.ask(line, question);
  }

  private send(line: Line<Message>, request: Request): Promise<Outcome> {
    if (request === STOP) return this.stop(line);
    return request === POWER_OFF ? this.powerOff(line) : this.exchange.run(line, request);
  }

  /** The unit may take the link down with it, which is no failure. */
  private async powerOff(line: Line<Message>): Promise<Outcome> {
    const { result } = await this.exchange.action(line, POWER_OFF);
    return later(result.then(() => UNCONFIRMED));
  }

  private async stop(line: Line<Message>): Promise<Outcome> {
    const { result } = await this.exchange.action(line, STOP);
    this.feedback.stopping = true;
    return later(result.finally(() => (this.feedback.stopping = false)));
  }

  private fetchTrackAfterBurst(): void {
    const { clock } = this.context;
    const since = this.burst?.since ?? clock.now();
    this.burst?.timer.cancel();
    const timer = clock.after(Math.min(TIMINGS.burstPauseMs, since + TIMINGS.burstLimitMs - clock.now()), () => {
      this.burst = undefined;
      this.exchange.askLater(ASK.metadata);
      // Artwork and duration are only in the status.
      this.exchange.askLater(ASK.status);
    });
    this.burst = { since, timer };
  }
}
