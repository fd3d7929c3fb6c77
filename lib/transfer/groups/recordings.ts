import type { Stored } from '../../client/rules.js';
import { isUnknown, TRACK_FIELDS, type Values } from '../shared/fields.js';
import { albumIdentity, foldName, songKey } from '../shared/identity.js';
import { PackedMap } from '../shared/packed-map.js';
import type { Remark, TrackRow } from '../shared/source.js';

// Bounds the work for a file with thousands of different tracks called Untitled. Exact repeats are always found.
const MAX_COMPARISONS = 100;

/** What tells two recordings of a song apart. Null is unknown, and agrees with anything. */
type Traits = [isrc: Stored, explicit: Stored, duration: Stored, ...more: Stored[]];

export function traitsOf({ isrc = null, explicit = null, duration }: Values): Traits {
  return [isrc, explicit, duration || null];
}

export function mayBeOneRecording(a: Traits, b: Traits): boolean {
  // Sources time and number one recording differently, so an equal ISRC outweighs all but `explicit`.
  const compared = a[0] !== null && a[0] === b[0] ? a.slice(0, 2) : a;
  return compared.every((trait, index) => trait === null || b[index] === null || trait === b[index]);
}

/** `known` has a bit for each field with a value. */
type Recording = [row: number, location: string, known: number, traits: Traits];

interface Song {
  recordings: Recording[];
  byTraits: Map<string, Recording>;
}

/** Spreads neighbouring rows over a hash table. The factor is odd, so no two rows get one key. */
function rowKey(index: number): number {
  return Math.imul(index, 0x9e3779b1) >>> 0;
}

function knownIn({ values }: TrackRow): number {
  return TRACK_FIELDS.reduce((bits, field, index) => (isUnknown(field, values[field]) ? bits : bits | (1 << index)), 0);
}

/** Finds the rows of a file that are one recording. The first of them becomes the track, with what the others add. */
export class Recordings {
  private songs = new PackedMap<Recording[]>();
  /** Songs with so many recordings that unpacking them for each row would be slow. */
  private readonly crowdedSongs = new Map<number, Song>();
  private readonly firstLocations = new PackedMap<string>();
  private readonly additions = new PackedMap<Pick<TrackRow, 'values' | 'featured'>[]>();
  private readonly formerSongs = new Set<number>();

  /** In an export every row was a track of its own, so a missing value is a difference there. */
  constructor(private readonly isExport: boolean) {}

  observe(row: TrackRow, index: number): void {
    const { discNumber = null, trackNumber = null } = row.values;
    const guest = row.featured[0] ? foldName(row.featured[0]) : null;
    const traits: Traits = [...traitsOf(row.values), guest, discNumber, trackNumber];
    const exactly = this.isExport ? JSON.stringify([traits, row.featured, row.album && albumIdentity(row.album)]) : '';
    const key = songKey(foldName(row.artist) + exactly, row.values);
    if (row.former) this.formerSongs.add(songKey(foldName(row.artist), row.former.values));

    const song = this.crowdedSongs.get(key) ?? {
      recordings: this.songs.get(key) ?? [],
      byTraits: new Map<string, Recording>(),
    };
    const same =
      song.byTraits.get(JSON.stringify(traits)) ??
      song.recordings.slice(0, MAX_COMPARISONS).find((each) => mayBeOneRecording(each[3], traits));
    const recording: Recording = same ?? [index, row.location, knownIn(row), traits];
    if (same) this.merge(same, row, index, traits);
    else song.recordings.push(recording);
    song.byTraits.set(JSON.stringify(traits), recording);
    if (song.recordings.length < 10) this.songs.set(key, song.recordings);
    else this.crowdedSongs.set(key, song);
  }

  /** Call it once every row has been observed. */
  settle(): void {
    for (const key of this.formerSongs) if (!this.songs.get(key)) this.formerSongs.delete(key);
    this.songs = new PackedMap();
    this.crowdedSongs.clear();
  }

  resolve(row: TrackRow, index: number): TrackRow | Remark {
    const first = this.firstLocations.get(rowKey(index));
    if (first) return { type: 'merged', location: row.location, message: `it is the same track as ${first}` };
    if (row.former && row.former.values.title !== row.values.title) {
      // The first release ignored the Version column, and stored Wick and Wick (Instrumental) as one track, "Wick".
      // If the file has a plain Wick, that track is its, and this row must not claim it.
      if (this.formerSongs.has(songKey(foldName(row.artist), row.former.values))) row.former = undefined;
    }
    for (const { values, featured } of this.additions.get(rowKey(index)) ?? []) {
      row.former ??= { credit: row.credit, values: { ...row.values } };
      for (const field of TRACK_FIELDS)
        if (isUnknown(field, row.values[field])) row.values[field] = values[field] ?? row.values[field] ?? null;
      if (featured.length > row.featured.length) row.featured = featured;
    }
    return row;
  }

  private merge(recording: Recording, row: TrackRow, index: number, traits: Traits): void {
    const [first, location, known, own] = recording;
    this.firstLocations.set(rowKey(index), location);
    const merged = own.map((trait, position) => trait ?? traits[position] ?? null) as Traits;
    [recording[2], recording[3]] = [known | knownIn(row), merged];
    if (recording[2] === known && merged.every((trait, position) => trait === own[position])) return;
    const addition = {
      values: Object.fromEntries(Object.entries(row.values).filter(([, value]) => value !== null)),
      featured: row.featured,
    };
    this.additions.set(rowKey(first), [...(this.additions.get(rowKey(first)) ?? []), addition]);
  }
}
