import { setTimeout as sleep } from 'node:timers/promises';
import { idsIn } from '../../../resolvers/catalog/item.js';
import { type Kind, kindNames, rulesOf, type Plural, pluralOf } from '../../../resolvers/catalog/kinds.js';
import type { PatientApi } from '../api/patient-api.js';
import { type Deletion, type Item, readItems, syncPages } from '../api/sync.js';
import { perList } from '../common/fields.js';

/** Artists by name, albums by artist and title, and tracks by artist, album, number and title. */
export type Contents = Record<Plural, Item[]>;

export interface Snapshot extends Contents {
  /** False if the catalog was still changing at the last look. */
  isSettled: boolean;
}

/** Before each further look at the recent changes. */
const DEFAULT_WAITS_MS = [1000, 1000, 2000, 4000];

/** The highest version of each item. A deletion is kept too, so that a late copy cannot undo it. */
class Latest {
  private readonly byId = new Map<string, { version: number; item?: Item }>();

  /** Returns whether any of it was news. */
  merge(items: Item[], deletions: Deletion[] = []): boolean {
    const changes = [
      ...items.map((item) => ({ id: item.id, version: item.version, item })),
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

  isLive(id: string): boolean {
    return this.byId.get(id)?.item !== undefined;
  }

  live(): Item[] {
    return [...this.byId.values()].flatMap(({ item }) => item ?? []);
  }
}

type Seen = Record<Plural, Latest>;

/**
 * Reads the whole catalog. `sync` reads an index that may lag, so this goes back over the recent changes
 * until a look brings nothing new and every artist has as many tracks as it counts.
 */
export async function takeSnapshot(api: PatientApi, waitsMs = DEFAULT_WAITS_MS): Promise<Snapshot> {
  const seen = perList(() => new Latest());
  let cursor: string | undefined;
  const look = async (): Promise<boolean> => {
    let hasNews = false;
    for await (const page of syncPages(api, cursor)) {
      for (const kind of kindNames()) {
        if (seen[pluralOf(kind)].merge(page[pluralOf(kind)], page[`deleted${kind}s`])) hasNews = true;
      }
      cursor = page.cursor;
    }
    return hasNews;
  };

  await look();
  let isSettled = false;
  for (const wait of waitsMs) {
    await sleep(wait);
    isSettled = !(await look()) && countsAgree(seen.artists.live(), seen.tracks.live());
    if (isSettled) break;
  }
  for (const kind of kindNames().reverse()) await fetchReferences(api, kind, seen);
  return { ...inOrder(perList((kind) => asReadersSee(kind, seen))), isSettled };
}

function countsAgree(artists: Item[], tracks: Item[]): boolean {
  const counts = new Map<unknown, number>();
  for (const { artistId } of tracks) counts.set(artistId, (counts.get(artistId) ?? 0) + 1);
  return artists.every(({ id, trackCount }) => trackCount === (counts.get(id) ?? 0));
}

function referencesOf(kind: Kind): { field: string; target: Kind; isHard: boolean }[] {
  return Object.entries(rulesOf(kind)).flatMap(([field, { refersTo, required = false }]) =>
    refersTo ? { field, target: refersTo, isHard: required } : [],
  );
}

/** Tells an item that the index has not shown yet from one that is deleted. */
async function fetchReferences(api: PatientApi, kind: Kind, seen: Seen): Promise<void> {
  for (const { field, target } of referencesOf(kind)) {
    const targets = seen[pluralOf(target)];
    const ids = new Set(seen[pluralOf(kind)].live().flatMap((item) => idsIn(item[field])));
    const found = await readItems(
      api,
      target,
      [...ids].filter((id) => !targets.isLive(id)),
    );
    targets.merge([...found.values()]);
  }
}

/** Leaves out references to deleted items, which could not be imported. */
function asReadersSee(kind: Kind, seen: Seen): Item[] {
  let items = seen[pluralOf(kind)].live();
  for (const { field, target, isHard } of referencesOf(kind)) {
    for (const item of items) {
      const ids = idsIn(item[field]).filter((id) => seen[pluralOf(target)].isLive(id));
      item[field] = Array.isArray(item[field]) && ids.length > 0 ? ids : (ids[0] ?? null);
    }
    // An artist can be deleted only after its tracks, so a track without one is a stale copy.
    if (isHard) items = items.filter((item) => item[field] !== null);
  }
  return items;
}

/** A fixed order makes two exports of one catalog the same file. */
function inOrder({ artists, albums, tracks }: Contents): Contents {
  const collator = new Intl.Collator('en');
  const text =
    (field: string) =>
    (a: Item, b: Item): number =>
      collator.compare(String(a[field] ?? ''), String(b[field] ?? ''));
  const number =
    (field: string, absent: number) =>
    (a: Item, b: Item): number =>
      Number(a[field] ?? absent) - Number(b[field] ?? absent);
  const sorted = (items: Item[], ...orders: ((a: Item, b: Item) => number)[]): Item[] =>
    items.sort((a, b) => orders.reduce((result, order) => result || order(a, b), 0) || text('id')(a, b));
  const ranks = new Map<unknown, number>(sorted(artists, text('name')).map(({ id }, index) => [id, index]));
  const byArtist = (a: Item, b: Item): number => (ranks.get(a.artistId) ?? -1) - (ranks.get(b.artistId) ?? -1);
  return {
    artists,
    albums: sorted(albums, byArtist, text('title')),
    tracks: sorted(
      tracks,
      byArtist,
      text('album'),
      number('discNumber', 1),
      number('trackNumber', 1000),
      text('title'),
    ),
  };
}
