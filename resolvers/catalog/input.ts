import { refuseInput } from './errors.js';
import type { Rule } from './fields.js';
import { checkId } from './id.js';
import { NO_VALUE, type Value } from './item.js';
import { characterCount, matchesWhole, quote } from './text.js';
import { isAbsent } from './values.js';

const WEB_URL = '[Hh][Tt][Tt][Pp][Ss]?://[^\\s/?#]\\S*';
const DASHES = '[\\p{Pd}\\u2212]';

// APPSYNC_JS has no `Date` and cannot parse a number, so the calendar is a pattern.
const DAY = '(0[1-9]|1[0-2])(-(0[1-9]|1\\d|2[0-8]))?|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31';
const LEAP_YEAR = '\\d\\d(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00';
const DATE = `(?!0000)(\\d{4}(-(${DAY}))?|(${LEAP_YEAR})-02-29)`;

function checkInteger(field: string, value: number, max: number): number {
  if (value < 0 || value > max) refuseInput(field, `is ${value}. Give a number from 0 to ${max}.`);
  return value;
}

function checkDate(field: string, text: string): string {
  const date = text.replaceAll(DASHES, '-');
  if (!matchesWhole(DATE, date)) {
    refuseInput(field, `${quote(text)} is not a real date. Write it as YYYY, YYYY-MM or YYYY-MM-DD.`);
  }
  return date;
}

function checkText(field: string, text: string, rule: Rule): string {
  if (rule.max && text.length > rule.max && characterCount(text) > rule.max) {
    refuseInput(field, `${quote(text)} is too long. Keep it to ${rule.max} characters.`);
  }
  if (rule.format === 'url' && !matchesWhole(WEB_URL, text)) {
    refuseInput(field, `${quote(text)} is not a web address. Start it with http:// or https://, and use no spaces.`);
  }
  return rule.format === 'date' ? checkDate(field, text) : text;
}

function checkValue(field: string, value: unknown, rule: Rule): Value {
  if (isAbsent(value) || (typeof value === 'string' && value.trim() === '')) {
    if (rule.required) refuseInput(field, 'is null or blank. Give it a value.');
    return NO_VALUE;
  }
  if (rule.format === 'integer') return checkInteger(field, value as number, rule.max ?? 2147483647);
  if (rule.format === 'id') return checkId(field, value as string);
  return checkText(field, (value as string).trim(), rule);
}

/** The named fields as they will be stored, or `NO_VALUE`. */
export function checkValues(
  fields: string[],
  input: Record<string, unknown>,
  rules: Record<string, Rule>,
): Record<string, Value> {
  const values: Record<string, Value> = {};
  for (const field of fields) values[field] = checkValue(field, input[field], rules[field] as Rule);
  return values;
}

export function checkLimit(limit: number | null | undefined, fallback: number, max: number): number {
  if (isAbsent(limit)) return fallback;
  if (limit < 1 || limit > max) refuseInput('limit', `is ${limit}. Give a number from 1 to ${max}, or leave it out.`);
  return limit;
}
