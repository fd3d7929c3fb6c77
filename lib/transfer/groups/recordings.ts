import { isUnknown, TRACK_FIELDS, type Values } from '../common/fields.js';
import { albumIdentity, fingerprint, foldName, songKey } from '../common/identity.js';
import { PackedMap } from '../common/packed-map.js';
import type { Remark, TrackRow } from '../common/source.js';

// Finds the rows that are one recording. Rows with one artist, title and album are a "song", and a song's rows are
// one recording unless their traits differ. The first of them becomes the track, with the values that the others add.

// Bounds the work for a file with thousands of different tracks called Untitled. Exact repeats are always found.
const MAX_COMPARISONS = 100;

/** The ISRC, `explicit`, the duration and any others, joined by bars. An empty trait is unknown, and agrees with anything. */
type Traits = string;

export function traitsOf({ isrc, explicit, duration }: Values): Traits {
  return [isrc, explicit, duration || ''].join('|');
}

export function mayBeOneRecording(first: Traits, second: Traits): boolean {
  const [a, b] = [first.split('|'), second.split('|')];
  // Sources time and number one recording differently, so an equal ISRC outweighs all but `explicit`.
  const compared = a[0] && a[0] === b[0] ? a.slice(0, 2) : a;
  return compared.every((trait, index) => !trait || !b[index] || trait === b[index]);
}

/** `known` has a bit for each field with a value. */
type Recording = [location: string, known: number, traits: Traits];

interface Song {
  recordings: Recording[];
  byTraits: Map<Traits, Recording>;
}

function knownIn({ values }: TrackRow): number {
  return TRACK_FIELDS.reduce((bits, field, index) => (isUnknown(field, values[field]) ? bits : bits | (1 << index)), 0);
}

export class Recordings {
  private songs = new PackedMap<Recording[]>();
  /** Songs with so many recordings that unpacking them for each row would be slow. */
  private readonly crowdedSongs = new Map<number, Song>();
  private readonly firstLocations = new PackedMap<string>();
  private readonly additions = new PackedMap<Pick<TrackRow, 'values' | 'featured' | 'written'>[]>();
  private readonly formerSongs = new Set<number>();

  /** Returns whether the row repeats an earlier one. In an export each row was a track, so any difference counts. */
  observe(row: TrackRow, isExport: boolean): boolean {
    const { discNumber, trackNumber, title, album } = row.values;
    const guest = row.featured[0] && fingerprint(foldName(row.featured[0])).toString(36);
    const traits = [traitsOf(row.values), guest, discNumber, trackNumber || ''].join('|');
    const exactly = isExport
      ? JSON.stringify([traits, title, album, row.featured, row.album && albumIdentity(row.album)])
      : '';
    const key = songKey(foldName(row.artist) + exactly, row.values);
    if (row.former) this.formerSongs.add(songKey(foldName(row.artist), row.former.values));

    const song = this.crowdedSongs.get(key) ?? {
      recordings: this.songs.get(key) ?? [],
      byTraits: new Map<Traits, Recording>(),
    };
    const same =
      song.byTraits.get(traits) ??
      song.recordings.slice(0, MAX_COMPARISONS).find((each) => mayBeOneRecording(each[2], traits));
    const recording: Recording = same ?? [row.location, knownIn(row), traits];
    if (same) this.merge(same, row, traits);
    else song.recordings.push(recording);
    song.byTraits.set(traits, recording);
    if (song.recordings.length < 10) this.songs.set(key, song.recordings);
    else this.crowdedSongs.set(key, song);
    return !!same;
  }

  /** Call it once every row has been observed. */
  settle(): void {
    for (const key of this.formerSongs) if (!this.songs.get(key)) this.formerSongs.delete(key);
    this.songs = new PackedMap();
    this.crowdedSongs.clear();
  }

  resolve(row: TrackRow): TrackRow | Remark {
    const key = fingerprint(row.location);
    const first = this.firstLocations.get(key);
    if (first) return { type: 'merged', location: row.location, message: `it is the same track as ${first}`, first };
    if (row.former && row.former.values.title !== row.values.title) {
      // The first release ignored the Version column, and stored Wick and Wick (Instrumental) as one track, "Wick".
      // If the file has a plain Wick, that track belongs to it, and this row must not claim it.
      if (this.formerSongs.has(songKey(foldName(row.artist), row.former.values))) row.former = undefined;
    }
    for (const { values, featured, written } of this.additions.get(key) ?? []) {
      row.former ??= { credit: row.credit, values: { ...row.values } };
      for (const field of TRACK_FIELDS)
        if (isUnknown(field, row.values[field])) row.values[field] = values[field] ?? row.values[field] ?? null;
      if (featured.length > row.featured.length) row.featured = featured;
      if (written.length > row.written.length) row.written = written;
    }
    return row;
  }

  private merge(recording: Recording, row: TrackRow, traits: Traits): void {
    const [location, known, own] = recording;
    this.firstLocations.set(fingerprint(row.location), location);
    const offered = traits.split('|');
    recording[1] |= knownIn(row);
    recording[2] = own
      .split('|')
      .map((trait, index) => trait || offered[index])
      .join('|');
    if (recording[1] === known && recording[2] === own) return;
    const values = Object.fromEntries(Object.entries(row.values).filter(([, value]) => value !== null));
    const key = fingerprint(location);
    this.additions.set(key, [
      ...(this.additions.get(key) ?? []),
      { values, featured: row.featured, written: row.written },
    ]);
  }
}
