import type { Category, Slot } from '../codec/codes';

/** A track's record in each category that it belongs to. */
export type Track = Partial<Record<Category, string>> & { artist: string; album: string; track: string };

const ALBUMS: readonly (readonly [artist: string, album: string, genre: string, titles: readonly string[]])[] = [
  ['Bach', 'Cello Suite No. 1', 'Baroque', ['Prelude', 'Allemande', 'Courante', 'Sarabande']],
  ['Bach', 'Goldberg Variations', 'Baroque', ['Aria', 'Variation 1', 'Variation 2']],
  ['Beethoven', 'Moonlight Sonata', 'Classical', ['Adagio sostenuto', 'Allegretto', 'Presto agitato']],
  ['Chopin', 'Nocturnes', 'Romantic', ['Nocturne in B-flat minor', 'Nocturne in E-flat', 'Nocturne in B']],
  ['Debussy', 'Suite bergamasque', 'Modern', ['Prélude', 'Menuet', 'Clair de lune', 'Passepied']],
  ['Dvořák', 'From the New World', 'Romantic', ['Adagio', 'Largo', 'Scherzo', 'Allegro con fuoco']],
  ['Mozart', 'Eine kleine Nachtmusik', 'Classical', ['Allegro', 'Romanze', 'Menuetto', 'Rondo']],
  ['Vivaldi', 'The Four Seasons', 'Baroque', ['Spring', 'Summer', 'Autumn', 'Winter']],
];

/** What is on the iPod of a slot. The second has fewer albums, and some speech. */
export function tracksOf(slot: Slot): Track[] {
  const music = ALBUMS.slice(slot === 1 ? 0 : -3).flatMap(([artist, album, genre, titles]) =>
    titles.map((track) => {
      const playlist = genre === 'Baroque' ? 'Breakfast' : 'Evening';
      return { artist, album, genre, track, composer: artist, playlist };
    }),
  );
  if (slot === 1) return music;
  return [
    ...music,
    { artist: 'Aesop', album: 'Fables', audiobook: 'Fables', genre: 'Speech', track: 'The Fox and the Grapes' },
    { artist: 'Demo Radio', album: 'Garden Notes', podcast: 'Garden Notes', genre: 'Speech', track: 'Episode 1' },
  ];
}
