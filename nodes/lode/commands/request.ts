import { CONFIRMED, type Outcome, replied } from '../../../src/core/kit';
import type { Group, Message } from '../codec/frames';

/** One command, and how to tell that it is over. */
export interface Request {
  /** The line, without its end. */
  text: string;
  /** The vendor spells some commands in two ways. This one is tried if `text` fails. */
  otherSpelling?: string;
  /** It may have to wait for the library or a service. */
  slow?: boolean;
  /** Left out if the command has no reply. */
  answer?: Answer;
  /** Throws if the state, as the answer has left it, shows that the command cannot work. */
  afterwards?(): void;
}

export interface Answer {
  /** Whether a message is of the kind, and about the player, that the command is answered with. */
  matches: (message: Message) => boolean;
  /** Whether a message that matches shows this command's result, and not an earlier one's or somebody else's. */
  proves?(message: Message): boolean;
  /**
   * Why it may not come. `unchanged`: things already are as the command asks, so there may be nothing to report.
   * `optional`: the server may never send it.
   */
  mayBeAbsent?: 'unchanged' | 'optional';
  /** It looks like an earlier command's report, or an unasked one. The last one before a ping's `~ACK` counts. */
  ambiguous?: boolean;
  /** Replaces the usual reply. */
  finish?(message: Message): Outcome;
}

/** What a command knows of the server and of its player. */
export interface RequestContext {
  /** Empty for a command of the whole server. */
  readonly player: string;
  /** Empty until they have been reported on this link. */
  readonly groups: readonly Group[];
  /** One of the player's properties, if it was reported on this link. */
  known(property: string): unknown;
  /** The exact name of a player that a flow has named. */
  findPlayer(name: unknown): string;
}

export function groupOf(groups: readonly Group[], player: string): Group | undefined {
  return groups.find(({ controller, members }) => controller === player || members.includes(player));
}

export function playersOf({ controller, members }: Group): string[] {
  return [controller, ...members];
}

/** What a family node outputs for a message: a list as an array of flat objects, anything else as its fields. */
export function outcomeOf(message: Message): Outcome {
  switch (message.type) {
    case 'ack':
      return CONFIRMED;
    case 'players':
      return replied(message.players.map((player) => ({ player })));
    case 'groups':
      return replied(message.groups);
    case 'criteria':
      return replied(message.criteria);
    case 'page':
    case 'queue':
      return page(message.entries, message.total);
    default:
      return replied(Object.fromEntries(Object.entries(message).filter(([key]) => key !== 'type')));
  }
}

export function page(entries: readonly object[], total: number): Outcome {
  return { confirmed: true, reply: entries, details: { total } };
}
