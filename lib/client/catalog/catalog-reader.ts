import type { Album, Artist, Track } from './items.js';
import type { Edit, RefusedEdit } from './queue/edit.js';
import type { Session } from './session.js';
import { inAlbumOrder, newestFirst } from './view/order.js';
import { Search, type SearchOptions, type SearchResult } from './view/search.js';
import { View } from './view/view.js';

export interface Status {
  /** Whether the catalog is getting events over a socket of its own, as only one from `connect` does. */
  readonly connected: boolean;
  /** When the last whole sync ended, by the device's clock. Null before the first. */
  readonly syncedAt: string | null;
}

/** The copy with the pending edits on top. Each read returns the same object until its result changes. */
export class CatalogReader {
  private readonly lastView = new View();
  private index?: Search;
  private lastStatus?: Status;

  protected constructor(protected readonly session: Session) {}

  artists(): readonly Artist[] {
    return this.view().lists.read('Artist');
  }

  artist(id: string): Artist | undefined {
    return this.view().item('Artist', id);
  }

  /** Every album, or one artist's with the newest first. */
  albums(artistId?: string): readonly Album[] {
    const { lists } = this.view();
    return artistId === undefined ? lists.read('Album') : lists.read('Album', ['artistId', artistId], newestFirst);
  }

  album(id: string): Album | undefined {
    return this.view().item('Album', id);
  }

  /** Every track, or one artist's. */
  tracks(artistId?: string): readonly Track[] {
    return this.view().lists.read('Track', artistId === undefined ? undefined : ['artistId', artistId]);
  }

  track(id: string): Track | undefined {
    return this.view().item('Track', id);
  }

  /** By disc and track number, with unnumbered tracks last. */
  albumTracks(albumId: string): readonly Track[] {
    return this.view().lists.read('Track', ['albumId', albumId], inAlbumOrder);
  }

  /** The name of each genre that a track has, in order, and in one of the spellings in use. */
  genres(): readonly string[] {
    return this.view().lists.genres();
  }

  /** The tracks of a genre, however they spell it. */
  genreTracks(genre: string): readonly Track[] {
    return this.view().lists.read('Track', ['genre', genre]);
  }

  /** The best matches for what a listener typed, found as the API's `search` finds them. */
  search(text: string, options: SearchOptions = {}): readonly SearchResult[] {
    const view = this.view();
    return (this.index ??= new Search(view)).find(text, options);
  }

  /** The edits that the API has not answered, in the order that they are sent. */
  pending(): readonly Edit[] {
    return this.view().pending;
  }

  /** The edits that were turned down, oldest first. Each stays until it is retried or discarded. */
  refused(): readonly RefusedEdit[] {
    return this.session.state.current.refused;
  }

  status(): Status {
    const connected = this.session.schedule.isConnected;
    const { syncedAt } = this.session.state.current;
    const last = this.lastStatus;
    if (last?.connected === connected && last.syncedAt === syncedAt) return last;
    return (this.lastStatus = Object.freeze({ connected, syncedAt }));
  }

  /** Calls the listener when any of the reads may have a new result. Returns a function that stops this. */
  onChange(listener: () => void): () => void {
    return this.session.state.changes.listen(listener);
  }

  private view(): View {
    return this.lastView.of(this.session.state.current);
  }
}
