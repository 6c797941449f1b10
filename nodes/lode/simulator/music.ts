export interface Song {
  uri: string;
  album: string;
  artist: string;
  title: string;
  /** Seconds; 0 for a radio station. */
  duration: number;
}

/** The names have accents, commas, braces, quote marks and Chinese, to show that they arrive whole. */
const ALBUMS: [album: string, artist: string, ...tracks: [title: string, duration: number][]][] = [
  [
    'The Four Seasons',
    'Antonio Vivaldi',
    ['Spring, Allegro', 204],
    ['Summer, Presto', 168],
    ['Autumn, Allegro', 297],
    ['Winter, Largo', 135],
  ],
  ['Cello Suite No. 1', 'Johann Sebastian Bach', ['Prélude', 151], ['Allemande', 262], ['Courante', 160]],
  ['Goldberg Variations', 'Johann Sebastian Bach', ['Aria', 245], ['Variation 1', 118], ['Aria {da capo}', 226]],
  ['Symphony No. 9, "From the New World"', 'Antonín Dvořák', ['Largo', 735], ['Allegro con fuoco', 680]],
  ['Suite bergamasque', 'Claude Debussy', ['Menuet', 270], ['Clair de lune', 302], ['Passepied', 221]],
  ['中国古曲', '传统音乐', ['高山流水', 340], ['春江花月夜', 560], ['茉莉花', 185]],
];

export function songs(): Song[] {
  return ALBUMS.flatMap(([album, artist, ...tracks]) =>
    tracks.map(([title, duration]) => {
      const uri = `file://music/${encodeURIComponent(album)}/${encodeURIComponent(title)}.flac`;
      return { uri, album, artist, title, duration };
    }),
  );
}

export function stations(): Song[] {
  return ['Classical Radio', 'Jazz Radio', 'News, Talk and Weather'].map((title, index) => {
    return { uri: `radio://station/${index + 1}`, album: '', artist: '', title, duration: 0 };
  });
}

/** The domain is one that is reserved never to exist. */
export function artworkOf({ album }: Song): string {
  return album && `http://lode.invalid/art/${encodeURIComponent(album)}.png`;
}
