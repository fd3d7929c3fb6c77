import { judge } from '../../client/rules.js';
import { DATE_ORDERS, type DateOrder } from '../common/options.js';
import { quote } from '../common/wording.js';

type Part = string | number | undefined;

export interface DateStyle {
  order?: DateOrder;
  /** 38321 is a spreadsheet's count of days. Under a header such as Year, it is a slip of the finger. */
  readsSerials: boolean;
}

const TIME_OF_DAY = /(t|,? )\d\d?:\d\d.*$/;
const YEAR_FIRST =
  /^(?!\d{4}\.[1-9]$)(\d{4})(?:[-/.年] ?(\d\d?)(?:[-/.月] ?(\d\d?))?)?[.年月日]?$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)$/;
const SERIAL = /^[1-5]\d{4}(\.\d+)?$/;
const DAY_MS = 86_400_000;
const SERIAL_EPOCH = Date.UTC(1899, 11, 30);

let monthNumbers: Map<string, number> | undefined;

function monthNamed(word: string): number | undefined {
  monthNumbers ??= new Map(
    ['pt', 'nl', 'it', 'es', 'fr', 'de', 'en-GB', 'en-US'].flatMap((locale) =>
      (['long', 'short'] as const).flatMap((month) => {
        const names = new Intl.DateTimeFormat(locale, { month, timeZone: 'UTC' });
        const nameOf = (index: number): string => names.format(Date.UTC(2000, index)).toLowerCase().replace('.', '');
        return Array.from({ length: 12 }, (_, index) => [nameOf(index), index + 1] as const);
      }),
    ),
  );
  return monthNumbers.get(word);
}

function tidy(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(TIME_OF_DAY, '');
}

function compose(year: Part, month?: Part, day?: Part): string | undefined {
  const parts = [String(year).length === 2 ? latestYearEndingIn(Number(year)) : year, month, day];
  // Taggers write 1998-00-00 for a bare year.
  while (parts.length > 1 && !Number(parts.at(-1))) parts.pop();
  const date = parts.map((part) => String(part).padStart(2, '0')).join('-');
  return /^[12]/.test(date) && !judge({ format: 'date' }, date).breach ? date : undefined;
}

function latestYearEndingIn(digits: number): number {
  const nextYear = new Date().getUTCFullYear() + 1;
  return nextYear - ((nextYear - digits) % 100);
}

/** Reads 30 Nov 2004, November 30th, 2004 and Jun-98. */
function withMonthName(text: string): string | undefined {
  const words = text.replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b/g, '').match(/\p{L}+|\d+/gu) ?? [];
  const numbers = words.filter((word) => /^\d/.test(word));
  const names = words.filter((word) => !/^\d|day$/.test(word));
  const month = names.length === 1 ? monthNamed(names[0] ?? '') : undefined;
  if (!month || numbers.length > 2) return undefined;
  const [year, day] = numbers[0]?.length === 4 ? numbers : numbers.reverse();
  // In "Jun-04" the number may be a day.
  return day === undefined && Number(year) <= 31 ? undefined : compose(year, month, day);
}

/** Gives YYYY, YYYY-MM or YYYY-MM-DD; null for "unknown"; and undefined for anything else. */
export function readDate(cell: string, { order, readsSerials }: DateStyle): string | null | undefined {
  const text = tidy(cell);
  if (/^[0./-]*$|^0001-01-01$/.test(text)) return null;
  // A spreadsheet may format a year as a number: 2,014 or 2.014E+03 or 2014,00.
  const [, ...yearFirst] =
    YEAR_FIRST.exec(text.replace(/^([12])[,. ](\d{3})(0*e\+0?3)?$/, '$1$2').replace(/^(\d{4}),0+$/, '$1')) ?? [];
  if (yearFirst.length > 0) return compose(...(yearFirst.filter(Boolean) as [Part]));
  const [, first, second, year] = YEAR_LAST.exec(text) ?? [];
  if (year) return order === 'mdy' ? compose(year, first, second) : compose(year, second, first);
  const [, month, monthYear] = /^(\d\d?)[-/.](\d{4})$/.exec(text) ?? [];
  if (monthYear) return compose(monthYear, month);
  if (readsSerials && SERIAL.test(text))
    return new Date(SERIAL_EPOCH + Number(text) * DAY_MS).toISOString().slice(0, 10);
  return withMonthName(text);
}

/** Looks at a whole column of dates, to learn whether the day or the month comes first. */
export class DateSurvey {
  private readonly examples: Partial<Record<DateOrder | 'either' | 'shortYear' | 'serial', string>> = {};

  private readonly readsSerials: boolean;

  constructor(header: string) {
    this.readsSerials = !/year|jahr|ann[ée]e|a[ñn]n?o|jaar/i.test(header);
  }

  observe(cell: string, location: string): void {
    if (/^\d{4}($|-)/.test(cell)) return;
    const text = tidy(cell);
    const note = (kind: keyof typeof this.examples): void =>
      void (this.examples[kind] ??= `${quote(cell)} (${location})`);
    const [asDmy, asMdy] = DATE_ORDERS.map((order) => readDate(text, this.styleWith(order)));
    if (!asDmy && !asMdy) return;
    if (asDmy !== asMdy) note(asDmy && asMdy ? 'either' : asDmy ? 'dmy' : 'mdy');
    if (SERIAL.test(text)) note('serial');
    else if (!/\d{3}/.test(text)) note('shortYear');
  }

  settle(chosen: DateOrder | undefined): { style: DateStyle; notes: string[] } {
    const { dmy, mdy, either, shortYear, serial } = this.examples;
    const notes = [];
    if (shortYear) notes.push(`A two-digit year, as in ${shortYear}, is taken to be within the last hundred years.`);
    if (serial) notes.push(`A number such as ${serial} is read as a spreadsheet's count of days.`);
    if (chosen) return { style: this.styleWith(chosen), notes };
    const remedy = 'Use --date-order dmy or --date-order mdy.';
    if (dmy && mdy) throw new Error(`The date ${dmy} has the day first, and ${mdy} the month. ${remedy}`);
    if (dmy) return { style: this.styleWith('dmy'), notes: [...notes, `Dates have the day first, as ${dmy} shows.`] };
    if (mdy) return { style: this.styleWith('mdy'), notes: [...notes, `Dates have the month first, as ${mdy} shows.`] };
    if (either) throw new Error(`No date shows whether the day or the month comes first in ${either}. ${remedy}`);
    return { style: this.styleWith(undefined), notes };
  }

  private styleWith(order: DateOrder | undefined): DateStyle {
    return { order, readsSerials: this.readsSerials };
  }
}
