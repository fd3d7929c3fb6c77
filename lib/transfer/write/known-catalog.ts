import { type SyncPage, syncPages } from '../api/sync.js';
import { artistKey, artistKeyInTrackId, importedArtistId, trackKey } from '../import/identity.js';
import type { TrackEntry } from '../import/source.js';
import type { PatientApi } from '../api/patient-api.js';

/**
 * What the catalog held when the import began, as ids and keys only. It comes from an index that may lag,
 * so it serves to reuse items with other ids. Derived ids are what keeps a row from being added twice.
 */
export class KnownCatalog {
  private readonly artistCreatedAt = new Map<string, string>();
  private readonly artistsByName = new Map<string, string[]>();
  /** By the key of the name that the file gave, whatever the artist is called now. */
  private readonly artistsOfEarlierImports = new Map<string, string>();
  private readonly trackIds = new Set<string>();
  private readonly tracksByContent = new Map<string, string>();

  static async read(api: PatientApi): Promise<KnownCatalog> {
    const known = new KnownCatalog();
    for await (const page of syncPages(api)) known.learn(page);
    return known;
  }

  hasArtist(id: string): boolean {
    return this.artistCreatedAt.has(id);
  }

  /** The artists that a name may mean. The first is the one to add tracks to. */
  artistsNamed(key: string): string[] {
    const age = (id: string): string => `${this.artistCreatedAt.get(id)} ${id}`;
    const namesakes = (this.artistsByName.get(key) ?? []).toSorted((a, b) => (age(a) < age(b) ? -1 : 1));
    const earlier = [this.artistsOfEarlierImports.get(key) ?? '', importedArtistId(key)].filter((id) =>
      this.hasArtist(id),
    );
    return [...new Set([...earlier.filter((id) => namesakes.includes(id)), ...namesakes, ...earlier])];
  }

  countNamesakes(key: string): number {
    return this.artistsByName.get(key)?.length ?? 0;
  }

  /** The id of a track that stands for this row: the one imported from it, edited or not, or else an equal one. */
  findTrack({ id, artist, values }: TrackEntry): string | undefined {
    if (this.trackIds.has(id)) return id;
    if ('id' in artist || this.trackIds.size === 0) return undefined;
    const content = trackKey(values);
    return this.artistsNamed(artistKey(artist.name))
      .map((artistId) => this.tracksByContent.get(`${artistId} ${content}`))
      .find(Boolean);
  }

  private learn({ artists, tracks, deletedArtists, deletedTracks }: SyncPage): void {
    for (const { id, name, createdAt } of artists) {
      const key = artistKey(String(name));
      this.artistCreatedAt.set(id, createdAt);
      this.artistsByName.set(key, [...new Set(this.artistsByName.get(key)).add(id)]);
    }
    for (const track of tracks) {
      this.trackIds.add(track.id);
      this.tracksByContent.set(`${track.artistId} ${trackKey(track)}`, track.id);
    }
    for (const { id, artistId } of [...deletedTracks, ...tracks]) {
      const key = artistKeyInTrackId(id);
      if (key) this.artistsOfEarlierImports.set(key, artistId);
    }
    for (const { id } of deletedArtists) this.artistCreatedAt.delete(id);
  }
}
