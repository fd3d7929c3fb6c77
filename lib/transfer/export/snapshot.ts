import { setTimeout as sleep } from 'node:timers/promises';
import type { PatientApi } from '../api/patient-api.js';
import { type Artist, getArtist, syncPages, type Track, type Versioned } from '../api/sync.js';

export interface Snapshot {
  /** By name. */
  artists: Artist[];
  /** By artist, album and title. */
  tracks: Track[];
  /** False if the catalog was still changing at the last look. */
  isSettled: boolean;
}

/** Before each further look at the recent changes. */
const DEFAULT_WAITS_MS = [1000, 1000, 2000, 4000];

/** The highest version of each item. A deletion is kept too, so that a late copy cannot undo it. */
class Latest<Item extends Versioned> {
  private readonly byId = new Map<string, { version: number; item?: Item }>();

  /** Returns whether any of it was news. */
  merge(items: Item[], deletions: Versioned[]): boolean {
    const changes = [
      ...items.map((item) => ({ ...item, item })),
      ...deletions.map((each) => ({ ...each, item: undefined })),
    ];
    let hasNews = false;
    for (const { id, version, item } of changes) {
      const known = this.byId.get(id)?.version ?? 0;
      hasNews ||= version > known;
      // An artist's count of tracks changes without a new version.
      if (version >= known) this.byId.set(id, { version, item });
    }
    return hasNews;
  }

  live(): Item[] {
    return [...this.byId.values()].flatMap(({ item }) => item ?? []);
  }
}

/**
 * Reads the whole catalog. `sync` reads an index that may lag, so this goes back over the recent changes
 * until a look brings nothing new and every artist has as many tracks as it counts.
 */
export async function takeSnapshot(api: PatientApi, waitsMs = DEFAULT_WAITS_MS): Promise<Snapshot> {
  const [artists, tracks] = [new Latest<Artist>(), new Latest<Track>()];
  let cursor: string | undefined;
  const look = async (): Promise<boolean> => {
    let hasNews = false;
    for await (const page of syncPages(api, cursor)) {
      if (artists.merge(page.artists, page.deletedArtists)) hasNews = true;
      if (tracks.merge(page.tracks, page.deletedTracks)) hasNews = true;
      cursor = page.cursor;
    }
    return hasNews;
  };

  await look();
  let isSettled = false;
  for (const wait of waitsMs) {
    await sleep(wait);
    isSettled = !(await look()) && countsAgree(artists.live(), tracks.live());
    if (isSettled) break;
  }

  const seen = new Set(artists.live().map(({ id }) => id));
  for (const id of new Set(tracks.live().map(({ artistId }) => artistId))) {
    const artist = seen.has(id) ? null : await getArtist(api, id);
    if (artist) artists.merge([artist], []);
  }
  return { ...inOrder(artists.live(), tracks.live()), isSettled };
}

function countsAgree(artists: Artist[], tracks: Track[]): boolean {
  const counts = new Map<string, number>();
  for (const { artistId } of tracks) counts.set(artistId, (counts.get(artistId) ?? 0) + 1);
  return artists.every(({ id, trackCount }) => trackCount === (counts.get(id) ?? 0));
}

/** A fixed order makes two exports of one catalog the same file. */
function inOrder(artists: Artist[], tracks: Track[]): Pick<Snapshot, 'artists' | 'tracks'> {
  const collator = new Intl.Collator('en');
  const compare = (a: unknown, b: unknown): number => collator.compare(a as string, b as string);
  artists.sort((a, b) => compare(a.name, b.name) || compare(a.id, b.id));
  const ranks = new Map(artists.map(({ id }, index) => [id, index]));
  const rank = ({ artistId }: Track): number => ranks.get(artistId) ?? -1;
  // An artist can be deleted only after its tracks, so a track without one is a stale copy.
  const live = tracks.filter((track) => rank(track) >= 0);
  live.sort(
    (a, b) =>
      rank(a) - rank(b) || compare(a.album ?? '', b.album ?? '') || compare(a.title, b.title) || compare(a.id, b.id),
  );
  return { artists, tracks: live };
}
