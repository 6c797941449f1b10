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
} from '../../src/core/kit';
import { createTranscoder, type Encoding, encodingOf } from './codec/encoding';
import { MessageFramer } from './codec/framer';
import { type Criterion, ERRORS, type Message } from './codec/messages';
import { checkEncodable } from './codec/text';
import type { LodeCommand } from './commands/command';
import { PLAYBACK, QUERIES, setLevel, setMute, type Topic, TRACK_PROPERTIES } from './commands/player';
import { rawRequest } from './commands/raw';
import { ASK_CRITERIA, chooseCriterion, type Search, searchOf } from './commands/search';
import { ASK_GROUPS, ASK_PING, ASK_PLAYERS, ASK_VERSION } from './commands/server';
import { Conversation, ENCODING_ADVICE } from './conversation';
import type { Request, Situation } from './request';
import { Roster } from './roster';
import { TIMINGS } from './timings';

type LodeLine = Line<Message>;

const TOPICS = Object.keys(QUERIES) as Topic[];
/** What a player takes over from its controller. */
const SHARED_TOPICS: readonly Topic[] = ['playback', 'track', 'nextTitle', 'playMode'];

function requestToAsk(at: Situation, property: string): Request {
  if (property === 'players') return ASK_PLAYERS;
  if (['groups', 'group', 'controller'].includes(property)) return ASK_GROUPS;
  if (['apiVersion', 'firmware'].includes(property)) return ASK_VERSION;
  if (TRACK_PROPERTIES.includes(property)) return QUERIES.track(at);
  return QUERIES[TOPICS.find((topic) => topic === property) ?? 'volume'](at);
}

export class LodeDriver implements Driver<Message> {
  readonly timings = TIMINGS;

  private readonly encoding: Encoding;
  private readonly roster: Roster;
  private conversation: Conversation | undefined;
  private criteria: readonly Criterion[] | undefined;
  /** What is still to be read of players that have appeared or changed their group. */
  private readonly unread = new Map<string, Set<Topic>>();
  /** A reading of the whole state is asking for the players, and will go on to read each of them. */
  private listing = false;

  constructor(private readonly context: DriverContext<Model, Message>) {
    this.encoding = encodingOf(context.settings.options.encoding, context.settings.port);
    this.roster = new Roster(context, {
      joined: (player) => {
        if (!this.listing) context.background('reading the groups', this.query(ASK_GROUPS));
        this.readLater(player, TOPICS);
      },
      left: (player) => this.unread.delete(player),
      regrouped: (player) => this.readLater(player, SHARED_TOPICS),
      doubted: () => {
        if (!this.listing) context.background('reading the players', this.query(ASK_PLAYERS));
      },
    });
  }

  createFramer(sink: FrameSink<Message>): Framer {
    const transcoder = createTranscoder(this.encoding, {
      reply: (bytes) => this.context.writeNow(bytes),
      reordered: () => this.context.refresh(),
    });
    this.conversation = new Conversation(this.encoding, transcoder);
    this.criteria = undefined;
    this.unread.clear();
    return new MessageFramer(sink, transcoder);
  }

  receive(message: Message): void {
    if (message.type === 'criteria') this.criteria = message.criteria;
    // On UTF-16 it may only mean that the byte order was not yet known.
    else if (message.type === 'error' && message.code === ERRORS.unsupportedEncoding && this.encoding !== 'utf16') {
      this.context.notice(`The server does not take this encoding. ${ENCODING_ADVICE}`);
    } else this.roster.receive(message);
  }

  *refresh(): Iterable<Query<Message>> {
    for (const request of [ASK_PLAYERS, ASK_GROUPS]) {
      yield (line) => {
        this.listing = true;
        return this.run(line, request).finally(() => (this.listing = false));
      };
    }
    const players = this.roster.names;
    for (const topic of TOPICS) for (const player of players) yield (line) => this.read(line, player, topic);
    yield this.query(ASK_VERSION);
  }

  *keepAlive(): Iterable<Query<Message>> {
    yield this.query(ASK_PING);
    // A server that was still starting may have refused the list, and need not send it by itself.
    if (this.roster.names.length === 0) yield this.query(ASK_PLAYERS);
  }

  ask(line: LodeLine, { zone }: Target, property: string): Promise<Outcome> {
    return this.run(line, requestToAsk(this.at(zone), property));
  }

  mute(line: LodeLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    if (to === 'toggle') throw unsupported('The server has no mute toggle. Send on or off.');
    return this.run(line, setMute(this.at(zone), to));
  }

  setLevel(line: LodeLine, zone: string, level: number): Promise<Outcome> {
    return this.run(line, setLevel(this.at(zone), level));
  }

  playback(line: LodeLine, zone: string, action: PlaybackAction): Promise<Outcome> {
    if (action === 'toggle') throw unsupported('The server has no playback toggle. Send play or pause.');
    return this.run(line, PLAYBACK[action](this.at(zone)));
  }

  validate({ command, zone, value }: Omit<CommandCall, 'ceiling'>): void {
    checkEncodable((command as LodeCommand).request(this.at(zone), value as never).text, this.encoding);
  }

  async command(line: LodeLine, { command, zone, value }: CommandCall): Promise<Outcome> {
    const resolved = command.id === 'search' ? await this.withIds(line, searchOf(value as string | Search)) : value;
    return this.run(line, (command as LodeCommand).request(this.at(zone), resolved as never));
  }

  raw(line: LodeLine, body: Buffer): Promise<Outcome> {
    return this.run(line, rawRequest(body.toString()));
  }

  /** The criteria are read once a link, and again for a name that is not among them: a service may be new. */
  private async withIds(line: LodeLine, search: Search): Promise<Search> {
    const choose = () => ({ ...search, ...chooseCriterion(this.criteria ?? [], search) });
    try {
      if (this.criteria) return choose();
    } catch (error) {
      if (!hasCode(error, 'HIFI_BAD_VALUE', 'HIFI_REFUSED')) throw error;
    }
    await this.run(line, ASK_CRITERIA);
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

  private async read(line: LodeLine, player: string, topic: Topic): Promise<void> {
    if (this.roster.has(player)) await this.run(line, QUERIES[topic](this.at(player)));
  }

  private at(player: string | undefined): Situation {
    if (player !== undefined && !this.roster.has(player)) {
      throw refused(`The player ${show(player)} left the server while the command waited, so nothing was sent.`);
    }
    return this.roster.situation(player);
  }

  private query(request: Request): Query<Message> {
    return (line) => this.run(line, request);
  }

  private run(line: LodeLine, request: Request): Promise<Outcome> {
    if (!this.conversation) throw new Error('A turn began before the link had a framer.');
    return this.conversation.run(line, request);
  }
}
