import { isUtf8 } from 'node:buffer';
import { stripVTControlCharacters } from 'node:util';
import iconv from 'iconv-lite';
import { unguard } from './spreadsheet-guard.js';
import { type Cell, textOf } from './table.js';

const DAY_MS = 86_400_000;

// A workbook stores a time as a moment after its day zero, which depends on the date system.
const DAY_ZEROS = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];

/** How R, pandas and databases write a missing value. */
export function isPlaceholder(text: string): boolean {
  return /^(NA|N\/A|n\/a|#N\/A|NULL|null|NaN|nan|\\N|<NA>)$/.test(text);
}

export function isSpreadsheetError(text: string): boolean {
  return /^#(NAME\?|N\/A|(VALUE|REF|NUM|NULL|DIV\/0|ERROR|SPILL)!)$/.test(text);
}

/** A cell's text, without the traces of how it was saved. An export's text is exact, apart from its guards. */
export function cleanText(cell: Cell | undefined, isExport: boolean): string {
  if (cell instanceof Date) return clockOf(cell) ?? new Date(cell.getTime() + 500).toISOString().slice(0, 10);
  const text = textOf(cell);
  if (isExport) return unguard(text, 'all');
  const plain = /[^ -~]/.test(text)
    ? withoutInvisibles(ungarbled(text) ?? text)
        .normalize()
        .trim()
    : text;
  return unguard(plain.replace(/^="([^"]*)"$/, '$1').trim(), 'formulas');
}

/** Undoes what Excel does to UTF-8 without a mark: it opens Café as CafÃ©, and saves it so. */
export function ungarbled(text: string): string | undefined {
  if (!/[ÃÂ][^ -~]|[âã][€ƒ‚]|([ÐÑ][^ -~]){2}/.test(text)) return undefined;
  // Windows keeps the five unassigned bytes as the control characters of the same number.
  const bytes = Buffer.concat([...text].map((each) => iconv.encode(each, each < '\u0100' ? 'latin1' : 'windows-1252')));
  const lostNothing = bytes.toString('latin1').split('?').length === text.split('?').length;
  return lostNothing && isUtf8(bytes) ? bytes.toString() : undefined;
}

function withoutInvisibles(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/\r\n?/g, '\n')
    .replaceAll('\u00a0', ' ')
    .replace(/(?![\t\n])[\p{Cc}\ufeff]/gu, '');
}

function clockOf(date: Date): string | undefined {
  const elapsed = DAY_ZEROS.map((zero) => date.getTime() - zero).find((ms) => ms >= -1 && ms < 3 * DAY_MS);
  if (elapsed === undefined) return undefined;
  const seconds = Math.round(Math.max(elapsed, 0) / 1000);
  return `${Math.floor(seconds / 3600)}${new Date(seconds * 1000).toISOString().slice(13, 19)}`;
}

const LIST_ITEM = /(['"])((?:\\.|(?!\1)[^\\])*)\1/g;

/** The items of a list as Python prints it, such as ['Ash', "Elm's"]; undefined for any other text. */
export function listItems(text: string): string[] | undefined {
  if (!/^\[(['"].*)?\]$/s.test(text) || !/^\[[,\s]*\]$/.test(text.replace(LIST_ITEM, ''))) return undefined;
  return [...text.matchAll(LIST_ITEM)]
    .map(([, , item = '']) => item.replace(/\\(['"\\])/g, '$1').trim())
    .filter(Boolean);
}
