import type { Schema } from '../../../src/core/kit';
import { bare } from '../codec/encode';
import { outcomeOf, page, type Request, type RequestContext } from './request';
import { changeOf, forPlayers, groupReportOf, lineFor, type LodeCommand } from './command';
import { TRACK_CHANGE } from './player';
import { DEFAULT_COUNT, object, orEntry, PAGING, type Paging, place, QUEUE_ENTRY, text } from './schemas';

type Item = number | { item: number };

const numberOf = (value: Item) => (typeof value === 'number' ? value : value.item);

function getQueue(at: RequestContext, { index = 0, count = DEFAULT_COUNT }: Paging): Request {
  const answer = groupReportOf('queue', at);
  const isQueue = answer.matches;
  // A page that starts elsewhere is an earlier command's.
  answer.matches = (message) =>
    message.type === 'queue' && isQueue(message) && (message.entries[0]?.item ?? index + 1) === index + 1;
  answer.finish = (message) => {
    if (message.type !== 'queue') return outcomeOf(message);
    const entries = message.entries.map((entry, offset) => ({ item: index + offset + 1, ...entry }));
    return page(entries, message.total);
  };
  return { text: lineFor('?QUEUE', at, index, count), slow: true, answer };
}

function change(verb: string, at: RequestContext, ...fields: (string | number)[]): Request {
  return { text: lineFor(verb, at, ...fields), slow: true, answer: changeOf('queueChanged', at) };
}

function reorder(at: RequestContext, { item, to }: { item: number; to: number }): Request {
  const [queue, changed] = [groupReportOf('queue', at), groupReportOf('queueChanged', at)];
  return {
    text: lineFor('#REORDERTRACKINQUEUE', at, item, to),
    slow: true,
    // The queue is its reply, but a server that only says that it has changed must not cause a timeout.
    answer: {
      matches: (message) => queue.matches(message) || changed.matches(message),
      proves: (message) => message.type === 'queue',
      ambiguous: true,
    },
  };
}

export function queueCommands(): LodeCommand[] {
  const item: Schema = {
    description: 'A place in the queue, from 1, or an entry from getQueue.',
    anyOf: [place('Item'), orEntry(QUEUE_ENTRY, { item: place('Item') }, ['item'])],
    examples: [1],
  };
  const affects = ['queueChanged', ...TRACK_CHANGE];
  return forPlayers('Queue', [
    {
      id: 'getQueue',
      label: 'Get the queue',
      value: { ...object(PAGING), default: {}, examples: [{ index: 0, count: 20 }] },
      request: getQueue,
    },
    {
      id: 'getQueueItem',
      label: 'Get the current item',
      request: (at) => ({
        text: lineFor('?CURRENTQUEUEITEM', at),
        otherSpelling: lineFor('#CURRENTQUEUEITEM', at),
        answer: groupReportOf('queueItem', at),
      }),
    },
    {
      id: 'playQueueItem',
      label: 'Play an item',
      value: item,
      affects,
      request: (at, value: Item) => change('#PLAYQUEUE', at, numberOf(value)),
    },
    {
      id: 'reorderQueue',
      label: 'Move an item',
      value: {
        ...orEntry(QUEUE_ENTRY, { item: place('Item'), to: place('To') }, ['item', 'to']),
        description: 'Two places in the queue, from 1, or an entry from getQueue with "to" added.',
        examples: [{ item: 1, to: 2 }],
      },
      affects,
      request: reorder,
    },
    {
      id: 'removeFromQueue',
      label: 'Remove an item',
      value: item,
      affects,
      request: (at, value: Item) => change('#REMOVEFROMQUEUE', at, numberOf(value)),
    },
    {
      id: 'saveQueue',
      label: 'Save the queue as a playlist',
      value: { ...text('Name'), minLength: 1, description: "The playlist's name.", examples: ['Sunday'] },
      affects: ['queueChanged'],
      request: (at, name: string) => change('#SAVEQUEUE', at, bare(name, "The playlist's name")),
    },
    { id: 'clearQueue', label: 'Clear the queue', affects, request: (at) => change('#CLEARQUEUE', at) },
  ]);
}
