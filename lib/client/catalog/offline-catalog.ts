import { warnOnce } from '../live/options.js';
import { onDemand } from '../live/schedule.js';
import { DeviceStore } from '../store/device-store.js';
import { randomId } from '../store/random-id.js';
import { CatalogReader } from './catalog-reader.js';
import type { Album, AlbumChanges, Artist, ArtistChanges, Kind, Track, TrackChanges, Values } from './items.js';
import type { NewAlbum, NewArtist, NewTrack } from './items.js';
import { EarlierViews, type EditOptions } from './queue/began-earlier.js';
import type { Edit } from './queue/edit.js';
import { discard, enqueue, newEdit, retry } from './queue/enqueue.js';
import { exchangeOver, openState, type OfflineCatalogOptions, type Session } from './session.js';
import type { Step } from './state.js';

/**
 * A copy of the catalog that can be read and edited without a network. An edit shows at once. Its promise resolves
 * when it is in the store, and it is then sent in the background, or else by a later `sync`.
 */
export class OfflineCatalog extends CatalogReader {
  private readonly ownEdits = new Set<string>();
  private readonly earlierViews: EarlierViews;

  /** Apps call `connect` or `OfflineCatalog.open`. */
  constructor(session: Session) {
    super(session);
    this.earlierViews = new EarlierViews(session.merge, (step) => this.queue(step));
  }

  /** Reads the store, and sends nothing. */
  static async open(options: OfflineCatalogOptions): Promise<OfflineCatalog> {
    const { send, validate = false, merge = false, onError = warnOnce() } = options;
    const device = new DeviceStore(options);
    const state = await openState(device, onError);
    const { exchange, receive } = exchangeOver(send, state, merge);
    return new OfflineCatalog({ state, exchange, receive, schedule: onDemand(exchange), device, validate, merge });
  }

  /** Resolves to the artist's id, which is random unless the input has one. */
  createArtist(artist: NewArtist): Promise<string> {
    return this.create('Artist', artist);
  }

  updateArtist(id: string, changes: ArtistChanges, options?: EditOptions<Artist>): Promise<void> {
    return this.edit('update', 'Artist', id, changes, options);
  }

  deleteArtist(id: string, options?: EditOptions<Artist>): Promise<void> {
    return this.edit('delete', 'Artist', id, {}, options);
  }

  /** Resolves to the album's id. */
  createAlbum(album: NewAlbum): Promise<string> {
    return this.create('Album', album);
  }

  updateAlbum(id: string, changes: AlbumChanges, options?: EditOptions<Album>): Promise<void> {
    return this.edit('update', 'Album', id, changes, options);
  }

  /** Its tracks stay. */
  deleteAlbum(id: string, options?: EditOptions<Album>): Promise<void> {
    return this.edit('delete', 'Album', id, {}, options);
  }

  /** Resolves to the track's id. */
  createTrack(track: NewTrack): Promise<string> {
    return this.create('Track', track);
  }

  /** Another `artistId` moves the track. */
  updateTrack(id: string, changes: TrackChanges, options?: EditOptions<Track>): Promise<void> {
    return this.edit('update', 'Track', id, changes, options);
  }

  deleteTrack(id: string, options?: EditOptions<Track>): Promise<void> {
    return this.edit('delete', 'Track', id, {}, options);
  }

  /** Queues a refused edit again, on top of the item as it shows now, followed by the edits that it blocked. */
  retry(editId: string, changes?: ArtistChanges | AlbumChanges | TrackChanges): Promise<void> {
    return this.queue((state) => retry(state, editId, this.session.validate, changes));
  }

  /** Forgets a refused edit. The edits that it blocked stay in `refused`. */
  discard(editId: string): Promise<void> {
    return this.session.state.changeIfOpen((state) => discard(state, editId));
  }

  /** Fetches what has changed, and sends the pending edits. Rejects if either is cut short; nothing is lost. */
  sync(): Promise<void> {
    return this.session.exchange.sync();
  }

  /** Opens a new socket and syncs. Call it when the app returns to the foreground, or the network changes. It never rejects. */
  reconnect(): Promise<void> {
    return this.session.schedule.reconnect();
  }

  /** Applies the `data` of an event from one of `SUBSCRIPTIONS`. Events may come late, twice or out of order. */
  receive(data: unknown): Promise<void> {
    return this.session.receive(data);
  }

  /** Removes the copy and every edit, sent or not, from the store and so from every tab. It also works after `close`. */
  async clear(): Promise<void> {
    try {
      await this.session.state.clear();
    } finally {
      // Clearing has opened the database again.
      if (this.session.state.isClosed) await this.close();
    }
  }

  /** Ends the catalog's sockets, timers and locks. Its pending edits stay in the store. */
  async close(): Promise<void> {
    const { schedule, state, device } = this.session;
    schedule.end();
    await state.close();
    device.release();
  }

  private async create(kind: Kind, { id, ...values }: NewArtist | NewAlbum | NewTrack): Promise<string> {
    const itemId = id ?? randomId();
    await this.edit('create', kind, itemId, values);
    return itemId;
  }

  private async edit(
    action: Edit['action'],
    kind: Kind,
    id: string,
    values?: object,
    options?: EditOptions<Values>,
  ): Promise<void> {
    const edit = newEdit(action, kind, id, values);
    const step = enqueue(edit, this.session.validate, this.ownEdits);
    await (options?.from ? this.earlierViews.queue(edit, options.from, step) : this.queue(step));
  }

  private async queue(step: Step): Promise<void> {
    await this.session.state.changeIfOpen(step);
    this.session.device.warnIfEditsWillNotLast();
    this.session.schedule.sendSoon();
  }
}
