import { type DriverContext, findByName, UNIT, type Values } from '../../../src/core/kit';
import { MAX_PLAYERS } from '../codec/lists';
import type { Group, Message, PlayerMessage } from '../codec/frames';
import { playerZone } from '../models';
import { groupOf, playersOf, type RequestContext } from '../commands/request';

const SHARED_BY_GROUP: readonly Message['type'][] = ['playback', 'playMode', 'track', 'nextTrack', 'progress'];

export interface PlayerEvents {
  joined(player: string): void;
  left(player: string): void;
  /** It now plays what another controller plays. */
  regrouped(player: string): void;
  /** A message does not fit the list of players, so that may be out of date. */
  listOutdated(): void;
}

/** The players and their groups, and what each message says of them. */
export class Feedback {
  constructor(
    private readonly context: Pick<DriverContext, 'state' | 'zones' | 'setZones'>,
    private readonly events: PlayerEvents,
  ) {}

  get names(): string[] {
    return this.context.zones().map(({ id }) => id);
  }

  has(player: string): boolean {
    return this.context.zones().some(({ id }) => id === player);
  }

  contextFor(player = ''): RequestContext {
    const { context } = this;
    return {
      player,
      groups: this.groups,
      known: (property) => context.state.onLink({ zone: player }, property),
      findPlayer: (name) =>
        findByName(name, { kind: 'player', owner: 'The server', items: this.names, namesOf: (each) => [each] }),
    };
  }

  receive(message: Message): void {
    if (message.type === 'players') this.listPlayers(message.players);
    else if (message.type === 'groups') this.listGroups(message.groups);
    else if (message.type === 'version') {
      this.context.state.set(UNIT, { apiVersion: message.apiVersion, firmware: message.firmware });
    } else if ('player' in message) {
      if (!this.has(message.player)) return this.events.listOutdated();
      for (const player of this.concernedBy(message)) this.report(player, message);
    }
  }

  private get groups(): readonly Group[] {
    return (this.context.state.onLink(UNIT, 'groups') as Group[] | undefined) ?? [];
  }

  /** Members play what their controller plays, and the server need not say so for each of them. */
  private concernedBy({ type, player }: PlayerMessage): string[] {
    const group = SHARED_BY_GROUP.includes(type) ? groupOf(this.groups, player) : undefined;
    return group?.controller === player ? playersOf(group).filter((name) => this.has(name)) : [player];
  }

  private report(player: string, message: PlayerMessage): void {
    const { state } = this.context;
    const scope = { zone: player };
    const set = (values: Values) => state.set(scope, values);
    switch (message.type) {
      case 'volume':
        this.setFixed(player, message.fixed);
        return set({ volumeNative: message.volume, fixedVolume: message.fixed });
      case 'mute':
        return set({ mute: message.mute });
      case 'playback':
        return set({ playback: message.playback });
      case 'playMode':
        return set({ playMode: message.playMode });
      case 'nextTrack':
        return set({ nextTitle: message.nextTitle });
      case 'progress':
        return set({ position: message.position, duration: message.duration || null });
      case 'queueChanged':
        return state.event(scope, 'queueChanged', { count: message.count });
      case 'track': {
        const { title, artist, album, artwork, track, trackCount, duration } = message;
        const same = (['title', 'artist', 'album'] as const).every(
          (name) => message[name] === (state.last(scope, name) ?? null),
        );
        return set({ title, artist, album, artwork, track, trackCount, duration, position: same ? undefined : null });
      }
    }
  }

  private setFixed(player: string, fixed: boolean): void {
    const zones = this.context.zones();
    if (zones.some(({ id, volume }) => id === player && fixed === !volume)) return;
    this.context.setZones(zones.map((zone) => (zone.id === player ? playerZone(player, fixed) : zone)));
  }

  private listPlayers(players: string[]): void {
    this.setPlayers(players);
    const groups = this.context.state.last(UNIT, 'groups') as Group[] | undefined;
    if (!groups?.flatMap(playersOf).some((player) => !players.includes(player))) return;
    // Who leads a group whose controller has gone is not known until the server says.
    const remaining = groups
      .filter(({ controller }) => players.includes(controller))
      .map(({ controller, members }) => ({ controller, members: members.filter((name) => players.includes(name)) }));
    this.setGroups(remaining);
  }

  /** Groups can add players, but only the list of players takes one away, and its state with it. */
  private listGroups(groups: Group[]): void {
    const grouped = new Set(groups.flatMap(playersOf));
    const players = [...new Set([...this.names, ...grouped])];
    this.setPlayers(players.slice(0, MAX_PLAYERS));
    this.setGroups(groups);
    if (players.length > grouped.size) this.events.listOutdated();
  }

  private setPlayers(players: string[]): void {
    const before = new Map(this.context.zones().map((zone) => [zone.id, zone]));
    this.context.setZones(players.map((name) => before.get(name) ?? playerZone(name)));
    this.context.state.set(UNIT, { players });
    for (const name of before.keys()) if (!players.includes(name)) this.events.left(name);
    for (const name of players) if (!before.has(name)) this.events.joined(name);
  }

  private setGroups(groups: Group[]): void {
    const { state } = this.context;
    state.set(UNIT, { groups });
    for (const zone of this.names) {
      const group = groupOf(groups, zone);
      const before = state.last({ zone }, 'controller');
      state.set({ zone }, { controller: group?.controller ?? null, group: group ? playersOf(group) : null });
      if (group && before !== undefined && before !== group.controller) this.events.regrouped(zone);
    }
  }
}
