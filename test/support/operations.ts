import type { Catalog } from './catalog.js';

export const ARTIST = 'id name bio imageUrl trackCount version createdAt updatedAt';
export const TRACK = 'id title artistId album duration genre releaseDate version createdAt updatedAt';
export const ALBUM = 'id title artistId releaseDate imageUrl recordLabel version createdAt updatedAt';
export const TRACK_DETAILS = 'featuredArtistIds albumId discNumber trackNumber isrc explicit audioUrl';
export const DELETION = 'id artistId version deletedAt';

/** Each takes its arguments as variables, and answers under `result`. */
export const MUTATIONS = {
  createArtist: `mutation ($input: CreateArtistInput!) { result: createArtist(input: $input) { ${ARTIST} } }`,
  updateArtist: `mutation ($input: UpdateArtistInput!) { result: updateArtist(input: $input) { ${ARTIST} } }`,
  deleteArtist: `mutation ($id: ID!, $expectedVersion: Int) { result: deleteArtist(id: $id, expectedVersion: $expectedVersion) { ${DELETION} } }`,
  createAlbum: `mutation ($input: CreateAlbumInput!) { result: createAlbum(input: $input) { ${ALBUM} } }`,
  updateAlbum: `mutation ($input: UpdateAlbumInput!) { result: updateAlbum(input: $input) { ${ALBUM} } }`,
  deleteAlbum: `mutation ($id: ID!, $expectedVersion: Int) { result: deleteAlbum(id: $id, expectedVersion: $expectedVersion) { ${DELETION} } }`,
  createTrack: `mutation ($input: CreateTrackInput!) { result: createTrack(input: $input) { ${TRACK} } }`,
  updateTrack: `mutation ($input: UpdateTrackInput!) { result: updateTrack(input: $input) { ${TRACK} } }`,
  deleteTrack: `mutation ($id: ID!, $expectedVersion: Int) { result: deleteTrack(id: $id, expectedVersion: $expectedVersion) { ${DELETION} } }`,
};

export type Mutation = keyof typeof MUTATIONS;

export function variablesFor(mutation: Mutation, input: object) {
  return mutation.startsWith('delete') ? input : { input };
}

/** Shorthands for the writes that set a test up, and for looking at what they did. */
export function operationsOn(catalog: Catalog) {
  const write = async (mutation: Mutation, input: object) =>
    (await catalog.data(MUTATIONS[mutation], variablesFor(mutation, input))).result;
  return {
    write,
    /** The error that the write gets. */
    refusal: async (mutation: Mutation, input: object) =>
      (await catalog.send(MUTATIONS[mutation], variablesFor(mutation, input))).errors?.[0],
    addArtist: (id = 'a', more = {}) => write('createArtist', { id, name: `Artist ${id}`, ...more }),
    addAlbum: (id = 'lp', more = {}) => write('createAlbum', { id, title: `Album ${id}`, ...more }),
    addTrack: (id: string, more = {}) => write('createTrack', { id, title: id, artistId: 'a', duration: 100, ...more }),
    getArtist: async (id = 'a') =>
      (await catalog.data(`query ($id: ID!) { getArtist(id: $id) { ${ARTIST} } }`, { id })).getArtist,
    getAlbum: async (id = 'lp', selection = ALBUM) =>
      (await catalog.data(`query ($id: ID!) { getAlbum(id: $id) { ${selection} } }`, { id })).getAlbum,
    getTrack: async (id: string, selection = TRACK) =>
      (await catalog.data(`query ($id: ID!) { getTrack(id: $id) { ${selection} } }`, { id })).getTrack,
    /** Follows the tokens of a list field, and returns each page's values of `field`. */
    async pages(list: string, args: string, field = 'id') {
      const pages: string[][] = [];
      let nextToken = null;
      do {
        const query = `query ($nextToken: String) { page: ${list}(${args} nextToken: $nextToken) { items { ${field} } nextToken } }`;
        const { page }: any = await catalog.data(query, { nextToken });
        pages.push(page.items.map((item: any) => item[field]));
        nextToken = page.nextToken;
      } while (nextToken);
      return pages;
    },
    /** The names and titles found. */
    async search(text: string, limit?: number) {
      const query =
        'query ($text: String!, $limit: Int) { search(text: $text, limit: $limit) { ... on Artist { label: name } ... on Track { label: title } } }';
      return (await catalog.data(query, { text, limit })).search.map(({ label }: any) => label);
    },
  };
}

export function numbered(count: number, prefix = 't') {
  return Array.from({ length: count }, (_, index) => prefix + String(index).padStart(3, '0'));
}

/** Does it for each, a few at a time. */
export async function forAll<Value>(values: Value[], action: (value: Value, index: number) => Promise<unknown>) {
  for (let start = 0; start < values.length; start += 20) {
    await Promise.all(values.slice(start, start + 20).map((value, offset) => action(value, start + offset)));
  }
}
