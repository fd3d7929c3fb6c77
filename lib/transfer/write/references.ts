import { type ApiError, describeError } from '../../client/transport/protocol.js';
import type { Item } from '../api/sync.js';
import { yearOf } from '../groups/album-rules.js';
import { foldName, hadSourceId, importedAlbumId, importedArtistId } from '../common/identity.js';
import type { AlbumRow, ArtistRow, NamedAlbum } from '../common/source.js';
import type { Tally } from '../common/tally.js';
import { quote } from '../common/wording.js';
import { Directory } from './directory.js';
import type { KnownCatalog } from './known-catalog.js';
import type { Store } from './store.js';

/** The artists and album that a write is about to refer to. */
export interface Needs {
  location: string;
  artists: string[];
  album?: NamedAlbum;
}

/** A write can meet one deleted reference after another. */
export const MAX_ATTEMPTS = 5;

/** Turns the names in a table into ids, and creates an artist or album only when a write needs it. */
export class References {
  private readonly artists: Directory;
  private readonly albums: Directory;
  /** For an album of the catalog, the derived id of the file's album that it stands for. */
  private readonly albumsTaken = new Map<string, string>();
  private readonly albumsFilled = new Set<string>();
  /** The file's first spelling of each name, so that another dash in it makes no second artist. */
  private readonly spellings = new Map<string, string>();
  private readonly ambiguousArtists = new Set<string>();

  constructor(
    private readonly store: Store,
    private readonly known: KnownCatalog,
    private readonly tally: Tally,
    inUse?: Set<string>,
  ) {
    this.artists = new Directory('Artist', store, known, tally, inUse);
    this.albums = new Directory('Album', store, known, tally, inUse);
  }

  artistId(name: string): string {
    const key = foldName(name);
    if (!this.spellings.has(key)) this.spellings.set(key, structuredClone(name));
    const spelling = this.spellings.get(key)!;
    return this.known.artistsNamed(spelling)[0] ?? importedArtistId(spelling);
  }

  albumId(album: NamedAlbum): string {
    const derived = importedAlbumId(album);
    if (this.known.has('Album', derived)) return derived;
    const hasTwins = album.sourceId ?? album.namesake;
    const titled = this.known.albumsTitled(String(album.values.title), album.artist);
    const year = yearOf(album.values);
    // An album with an id of its own, or with a namesake in the file, is not one with another id or from another year.
    const fits = (each: Item): boolean =>
      !hadSourceId(each.id) &&
      (this.albumsTaken.get(each.id) ?? derived) === derived &&
      (yearOf(each) ?? year) === (year ?? yearOf(each));
    const match = hasTwins
      ? (titled.find(({ id }) => id === album.sourceId) ?? titled.find(fits))
      : (titled.find((each) => yearOf(each) === year) ?? titled[0]);
    if (match && hasTwins) this.albumsTaken.set(match.id, derived);
    return match?.id ?? derived;
  }

  /** Creates what is missing. Gives an error or undefined for each need. */
  async provide(needs: Needs[]): Promise<(ApiError | undefined)[]> {
    const artistsOf = needs.map(({ artists, album, location }) => {
      const owner = album?.artist && !this.known.has('Album', this.albumId(album)) ? [album.artist] : [];
      return [...artists, ...owner].map((name) => ({ id: this.chosenArtist(name, location), name }));
    });
    const artistErrors = await this.artists.ensure(artistsOf.flat());
    const albums = needs.map(({ album, location }) => album && { ...album, id: this.albumId(album), location });
    const named = albums.filter((album) => album !== undefined);
    const albumErrors = await this.albums.ensure(
      named.map(({ id, values, artist }) => ({ ...values, id, artistId: artist && this.artistId(artist) })),
    );
    const unfilled = named.filter(
      ({ id }) => !this.albums.hasAdded(id) && !this.albumsFilled.has(id) && this.albumsFilled.add(id),
    );
    await this.store.fillIn('Album', unfilled);
    return artistsOf.map(
      (artists, index) =>
        artists.map(({ id }) => artistErrors.get(id)).find(Boolean) ?? albumErrors.get(albums[index]?.id ?? ''),
    );
  }

  /** If the error is about an artist or album that has been deleted meanwhile, the next attempt brings it back. */
  recover({ errorType, errorInfo, message }: ApiError): boolean {
    if (errorType !== 'NotFound' || !errorInfo?.id) return false;
    (message.startsWith('Album') ? this.albums : this.artists).forget(errorInfo.id);
    return true;
  }

  /** For rows that are an album or an artist, and no track. */
  async write(rows: (AlbumRow | ArtistRow)[], attempt = 1): Promise<void> {
    const errors = await this.provide(
      rows.map((row) => ({ ...row, artists: row.type === 'artist' ? [row.name] : [] })),
    );
    const again = rows.filter((row, index) => {
      const error = errors[index];
      if (error && attempt < MAX_ATTEMPTS && this.recover(error)) return true;
      if (error) return void this.tally.refuse(row.location, describeError(error));
      const [directory, id] =
        row.type === 'album' ? [this.albums, this.albumId(row.album)] : [this.artists, this.artistId(row.name)];
      this.tally.observer.onStored?.(row.location, directory.kind, id);
      return void (directory.hasAdded(id) ? this.tally.advance() : this.tally.count(directory.kind, 'present'));
    });
    if (again.length > 0) await this.write(again, attempt + 1);
  }

  private chosenArtist(name: string, location: string): string {
    const id = this.artistId(name);
    if (this.known.namesakes(name).length > 1 && !this.ambiguousArtists.has(id)) {
      this.ambiguousArtists.add(id);
      this.tally.warn(location, `several artists are named ${quote(name)}; new tracks go to the one with id ${id}`);
    }
    return id;
  }
}
