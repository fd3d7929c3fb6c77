import { idsIn } from '../../../resolvers/catalog/item.js';
import type { Item } from '../api/sync.js';
import { mayBeOneRecording, traitsOf } from '../groups/recordings.js';
import { importedTrackId, variantTrackId } from '../common/identity.js';
import type { TrackRow } from '../common/source.js';
import type { KnownCatalog } from './known-catalog.js';

const TIMING_SLACK_SECONDS = 2;

/** Whether the track that has a row's id is that row's recording. Its title or duration may have been edited since. */
export function isSameRecording(track: Item, { values }: TrackRow): boolean {
  const differs = (field: string): boolean =>
    track[field] !== null && values[field] !== null && track[field] !== values[field];
  // Someone may have corrected `explicit`, but another ISRC is another recording.
  return !differs('isrc') && !(differs('explicit') && track.version === 1);
}

/** Gives each row the id of its track. No two rows get the same one, so call it in the file's order. */
export class TrackMatcher {
  private readonly taken = new Set<string>();

  constructor(private readonly known: KnownCatalog) {}

  idFor(row: TrackRow): string {
    const [usual, variant] = [importedTrackId(row), variantTrackId(row)];
    const isFree = !this.taken.has(usual) && !this.known.has('Track', usual);
    const id =
      (this.imported(row, usual, variant) ?? this.equal(row) ?? this.listed(row))?.id ?? (isFree ? usual : variant);
    this.taken.add(id);
    return id;
  }

  /** The track that an earlier import made from this row, edited or not. */
  private imported(row: TrackRow, usual: string, variant: string): Item | undefined {
    const earlier = [row.alternative, row.former].map((naming) => naming && importedTrackId(naming));
    const [own, shared, alternative, former] = [variant, usual, ...earlier].map((id) =>
      id && !this.taken.has(id) ? this.known.get('Track', id) : undefined,
    );
    // A track that was created with an album is newer than the former way of reading, and is another row's.
    const isNewer = former?.albumId && former.version === 1;
    return (
      own ?? [shared, alternative, isNewer ? undefined : former].find((track) => track && isSameRecording(track, row))
    );
  }

  /** A track from another file, or one made by hand. Of several, the one that agrees in the most. */
  private equal(row: TrackRow): Item | undefined {
    const agreement = (track: Item): number =>
      ['duration', 'isrc', 'explicit', 'trackNumber'].filter((field) => track[field] === row.values[field]).length;
    return [...new Set([row.artist, row.written[0] ?? '', row.credit])]
      .flatMap((name) => this.known.recordingsOf(name, row.values))
      .filter((track) => !this.taken.has(track.id) && mayBeOneRecording(traitsOf(track), traitsOf(row.values)))
      .filter((track) => !this.hasOtherGuests(track, row))
      .sort((a, b) => agreement(b) - agreement(a))[0];
  }

  /** For an audio file, the track that a list added. A list may time it a little differently, or name no album. */
  private listed(row: TrackRow): Item | undefined {
    const { values } = row;
    if (!String(values.audioUrl).startsWith('file:')) return undefined;
    const withoutAlbum = this.known
      .recordingsOf(row.artist, { ...values, album: null })
      .filter((track) => !track.audioUrl);
    return [...this.known.recordingsOf(row.artist, values), ...withoutAlbum].find(
      (track) =>
        !this.taken.has(track.id) &&
        (!track.duration || Math.abs(Number(track.duration) - Number(values.duration)) <= TIMING_SLACK_SECONDS) &&
        (track.trackNumber ?? values.trackNumber) === (values.trackNumber ?? track.trackNumber) &&
        isSameRecording(track, row) &&
        !this.hasOtherGuests(track, row),
    );
  }

  private hasOtherGuests({ featuredArtistIds }: Item, row: TrackRow): boolean {
    const stored = idsIn(featuredArtistIds);
    if (stored.length === 0 || row.featured.length === 0 || stored.some((id) => this.known.isInvented(id, row)))
      return false;
    return !row.featured.flatMap((name) => this.known.artistsNamed(name)).some((id) => stored.includes(id));
  }
}
