import type * as Schema from '../../../resolvers/generated/schema.js';
import { askForData, CatalogError, type Values } from '../transport/ask.js';
import type { HttpClient } from '../transport/http.js';
import { Unreachable } from '../transport/protocol.js';
import { SELECTIONS, toApiKind } from './items.js';
import type { Fields, Kind, Listed, ListedAlbum, ListedArtist, ListedTrack } from './items.js';
import { itemKey, type ItemRow } from './state.js';

export type ArtistWithAlbums = ListedArtist &
  Fields<Schema.Artist, 'bio'> & {
    /** Newest first. */
    readonly albums: readonly ListedAlbum[];
    /** The first 100 by title. */
    readonly tracks: readonly ListedTrack[];
  };

export type AlbumWithTracks = ListedAlbum &
  Fields<Schema.Album, 'recordLabel'> & { readonly tracks: readonly ListedTrack[] };

export type ListedResult = { [Name in Kind]: { readonly kind: Name; readonly item: Listed<Name> } }[Kind];

export type PageOptions = { readonly limit?: number; readonly nextToken?: string | null };

/** `nextToken` is null after the last page. */
export type Page<Item> = { readonly items: readonly Item[]; readonly nextToken: string | null };

const { Artist: ARTIST, Album: ALBUM, Track: TRACK } = SELECTIONS;
const RECENT_ITEMS = 5000;

/** The catalog, read from the API when asked. What was read lately is remembered, so that adding it offline shows it. */
export class CatalogApi {
  private readonly recent = new Map<string, ItemRow>();

  constructor(private readonly http: HttpClient) {}

  /** The best matches for what the listener typed. By default 10, of artists and tracks. */
  async search(text: string, options: { kinds?: readonly Kind[]; limit?: number } = {}): Promise<ListedResult[]> {
    if (!text.trim()) return [];
    // One selection cannot hold both a track's `artist` and an album's, which may be null.
    const query = `query Search($text: String!, $kinds: [SearchKind!], $limit: Int) {
      search(text: $text, kinds: $kinds, limit: $limit) { kind: __typename ... on Artist { ${ARTIST} }
        ... on Album { ${ALBUM.replace('artist', 'albumArtist: artist')} } ... on Track { ${TRACK} } } }`;
    const variables = { text, kinds: options.kinds?.map(toApiKind), limit: options.limit };
    const { search } = await this.query<{ search: (Values & { kind: Kind })[] }>(query, variables);
    return search.map(({ kind, albumArtist, ...fields }) => {
      const item = (kind === 'Album' ? { ...fields, artist: albumArtist } : fields) as Listed;
      this.remember(kind, [item]);
      return { kind, item } as ListedResult;
    });
  }

  /** Null if there is none. */
  async artist(id: string): Promise<ArtistWithAlbums | null> {
    const lists = `albums(limit: 500) { ${ALBUM} } tracks(limit: 100) { ${TRACK} }`;
    const found = await this.get<ArtistWithAlbums>('Artist', id, `bio ${lists}`);
    if (!found) return null;
    const { bio, albums, tracks, ...artist } = found;
    this.remember('Artist', [artist]);
    this.remember('Album', albums);
    this.remember('Track', tracks);
    return found;
  }

  /** Null if there is none. */
  async album(id: string): Promise<AlbumWithTracks | null> {
    const found = await this.get<AlbumWithTracks>('Album', id, `recordLabel tracks(limit: 500) { ${TRACK} }`);
    if (!found) return null;
    const { recordLabel, tracks, ...album } = found;
    this.remember('Album', [album]);
    this.remember('Track', tracks);
    return found;
  }

  /** By name. */
  artists(page?: PageOptions): Promise<Page<ListedArtist>> {
    return this.list('Artist', page);
  }

  /** By title. */
  albums(page?: PageOptions): Promise<Page<ListedAlbum>> {
    return this.list('Album', page);
  }

  /** Sends any operation, with the token if there is one. Resolves to its `data`, and rejects with its first error. */
  async query<Data = Values>(text: string, variables: Values = {}): Promise<Data> {
    try {
      return await askForData<Data>((...request) => this.http.send(...request), { query: text, variables });
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
      throw new CatalogError('Offline', `The catalog cannot be read offline. ${error.message}`);
    }
  }

  protected recentItem(key: string): ItemRow | undefined {
    return this.recent.get(key);
  }

  private async get<Item>(kind: Kind, id: string, more: string): Promise<Item | null> {
    const query = `query Get($id: ID!) { item: get${kind}(id: $id) { ${SELECTIONS[kind]} ${more} } }`;
    return (await this.query<{ item: Item | null }>(query, { id })).item;
  }

  private async list<Name extends Kind>(kind: Name, options: PageOptions = {}): Promise<Page<Listed<Name>>> {
    const query = `query List($limit: Int, $nextToken: String) {
      page: list${kind}s(limit: $limit, nextToken: $nextToken) { items { ${SELECTIONS[kind]} } nextToken } }`;
    const { limit, nextToken } = options;
    const { page } = await this.query<{ page: Page<Listed<Name>> }>(query, { limit, nextToken });
    this.remember(kind, page.items);
    return page;
  }

  private remember(kind: Kind, items: readonly Listed[]): void {
    for (const item of items) {
      const key = itemKey(kind, item.id);
      this.recent.delete(key);
      // A copy, so that nothing which the app sets on its own object is stored.
      this.recent.set(key, { type: 'item', item: { ...item }, fetchedAt: Date.now() });
      if (this.recent.size > RECENT_ITEMS) this.recent.delete(this.recent.keys().next().value as string);
    }
  }
}
