import { badValue, show } from '../../../src/core/kit';
import { PING } from '../codec/codes';
import type { Group, MessageOf } from '../codec/frames';
import { playerField } from '../codec/encode';
import { type Answer, groupOf, type Request, type RequestContext } from './request';
import { answerOfType, forPlayers, forServer, lineFor, type LodeCommand, unlessUnchanged } from './command';
import { text } from './schemas';

export const ASK_PING: Request = { text: PING, answer: answerOfType('ack') };
export const ASK_PLAYERS: Request = { text: '?PLAYERS', answer: answerOfType('players') };
export const ASK_GROUPS: Request = { text: '?ZONES', answer: answerOfType('groups') };
export const ASK_VERSION: Request = { text: '?VERSION', otherSpelling: '#VERSION', answer: answerOfType('version') };

const GROUPING = ['groups', 'group', 'controller'];

/** The groups, once they are as `holds` wants them. */
function regrouped(at: RequestContext, holds: (groups: readonly Group[]) => boolean): Answer {
  const proves = (message: MessageOf<'groups'>) => holds(message.groups);
  return unlessUnchanged({ ...answerOfType('groups'), proves }, holds(at.groups));
}

function addMember(at: RequestContext, name: string): Request {
  const member = at.findPlayer(name);
  if (member === at.player) throw badValue(`${show(member)} cannot join itself. Name another player as the value.`);
  const together = (groups: readonly Group[]) => {
    const group = groupOf(groups, member);
    return group !== undefined && group === groupOf(groups, at.player);
  };
  return { text: lineFor('#ADDMEMBER', at, playerField(member)), answer: regrouped(at, together) };
}

export function serverCommands(): LodeCommand[] {
  return [
    ...forServer('Server', [
      { id: 'ping', label: 'Ping', request: () => ASK_PING },
      { id: 'getVersion', label: 'Get the version', request: () => ASK_VERSION },
      { id: 'getPlayers', label: 'Get the players', request: () => ASK_PLAYERS },
    ]),
    ...forServer('Groups', [{ id: 'getGroups', label: 'Get the groups', request: () => ASK_GROUPS }]),
    ...forPlayers('Groups', [
      {
        id: 'addMember',
        label: "Add a player to this one's group",
        value: { ...text('Player'), minLength: 1, description: 'The player that joins.', examples: ['Bedroom'] },
        affects: GROUPING,
        request: addMember,
      },
      {
        id: 'removeMember',
        label: 'Leave the group',
        affects: GROUPING,
        request: (at) => ({
          text: lineFor('#REMOVEMEMBER', at),
          answer: regrouped(at, (groups) => groupOf(groups, at.player)?.members.length === 0),
        }),
      },
      {
        id: 'partyMode',
        label: 'Group every player with this one',
        affects: GROUPING,
        request: (at) => ({ text: lineFor('#PARTYMODE', at), answer: regrouped(at, (groups) => groups.length === 1) }),
      },
      {
        id: 'removeAllMembers',
        label: "Remove all of this player's members",
        affects: GROUPING,
        request: (at) => ({
          text: lineFor('#REMOVEALLMEMBERS', at),
          answer: regrouped(at, (groups) =>
            groups.every(({ controller, members }) => controller !== at.player || members.length === 0),
          ),
        }),
      },
    ]),
  ];
}
