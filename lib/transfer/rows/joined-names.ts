import { fingerprint, foldName, isSameName } from '../common/identity.js';
import { PackedMap } from '../common/packed-map.js';
import { Guesses } from '../common/wording.js';

// A comma or & may join two artists, or be part of one name, as in Earth, Wind & Fire. The text alone never tells which,
// so every credit of the file is observed first, and a name is split only where the other rows speak for it.
// The "parts" of a name are the texts between its commas and ampersands.

const JOINT = /(\s*[,，](?!\d{3}\b|\s*(?:jr|sr|ii+|inc|ltd)\b)\s*|\s+&\s+)/i;
const BARE_COMMA = /,(?!\s|\d{3}\b)/;
const BACKING_BAND = /^(the|his|her|los|friends|sons)\b/i;
const MAY_BE_SEVERAL = /,|\/| (&|x|feat|ft) /i;
const MAX_PARTS = 20;

/** What a row says about its album, before the rows are grouped. */
export interface AlbumHints {
  title: string;
  artist: string;
  date: string;
}

function keyOf(...texts: string[]): number {
  return fingerprint(foldName(texts.join('\n')));
}

function partsOf(name: string): string[] {
  return foldName(name)
    .split(JOINT)
    .filter((_, index) => index % 2 === 0);
}

export class JoinedNames {
  /** The names that stayed whole although they may be several. */
  readonly unsplit = new Guesses();
  /** Has each name that stands alone in a credit, and each pair of an album title and a lead artist. */
  private readonly seen = new PackedMap<1>();
  /** For an album title, album artist and date: the parts that every row's credit has. */
  private readonly onEveryRow = new PackedMap<string[]>();
  /** One dialect of Exportify joins names with a comma and no space, and the other with a semicolon. */
  private bareCommasOverSemicolons = 0;

  constructor(private readonly guesses: Guesses) {}

  observe(names: string[], album: AlbumHints, isFromExportify: boolean): void {
    for (const name of [...names, album.artist]) this.seen.set(keyOf(name), 1);
    if (isFromExportify)
      this.bareCommasOverSemicolons += names.length > 1 ? -1 : Number(BARE_COMMA.test(names[0] ?? ''));
    if (!album.title || !names[0]) return;
    this.seen.set(keyOf(album.title, names[0]), 1);
    const key = keyOf(album.title, album.artist, album.date);
    const parts = names.flatMap(partsOf);
    this.onEveryRow.set(key, this.onEveryRow.get(key)?.filter((part) => parts.includes(part)) ?? parts);
  }

  /** `album` is given for a lead artist only. */
  split(name: string, isFromExportify: boolean, album?: AlbumHints): string[] {
    const names = /[,，&]/.test(name) ? this.guess(name, isFromExportify, album) : [name];
    for (const each of names)
      if (MAY_BE_SEVERAL.test(each))
        this.unsplit.note('credit', each, 'left joined, because a comma, & or / can be part of a name');
    return names;
  }

  private guess(name: string, isFromExportify: boolean, album?: AlbumHints): string[] {
    const split = (names: string[], reason: string): string[] => {
      this.guesses.note('credit', name, `split ${reason}`);
      return names;
    };
    const listed = name
      .split(BARE_COMMA)
      .map((each) => each.trim())
      .filter(Boolean);
    if (isFromExportify && this.bareCommasOverSemicolons > 0 && listed.length > 1)
      return split(listed, 'at commas without a space, as Exportify writes them');
    // Parts and joints alternate.
    const pieces = name.split(JOINT);
    if (pieces.length === 1 || pieces.length > 2 * MAX_PARTS || !pieces.every(Boolean)) return [name];
    const known = this.knownNames(pieces);
    if (known && known.length > 1) return split(known, 'because each part stands alone elsewhere');
    for (let end = pieces.length - 2; album && end > 0; end -= 2) {
      const [lead, rest] = [pieces.slice(0, end).join(''), pieces.slice(end + 1)];
      const isOwner = isSameName(lead, album.artist) && !BACKING_BAND.test(rest[0]!);
      if (isOwner || this.hasRestOf(album, lead))
        return split([lead, ...this.guests(rest)], 'because the first part has the rest of the album');
    }
    return [name];
  }

  /** The lead is on every row, and either has one alone or is all that the rows have in common. */
  private hasRestOf({ title, artist, date }: AlbumHints, lead: string): boolean {
    const [everywhere = [], parts] = [this.onEveryRow.get(keyOf(title, artist, date)), partsOf(lead)];
    if (!parts.every((part) => everywhere.includes(part))) return false;
    return everywhere.length === parts.length || !!this.seen.get(keyOf(title, lead));
  }

  /** Cuts the pieces into the shortest names that each stand alone somewhere, if that is possible. */
  private knownNames(pieces: string[]): string[] | undefined {
    const upTo: (string[] | undefined)[] = [[]];
    for (let end = 1; end <= pieces.length; end += 2) {
      for (let start = end - 1; start >= 0 && !upTo[end + 1]; start -= 2) {
        const [before, name] = [upTo[start], pieces.slice(start, end).join('')];
        if (before && this.seen.get(keyOf(name))) upTo[end + 1] = [...before, name];
      }
    }
    return upTo[pieces.length + 1];
  }

  /** Commas after the lead make a list. "Fenn & Gorse" and "Pim, The Welder" may each still be one guest. */
  private guests(pieces: string[]): string[] {
    const names = [pieces[0]!];
    for (let index = 2; index < pieces.length; index += 2) {
      const [joint, part] = [pieces[index - 1]!, pieces[index]!];
      names.push(joint.includes('&') || BACKING_BAND.test(part) ? names.pop()! + joint + part : part);
    }
    return this.knownNames(pieces) ?? names;
  }
}
