import { badValue, HifiError, show } from '../errors';
import { loose, wholeNumberText } from './values';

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
  /** More names may come from the unit. Until they have, a name that is only near a known one is unknown. */
  isIncomplete?: boolean;
}

/** Tries the names as they are, then loosely, then in other spellings. It throws unless exactly one item fits. */
export function findByName<T>(value: unknown, lookup: Lookup<T>): T {
  const { kind, owner, items } = lookup;
  const given = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  const byId = items.find((item) => lookup.namesOf(item)[0] === given);
  if (byId !== undefined) return byId;

  const named = items.map((item) => ({ item, names: lookup.namesOf(item) }));
  const list = (entries: typeof named) => entries.map(({ names }) => caption(names)).join(', ');
  const find = (name = '') => (name === '' ? undefined : (exactMatches(named, name) ?? looseMatches(named, name)));
  const matches =
    exactMatches(named, given) ??
    find(given.trim()) ??
    find(wholeNumberText(given)) ??
    (lookup.isIncomplete ? undefined : nearMatches(named, given, kind)) ??
    [];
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

function looseMatches<N extends Named>(named: N[], given: string): N[] | undefined {
  // A minus before a number is a sign: zone -1 is not zone 1.
  if (/^\s*[-\u2010-\u2015\u2212]\s*\d+\s*$/.test(given)) return undefined;
  return matchesAs(named, loose(given), loose);
}

/** "Main Zone" is "main", "Input 03" is "input 3", and "Aux" and "Aux 1" are the same where there is only one. */
function nearMatches<N extends Named>(all: N[], given: string, kind: string): N[] | undefined {
  if (!/\p{L}/u.test(given)) return undefined;
  const plain = (name: string) => shortForm(name, kind);
  const stem = plain(given).replace(/\d+$/, '');
  const named = all.filter(({ names }) => names.some((name) => name !== undefined && loose(name).includes(stem)));
  const matches = matchesAs(named, plain(given), plain);
  // Not for zones: "Bedroom 2" must not play because "Bedroom" is switched off.
  if (matches || kind !== 'source') return matches;
  const numbered = matchesAs(named, plain(given), (name) => plain(name).replace(/(?<=\p{L})\d$/u, ''));
  if (numbered) return numbered.length === 1 ? numbered : undefined;
  return matchesAs(named, plain(given).replace(/(?<=\p{L})1$/u, ''), plain);
}

/** Without the word for its kind, and without the zeros around a last number. */
function shortForm(name: string, kind: string): string {
  const words = name.toLowerCase().split(/[\s_]+/);
  return loose(words.filter((word) => word !== kind).join(' ')).replace(/(?<=^|\p{L})0*([1-9]\d*)(\.0+)?$/u, '$1');
}

function matchesAs<N extends Named>(named: N[], wanted: string, form: (name: string) => string): N[] | undefined {
  const matches = named.filter(({ names }) => names.some((name) => name !== undefined && form(name) === wanted));
  return wanted !== '' && matches.length > 0 ? matches : undefined;
}

function caption([id = '', ...others]: Named['names']): string {
  const name = others.find((other) => other !== undefined);
  return name === undefined || loose(name) === loose(id) ? id : `${id} (${name})`;
}
