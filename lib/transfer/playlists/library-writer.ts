// Puts a file's playlists and likes into a listener's library. Ids derive from the file, and what the library has or
// once had is skipped. So a second import adds nothing, and does not undo what the listener has removed since.
import { MAX_BATCH_ROWS } from '../../../resolvers/catalog/limits.js';
import type { LibraryPage } from '../../../resolvers/generated/schema.js';
import type { Kind } from '../../../resolvers/catalog/kinds.js';
import { PLAYLIST_RULES } from '../../../resolvers/library/rules.js';
import type { PatientApi } from '../api/patient-api.js';
import { cleanText } from '../common/cell-text.js';
import { digest } from '../common/identity.js';
import type { Library, Playlist, Remark } from '../common/source.js';
import type { Observer } from '../common/tally.js';
import { quote } from '../common/wording.js';
import { Pool } from '../write/pool.js';

const PLAYLISTS_AT_ONCE = 4;

const SYNC = `query ($cursor: String) { syncLibrary(cursor: $cursor) {
  playlists { id } entries { id } likes { kind itemId } deletedPlaylistIds removedEntryIds removedLikes { kind itemId } cursor hasMore
} }`;
const CREATE = 'mutation ($input: CreatePlaylistInput!) { createPlaylist(input: $input) { id } }';
const ADD = 'mutation ($input: AddToPlaylistInput!) { addToPlaylist(input: $input) { id } }';
const LIKE = 'mutation ($kind: ItemKind!, $ids: [ID!]!) { like(kind: $kind, ids: $ids) { itemId } }';

function cut(text: string | undefined, max: number | undefined): string | undefined {
  return (
    cleanText(text, false)
      .slice(0, max)
      .replace(/[\ud800-\udbff]$/, '') || undefined
  );
}

export class LibraryWriter {
  readonly counts = {
    playlists: { added: 0, present: 0 },
    entries: { added: 0, present: 0 },
    likes: { added: 0, present: 0 },
  };
  private readonly items = new Map<string, { kind: Kind; id: string }>();
  private readonly remarks = new Map<string, Remark>();
  private readonly seen = new Set<string>();
  private readonly deleted = new Set<string>();

  constructor(
    private readonly api: PatientApi,
    private readonly observer: Observer,
  ) {}

  /** Learns what becomes of each row, and passes it on. */
  observing(): Observer {
    return {
      ...this.observer,
      onStored: (location, kind, id) => this.items.set(location, { kind, id }),
      onRemark: (remark) => {
        if (remark.type !== 'warning') this.remarks.set(remark.location, remark);
        this.observer.onRemark?.(remark);
      },
    };
  }

  /** Comes before any write to the catalog, so that an API without libraries stops the import at once. */
  async read(): Promise<void> {
    for (let page: LibraryPage | undefined; page?.hasMore !== false;) {
      page = (await this.api.query<{ syncLibrary: LibraryPage }>(SYNC, { cursor: page?.cursor })).syncLibrary;
      for (const { id } of [...page.playlists, ...page.entries]) this.seen.add(id);
      for (const id of page.removedEntryIds) this.seen.add(id);
      for (const { kind, itemId } of [...page.likes, ...page.removedLikes]) this.seen.add(`${kind} ${itemId}`);
      for (const id of page.deletedPlaylistIds) this.deleted.add(id);
    }
  }

  async write({ playlists, likes }: Library): Promise<void> {
    const pool = new Pool(PLAYLISTS_AT_ONCE);
    for (const playlist of playlists) await pool.start(() => this.writePlaylist(playlist));
    await pool.finish();
    const liked = this.itemsAt(likes, 'the likes');
    for (const kind of new Set(liked.map((item) => item.kind))) {
      const all = new Set(liked.flatMap((item) => (item.kind === kind ? item.id : [])));
      const ids = [...all].filter((id) => !this.seen.has(`${kind.toUpperCase()} ${id}`));
      this.counts.likes.present += all.size - ids.length;
      for (let start = 0; start < ids.length; start += MAX_BATCH_ROWS) {
        const some = ids.slice(start, start + MAX_BATCH_ROWS);
        await this.api.query(LIKE, { kind: kind.toUpperCase(), ids: some });
        this.counts.likes.added += some.length;
      }
    }
  }

  private async writePlaylist({ key, locations, ...playlist }: Playlist): Promise<void> {
    const [playlistId, name] = [`playlist-${digest(key)}`, cut(playlist.name, PLAYLIST_RULES.name.max) ?? 'Untitled'];
    const title = `the playlist ${quote(name)}`;
    if (this.deleted.has(playlistId))
      return this.observer.onRemark?.({ type: 'unlisted', location: title, message: 'the listener has deleted it' });
    if (!this.seen.has(playlistId))
      await this.api.query(CREATE, {
        input: { id: playlistId, name, description: cut(playlist.description, PLAYLIST_RULES.description.max) },
      });
    this.counts.playlists[this.seen.has(playlistId) ? 'present' : 'added']++;

    const repeats = new Map<string, number>();
    const entries: { id: string; trackId: string }[] = [];
    const addEntries = async (before?: string): Promise<void> => {
      while (entries.length > 0) {
        const some = entries.splice(0, MAX_BATCH_ROWS);
        await this.api.query(ADD, { input: { playlistId, entries: some, before } });
        this.counts.entries.added += some.length;
      }
    };
    for (const { id: trackId } of this.itemsAt(locations, title)) {
      repeats.set(trackId, (repeats.get(trackId) ?? 0) + 1);
      const id = `entry-${digest(`${playlistId} ${trackId} ${repeats.get(trackId)}`, 24)}`;
      if (!this.seen.has(id)) entries.push({ id, trackId });
      else await addEntries(id).then(() => this.counts.entries.present++);
    }
    await addEntries();
  }

  private itemsAt(locations: string[], list: string): { kind: Kind; id: string }[] {
    return locations.flatMap((location) => {
      const stored = this.remarks.get(location)?.first ?? location;
      const [item, cause = 'the file does not list that track'] = [
        this.items.get(stored),
        this.remarks.get(stored)?.message,
      ];
      if (!item) this.observer.onRemark?.({ type: 'unlisted', location: `${location}, in ${list}`, message: cause });
      return item ?? [];
    });
  }
}
