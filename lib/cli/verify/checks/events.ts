import type { Kind } from '../../../../resolvers/catalog/kinds.js';
import { CREATE_ARTIST, CREATE_TRACK, ON_TRACK_CREATED, READ_BACK } from '../../walkthrough.js';
import { expectEqual } from '../expect.js';
import type { Trial } from '../trial.js';

/** An event is JSON inside JSON inside a signed body, and each layer could spoil one of these. */
const AWKWARD_TEXT = 'Björk’s "𠮷" \\ $ctx ${a} 海风 🎵 <&>';

export async function walkthrough(trial: Trial): Promise<void> {
  const artistId = trial.newId('Artist');
  const { createArtist } = await trial.api.request<{ createArtist: { name: string } }>(CREATE_ARTIST, { artistId });
  const tracks: { id: string; title: string; artist: object }[] = [];
  await trial.hear({ query: ON_TRACK_CREATED, variables: { artistId } }, async () => {
    const trackId = trial.newId('Track');
    type Created = { createTrack: { title: string; createdAt: string } };
    const { title, createdAt } = (await trial.api.request<Created>(CREATE_TRACK, { artistId, trackId })).createTrack;
    tracks.push({ id: trackId, title, artist: { name: createArtist.name } });
    return { ...tracks.at(-1), duration: 214, genre: 'Brass', createdAt };
  });
  await trial.eventually('The catalog', () => trial.api.request(READ_BACK, { artistId }), {
    getTracksByArtist: tracks,
    getArtist: { name: createArtist.name, tracks: tracks.map(({ title }) => ({ title })) },
  });
}

export async function subscription(trial: Trial, argument: 'filter' | 'null' | 'none'): Promise<void> {
  const [other, watched] = [await trial.createArtist(), await trial.createArtist()];
  const query = {
    filter: `subscription { onTrackCreated(artistId: "${watched}") { artistId } }`,
    null: 'subscription ($artistId: ID) { onTrackCreated(artistId: $artistId) { artistId } }',
    none: 'subscription { onTrackCreated { artistId } }',
  }[argument];
  const heard = await trial.hear({ query, variables: argument === 'null' ? { artistId: null } : {} }, async () => {
    if (argument === 'filter') await trial.createTrack(other, 'Unheard');
    await trial.createTrack(watched, 'Heard');
    return { artistId: watched };
  });
  const strays = heard.filter(({ artistId }) => artistId !== watched);
  if (argument === 'filter') expectEqual('What passed the filter wrongly', strays, []);
}

/** An item's values, and what its events must show of the items that those refer to. */
async function sample(trial: Trial, kind: Kind): Promise<{ values: object; selection: string; related: object }> {
  if (kind === 'Artist') return { values: {}, selection: 'trackCount', related: { trackCount: 0 } };
  const artistId = await trial.createArtist(AWKWARD_TEXT);
  const artist = { name: AWKWARD_TEXT };
  if (kind === 'Album') return { values: { artistId }, selection: 'artist { name }', related: { artist } };
  const albumId = await trial.create('Album', { title: 'Heard' });
  return {
    values: { artistId, albumId, featuredArtistIds: [await trial.createArtist('Guest')], explicit: false, duration: 1 },
    selection: 'explicit artist { name } albumDetails { title } featuredArtists { name }',
    related: { explicit: false, artist, albumDetails: { title: 'Heard' }, featuredArtists: [{ name: 'Guest' }] },
  };
}

/** A creation, an update and a deletion, each by a writer who selects next to nothing. */
export async function eventsOf(trial: Trial, kind: Kind): Promise<void> {
  const label = kind === 'Artist' ? 'name' : 'title';
  const { values, selection, related } = await sample(trial, kind);
  const create = (): Promise<string> => trial.create(kind, { ...values, [label]: AWKWARD_TEXT });
  const fields = `{ id version ${label} ${selection} }`;
  await trial.hear({ query: `subscription { on${kind}Created ${fields} }` }, async () => {
    return { id: await create(), version: 1, [label]: AWKWARD_TEXT, ...related };
  });

  const id = await create();
  let version = 1;
  await trial.hear({ query: `subscription { on${kind}Updated(id: "${id}") ${fields} }` }, async () => {
    const change = { [label]: `${AWKWARD_TEXT} ${++version}` };
    await trial.update(kind, id, change);
    return { id, version, ...change, ...related };
  });

  await trial.hear({ query: `subscription { on${kind}Deleted { id version } }` }, async () => {
    const doomed = await create();
    await trial.delete(kind, doomed);
    return { id: doomed, version: 2 };
  });
}
