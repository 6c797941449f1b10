import { artworkOf, type Song, songs, stations } from './music';
import { found, message, pageOf, quote, Refusal, row } from './syntax';

interface Item {
  id: string;
  title: string;
  artist?: string;
  artwork?: string;
  /** Only what can be played has one. */
  uri?: string;
  song?: Song;
  children?: Item[];
}

const MAX_PLAYLISTS = 100;
const RADIO = 'Service:254::';

/** Each service's criteria: an id, a title, and the folder that is searched. */
const SERVICES: { id: string; title: string; criteria: [id: string, title: string, folder: string][] }[] = [
  {
    id: 'A:',
    title: 'Music Library',
    criteria: [
      ['A:ALBUM:', 'Album', 'A:ALBUM'],
      ['A:ALBUMARTIST:', 'Artist', 'A:ALBUMARTIST'],
      ['A:TRACKS:', 'Tracks', 'A:TRACKS'],
    ],
  },
  { id: RADIO, title: 'Radio', criteria: [['search:station', 'Station', `${RADIO}root`]] },
];

const folder = (id: string, title: string, children: Item[]): Item => ({ id, title, children });
const collection = (id: string, title: string, children: Item[]): Item => ({
  id,
  title,
  children,
  uri: `library:${id}`,
});
const songsOf = (item: Item): Song[] => (item.song ? [item.song] : (item.children ?? []).flatMap(songsOf));
const flatten = (item: Item): Item[] => [item, ...(item.children ?? []).flatMap(flatten)];
const folded = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

function songItem(song: Song): Item {
  const { uri, title, artist } = song;
  return { id: `S:${uri}`, title, artist, artwork: artworkOf(song), uri, song };
}

function gather(prefix: string, items: Item[], nameOf: (item: Item) => string): Item[] {
  return [...new Set(items.map(nameOf))].map((name) => {
    const children = items.filter((item) => nameOf(item) === name);
    const { artist, artwork } = children[0] ?? {};
    return { ...collection(`${prefix}/${encodeURIComponent(name)}`, name, children), artist, artwork };
  });
}

/** The server's music, playlists and favourites. */
export class Library {
  private readonly playlists: Item[] = [];
  private readonly favourites: Item[] = [];
  private readonly root: Item;
  private playlistsMade = 0;

  constructor() {
    const tracks = songs().map(songItem);
    const albums = gather('A:ALBUM', tracks, ({ song }) => song?.album ?? '');
    const artists = gather('A:ALBUMARTIST', albums, ({ artist }) => artist ?? '');
    this.root = folder('', '', [
      folder('A:', 'Music Library', [
        folder('A:ALBUMARTIST', 'Artists', artists),
        folder('A:ALBUM', 'Albums', albums),
        folder('A:TRACKS', 'Tracks', tracks),
      ]),
      folder('SQ:', 'Playlists', this.playlists),
      folder('FV:', 'Favourites', this.favourites),
      folder(`${RADIO}root`, 'Radio', stations().map(songItem)),
    ]);
    ['Morning', 'Dinner', 'Evening'].forEach((name, turn) => {
      this.savePlaylist(name, tracks.filter((_, index) => index % 3 === turn).flatMap(songsOf));
    });
  }

  songsAt(uri: string | undefined): Song[] {
    return songsOf(this.withUri(uri));
  }

  browse([id = '', index, count]: string[]): string {
    return this.page([quote(id)], this.childrenOf(id), index, count);
  }

  search([service, criterion, text = '', index, count]: string[]): string {
    const criteria = SERVICES.find(({ id }) => id === service)?.criteria;
    const [, , searched] = found(criteria?.find(([id]) => id === criterion));
    const hits = this.childrenOf(searched).filter(({ title }) => folded(title).includes(folded(text)));
    return this.page([], hits, index, count);
  }

  criteria(): string {
    const services = SERVICES.map(
      ({ id, title, criteria }) => `${id},${title},\r\n${row(...criteria.flatMap((each) => each.slice(0, 2)))}`,
    );
    return ['~SEARCHCRITERIA', ...services].join(',\r\n');
  }

  setFavourite(uri: string | undefined, wanted: boolean): void {
    const item = this.withUri(uri);
    const index = this.favourites.findIndex((each) => each.uri === uri);
    if (wanted && index < 0) this.favourites.push(item);
    if (!wanted && index >= 0) this.favourites.splice(index, 1);
  }

  savePlaylist(name: string | undefined, content: readonly Song[]): void {
    if (!name || this.playlists.length >= MAX_PLAYLISTS) throw new Refusal();
    this.playlists.push(collection(`SQ:${++this.playlistsMade}`, name, content.map(songItem)));
  }

  renamePlaylist(id: string | undefined, name: string | undefined): void {
    this.playlist(id).title = found(name || undefined);
  }

  deletePlaylist(id: string | undefined): void {
    const playlist = this.playlist(id);
    this.setFavourite(playlist.uri, false);
    this.playlists.splice(this.playlists.indexOf(playlist), 1);
  }

  private playlist(id: string | undefined): Item {
    return found(this.playlists.find((item) => item.id === id));
  }

  private withUri(uri: string | undefined): Item {
    return found(flatten(this.root).find((item) => item.uri === found(uri)));
  }

  private childrenOf(id: string): Item[] {
    return found(flatten(this.root).find((item) => item.id === id)?.children);
  }

  private page(head: string[], all: Item[], index: string | undefined, count: string | undefined): string {
    const rows = pageOf(all, index, count).map((item) => this.rowOf(item));
    return message('BROWSE', ...head, rows.length, all.length, ...rows);
  }

  private rowOf(item: Item): string {
    const { id, title, artist = '', artwork, uri = '', song, children } = item;
    const attributes = [
      children && 'CONTAINER',
      uri && 'PLAYABLE',
      uri && song?.duration !== 0 && 'QUEUEABLE',
      uri && (this.favourites.some((each) => each.uri === uri) ? 'FAVOURITE' : 'FAVOURITEABLE'),
      this.playlists.includes(item) && 'PLAYLIST',
    ];
    const flags = attributes.filter(Boolean).join('|');
    return row(quote(id), quote(title), quote(artist), artwork || 'null', flags, quote(uri));
  }
}
