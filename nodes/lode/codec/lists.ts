import type { Field } from './fields';
import type { Criterion, LibraryEntry, Message, QueueEntry } from './frames';

/** Far more than a house has. It bounds the state that one message can make us keep. */
export const MAX_PLAYERS = 256;

const ATTRIBUTE_FIELD = /^(true|false|[A-Z_|;:+/ ]*)$/;

export const isText = (field: Field | undefined): field is string => typeof field === 'string';
const isRow = (field: Field): field is string[] => Array.isArray(field);

export function wholeNumber(field: Field | undefined): number | undefined {
  return isText(field) && /^-?\d{1,10}$/.test(field) ? Number(field) : undefined;
}

/** An address is not quoted, so a comma in it has split it. */
export function artworkOf(parts: string[]): string {
  const address = parts.join(',');
  return address === 'null' ? '' : address;
}

/** The values before the first row, and the rows. Undefined if a value stands among the rows. */
function table(fields: Field[]): { head: string[]; rows: string[][] } | undefined {
  const head = fields.filter(isText);
  const rest = fields.slice(head.length);
  return rest.every(isRow) ? { head, rows: rest.filter((row) => row.length > 0) } : undefined;
}

export function decodePlayers(fields: Field[]): Message | undefined {
  const players = [...new Set(fields.filter(isText))].filter(Boolean);
  return players.length <= MAX_PLAYERS ? { type: 'players', players } : undefined;
}

export function decodeGroups(fields: Field[]): Message | undefined {
  const found = table(fields);
  if (!found || found.head.length > 0) return undefined;
  const names = found.rows.flat();
  if (names.length > MAX_PLAYERS || names.includes('')) return undefined;
  return { type: 'groups', groups: found.rows.map(([controller = '', ...members]) => ({ controller, members })) };
}

export function decodeQueue(fields: Field[]): Message | undefined {
  const found = table(fields);
  const [player, count] = found?.head ?? [];
  const total = wholeNumber(count);
  if (!found || !player || total === undefined) return undefined;
  return { type: 'queue', player, total, entries: found.rows.map(queueEntry) };
}

function queueEntry([id = '', title = '', artist = '', ...artwork]: string[]): QueueEntry {
  const item = wholeNumber(/^Q:\d+\/(\d+)$/.exec(id)?.[1]);
  return { ...(item !== undefined && { item }), id, title, artist, artwork: artworkOf(artwork) };
}

export function decodePage(fields: Field[]): Message | undefined {
  const found = table(fields);
  if (!found || found.head.length > 3) return undefined;
  const [first, second] = found.head.slice(-2).map(wholeNumber);
  if (first === undefined || second === undefined) return undefined;
  const id = found.head.at(-3);
  // One number is the page's length and the other the whole list's, in an order that is not documented.
  const total = Math.max(first, second);
  return { type: 'page', ...(id !== undefined && { id }), total, entries: found.rows.map(libraryEntry) };
}

function libraryEntry([id = '', title = '', artist = '', ...rest]: string[]): LibraryEntry {
  const uri = (rest.length > 2 && rest.pop()) || '';
  const lastOfArtwork = rest.findLastIndex((field) => !ATTRIBUTE_FIELD.test(field));
  const attributesAt = Math.max(Math.min(lastOfArtwork + 1, rest.length - 1), 1);
  const artwork = artworkOf(rest.slice(0, attributesAt));
  const attributes = rest.slice(attributesAt).join(' ').toUpperCase();
  if (attributes === 'TRUE' || attributes === 'FALSE') {
    return { id, title, artist, artwork, uri, container: attributes === 'TRUE', playable: uri !== '' };
  }
  const names = attributes.split(/[^A-Z]+/);
  return {
    id,
    title,
    artist,
    artwork,
    uri,
    container: names.includes('CONTAINER'),
    playable: names.includes('PLAYABLE'),
    queueable: names.includes('QUEUEABLE'),
    favourite: names.includes('FAVOURITE'),
    favouriteable: names.includes('FAVOURITEABLE'),
    playlist: names.includes('PLAYLIST'),
  };
}

/** Each service is an id, a title and a row of pairs. */
export function decodeCriteria(fields: Field[]): Message | undefined {
  const criteria: Criterion[] = [];
  for (let at = 0; at < fields.length; at += 3) {
    const [service, serviceTitle, pairs] = fields.slice(at, at + 3);
    if (!isText(service) || !isText(serviceTitle) || !Array.isArray(pairs) || pairs.length % 2 > 0) return undefined;
    for (let pair = 0; pair < pairs.length; pair += 2) {
      criteria.push({ service, serviceTitle, criterion: pairs[pair] ?? '', criterionTitle: pairs[pair + 1] ?? '' });
    }
  }
  return { type: 'criteria', criteria };
}
