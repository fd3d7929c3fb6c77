import { ALBUM_COLUMNS, BASIC_COLUMNS, type Values } from './common/fields.js';
import { albumIdentity, fingerprint, foldName } from './common/identity.js';
import { PackedMap } from './common/packed-map.js';
import type { NamedAlbum, Source } from './common/source.js';
import type { Tally } from './common/tally.js';

/** Yields a file's rows as an empty catalog would store them, and counts them as added. */
export async function* preview(source: Source, tally: Tally): AsyncGenerator<Values> {
  const spellings = new PackedMap<string>();
  const albums = new PackedMap<1>();

  function artistNamed(name: string): string {
    const key = fingerprint(foldName(name));
    const spelling = spellings.get(key);
    if (spelling) return spelling;
    spellings.set(key, name);
    tally.summary.artists.added++;
    return name;
  }

  function describe(album: NamedAlbum, row: Values): Values {
    albums.set(fingerprint(albumIdentity(album)), 1);
    tally.summary.albums.added = albums.size;
    row.albumArtist = album.artist && artistNamed(album.artist);
    for (const [column, field] of ALBUM_COLUMNS) {
      const value = album.values[field] ?? null;
      if (value !== null && !(field === 'title' && value === row.album)) row[column] = value;
    }
    return row;
  }

  for await (const entry of tally.sift(source)) {
    if (entry.type === 'record') {
      tally.count(entry.kind, 'added');
      yield { id: entry.id, ...entry.values };
    } else if (entry.type === 'artist') {
      tally.advance();
      yield { artist: artistNamed(entry.name) };
    } else if (entry.type === 'album') {
      tally.advance();
      yield describe(entry.album, {});
    } else {
      tally.count('Track', 'added');
      const row: Values = { title: null, artist: artistNamed(entry.artist) };
      for (const [field, value] of Object.entries(entry.values)) {
        if (value !== null || BASIC_COLUMNS.includes(field)) row[field] = value;
      }
      if (entry.featured.length > 0) row.featuredArtists = entry.featured.map(artistNamed);
      yield entry.album ? describe(entry.album, row) : row;
    }
  }
}
