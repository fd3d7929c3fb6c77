import { listItems } from '../common/cell-text.js';

// Splits a credit where it is certain that it names several artists. joined-names.ts has the guesses.

// Without a dot, the word must stand between two names: Little Feat & Friends and 50 Ft Wave are one each.
const FEATURING =
  /,?(?<!\s)\s+[([]?(?:(?:feat|ft)\.\s*|featuring\s+|(?<!^\d+\s)(?:feat|ft)\s+(?![&+,/(-]|(?:and|with|x|feat|ft|featuring)\b))(?=\S)/i;
// Not the semicolon that ends &amp;.
const LIST_MARK = /(?<!&(?:amp|quot|apos|#\d{1,6}));|[、；]/;

/** `uris` is Exportify's list of ids, which has one for each artist. */
export function splitCredit(text: string, uris: string | undefined, splits: boolean): string[] {
  const listed = listItems(text) ?? (uris && splits ? byUris(text, uris) : undefined);
  if (!splits) return listed ?? [uris ? unescaped(text) : text];
  return (listed ?? unescaped(text).split(LIST_MARK)).flatMap(atFeaturing);
}

/** Whether the file itself says where each name ends, so that there is nothing to guess. */
export function isListed(text: string, uris: string | undefined): boolean {
  return !!(listItems(text) ?? (uris && byUris(text, uris)));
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
