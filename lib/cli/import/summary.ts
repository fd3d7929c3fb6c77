import { kindNames, pluralOf } from '../../../resolvers/catalog/kinds.js';
import type { Source } from '../../transfer/common/source.js';
import type { Summary } from '../../transfer/common/tally.js';
import { count } from '../../transfer/common/wording.js';

function outcome({ added, present }: Summary['artists']): string {
  return `${count(added)} added${present > 0 ? `, ${count(present)} already present` : ''}.`;
}

export function describeWrites(summary: Summary): string {
  const { tracks, albums, artists, repeated, refused, updated, moved, incomplete, regrouped, library } = summary;
  const filled = kindNames().flatMap((kind) =>
    updated[pluralOf(kind)] > 0 ? count(updated[pluralOf(kind)], kind.toLowerCase()) : [],
  );
  return [
    `Tracks: ${count(tracks.added)} added, ${count(tracks.present)} already present, ` +
      `${count(repeated)} repeated, ${count(refused)} refused.`,
    `Artists: ${outcome(artists)}`,
    `Albums: ${outcome(albums)}`,
    filled.length > 0 && `Updated: ${filled.join(', ')}.`,
    moved > 0 &&
      `Moved ${count(moved, 'track')} to the lead artist. Artists that are left without tracks are not deleted.`,
    incomplete > 0 &&
      `This import knows more about ${count(incomplete, 'present track')}, such as albums or credits. --update fills that in.`,
    regrouped &&
      `Regrouped ${count(regrouped.tracks, 'track')}, and deleted ${count(regrouped.deletedAlbums, 'album')} and ${count(regrouped.deletedArtists, 'artist')}.`,
    regrouped?.spared &&
      `Left ${count(regrouped.spared, 'track')} alone, because someone has edited or chosen the track, its album or its artist.`,
    library &&
      `Playlists: ${outcome(library.playlists)}\nEntries: ${outcome(library.entries)}\nLikes: ${outcome(library.likes)}`,
  ]
    .filter(Boolean)
    .join('\n');
}

/** What a dry run and an import both have to say about the file. */
export function describeFile({ guesses = [], library }: Source, summary: Summary, rowsWithoutArtist: number): string[] {
  const lists = [
    library?.playlists.length && count(library.playlists.length, 'playlist'),
    library?.likes.length && count(library.likes.length, 'like'),
  ].filter(Boolean);
  return [
    ...guesses,
    guesses.some((guess) => /credit|Artist - Title/.test(guess)) &&
      '--no-split keeps credits and titles as they are written.',
    summary.skipped > 0 && `Skipped ${count(summary.skipped, 'row')} without music, such as a podcast episode.`,
    rowsWithoutArtist > 0 &&
      `Refused ${count(rowsWithoutArtist, 'row')} without an artist. --artist NAME gives them one.`,
    !summary.library &&
      lists.length > 0 &&
      `The file has ${lists.join(' and ')}. Import with --listener EMAIL puts playlists and likes into that listener's library.`,
    summary.library && lists.length === 0 && 'The file has no playlists or likes.',
  ].filter((line) => typeof line === 'string');
}
