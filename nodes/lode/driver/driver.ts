import {
  type CommandCall,
  type Driver,
  type DriverContext,
  type Framer,
  type FrameSink,
  hasCode,
  type Line,
  type Model,
  type Outcome,
  type PlaybackAction,
  type Query,
  refused,
  show,
  type Target,
  unsupported,
} from '../../../src/core/kit';
import { type Encoding, ENCODING_ADVICE, encodingOf } from '../codec/encoding';
import { MessageFramer } from '../codec/framer';
import { ERRORS } from '../codec/codes';
import type { Criterion, Message } from '../codec/frames';
import { checkEncodable } from '../codec/encode';
import type { LodeCommand } from '../commands/command';
import { PLAYBACK, QUERIES, setLevel, setMute, type Topic, TRACK_PROPERTIES } from '../commands/player';
import { rawRequest } from '../commands/raw';
import { ASK_CRITERIA, chooseCriterion, type Search, searchOf } from '../commands/search';
import { ASK_GROUPS, ASK_PING, ASK_PLAYERS, ASK_VERSION } from '../commands/server';
import { Exchange } from './exchange';
import type { Request, RequestContext } from '../commands/request';
import { Feedback } from './feedback';
import { TIMINGS } from '../timings';

const TOPICS = Object.keys(QUERIES) as Topic[];
/** What a player takes over from its controller. */
const SHARED_TOPICS: readonly Topic[] = ['playback', 'track', 'nextTitle', 'playMode'];

const queryKey = (topic: string, player: string) => `${topic} of ${player}`;

function requestToAsk(at: RequestContext, property: string): Request {
  if (property === 'players') return ASK_PLAYERS;
  if (['groups', 'group', 'controller'].includes(property)) return ASK_GROUPS;
  if (['apiVersion', 'firmware'].includes(property)) return ASK_VERSION;
  if (TRACK_PROPERTIES.includes(property)) return QUERIES.track(at);
  return QUERIES[TOPICS.find((topic) => topic === property) ?? 'volume'](at);
}

export class LodeDriver implements Driver<Message> {
  readonly timings = TIMINGS;

  private readonly encoding: Encoding;
  private readonly feedback: Feedback;
  private exchange: Exchange;
  private criteria: readonly Criterion[] | undefined;
  /** What is still to be read of players that have appeared or changed their group. */
  private readonly unread = new Map<string, Set<Topic>>();
  /** `refresh` is asking for the players, and will read each of them. */
  private listing = false;

  constructor(private readonly context: DriverContext<Model, Message>) {
    this.encoding = encodingOf(context.settings.options.encoding, context.settings.port);
    this.exchange = this.newExchange();
    this.feedback = new Feedback(context, {
      joined: (player) => {
        if (!this.listing) context.background('reading the groups', this.query(ASK_GROUPS));
        this.readLater(player, TOPICS);
      },
      left: (player) => this.unread.delete(player),
      regrouped: (player) => this.readLater(player, SHARED_TOPICS),
      listOutdated: () => {
        if (!this.listing) context.background('reading the players', this.query(ASK_PLAYERS));
      },
    });
  }

  onNewLink(): void {
    this.exchange = this.newExchange();
    this.criteria = undefined;
    this.unread.clear();
  }

  createFramer(sink: FrameSink<Message>): Framer {
    return new MessageFramer(sink, this.exchange.transcoder);
  }

  receive(message: Message, awaited: boolean): void {
    if (message.type === 'error' && !awaited) this.exchange.receiveError();
    if (message.type === 'criteria') this.criteria = message.criteria;
    // On UTF-16 it may only mean that the byte order was not yet known.
    else if (message.type === 'error' && message.code === ERRORS.unsupportedEncoding && this.encoding !== 'utf16') {
      this.context.notice(`The server does not take this encoding. ${ENCODING_ADVICE}`);
    } else this.feedback.receive(message);
  }

  *refresh(): Iterable<Query<Message>> {
    for (const request of [ASK_PLAYERS, ASK_GROUPS]) {
      yield (line) => {
        this.listing = true;
        return this.exchange.run(line, request).finally(() => (this.listing = false));
      };
    }
    const { optional } = this.context;
    const players = this.feedback.names;
    for (const topic of TOPICS)
      for (const player of players)
        yield (line) => optional.ask(queryKey(topic, player), () => this.read(line, player, topic));
    yield (line) => optional.ask('version', () => this.exchange.run(line, ASK_VERSION));
  }

