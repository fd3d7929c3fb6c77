import { idsIn } from '../../../resolvers/catalog/item.js';
import { type Kind, pluralOf } from '../../../resolvers/catalog/kinds.js';
import type { Stored } from '../../client/rules.js';
import type { PatientApi } from '../api/patient-api.js';
import { type Item, type SyncPage, syncPages } from '../api/sync.js';
import { perList, type Values } from '../common/fields.js';
import { artistKey, artistKeyInTrackId, foldName, importedArtistId, isSameName, songKey } from '../common/identity.js';
import type { TrackRow } from '../common/source.js';

/** Ids by a key that several may share. */
class Index<Key> {
  private readonly ids = new Map<Key, string[]>();

  add(key: Key, id: string): void {
    const ids = this.ids.get(key);
    if (ids) ids.push(id);
    else this.ids.set(key, [id]);
  }

  get(key: Key): string[] {
    return [...new Set(this.ids.get(key))];
  }
}

/** All that is kept of an item. */
const KEPT = {
  artists: ['createdAt', 'name'],
  albums: ['releaseDate', 'title', 'artistId'],
  tracks: ['duration', 'isrc', 'explicit', 'trackNumber', 'artistId', 'albumId', 'featuredArtistIds', 'audioUrl'],
};

/**
 * What the catalog held when the import began. It comes from an index that may lag, so it serves
 * to reuse items with other ids. Derived ids are what keeps a row from being added twice.
 */
export class KnownCatalog {
  private readonly items = perList(() => new Map<string, Item>());
  private readonly artistsByName = new Index<string>();
  /** By the key of the name that the file gave, whatever the artist is called now. */
  private readonly artistsOfEarlierImports = new Map<string, { id: string; isCertain: boolean }>();
  private readonly albumsByTitle = new Index<string>();
  private readonly tracksBySong = new Index<number>();

  static async read(api: PatientApi): Promise<KnownCatalog> {
    const known = new KnownCatalog();
    for await (const page of syncPages(api)) known.learn(page);
    return known;
  }

  get(kind: Kind, id: string): Item | undefined {
    return this.items[pluralOf(kind)].get(id);
  }

  has(kind: Kind, id: string): boolean {
    return this.items[pluralOf(kind)].has(id);
  }

  all(kind: Kind): Item[] {
    return [...this.items[pluralOf(kind)].values()];
  }

  nameOf(artistId: Stored | undefined): string {
    return String(this.get('Artist', String(artistId))?.name ?? '');
  }

  /** Whether an artist is named as several of a row's artists together, such as "A & B". */
  isInvented(artistId: Stored | undefined, { artist, featured, written, credit, former }: TrackRow): boolean {
    const [name, names] = [foldName(this.nameOf(artistId)), [artist, ...featured].map(foldName)];
    if (names.includes(name)) return false;
    // The first release took a label's column for the release's artist, such as Various Artists, for the track's.
    if (former && isSameName(former.credit, name)) return true;
    if (!names.some((each) => name.includes(each))) return false;
    return [credit, ...written].some((text) => foldName(text).includes(name));
  }

  forget(kind: Kind, id: string): void {
    this.items[pluralOf(kind)].delete(id);
  }

  /** The artists who have this name now, the oldest first. */
  namesakes(name: string): string[] {
    const age = ({ createdAt, id }: Item): string => `${String(createdAt)} ${id}`;
    const artists = this.live('Artist', this.artistsByName.get(foldName(name)));
    return artists.sort((a, b) => (age(a) < age(b) ? -1 : 1)).map(({ id }) => id);
  }

  /** The artists that a name may mean, renamed ones too. The first is the one to add tracks to. */
  artistsNamed(name: string): string[] {
    const namesakes = this.namesakes(name);
    const earlier = [importedArtistId(name), this.artistsOfEarlierImports.get(artistKey(name))?.id ?? ''].filter((id) =>
      this.has('Artist', id),
    );
    return [...new Set([...earlier.filter((id) => namesakes.includes(id)), ...namesakes, ...earlier])];
  }

  albumsTitled(title: string, artist: string | null): Item[] {
    const owners = artist === null ? [''] : this.artistsNamed(artist);
    return this.live(
      'Album',
      owners.flatMap((id) => this.albumsByTitle.get(`${id} ${foldName(title)}`)),
    );
  }

  /** An artist's tracks with this title and album. */
  recordingsOf(artist: string, values: Values): Item[] {
    if (this.items.tracks.size === 0) return [];
    return this.live(
      'Track',
      this.artistsNamed(artist).flatMap((id) => this.tracksBySong.get(songKey(id, values))),
    );
  }

  private live(kind: Kind, ids: string[]): Item[] {
    return ids.flatMap((id) => this.get(kind, id) ?? []);
  }

  private learn(page: SyncPage): void {
    for (const list of ['artists', 'albums', 'tracks'] as const) {
      for (const item of page[list]) {
        const kept = Object.fromEntries(KEPT[list].map((field) => [field, item[field] ?? null]));
        this.items[list].set(item.id, { id: item.id, version: item.version, ...kept });
      }
    }
    for (const { id, name } of page.artists) this.artistsByName.add(foldName(String(name)), id);
    for (const { id, title, artistId } of page.albums) {
      this.albumsByTitle.add(`${String(artistId ?? '')} ${foldName(String(title))}`, id);
    }
    for (const track of page.tracks) this.tracksBySong.add(songKey(String(track.artistId), track), track.id);
    // The id of a track with guests may hold the key of "A feat. B", which is not a name of A's.
    const solos = page.tracks.filter(({ featuredArtistIds }) => idsIn(featuredArtistIds).length === 0);
    for (const track of [...page.deletedTracks, ...solos]) this.learnName(track);
    for (const { id } of page.deletedArtists) this.forget('Artist', id);
    for (const { id } of page.deletedAlbums) this.forget('Album', id);
  }

  /** A track that was never changed shows whom a name meant. Others may have been moved, and count only if they agree. */
  private learnName({ id, artistId, version }: Item): void {
    const key = artistKeyInTrackId(id);
    const earlier = key && this.artistsOfEarlierImports.get(key);
    if (!key || (earlier && earlier.isCertain)) return;
    const agrees = version === 1 || !earlier || earlier.id === artistId;
    this.artistsOfEarlierImports.set(key, { id: agrees ? String(artistId) : '', isCertain: version === 1 });
  }
}
