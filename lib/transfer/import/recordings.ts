import type { Stored } from '../../client/rules.js';
import { isUnknown, TRACK_FIELDS, type Values } from '../fields.js';
import { albumIdentity, foldName, songKey } from './identity.js';
import type { Remark, TrackRow } from './source.js';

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
type Recording = [row: number, place: string, known: number, traits: Traits];

interface Song {
  recordings: Recording[];
  byTraits: Map<string, Recording>;
}

function knownIn({ values }: TrackRow): number {
  return TRACK_FIELDS.reduce((bits, field, index) => (isUnknown(field, values[field]) ? bits : bits | (1 << index)), 0);
}

/** Finds the rows of a file that are one recording. The first of them becomes the track, with what the others add. */
export class Recordings {
  /** A song's recordings are packed as JSON until they are many, to keep a million rows small. */
  private readonly songs = new Map<number, string | Song>();
  private readonly firstPlaces = new Map<number, string>();
  private readonly additions = new Map<number, Pick<TrackRow, 'values' | 'featured'>[]>();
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

    const stored = this.songs.get(key);
    if (stored === undefined) return void this.songs.set(key, pack([[index, row.place, knownIn(row), traits]]));
    const song = typeof stored === 'string' ? unpack(stored) : stored;
    const same =
      song.byTraits.get(JSON.stringify(traits)) ??
      song.recordings.slice(0, MAX_COMPARISONS).find((each) => mayBeOneRecording(each[3], traits));
    const recording: Recording = same ?? [index, row.place, knownIn(row), traits];
    if (same) this.merge(same, row, index, traits);
    else song.recordings.push(recording);
    song.byTraits.set(JSON.stringify(traits), recording);
    this.songs.set(key, song.recordings.length < 10 ? pack(song.recordings) : song);
  }

  /** Call it once every row has been observed. */
  settle(): void {
    for (const key of this.formerSongs) if (!this.songs.has(key)) this.formerSongs.delete(key);
    this.songs.clear();
  }

  resolve(row: TrackRow, index: number): TrackRow | Remark {
    const first = this.firstPlaces.get(index);
    if (first) return { type: 'merged', place: row.place, message: `it is the same track as ${first}` };
    if (row.former && row.former.values.title !== row.values.title) {
      // A stored "Wick" belongs to the file's plain Wick, and not to its instrumental.
      if (this.formerSongs.has(songKey(foldName(row.artist), row.former.values))) row.former = undefined;
    }
    for (const { values, featured } of this.additions.get(index) ?? []) {
      row.former ??= { credit: row.credit, values: { ...row.values } };
      for (const field of TRACK_FIELDS)
        if (isUnknown(field, row.values[field])) row.values[field] = values[field] ?? null;
      if (featured.length > row.featured.length) row.featured = featured;
    }
    return row;
  }

  private merge(recording: Recording, row: TrackRow, index: number, traits: Traits): void {
    const [first, place, known, own] = recording;
    this.firstPlaces.set(index, place);
    const merged = own.map((trait, position) => trait ?? traits[position] ?? null) as Traits;
    [recording[2], recording[3]] = [known | knownIn(row), merged];
    if (recording[2] === known && merged.every((trait, position) => trait === own[position])) return;
    const addition = structuredClone({ values: row.values, featured: row.featured });
    this.additions.set(first, [...(this.additions.get(first) ?? []), addition]);
  }
}

function pack(recordings: Recording[]): string {
  return JSON.stringify(recordings);
}

function unpack(text: string): Song {
  return { recordings: JSON.parse(text) as Recording[], byTraits: new Map() };
}
