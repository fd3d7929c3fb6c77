import type { Values } from '../common/fields.js';
import { fingerprint, foldName, isSameName } from '../common/identity.js';
import { PackedMap } from '../common/packed-map.js';
import type { AlbumRow, NamedAlbum, Remark, TrackRow } from '../common/source.js';
import type { Guesses } from '../common/wording.js';
import { artistOf, groupPieces, type Piece, yearOf } from './album-rules.js';

// Gathers what all of an album's rows say about it, since any one of them may be the first to be written.
// album-rules.ts decides which rows those are.

interface StoredPiece extends Piece {
  /** The key of the previous piece with this title. */
  previous?: number;
  /** The album's first row, in a file that lists albums. */
  location?: string;
  hasId?: boolean;
}

interface Album extends Pick<NamedAlbum, 'artist' | 'namesake' | 'values'>, Pick<StoredPiece, 'location'> {
  /** Players write 0 for a track without a number, so it is a number only once, beside others. */
  hasTrackZero?: boolean;
}

function titleOf({ values, sourceId = '' }: NamedAlbum): string {
  return `${foldName(String(values.title))}\n${sourceId}`;
}

function pieceKey(album: NamedAlbum): number {
  return fingerprint(
    [titleOf(album), foldName(album.artist ?? ''), album.isArtistAssumed, album.values.releaseDate].join('\n'),
  );
}

/** An album takes each value from the first row that has it, but is not older than any of its tracks. */
function addValues(values: Values, offered: Values): Values {
  for (const [field, value] of Object.entries(offered)) {
    const isLater = field === 'releaseDate' && String(value) > String(values[field]);
    if (value !== null && (values[field] === undefined || isLater)) values[field] = value;
  }
  return values;
}

export class Albums {
  private pieces = new PackedMap<StoredPiece>();
  private lastPieceByTitle = new PackedMap<number>();
  /** An album's rows mostly follow one another, so their piece is packed only when another begins. */
  private current?: { key: number; piece: StoredPiece };
  private readonly albumsByPiece = new PackedMap<Album>();

  constructor(private readonly guesses: Guesses) {}

  observe(row: TrackRow | AlbumRow, isRepeat: boolean): void {
    if (!row.album) return;
    const credited = row.type === 'track' ? [row.artist, ...row.featured] : [];
    const piece = this.pieceOf(row.album, credited);
    addValues(piece.values, row.album.values);
    if (row.album.isFlagged) piece.isFlagged = true;
    if (row.type === 'album') piece.location ??= row.location;
    if (row.type === 'album' || isRepeat) return;
    const { discNumber, trackNumber } = row.values;
    piece.numbers.push(trackNumber === null ? -1 : (Number(discNumber ?? 1) - 1) * 1000 + Number(trackNumber));
    if (piece.owner !== undefined) return;
    piece.anywhere.push(...credited.filter((name) => !piece.anywhere.includes(name)));
    piece.everywhere = piece.everywhere.filter((name) => credited.some((each) => isSameName(each, name)));
  }

  /** Call it once every row has been observed. */
  settle(): void {
    if (this.current) this.pieces.set(this.current.key, this.current.piece);
    for (const last of this.lastPieceByTitle.values()) {
      const pieces: (StoredPiece & { key: number })[] = [];
      for (let key: number | undefined = last; key !== undefined; key = pieces.at(-1)?.previous)
        pieces.push({ ...this.pieces.get(key)!, key });
      this.settleTitle(pieces.reverse());
    }
    [this.pieces, this.lastPieceByTitle] = [new PackedMap(), new PackedMap()];
  }

  resolve<Row extends TrackRow | AlbumRow>(row: Row, isExport: boolean): Row | Remark {
    const album = row.album && this.albumsByPiece.get(pieceKey(row.album));
    if (row.type === 'track' && row.values.trackNumber === 0 && !isExport && !album?.hasTrackZero)
      row.values.trackNumber = null;
    if (!row.album || !album) return row;
    const { artist, namesake, values, location: first } = album;
    if (row.type === 'album' && first !== row.location)
      return { type: 'merged', location: row.location, message: `it is the same album as ${first}`, first };
    Object.assign(row.album, { artist, namesake, values: { ...row.album.values, ...values } });
    return row;
  }

  private pieceOf(album: NamedAlbum, credited: string[]): StoredPiece {
    const key = pieceKey(album);
    if (this.current?.key === key) return this.current.piece;
    if (this.current) this.pieces.set(this.current.key, this.current.piece);
    let piece = this.pieces.get(key);
    if (!piece) {
      const title = fingerprint(titleOf(album));
      const [owner, names] = album.isArtistAssumed ? [undefined, credited] : [album.artist, []];
      const [previous, hasId] = [this.lastPieceByTitle.get(title), album.sourceId ? true : undefined];
      piece = { owner, anywhere: [...names], everywhere: names, numbers: [], values: {}, previous, hasId };
      this.lastPieceByTitle.set(title, key);
    }
    this.current = { key, piece };
    return piece;
  }

  private settleTitle(pieces: (StoredPiece & { key: number })[]): void {
    const guessed = (outcome: string): void =>
      this.guesses.note('album title', String(pieces[0]?.values.title), outcome);
    const groups = pieces[0]?.hasId ? [pieces] : groupPieces(pieces, guessed);
    const artists = groups.map(artistOf);
    const albumsOf = new Map<string, number>();
    const tally = (text: string): number => albumsOf.set(text, (albumsOf.get(text) ?? 0) + 1).get(text)!;
    const owners = artists.map((artist) => foldName(artist ?? ''));
    owners.forEach(tally);
    for (const [index, group] of groups.entries()) {
      const values = group.reduce<Values>((all, piece) => addValues(all, piece.values), {});
      const numbers = group.flatMap((piece) => piece.numbers);
      const zeros = numbers.filter((number) => number % 1000 === 0);
      const year = yearOf(values) ?? '';
      const album: Album = {
        artist: artists[index] ?? null,
        namesake: albumsOf.get(owners[index]!)! > 1 ? `${year} ${tally(`${owners[index]}\n${year}`)}` : undefined,
        values,
        location: group.find(({ location }) => location)?.location,
        hasTrackZero:
          (zeros.length > 0 && new Set(zeros).size === zeros.length && numbers.some((number) => number % 1000 > 0)) ||
          undefined,
      };
      for (const { key } of group) this.albumsByPiece.set(key, album);
    }
  }
}
