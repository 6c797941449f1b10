import type { Schema } from '../../../src/core/kit';

type Fields = Readonly<Record<string, Schema>>;

const MAX_TEXT_LENGTH = 4096;
/** The largest number that a server is sure to read. */
export const MAX_NUMBER = 2 ** 31 - 1;
export const DEFAULT_COUNT = 100;
const MAX_COUNT = 10_000;

export interface Paging {
  index?: number;
  count?: number;
}

export const text = (title: string): Schema => ({ type: 'string', title, maxLength: MAX_TEXT_LENGTH });
export const place = (title: string): Schema => ({ type: 'integer', title, minimum: 1, maximum: MAX_NUMBER });

/** What comes back with an entry that a flow passes on. It is never sent, so any length will do. */
const carried = (title: string): Schema => ({ type: 'string', title });
const flag = (title: string): Schema => ({ type: 'boolean', title });

export function object(properties: Fields, required: readonly string[] = []): Schema {
  return { type: 'object', properties, required, additionalProperties: false };
}

/** An object that may also have the other fields of an entry, so that an entry can be passed straight back. */
export function orEntry(entry: Fields, own: Fields, required: readonly string[] = []): Schema {
  return object({ ...own, ...entry, ...own }, required);
}

export const PAGING: Fields = {
  index: { type: 'integer', title: 'First entry, from 0', minimum: 0, maximum: MAX_NUMBER, default: 0 },
  count: { type: 'integer', title: 'Entries', minimum: 1, maximum: MAX_COUNT, default: DEFAULT_COUNT },
};

export const QUEUE_ENTRY: Fields = {
  id: carried('Id'),
  title: carried('Title'),
  artist: carried('Artist'),
  artwork: carried('Artwork'),
};

export const LIBRARY_ENTRY: Fields = {
  ...QUEUE_ENTRY,
  uri: carried('URI'),
  parentUri: carried("Parent's URI"),
  container: flag('Can be opened'),
  playable: flag('Can be played'),
  queueable: flag('Can be queued'),
  favourite: flag('Is a favourite'),
  favouriteable: flag('Can be a favourite'),
  playlist: flag('Is a playlist'),
};

export const CRITERION_ENTRY: Fields = {
  serviceTitle: carried("Service's title"),
  criterionTitle: carried("Criterion's title"),
};
