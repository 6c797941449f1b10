import type { CommandSpec } from '../../../src/core/kit';
import type { Message, MessageOf, PlayerMessage } from '../codec/frames';
import { playerField } from '../codec/encode';
import { type Answer, groupOf, type Request, type RequestContext } from './request';

export interface LodeCommand extends CommandSpec {
  /** It sends nothing, and throws for a value that cannot be sent. `value` conforms to the command's schema. */
  request(at: RequestContext, value: never): Request;
}

type Row = Omit<LodeCommand, 'group'>;

/** Commands that take a player as their zone. */
export function forPlayers(group: string, rows: readonly Row[]): LodeCommand[] {
  return rows.map((row) => ({ ...row, group, zones: 'all' }));
}

export function forServer(group: string, rows: readonly Row[]): LodeCommand[] {
  return rows.map((row) => ({ ...row, group }));
}

/** A command's line, with the player as its first field. Text in `fields` has been through `quoted` or `bare`. */
export function lineFor(verb: string, { player }: RequestContext, ...fields: (string | number)[]): string {
  return [verb, playerField(player), ...fields].join(',');
}

export function answerOfType(type: Message['type']): Answer {
  return { matches: (message) => message.type === type };
}

type Proof<T extends PlayerMessage['type']> = (message: MessageOf<T>) => boolean;

const isAbout = (type: Message['type'], players: unknown[]) => (message: Message) =>
  message.type === type && 'player' in message && players.includes(message.player);

/** The player's own report. */
export function reportOf<T extends PlayerMessage['type']>(type: T, at: RequestContext, proves?: Proof<T>): Answer {
  return { matches: isAbout(type, [at.player]), proves };
}

/** A report of what a group shares, which may name the player or its controller. */
export function groupReportOf<T extends PlayerMessage['type']>(type: T, at: RequestContext, proves?: Proof<T>): Answer {
  return { matches: isAbout(type, [at.player, groupOf(at.groups, at.player)?.controller]), proves };
}

/** A new track or a changed queue, which looks the same whatever caused it. */
export function changeOf(type: 'track' | 'queueChanged', at: RequestContext): Answer {
  return { ...groupReportOf(type, at), ambiguous: true };
}

export function unlessUnchanged(answer: Answer, unchanged: boolean): Answer {
  return unchanged ? { ...answer, mayBeAbsent: 'unchanged' } : answer;
}
