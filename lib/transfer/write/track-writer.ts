import { idsIn } from '../../../resolvers/catalog/item.js';
import { type ApiError, describeError } from '../../client/transport/protocol.js';
import type { Item } from '../api/sync.js';
import type { Values } from '../common/fields.js';
import { isSameName, variantTrackId } from '../common/identity.js';
import type { TrackRow } from '../common/source.js';
import type { Tally } from '../common/tally.js';
import type { KnownCatalog } from './known-catalog.js';
import { MAX_ATTEMPTS, type Needs, type References } from './references.js';
import type { Regrouper } from './regrouper.js';
import { gapsIn, type Store } from './store.js';
import { isSameRecording, TrackMatcher } from './track-matcher.js';

interface Job {
  row: TrackRow;
  id: string;
  mayExist: boolean;
}

interface Plan extends Job {
  /** The stored track, if there is one. */
  item?: Item;
  changes: Values;
  /** Those of the changes that regroup the track. */
  moves?: Values;
  needs: Needs;
}

/** Adds the tracks that the catalog lacks and, if the store may update, fills in the others. */
export class TrackWriter {
  private readonly matcher: TrackMatcher;

  constructor(
    private readonly store: Store,
    private readonly known: KnownCatalog,
    private readonly references: References,
    private readonly tally: Tally,
    private readonly regrouper?: Regrouper,
  ) {
    this.matcher = new TrackMatcher(known);
  }

  async write(rows: TrackRow[]): Promise<void> {
    let jobs: Job[] = rows.map((row) => {
      const id = this.matcher.idFor(row);
      return { row, id, mayExist: this.known.has('Track', id) };
    });
    for (let attempt = 1; jobs.length > 0; attempt++) {
      const failures = await this.attempt(jobs);
      jobs = failures.flatMap(({ plan: { row, id, item }, error }) => {
        // The track is not as it was read: the index lagged, or someone has just changed it.
        const isStale = error.errorType === 'Conflict' || (item && error.errorInfo?.id === id);
        if (attempt < MAX_ATTEMPTS && (isStale || this.references.recover(error))) return { row, id, mayExist: true };
        this.tally.refuse(row.location, describeError(error));
        return [];
      });
    }
  }

  private async attempt(jobs: Job[]): Promise<{ plan: Plan; error: ApiError }[]> {
    // The index may still list a track that was deleted a moment ago. A read by id does not.
    const live = await this.store.read(
      'Track',
      jobs.flatMap(({ id, mayExist }) => (mayExist ? id : [])),
    );
    const plans = jobs.map((job) => this.plan(job, live.get(job.id)));
    const unmet = await this.references.provide(plans.map(({ needs }) => needs));
    const errors = new Map(plans.map((plan, index) => [plan, unmet[index]]));
    const ready = plans.filter((plan) => !errors.get(plan));
    const creates = ready.filter(({ item }) => !item);
    const updates = ready.filter(
      (plan): plan is Plan & { item: Item } => !!plan.item && Object.keys(plan.changes).length > 0,
    );
    const outcomes = [
      ...(await this.store.create(
        'Track',
        creates.map(({ id, changes }) => ({ ...changes, id })),
      )),
      ...(await this.store.update('Track', updates)),
    ];
    for (const [index, plan] of [...creates, ...updates].entries()) errors.set(plan, outcomes[index]);
    return [...errors].flatMap(([plan, error]) => {
      if (error) return { plan, error };
      this.tally.count('Track', plan.item ? 'present' : 'added');
      this.tally.observer.onStored?.(plan.row.location, 'Track', plan.id);
      if (plan.item && plan.moves) this.regrouper?.record(plan.item, plan.row, plan.moves);
      if (plan.item && plan.changes.artistId && !plan.moves?.artistId) this.tally.summary.moved++;
      return [];
    });
  }

  private plan(job: Job, item: Item | undefined): Plan {
    const { row } = job;
    const isAnother =
      item && !this.known.has('Track', item.id) && item.id !== variantTrackId(row) && !isSameRecording(item, row);
    if (isAnother) return this.plan({ ...job, id: variantTrackId(row) }, undefined);

    const leadId = this.references.artistId(row.artist);
    const guests = new Map(row.featured.map((name) => [this.references.artistId(name), name]));
    const albumId = row.album ? this.references.albumId(row.album) : null;
    const links = (): Values => ({
      artistId: leadId,
      albumId,
      featuredArtistIds: guests.size > 0 ? [...guests.keys()] : null,
    });
    const moves = item && this.regrouper?.movesFor(item, row, links());

    let changes: Values = { ...row.values, ...links() };
    if (item) {
      const artistId = moves?.artistId ?? (this.hasWholeCredit(item, row) ? leadId : item.artistId);
      guests.delete(String(artistId));
      // A track that stays under "A & B" must not also feature B.
      if (this.known.isInvented(artistId, row)) guests.clear();
      const gaps = {
        ...gapsIn(item, { ...row.values, ...links() }),
        ...(artistId !== item.artistId && { artistId: leadId }),
      };
      const isIncomplete = Object.keys(gaps).some((field) => moves?.[field] === undefined);
      if (isIncomplete && !this.store.mayUpdate) this.tally.summary.incomplete++;
      changes = { ...(this.store.mayUpdate && gaps), ...moves };
    }
    // What a present track already refers to counts too, so that a deleted album or guest comes back.
    const after = { ...item, ...changes };
    const artists = [...guests].flatMap(([id, name]) => (idsIn(after.featuredArtistIds).includes(id) ? name : []));
    if (changes.artistId) artists.unshift(row.artist);
    const album = after.albumId === albumId ? row.album : undefined;
    return { ...job, item, changes, moves, needs: { location: row.location, artists, album } };
  }

  /** Whether the track's artist is named "A feat. B", or "A, B" on an album by A. Other guesses are for `regroup`. */
  private hasWholeCredit({ artistId }: Item, row: TrackRow): boolean {
    const name = this.known.nameOf(artistId);
    const followsAlbumArtist = row.album?.isArtistAssumed === false && name.startsWith(`${row.album.artist}, `);
    return this.known.isInvented(artistId, row) && (followsAlbumArtist || !isSameName(name, row.written[0] ?? ''));
  }
}
