import { judge, type Stored } from '../../client/rules.js';
import { cleanText, isPlaceholder, isSpreadsheetError, listItems } from '../common/cell-text.js';
import { COLUMN_RULES, type Values } from '../common/fields.js';
import { type Cell, textOf } from '../common/table.js';
import { quote } from '../common/wording.js';
import { type DateStyle, readDate } from './dates.js';
import { type DurationStyle, readDuration } from './durations.js';

/** What only the whole file can tell. */
export interface Conventions {
  isExport: boolean;
  durationStyle: DurationStyle;
  dateStyle: DateStyle;
  /** The number of cells that most rows have. */
  usualWidth: number;
}

export type Reading = { value: Stored; fault?: undefined } | { value?: undefined; fault: string };

// Spreadsheets write TRUE and FALSE in their own language.
const YES =
  /^(true|t|yes|y|1(\.0)?|x|e|explicit|compilation|wahr|vrai|verdadero|vero|waar|verdadeiro|sant|ja|oui|s[ií]|sim)$/i;
const NO =
  /^(false|f|no|n|0(\.0)?|clean(ed)?|not[ _-]?explicit|album|single|ep|falsch|faux|falso|onwaar|falskt|nein|nee|nej|non|não)$/i;

/** Credits are judged name by name, once they are split. */
const CREDITS = ['artist', 'albumArtist', 'featuredArtists'];

function faulty(text: string, fault: string): Reading {
  return { fault: `${quote(text)} ${fault}` };
}

function orElse(value: Stored | undefined, fault: string): Reading {
  return value === undefined ? { fault } : { value };
}

/** Gives null for an empty or unknown value. A fault is worded to follow the field's name. */
export function readCell(field: string, cell: Cell | undefined, conventions: Conventions): Reading {
  const { isExport } = conventions;
  const rule = COLUMN_RULES[field]!;
  const text = cleanText(cell, isExport);
  const mayBeNamedNull = field === 'title' || field === 'artist';
  if (!text.trim() || (!mayBeNamedNull && isPlaceholder(isExport ? textOf(cell) : text))) return { value: null };
  if (isSpreadsheetError(textOf(cell))) return faulty(text, 'is a spreadsheet error');
  if (!isExport && text.includes('\ufffd'))
    return faulty(text, 'has a damaged character (save the file as UTF-8, or use --encoding)');
  if (rule.format !== 'date' && field !== 'duration' && cell instanceof Date) {
    return faulty(text, 'was turned into a date or time by the spreadsheet (format the column as text, and retype it)');
  }
  if (CREDITS.includes(field)) return { value: text };

  const { value, fault } = interpret(field, text, conventions);
  if (fault !== undefined) return faulty(text, fault);
  return value === null ? { value } : checked(field, value, text);
}

/** Applies the API's rule for the field. */
export function checked(field: string, value: Stored, shown = String(value)): Reading {
  const verdict = judge(COLUMN_RULES[field]!, value);
  if (verdict.breach === undefined) return verdict;
  return {
    fault: `${quote(shown)} ${verdict.breach.replace(/\. (.)(.*)\.$/, (_, first: string, rest) => ` (${first.toLowerCase()}${rest})`).replace(/\.$/, '')}`,
  };
}

function interpret(field: string, text: string, { isExport, durationStyle, dateStyle }: Conventions): Reading {
  if (field === 'duration') return orElse(readDuration(text, durationStyle), 'is not a length of time');
  if (field === 'genre' && !isExport) return orElse(firstGenre(text), 'is a number, not the name of a genre');
  const rule = COLUMN_RULES[field]!;
  switch (rule.format) {
    case 'date':
      return isExport && !judge(rule, text).breach
        ? { value: text }
        : orElse(readDate(text, dateStyle), 'is not a date');
    case 'boolean':
      return orElse(YES.test(text) || (NO.test(text) ? false : undefined), 'is not yes or no');
    case 'integer':
      return orElse(readPosition(text, rule.min ?? 0), 'is not a whole number');
    default:
      return { value: text };
  }
}

/** Reads 7, 7/10 and 7 of 10. Where counting starts at 1, players write 0 for unknown. */
function readPosition(text: string, min: number): number | null | undefined {
  const digits = /^(-?\d+)(?:[.,]0*| ?(?:\/|of) ?\d*)?$/i.exec(text.normalize('NFKC'))?.[1];
  if (digits === undefined) return undefined;
  return Number(digits) === 0 && min > 0 ? null : Number(digits);
}

/** Each side of a record counts as a disc, so B2 is track 2 of disc 2. Some sets start again at A on each record. */
export function readSide(text: string, disc: Stored | undefined): Values | undefined {
  const [, letter, number = 1] = /^([a-z])(?:[-. ]?(\d\d?))?$/i.exec(text) ?? [];
  if (!letter || (number === 1 && !/[a-h]/i.test(letter))) return undefined;
  const [side, sidesBefore] = [parseInt(letter, 36) - 9, 2 * (Number(disc ?? 1) - 1)];
  return { discNumber: side > sidesBefore ? side : sidesBefore + side, trackNumber: Number(number) };
}

/** A slash is part of a name, as in R&B/Soul. Old MP3 tags hold a code, alone or before the name: (17)Rock. */
function firstGenre(text: string): string | null | undefined {
  const genres = listItems(text) ?? text.replaceAll('\\,', ',').split(/,|(?<!&amp);/);
  const names = genres.map((genre) => genre.trim()).filter(Boolean);
  if (names.length === 0) return null;
  return names.map((name) => name.replace(/^\(\d+\) ?|^\d+$/, '')).find(Boolean);
}
