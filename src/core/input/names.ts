import { badValue, HifiError, show } from '../errors';
import { loose } from './values';

/** The name may yet turn out to be one of the unit's own, if those have not been read. */
export class UnknownName extends HifiError {
  constructor(
    message: string,
    readonly given: string,
  ) {
    super('HIFI_BAD_VALUE', message);
  }
}

export interface Lookup<T> {
  /** What is looked for, such as "source". */
  kind: string;
  /** Who has them, such as "The Rotel RA-12". */
  owner: string;
  items: readonly T[];
  /** An item's names, the strongest first: its id, then what people call it. */
  namesOf(item: T): readonly (string | undefined)[];
}

/** Tries the names as they are, then loosely. It throws unless exactly one item fits. */
export function findByName<T>(value: unknown, lookup: Lookup<T>): T {
  const { kind, owner, items } = lookup;
  const given = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  const byId = items.find((item) => lookup.namesOf(item)[0] === given);
  if (byId !== undefined) return byId;

  const named = items.map((item) => ({ item, names: lookup.namesOf(item) }));
  const list = (entries: typeof named) => entries.map(({ names }) => caption(names)).join(', ');
  const matches = exactMatches(named, given) ?? looseMatches(named, given);
  if (matches.length > 1) throw badValue(`The ${kind} ${show(value)} could be any of: ${list(matches)}. Use its id.`);
  if (matches[0]) return matches[0].item;

  const choices = items.length > 0 ? `Use one of: ${list(named)}.` : 'It has none.';
  if (given.trim() === '') throw badValue(`A ${kind} is needed, but the value is ${show(value)}. ${choices}`);
  throw new UnknownName(`${owner} has no ${kind} ${show(value)}. ${choices}`, given);
}

interface Named {
  names: readonly (string | undefined)[];
}

function exactMatches<N extends Named>(named: N[], given: string): N[] | undefined {
  const ranks = named.map(({ names }) => (given === '' ? -1 : names.indexOf(given)));
  const best = Math.min(...ranks.filter((rank) => rank >= 0));
  return best === Infinity ? undefined : named.filter((_, index) => ranks[index] === best);
}

function looseMatches<N extends Named>(named: N[], given: string): N[] {
  const wanted = loose(given);
  // A minus before a number is a sign: zone -1 is not zone 1.
  if (wanted === '' || /^\s*-\s*\d+\s*$/.test(given)) return [];
  return named.filter(({ names }) => names.some((name) => name !== undefined && loose(name) === wanted));
}

function caption([id = '', ...others]: Named['names']): string {
  const name = others.find((other) => other !== undefined);
  return name === undefined || loose(name) === loose(id) ? id : `${id} (${name})`;
}
