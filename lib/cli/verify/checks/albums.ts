import { randomInt } from 'node:crypto';
import { expectEqual } from '../expect.js';
import { writing, type Trial } from '../trial.js';

/** The ids in a query are the trial's own, and need no escaping. */
function expectRead(trial: Trial, what: string, field: string, expected: unknown): Promise<void> {
  const read = async (): Promise<unknown> => (await trial.api.request<{ it: unknown }>(`{ it: ${field} }`)).it;
  return trial.eventually(what, read, expected);
}

export async function albumOrder(trial: Trial): Promise<void> {
  const artistId = await trial.createArtist();
  const albumId = await trial.create('Album', { title: 'Two Discs', artistId });
  const add = (title: string, discNumber?: number, trackNumber?: number): Promise<string> =>
    trial.createTrack(artistId, title, { albumId, discNumber, trackNumber });
  const expectOrder = (what: string, titles: string[]): Promise<void> =>
    expectRead(trial, what, `getAlbum(id: "${albumId}") { tracks { title } }`, {
      tracks: titles.map((title) => ({ title })),
    });

  // Neither the ids nor the titles give the right order, and as text 10 comes before 2.
  await add('Zither');
  await add('Encore', 2, 1);
  await add('Ten', 1, 10);
  const two = await add('Two', undefined, 2);
  const one = await add('Won', 1, 1);
  await add('Älv');
  await expectOrder('The order', ['Won', 'Two', 'Ten', 'Encore', 'Älv', 'Zither']);
  await trial.update('Track', two, { discNumber: 2 });
  await expectOrder('The order after a change of disc', ['Won', 'Ten', 'Encore', 'Two', 'Älv', 'Zither']);
  await trial.update('Track', one, { trackNumber: 11 });
  await trial.update('Track', two, { trackNumber: 3 });
  await expectOrder('The order after a change of number', ['Ten', 'Won', 'Encore', 'Two', 'Älv', 'Zither']);
  await expectRead(trial, "The artist's albums", `getArtist(id: "${artistId}") { albums { id } }`, {
    albums: [{ id: albumId }],
  });
}

export async function compilation(trial: Trial): Promise<void> {
  const albumId = await trial.create('Album', { title: 'Various' });
  const names = ['First', 'Second'];
  for (const [index, name] of names.entries()) {
    await trial.createTrack(await trial.createArtist(name), 'Song', { albumId, trackNumber: index + 1 });
  }
  const field = `getAlbum(id: "${albumId}") { artist { id } tracks { album artist { name } albumDetails { id } } }`;
  await expectRead(trial, 'The album', field, {
    artist: null,
    tracks: names.map((name) => ({ album: 'Various', artist: { name }, albumDetails: { id: albumId } })),
  });
}

export async function credits(trial: Trial): Promise<void> {
  const artistId = await trial.createArtist();
  const [dropped, kept] = [await trial.createArtist(), await trial.createArtist()];
  const values = { artistId, title: 'Duet', duration: 1, explicit: true, featuredArtistIds: [kept, dropped] };
  const id = await trial.create('Track', values);
  const featuring = (guest: string): string =>
    `listTracksFeaturing(artistId: "${guest}") { items { id featuredArtists { id } } }`;
  await expectRead(trial, 'The credits', featuring(dropped), {
    items: [{ id, featuredArtists: [{ id: kept }, { id: dropped }] }],
  });
  const resent = await trial.api.request(writing('create', 'Track'), { input: { id, ...values } });
  expectEqual('The resent track', resent, { createTrack: { version: 1 } });

  await trial.update('Track', id, { featuredArtistIds: [kept] });
  await expectRead(trial, 'The dropped credit', featuring(dropped), { items: [] });
  await expectRead(trial, 'The kept credit', featuring(kept), { items: [{ id, featuredArtists: [{ id: kept }] }] });
}

export async function isrc(trial: Trial): Promise<void> {
  // Random, so that no track of the catalog has it.
  const digits = String(randomInt(1_000_000, 10_000_000));
  const id = await trial.createTrack(await trial.createArtist(), 'Coded', { isrc: `zz–v0y-${digits}` });
  const field = `getTracksByIsrc(isrc: "ZZ V0y ${digits}") { id isrc }`;
  await expectRead(trial, 'The tracks', field, [{ id, isrc: `ZZV0Y${digits}` }]);
  await trial.update('Track', id, { isrc: null });
  await expectRead(trial, 'The tracks once the code is cleared', field, []);
}

export async function move(trial: Trial): Promise<void> {
  const [from, to] = [await trial.createArtist(), await trial.createArtist()];
  const id = await trial.createTrack(from, 'Moved');
  const query = `subscription { onTrackUpdated(artistId: "${to}") { id artist { id } } }`;
  await trial.hear({ query }, async () => {
    // This changes nothing the first time, and moves the track back for another try.
    await trial.update('Track', id, { artistId: from });
    await trial.update('Track', id, { artistId: to });
    return { id, artist: { id: to } };
  });
  const holdings = (artistId: string): string => `getArtist(id: "${artistId}") { trackCount tracks { id } }`;
  await expectRead(trial, 'The old artist', holdings(from), { trackCount: 0, tracks: [] });
  await expectRead(trial, 'The new artist', holdings(to), { trackCount: 1, tracks: [{ id }] });
}
