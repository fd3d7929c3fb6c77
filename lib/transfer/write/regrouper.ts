// Mends what an earlier import made of a file: an album in pieces, or an artist who is really two. It gives each track
// the artists and album that a fresh import would, and then deletes the albums and artists that this left empty.
// It only ever takes a track away from an item that an import made and that nobody has changed since.
import { idsIn } from '../../../resolvers/catalog/item.js';
import type { Kind } from '../../../resolvers/catalog/kinds.js';
import type { Item } from '../api/sync.js';
import { yearOf } from '../groups/album-rules.js';
import { TRACK_FIELDS, type Values } from '../common/fields.js';
import { artistKeyInTrackId, hadSourceId, importedArtistId, isDerivedAlbumId, isSameName } from '../common/identity.js';
import type { TrackRow } from '../common/source.js';
import type { Tally } from '../common/tally.js';
import { quote, quoteAll } from '../common/wording.js';
import type { KnownCatalog } from './known-catalog.js';
import type { Store } from './store.js';

const LINKS = ['artistId', 'featuredArtistIds', 'albumId'];

const linksOf = (item: Values): string[] => LINKS.flatMap((field) => idsIn(item[field]));

export class Regrouper {
  /** The ids that this import has needed for any row, which the index may not show yet. */
  readonly inUse = new Set<string>();
  private readonly counts = { tracks: 0, spared: 0, deletedAlbums: 0, deletedArtists: 0 };
  /** The ids that a track has left. */
  private readonly left = new Set<string>();
  /** Albums that keep the id which the file gave them, and only need another artist. */
  private readonly newOwners = new Map<Item, string | null>();

  constructor(
    private readonly store: Store,
    private readonly known: KnownCatalog,
    private readonly tally: Tally,
  ) {
    tally.summary.regrouped = this.counts;
  }

  /** The changes that give a stored track the `wanted` artists and album, as far as they are allowed. */
  movesFor(track: Item, row: TrackRow, wanted: Values): Values | undefined {
    const moves: Values = {};
    const [guests, wantedGuests] = [idsIn(track.featuredArtistIds), idsIn(wanted.featuredArtistIds)];
    const strangers = guests.filter((id) => !wantedGuests.includes(id));
    if (track.artistId !== wanted.artistId) strangers.push(String(track.artistId));
    const isOnOtherAlbum = track.albumId && wanted.albumId && track.albumId !== wanted.albumId;
    if (!isOnOtherAlbum) this.checkOwner(track, row);
    if (strangers.length === 0 && !isOnOtherAlbum) return undefined;

    const mayLeaveAlbum = isOnOtherAlbum && this.isPiece(track, row);
    const isUnedited = track.version === 1 || ((mayLeaveAlbum || !isOnOtherAlbum) && hasValuesOf(track, row));
    if (artistKeyInTrackId(track.id) && isUnedited && strangers.every((id) => this.isMistaken(id, row))) {
      if (track.artistId !== wanted.artistId) moves.artistId = wanted.artistId!;
      if (strangers.length > 0) moves.featuredArtistIds = wanted.featuredArtistIds ?? null;
      if (mayLeaveAlbum) moves.albumId = wanted.albumId!;
    }
    if (Object.keys(moves).length > 0) return moves;
    this.counts.spared++;
    return undefined;
  }

  /** Call it when the moves have been written. */
  record(track: Item, row: TrackRow, moves: Values): void {
    const kept = linksOf({ ...track, ...moves });
    for (const id of linksOf(track)) if (!kept.includes(id)) this.left.add(id);
    const oldNames = [track.artistId, ...idsIn(track.featuredArtistIds)].map((id) => this.known.nameOf(id));
    const oldAlbum = this.known.get('Album', String(track.albumId));
    const changes = [
      'featuredArtistIds' in moves && `from ${quoteAll(oldNames)} to ${quoteAll([row.artist, ...row.featured])}`,
      moves.albumId &&
        `from ${this.describe('Album', oldAlbum!)} to ${describeAlbum(row.album!.values, row.album!.artist)}`,
    ];
    this.counts.tracks++;
    this.tally.observer.onRegrouped?.(`Moved ${quote(String(track.title))} ${changes.filter(Boolean).join(', and ')}.`);
  }