  *keepAlive(): Iterable<Query<Message>> {
    yield this.query(ASK_PING);
    // A server that was still starting may have refused the list, and need not send it by itself.
    if (this.feedback.names.length === 0) yield this.query(ASK_PLAYERS);
  }

  ask(line: Line<Message>, { zone }: Target, property: string): Promise<Outcome> {
    const request = requestToAsk(this.at(zone), property);
    const { answer } = request;
    // A player that is out of reach may come back, so it is still asked, but its silence is no longer a timeout.
    const isIgnored = answer && this.context.optional.isGivenUp(queryKey(property, zone));
    return this.exchange.run(
      line,
      isIgnored ? { ...request, answer: { ...answer, mayBeAbsent: 'optional' } } : request,
    );
  }

  mute(line: Line<Message>, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    if (to === 'toggle') throw unsupported('The server has no mute toggle. Send on or off.');
    return this.exchange.run(line, setMute(this.at(zone), to));
  }

  setLevel(line: Line<Message>, zone: string, level: number): Promise<Outcome> {
    return this.exchange.run(line, setLevel(this.at(zone), level));
  }

  playback(line: Line<Message>, zone: string, action: PlaybackAction): Promise<Outcome> {
    if (action === 'toggle') throw unsupported('The server has no playback toggle. Send play or pause.');
    return this.exchange.run(line, PLAYBACK[action](this.at(zone)));
  }

  validate({ command, zone, value }: Omit<CommandCall, 'ceiling'>): void {
    checkEncodable((command as LodeCommand).request(this.at(zone), value as never).text, this.encoding);
  }

  async command(line: Line<Message>, { command, zone, value }: CommandCall): Promise<Outcome> {
    const resolved = command.id === 'search' ? await this.withIds(line, searchOf(value as string | Search)) : value;
    return this.exchange.run(line, (command as LodeCommand).request(this.at(zone), resolved as never));
  }

  raw(line: Line<Message>, body: Buffer): Promise<Outcome> {
    return this.exchange.run(line, rawRequest(body.toString()));
  }

  /** The criteria are read once a link, and again for a name that is not among them: a service may be new. */
  private async withIds(line: Line<Message>, search: Search): Promise<Search> {
    const choose = () => ({ ...search, ...chooseCriterion(this.criteria ?? [], search) });
    try {
      if (this.criteria) return choose();
    } catch (error) {
      if (!hasCode(error, 'HIFI_BAD_VALUE', 'HIFI_REFUSED')) throw error;
    }
    await this.exchange.run(line, ASK_CRITERIA);
    return choose();
  }

  private readLater(player: string, topics: readonly Topic[]): void {
    if (this.listing) return;
    this.unread.set(player, new Set([...(this.unread.get(player) ?? []), ...topics]));
    this.readNext();
  }

  /** One query waits at a time, however fast players come and go. */
  private readNext(): void {
    this.context.background('reading a player', async (line) => {
      const [player, topics] = [...this.unread][0] ?? [];
      const [topic] = topics ?? [];
      if (player === undefined || !topics || !topic) return;
      topics.delete(topic);
      if (topics.size === 0) this.unread.delete(player);
      if (this.unread.size > 0) this.readNext();
      await this.read(line, player, topic);
    });
  }

  private async read(line: Line<Message>, player: string, topic: Topic): Promise<Outcome | undefined> {
    return this.feedback.has(player) ? this.exchange.run(line, QUERIES[topic](this.at(player))) : undefined;
  }

  private at(player: string | undefined): RequestContext {
    if (player !== undefined && !this.feedback.has(player)) {
      throw refused(`The player ${show(player)} left the server while the command waited, so nothing was sent.`);
    }
    return this.feedback.contextFor(player);
  }

  private query(request: Request): Query<Message> {
    return (line) => this.exchange.run(line, request);
  }

  private newExchange(): Exchange {
    const { context } = this;
    return new Exchange(this.encoding, context.clock, {
      reply: (bytes) => context.writeNow(bytes),
      reordered: () => context.refresh(),
    });
  }
}
