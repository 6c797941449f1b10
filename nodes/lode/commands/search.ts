import { findByName, isBlank, loose, refused } from '../../../src/core/kit';
import type { Criterion } from '../codec/frames';
import { bare } from '../codec/encode';
import type { Request, RequestContext } from './request';
import { answerOfType, forPlayers, forServer, lineFor, type LodeCommand } from './command';
import { CRITERION_ENTRY, DEFAULT_COUNT, orEntry, PAGING, type Paging, text } from './schemas';

export interface Search extends Paging {
  text: string;
  service?: string;
  criterion?: string;
}

export const ASK_CRITERIA: Request = { text: '?SEARCHCRITERIA', slow: true, answer: answerOfType('criteria') };

export function searchOf(value: string | Search): Search {
  return typeof value === 'string' ? { text: value } : value;
}

/** Turns the ids or titles that a flow gave into ids. The default is the first service, by artist. */
export function chooseCriterion(criteria: readonly Criterion[], { service, criterion }: Search): Criterion {
  const services = [...new Map(criteria.map((each) => [each.service, each])).values()];
  const chosen = isBlank(service)
    ? services[0]
    : findByName(service, {
        kind: 'service',
        owner: 'The server',
        items: services,
        namesOf: (each) => [each.service, each.serviceTitle],
      });
  if (!chosen) throw refused('The server has nothing that can be searched. Add a library or a service to it.');

  const items = criteria.filter((each) => each.service === chosen.service);
  if (isBlank(criterion)) return items.find((each) => loose(each.criterionTitle) === 'artist') ?? items[0] ?? chosen;
  return findByName(criterion, {
    kind: 'search criterion',
    owner: chosen.serviceTitle,
    items,
    namesOf: (each) => [each.criterion, each.criterionTitle],
  });
}

/** The driver puts the server's own ids into the value before it sends this. */
function search(at: RequestContext, value: string | Search): Request {
  const { text: words, service = '', criterion = '', index = 0, count = DEFAULT_COUNT } = searchOf(value);
  const ids = [service, criterion].map((id) => (isBlank(id) ? '' : bare(id, 'A service or criterion')));
  return {
    text: lineFor('#SEARCH', at, ...ids, bare(words, 'The text to search for'), index, count),
    slow: true,
    answer: { matches: (message) => message.type === 'page' && message.id === undefined },
  };
}

export function searchCommands(): LodeCommand[] {
  const fields = { text: text('Text'), service: text('Service'), criterion: text('Search by'), ...PAGING };
  return [
    ...forServer('Library', [
      { id: 'getSearchCriteria', label: 'Get the search criteria', request: () => ASK_CRITERIA },
    ]),
    ...forPlayers('Library', [
      {
        id: 'search',
        label: 'Search',
        value: {
          description: 'An artist to look for in the library, or text with a service and a criterion, by id or title.',
          anyOf: [text('Artist'), orEntry(CRITERION_ENTRY, fields, ['text'])],
          examples: ['Bach', { text: 'Seasons', service: 'Music Library', criterion: 'Album' }],
        },
        request: search,
      },
    ]),
  ];
}
