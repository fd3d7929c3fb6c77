import { listItems } from '../shared/cell-text.js';
import { foldName } from '../shared/identity.js';
import { count, quote } from '../shared/wording.js';

// The dot is required, or Little Feat & Friends would split.
const FEATURING = /,?(?<!\s)\s+[([]?(?:(?:feat|ft)\.\s*|featuring\s+)(?=\S)/i;
// Not the one that ends &amp;.
const SEMICOLON = /(?<!&(?:amp|quot|apos|#\d{1,6}));/;
const MAY_BE_SEVERAL = /,|\/| (&|x|feat|ft) /i;

const VARIOUS =
  /^(various( artists?)?|v\.?\/?a\.?|verschiedene( interpreten| künstler)?|diverse interpreten|multi-interprètes|artistes (divers|variés)|varios( artistas)?|vários (artistas|intérpretes)|artisti vari|diverse artiesten|blandade artister|çeşitli sanatçılar|разные исполнители|ヴァリアス・アーティスト|群星)$/i;

/** Whether an album's artist says that it is a compilation. */
export function isVarious(name: string): boolean {
  return VARIOUS.test(name);
}

export interface CreditHints {
  /** Exportify's list of ids, which has one for each artist. */
  uris?: string;
  albumArtist?: string;
}

/** Splits credits where that is safe. A comma, &, / or x may be part of one name, as in Earth, Wind & Fire. */
export class Credits {
  private readonly joined = new Set<string>();
  private readonly ledByAlbumArtist = new Set<string>();

  constructor(private readonly splits: boolean) {}

  split(text: string, { uris, albumArtist }: CreditHints = {}): string[] {
    const listed = listItems(text) ?? (uris && this.splits ? byUris(text, uris) : undefined);
    if (!this.splits) return listed ?? [uris ? unescaped(text) : text];
    if (listed) return listed.flatMap(atFeaturing);
    const names = unescaped(text).split(SEMICOLON).flatMap(atFeaturing);
    const [first = '', ...others] = names;
    // "A, B" on an album by A. The same with & proves nothing: Bob Marley & The Wailers.
    if (albumArtist && foldName(first).startsWith(`${foldName(albumArtist)}, `)) {
      const cut = first.split(', ', albumArtist.split(', ').length).join(', ').length;
      const rest = first.slice(cut + 2).trim();
      if (!/^(jr|sr|ii+|inc)\b|^the /i.test(rest)) {
        remember(this.ledByAlbumArtist, first);
        names.splice(0, Infinity, first.slice(0, cut), rest, ...others);
      }
    }
    for (const name of names) if (MAY_BE_SEVERAL.test(name)) remember(this.joined, name);
    return names;
  }

  notes(): string[] {
    const describe = (names: Set<string>, what: string): string[] => {
      const [example] = names;
      return example
        ? [`${count(names.size, 'credit')}, such as ${quote(example)}, ${names.size === 1 ? 'was' : 'were'} ${what}.`]
        : [];
    };
    return [
      ...describe(this.ledByAlbumArtist, 'split after the album artist, who leads'),
      ...describe(this.joined, 'left joined, because a comma, & or / can be part of a name'),
    ];
  }
}

function remember(names: Set<string>, name: string): void {
  // A plain slice of the line would keep its whole chunk of the file in memory.
  if (!names.has(name)) names.add(structuredClone(name));
}

function unescaped(text: string): string {
  return text.replaceAll('\\,', ',');
}

/** Exportify joins names with commas, and writes a comma within a name as `\,`. Its older files do not. */
function byUris(text: string, uris: string): string[] | undefined {
  const expected = uris.split(/[,;]/).length;
  const readings = [[text], text.split(/(?<!\\),/), text.split(';')];
  return readings.find(({ length }) => length === expected)?.map(unescaped);
}

function atFeaturing(text: string): string[] {
  return text
    .split(FEATURING)
    .map((name, index) => (index > 0 ? name.replace(/^([^([]*)[)\]]\s*$/, '$1') : name).trim())
    .filter(Boolean);
}
