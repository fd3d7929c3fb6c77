import { describeError } from '../../client/transport/protocol.js';
import type { ArtistEntry, TrackEntry } from '../import/source.js';
import type { Tally } from '../import/tally.js';
import { quote } from '../wording.js';
import { ArtistDirectory } from './artist-directory.js';
import type { KnownCatalog } from './known-catalog.js';
import type { PatientApi } from '../api/patient-api.js';

/** Adds what the catalog lacks, and never changes what it has. */
export class BatchWriter {
  private readonly directory: ArtistDirectory;

  constructor(
    private readonly api: PatientApi,
    private readonly known: KnownCatalog,
    private readonly tally: Tally,
  ) {
    this.directory = new ArtistDirectory(api, known, tally);
  }

  async addArtists(entries: ArtistEntry[]): Promise<void> {
    const refusals = await this.api.create(
      'Artist',
      entries.map(({ id, values }) => ({ ...values, id, restore: true })),
    );
    for (const [index, entry] of entries.entries()) {
      const refusal = refusals[index];
      if (!refusal) this.tally.count(entry, this.known.hasArtist(entry.id) ? 'present' : 'added');
      else if (refusal.errorType !== 'Conflict') this.tally.refuse(entry.place, describeError(refusal));
      else {
        this.tally.warn(entry.place, `the catalog has other content for the artist ${quote(entry.id)}, and keeps it`);
        this.tally.count(entry, 'present');
      }
    }
  }

  async addTracks(entries: TrackEntry[]): Promise<void> {
    const orphans = await this.createTracks(await this.withoutPresent(entries), false);
    if (orphans.length > 0) await this.createTracks(orphans, true);
  }

  private async withoutPresent(entries: TrackEntry[]): Promise<TrackEntry[]> {
    const matches = entries.map((entry) => this.known.findTrack(entry));
    const ids = matches.filter((id) => id !== undefined);
    if (ids.length === 0) return entries;
    // The index may still list a track that was deleted a moment ago. A read by id does not.
    const query = 'query ($ids: [ID!]!) { getTracks(ids: $ids) { id } }';
    const { getTracks } = await this.api.query<{ getTracks: ({ id: string } | null)[] }>(query, { ids });
    const live = new Set(getTracks.flatMap((track) => track?.id ?? []));
    return entries.filter((entry, index) => {
      const isPresent = live.has(matches[index] ?? '');
      if (isPresent) this.tally.count(entry, 'present');
      return !isPresent;
    });
  }

  /** Returns the tracks whose artist has been deleted since the catalog was read. */
  private async createTracks(entries: TrackEntry[], artistsAreGone: boolean): Promise<TrackEntry[]> {
    const names = entries.flatMap(({ artist, place }) => ('name' in artist ? { name: artist.name, place } : []));
    const artists = await this.directory.lookUp(names, artistsAreGone);
    const writes = entries.flatMap((entry) => {
      const artist = 'id' in entry.artist ? entry.artist : artists.get(entry.artist.name)!;
      if ('id' in artist)
        return { entry, input: { ...entry.values, id: entry.id, artistId: artist.id, restore: true } };
      this.tally.refuse(entry.place, artist.refusal);
      return [];
    });
    const refusals = await this.api.create(
      'Track',
      writes.map(({ input }) => input),
    );
    const orphans: TrackEntry[] = [];
    for (const [index, { entry }] of writes.entries()) {
      const refusal = refusals[index];
      if (!refusal) this.tally.count(entry, 'added');
      else if (refusal.errorType === 'Conflict') this.tally.count(entry, 'present');
      else if (refusal.errorType === 'NotFound' && 'name' in entry.artist && !artistsAreGone) orphans.push(entry);
      else this.tally.refuse(entry.place, describeError(refusal));
    }
    return orphans;
  }
}
