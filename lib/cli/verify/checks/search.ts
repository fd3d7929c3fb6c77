import { expectEqual } from '../expect.js';
import type { Trial } from '../trial.js';

const SEARCH =
  'query ($text: String!, $kinds: [SearchKind!]) { search(text: $text, kinds: $kinds) { ... on Node { id } } }';

export async function search(trial: Trial): Promise<void> {
  // Folding leans on Java's regular expressions, which only AppSync itself can prove.
  const artistId = await trial.createArtist();
  const id = await trial.createTrack(artistId, `𠮷 ${trial.word} Don’t—Stöp Øl`);
  // Only the second stage finds this one, so it shows when that is covering for the first.
  const reordered = await trial.createTrack(artistId, `Øl Stöp Don’t ${trial.word}`);
  const query = 'query ($text: String!) { search(text: $text) { ... on Track { id artist { name } } } }';
  const find = (): Promise<unknown> => trial.api.request(query, { text: `${trial.word} dont stop o` });
  await trial.eventually('The result', find, { search: [{ id, artist: { name: 'Verification' } }] });
  await trial.delete('Track', reordered);
  await trial.update('Track', id, { title: 'Renamed' });
  await trial.eventually('The result after a rename', find, { search: [] });
}

/** Where a word may start, and the kana, lean on Java's lookarounds. */
export async function unspacedSearch(trial: Trial): Promise<void> {
  const id = await trial.createTrack(await trial.createArtist(), `夜のサクラ${trial.word}`);
  const find = (): Promise<unknown> => trial.api.request(SEARCH, { text: `さくら${trial.word}` });
  await trial.eventually('The result', find, { search: [{ id }] });
}

/** No name starts with these texts, so the search function answers. */
export async function forgivingSearch(trial: Trial): Promise<void> {
  const artistId = await trial.createArtist(`${trial.word} Otter`);
  const trackId = await trial.createTrack(artistId, 'Harbour Lights');
  const albumId = await trial.create('Album', { title: 'Harbour Nights', artistId });
  const find = (text: string, kinds?: string[]) => (): Promise<unknown> => trial.api.request(SEARCH, { text, kinds });
  await trial.eventually('The track', find(`${trial.word} otter harbuor`), { search: [{ id: trackId }] });
  await trial.eventually('The album', find(`harbuor ${trial.word} otter`, ['ALBUM']), { search: [{ id: albumId }] });
  expectEqual('The result for nonsense', await find(`${trial.word} otter zzzzzz`)(), { search: [] });
}

/** One fixed genre, since a genre's row is never removed. */
export async function genres(trial: Trial): Promise<void> {
  const genre = 'Verification';
  await trial.createTrack(await trial.createArtist(), 'Listed', { genre });
  const query =
    'query ($nextToken: String) { listGenres(limit: 100, nextToken: $nextToken) { items { name } nextToken } }';
  type Page = { items: { name: string }[]; nextToken: string | null };
  const timesListed = async (): Promise<number> => {
    let [times, nextToken]: [number, string | null] = [0, null];
    do {
      const page: Page = (await trial.api.request<{ listGenres: Page }>(query, { nextToken })).listGenres;
      times += page.items.filter(({ name }) => name.toLowerCase() === genre.toLowerCase()).length;
      nextToken = page.nextToken;
    } while (nextToken);
    return times;
  };
  await trial.eventually('The number of times that the genre is listed', timesListed, 1);
}
