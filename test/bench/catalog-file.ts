import { closeSync, openSync, writeSync } from 'node:fs';

const SYLLABLES = 'la ri mo ven dor sa kel tu mar ni so bel tan gro vi lu'.split(' ');
const GENRES = ['Rock', 'Jazz', 'Folk', 'Pop', 'Blues'];

/** Made-up tracks, the same in every run: 17 an artist, on two albums, and every fifth with a featured artist. */
function* madeUpTracks(count: number) {
  let state = 1;
  const random = (below: number) => (state = (state * 48_271) % 2_147_483_647) % below;
  const words = (length: number) =>
    Array.from({ length }, () => SYLLABLES[random(16)] + SYLLABLES[random(16)]).join(' ');
  const artists = Array.from({ length: Math.ceil(count / 17) }, (_, index) => `${words(1)} ${index}`);
  let [album, year] = ['', 0];
  for (let index = 0; index < count; index += 1) {
    const number = ((index % 17) % 9) + 1;
    if (number === 1) [album, year] = [words(2), 1960 + random(60)];
    const guest = index % 5 === 4 ? ` feat. ${artists[random(artists.length)]}` : '';
    const artist = artists[Math.floor(index / 17)] + guest;
    yield { title: words(3), artist, album, genre: GENRES[random(5)], duration: 120 + random(300), number, year };
  }
}

type Track = ReturnType<typeof madeUpTracks> extends Generator<infer Each> ? Each : never;

const CSV = {
  head: 'title,artist,album,genre,duration,trackNumber,year\n',
  line: (track: Track) => `${Object.values(track).join(',')}\n`,
  tail: '',
};

const REKORDBOX = {
  head: '<?xml version="1.0" encoding="UTF-8"?>\n<DJ_PLAYLISTS><COLLECTION>\n',
  line: ({ title, artist, album, genre, duration, number, year }: Track) =>
    `<TRACK Name="${title}" Artist="${artist}" Album="${album}" Genre="${genre}" TotalTime="${duration}" TrackNumber="${number}" Year="${year}"/>\n`,
  tail: '</COLLECTION></DJ_PLAYLISTS>\n',
};

/** Writes CSV, or Rekordbox's XML for a name that ends in .xml. */
export function writeCatalogFile(path: string, tracks: number) {
  const { head, line, tail } = path.endsWith('.xml') ? REKORDBOX : CSV;
  const file = openSync(path, 'w');
  const lines = [head];
  for (const track of madeUpTracks(tracks))
    if (lines.push(line(track)) === 10_000) writeSync(file, lines.splice(0).join(''));
  writeSync(file, lines.join('') + tail);
  closeSync(file);
  return path;
}
