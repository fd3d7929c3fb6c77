// A leading apostrophe keeps a spreadsheet from running a cell as a formula, or turning it into a number or date.

const FORMULA = /^[=+\-@＝＋－＠]/;
const KEYWORD = /^(true|false|#.*[!?]|#?n\/?a|<na>|null|nan|\\n)$/i;
const DATE_WORDS = /(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*|[ap]m?\b|(?<=\d)[et](?=[\d+-])/gi;

function isConvertible(text: string): boolean {
  return (
    KEYWORD.test(text) || (/\p{Nd}/u.test(text) && /^[\p{Nd}\p{Sc}\s.,:/%()+-]*$/u.test(text.replace(DATE_WORDS, '')))
  );
}

// Apostrophes that the text already has are looked past. So '=1 gets a second one and loses only
// that, while 'Round Midnight is never touched.
function needsGuard(text: string, scope: 'all' | 'formulas'): boolean {
  const bare = text.replace(/^'+/, '');
  return FORMULA.test(bare) || (scope === 'all' && isConvertible(bare));
}

export function guard(text: string): string {
  return needsGuard(text, 'all') ? `'${text}` : text;
}

/** Other programs guard only formulas, so in their files '39 is a title. */
export function unguard(text: string, scope: 'all' | 'formulas'): string {
  return text.startsWith("'") && needsGuard(text, scope) ? text.slice(1) : text;
}
