import { badValue, type Schema, show } from '../../../src/core/kit';
import { bare, quoted } from '../codec/encode';
import { outcomeOf, page, type Request, type RequestContext } from './request';
import { changeOf, forPlayers, lineFor, type LodeCommand } from './command';
import { TRACK_CHANGE } from './player';
import { DEFAULT_COUNT, LIBRARY_ENTRY, orEntry, PAGING, type Paging, text } from './schemas';

interface Entry {
  id?: string;
  title?: string;
  uri?: string;
  parentUri?: string;
}

function browse(at: RequestContext, value: string | (Entry & Paging)): Request {
  const { id = '', uri, index = 0, count = DEFAULT_COUNT } = typeof value === 'string' ? { id: value } : value;
  return {
    text: lineFor('#BROWSE', at, quoted(id, 'The id'), index, count),
    slow: true,
    answer: {
      matches: (message) => message.type === 'page' && message.id === id,
      finish: (message) => {
        if (message.type !== 'page' || !uri) return outcomeOf(message);
        // `addFavourite` needs it, and the server does not repeat it.
        const entries = message.entries.map((entry) => ({ ...entry, parentUri: uri }));
        return page(entries, message.total);
      },
    },
  };
}

function uriField(value: string | Entry): string {
  const { uri = '', title } = typeof value === 'string' ? { uri: value } : value;
  if (uri.trim() !== '') return quoted(uri, 'The URI');
  throw badValue(
    title === undefined
      ? 'The URI is blank. Give a URI, or an entry from browse or search.'
      : `The entry ${show(title)} has no URI. Open it with browse, and use one of its entries.`,
  );
}

/** The commands that take a URI and have no reply. */
function withUri(verb: string) {
  return (at: RequestContext, value: string | Entry): Request => ({
    text: lineFor(verb, at, uriField(value)),
    slow: true,
  });
}

function playNow(at: RequestContext, value: string | Entry): Request {
  return { ...withUri('#PLAYNOW')(at, value), answer: changeOf('track', at) };
}

function addFavourite(at: RequestContext, value: string | Entry): Request {
  const parent = quoted(typeof value === 'string' ? '' : (value.parentUri ?? ''), "The parent's URI");
  return { text: lineFor('#ADDTOFAV', at, uriField(value), parent), slow: true };
}

function renamePlaylist(at: RequestContext, { id, title, name }: { id: string; title: string; name: string }): Request {
  if (name.trim() === '') throw badValue('The new name is blank. Give some text.');
  const fields = [bare(id, 'The id'), quoted(title, 'The present title'), quoted(name, 'The new name')];
  return { text: lineFor('#RENAMEPLAYLIST', at, ...fields), slow: true };
}

function deletePlaylist(at: RequestContext, value: string | { id: string }): Request {
  const id = bare(typeof value === 'string' ? value : value.id, 'The id');
  return { text: lineFor('#DELETEPLAYLIST', at, id), slow: true };
}

export function libraryCommands(): LodeCommand[] {
  const resource: Schema = {
    description: 'A URI, or an entry from browse or search.',
    anyOf: [text('URI'), orEntry(LIBRARY_ENTRY, { uri: text('URI'), parentUri: text("Parent's URI") }, ['uri'])],
    examples: ['library:A:ALBUM/The%20Four%20Seasons'],
  };
  const queueing = { value: resource, affects: ['queueChanged', 'nextTitle', 'trackCount'] };
  const replacing = { value: resource, affects: ['queueChanged', ...TRACK_CHANGE] };
  return forPlayers('Library', [
    {
      id: 'browse',
      label: 'Browse',
      value: {
        description:
          'An id, or an entry from browse or search, to which index and count may be added. Blank is the top.',
        anyOf: [text('Id'), orEntry(LIBRARY_ENTRY, { id: text('Id'), ...PAGING })],
        default: '',
        examples: ['A:', { id: 'A:TRACKS', index: 10, count: 10 }],
      },
      request: browse,
    },
    { id: 'playNow', label: 'Play now', ...replacing, request: playNow },
    { id: 'playNext', label: 'Play next', ...queueing, request: withUri('#PLAYNEXT') },
    { id: 'addToQueue', label: 'Add to the queue', ...queueing, request: withUri('#ADDTOQUEUE') },
    { id: 'replaceQueue', label: 'Replace the queue', ...replacing, request: withUri('#REPLACEQUEUE') },
    { id: 'addFavourite', label: 'Add to the favourites', value: resource, request: addFavourite },
    { id: 'deleteFavourite', label: 'Delete from the favourites', value: resource, request: withUri('#DELETEFAV') },
    {
      id: 'renamePlaylist',
      label: 'Rename a playlist',
      value: {
        ...orEntry(LIBRARY_ENTRY, { id: text('Id'), title: text('Present title'), name: text('New name') }, [
          'id',
          'title',
          'name',
        ]),
        description: "A playlist's entry, with the new name added.",
        examples: [{ id: 'SQ:1', title: 'Morning', name: 'Breakfast' }],
      },
      request: renamePlaylist,
    },
    {
      id: 'deletePlaylist',
      label: 'Delete a playlist',
      value: {
        description: "A playlist's id, or its entry.",
        anyOf: [text('Id'), orEntry(LIBRARY_ENTRY, { id: text('Id') }, ['id'])],
        examples: ['SQ:3'],
      },
      request: deletePlaylist,
    },
  ]);
}
