import { expectEqual } from '../expect.js';
import type { Trial } from '../trial.js';

export async function paging(trial: Trial): Promise<void> {
  const artistId = await trial.createArtist();
  for (const title of ['cello', 'Älv', 'Bell']) await trial.createTrack(artistId, title);
  const query =
    'query ($artistId: ID!, $nextToken: String) { page: listTracksByArtist(artistId: $artistId, limit: 2, nextToken: $nextToken) { items { title } nextToken } }';
  type Page = { page: { items: { title: string }[]; nextToken: string | null } };
  const twoPages = async (): Promise<unknown> => {
    const { page: first } = await trial.api.request<Page>(query, { artistId });
    const { page: second } = await trial.api.request<Page>(query, { artistId, nextToken: first.nextToken });
    return [...[first, second].map(({ items }) => items.map(({ title }) => title)), second.nextToken];
  };
  await trial.eventually('The pages', twoPages, [['Älv', 'Bell'], ['cello'], null]);
  const { errors } = await trial.api.send(query, { artistId, nextToken: 'abc' });
  expectEqual('The answer to a bad token', errors?.[0]?.errorType, 'BadRequest');
}

const LISTS = ['artists', 'albums', 'tracks', 'deletedArtists', 'deletedAlbums', 'deletedTracks'] as const;
const SYNC = `query ($cursor: String) { sync(cursor: $cursor, limit: 500) { ${LISTS.join(' { id } ')} { id } cursor hasMore } }`;

type SyncPage = Record<(typeof LISTS)[number], { id: string }[]> & { cursor: string | null; hasMore: boolean };

/** Reads to the end of the feed, and gives the trial's own changes as "list id". */
async function pass(trial: Trial, cursor: string | null): Promise<{ own: string[]; cursor: string | null }> {
  const own = new Set<string>();
  for (let hasMore = true; hasMore;) {
    const page = (await trial.api.request<{ sync: SyncPage }>(SYNC, { cursor })).sync;
    for (const list of LISTS) for (const { id } of page[list]) if (id.startsWith(trial.word)) own.add(`${list} ${id}`);
    ({ cursor, hasMore } = page);
  }
  return { own: [...own].sort(), cursor };
}

export async function sync(trial: Trial): Promise<void> {
  const { cursor } = await pass(trial, null);
  const artistId = await trial.createArtist();
  const expected = [`artists ${artistId}`];
  for (const kind of ['Album', 'Track'] as const) {
    const values = { artistId, title: 'Synced', ...(kind === 'Track' && { duration: 1 }) };
    const [kept, deleted] = [await trial.create(kind, values), await trial.create(kind, values)];
    await trial.delete(kind, deleted);
    expected.push(`${kind.toLowerCase()}s ${kept}`, `deleted${kind}s ${deleted}`);
  }
  await trial.eventually('The changes', async () => (await pass(trial, cursor)).own, expected.sort());

  // A cursor that holds no position for albums is of version 1.
  const skipping =
    'query ($cursor: String, $skip: Boolean!) { sync(cursor: $cursor) { albums @skip(if: $skip) { id } cursor } }';
  const page = (await trial.api.request<{ sync: { cursor: string } }>(skipping, { cursor, skip: true })).sync;
  expectEqual('The version of a cursor after skipped albums', atob(page.cursor).charAt(0), '1');
}