  /** Call it after the last row. `now` is the catalog as its index shows it. */
  async finish(now: KnownCatalog, artistIdOf: (name: string) => string): Promise<void> {
    for (const [album, name] of this.newOwners) {
      const [error] = await this.store.update('Album', [
        { item: album, changes: { artistId: name && artistIdOf(name) } },
      ]);
      if (error) continue;
      this.tally.observer.onRegrouped?.(`Made ${this.describe('Album', album)} ${describeAlbum(album, name)}.`);
      this.left.add(String(album.artistId));
    }
    // Deleting an album may leave its artist without anything, so albums go first.
    for (const kind of ['Album', 'Artist'] as const) {
      const used = new Set(this.inUse);
      for (const user of ['Track', 'Album'] as const) {
        // The index may still show a track where it was. A read by id does not.
        const suspects = now.all(user).filter((item) => linksOf(item).some((id) => this.left.has(id) && !used.has(id)));
        for (const item of (
          await this.store.read(
            user,
            suspects.map(({ id }) => id),
          )
        ).values())
          for (const id of linksOf(item)) used.add(id);
      }
      for (const id of this.left) {
        const item = this.known.get(kind, id);
        if (item?.version !== 1 || used.has(id) || !(await this.store.delete(kind, item))) continue;
        this.counts[`deleted${kind}s`]++;
        this.tally.observer.onRegrouped?.(`Deleted ${this.describe(kind, item)}, which was left empty.`);
        for (const artistId of idsIn(item.artistId)) if (this.isUntouched(artistId)) this.left.add(artistId);
      }
    }
  }

  private isUntouched(artistId: string): boolean {
    return (
      this.known.get('Artist', artistId)?.version === 1 && artistId === importedArtistId(this.known.nameOf(artistId))
    );
  }

  /** Whether an import made this artist of several of the row's names, or of another spelling of one. */
  private isMistaken(id: string, row: TrackRow): boolean {
    const isSpelling = [row.artist, ...row.featured].some((name) => isSameName(name, this.known.nameOf(id)));
    return this.isUntouched(id) && (isSpelling || this.known.isInvented(id, row));
  }

  /** An album under another artist than the track's came from a file that said so. Only such a file may undo it. */
  private isPiece(track: Item, { album: wanted }: TrackRow): boolean {
    const album = this.known.get('Album', String(track.albumId));
    if (
      album?.version !== 1 ||
      !isDerivedAlbumId(album.id) ||
      !isSameName(String(album.title), String(wanted?.values.title))
    )
      return false;
    return (
      album.artistId === track.artistId || (track.version === 1 && (!wanted?.isArtistAssumed || !!wanted.isFlagged))
    );
  }

  private checkOwner(track: Item, row: TrackRow): void {
    const album = this.known.get('Album', String(track.albumId));
    if (
      row.album &&
      album?.version === 1 &&
      hadSourceId(album.id) &&
      this.known.isInvented(album.artistId, row) &&
      this.isUntouched(String(album.artistId))
    )
      this.newOwners.set(album, row.album.artist);
  }

  private describe(kind: Kind, item: Item): string {
    return kind === 'Artist'
      ? `the artist ${quote(String(item.name))}`
      : describeAlbum(item, this.known.nameOf(item.artistId));
  }
}

function describeAlbum(album: Values, artist: string | null): string {
  return `the album ${quote(String(album.title))} (${[artist ? quote(artist) : 'no artist', yearOf(album) ?? []].flat().join(', ')})`;
}

/** `--update` raises a track's version too. What shows an edit is a value that the file does not have. */
function hasValuesOf(track: Item, { values }: TrackRow): boolean {
  return TRACK_FIELDS.every((field) => track[field] === values[field]);
}
