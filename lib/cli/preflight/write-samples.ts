// The samples for the probes of the helpers that every write runs, in the order of a write's steps.
const STAMP = '01ARZ3NDEKTSV4RRFFQ69G5FAV';
const artist = { kind: 'Artist', id: 'a', name: 'Åsa', version: 1 };
const album = { kind: 'Album', id: 'lp', title: 'Low Tide', artistId: 'b', version: 1 };
const track = { kind: 'Track', id: 't', title: 'Wick', artistId: 'a', duration: 7, version: 2, updatedAt: 'then' };
const credited = { ...track, albumId: 'lp', featuredArtistIds: ['a', 'c'], isrc: 'GBAAA2400001', genre: 'Hip-Hop' };
const tombstone = { ...track, deletedAt: 'then' };
const intent = (action: string, values: object, more = {}): object => ({
  action,
  kind: 'Track',
  id: 't',
  values,
  ...more,
});

// prettier-ignore
export const WRITE_PROBES: Record<string, unknown[]> = {
  intents: [
    { action: 'create', kind: 'Artist', input: { name: ' Björk ', bio: null } },
    { action: 'create', kind: 'Track', input: { ...credited, isrc: 'gb-aaa-24-00001', duration: 0, explicit: false } },
    { action: 'update', kind: 'Track', input: { id: 't', trackNumber: 0, genre: null, featuredArtistIds: [], expectedVersion: 2 } },
    { action: 'delete', kind: 'Album', input: { id: 'lp' } },
  ],
  verdicts: [
    { intent: intent('create', { title: 'Wick', albumId: 'lp' }), before: null, referred: [album] },
    { intent: intent('create', { title: 'Wick', duration: 7, genre: '' }), before: track, referred: [] },
    { intent: intent('create', { title: 'Wick' }), before: tombstone, referred: [] },
    { intent: intent('update', { duration: 8 }, { expectedVersion: 1 }), before: track, referred: [] },
    { intent: intent('update', { featuredArtistIds: ['a', 'gone'] }, { expectedVersion: 2 }), before: track, referred: [artist] },
    { intent: intent('delete', { title: '' }), before: tombstone, referred: [] },
  ],
  batches: [
    { track: credited, result: { data: { Tracks: [null, track] }, unprocessedKeys: { Tracks: [] } } },
    { track, result: { data: { Search: [null] }, unprocessedItems: { Search: [{ term: 't' }] } } },
  ],
  updates: [
    { stamp: STAMP, intent: intent('create', { name: 'Åsa', bio: '' }, { kind: 'Artist' }) },
    { stamp: STAMP, intent: intent('create', { title: 'Low Tide', releaseDate: '' }, { kind: 'Album' }) },
    {
      stamp: STAMP, reservedArtist: artist, before: { placements: 'earlier ' }, copied: { album: 'Low Tide' },
      intent: intent('update', { artistId: 'a', albumId: 'lp', trackNumber: 0, genre: 'Hip-Hop', explicit: false }),
    },
    { stamp: STAMP, intent: intent('delete', { title: '', artistId: '', albumId: '', discNumber: '' }) },
  ],
  outcomes: [
    { action: 'create', item: credited, referred: [artist, album] },
    { action: 'delete', item: tombstone, referred: [] },
  ],
};
