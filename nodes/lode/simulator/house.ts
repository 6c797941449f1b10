import type { Clock } from '../../../src/core/kit';
import { FIXED_LEVEL } from '../codec/codes';
import { Deck, type DeckReport } from './deck';
import { Library } from './library';
import { message, nameField, row } from './syntax';

const STARTING_LEVEL = 20;

export class Player {
  level: number;
  muted = false;
  controller: Player = this;

  constructor(
    readonly name: string,
    readonly fixed: boolean,
    readonly ownDeck: Deck,
  ) {
    this.level = fixed ? FIXED_LEVEL : STARTING_LEVEL;
  }

  get deck(): Deck {
    return this.controller.ownDeck;
  }
}

/** The players, their groups and the library. */
export class House {
  readonly library = new Library();
  players: Player[] = [];

  constructor(
    private readonly clock: Clock,
    readonly say: (line: string) => void,
  ) {
    for (const name of ['Lounge', 'Study', 'Bedroom']) this.add(name, false);
    this.add('Terrace', true);
  }

  add(name: string, fixed: boolean): void {
    const announce = (report: DeckReport) => {
      for (const each of this.groupOf(player)) this.report(each, report);
    };
    const queue = this.library.songsAt('library:A:ALBUM/The%20Four%20Seasons');
    const player = new Player(name, fixed, new Deck(this.clock, announce, queue));
    this.players.push(player);
  }

  remove(player: Player): void {
    this.leave(player);
    player.ownDeck.rest();
    this.players = this.players.filter((each) => each !== player);
  }

  join(member: Player, host: Player): void {
    if (member.controller === host.controller) return;
    this.leave(member);
    member.ownDeck.rest();
    member.controller = host.controller;
  }

  /** The members of a controller that leaves stay together. */
  leave(player: Player): void {
    const [heir, ...others] = this.groupOf(player).slice(1);
    if (heir) for (const each of [heir, ...others]) each.controller = heir;
    player.controller = player;
  }

  /** The player and those that it controls. */
  groupOf(player: Player): Player[] {
    return [player, ...this.players.filter((each) => each !== player && each.controller === player)];
  }

  tell(player: Player, name: string, ...fields: (string | number)[]): void {
    this.say(message(name, nameField(player.name), ...fields));
  }

  report(player: Player, report: DeckReport): void {
    this.tell(player, report, ...player.deck.fields(report));
  }

  reportVolume(player: Player): void {
    this.tell(player, 'VOLUME', player.level);
  }

  reportMute(player: Player): void {
    this.tell(player, 'MUTE', Number(player.muted));
  }

  reportQueue(player: Player, index: string | undefined, count: string | undefined): void {
    const { deck } = player;
    this.tell(player, 'QUEUE', deck.queue.length, ...deck.rows(index, count).map((each) => `\r\n${each}`));
  }

  reportPlayers(): void {
    this.say(message('PLAYERS', ...this.players.map(({ name }) => nameField(name))));
  }

  reportGroups(): void {
    const controllers = this.players.filter((player) => player.controller === player);
    const rows = controllers.map((player) => row(...this.groupOf(player).map(({ name }) => nameField(name))));
    this.say(message('ZONES', ...rows));
  }
}
