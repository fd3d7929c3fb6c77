import { refuseInput } from './errors.js';
import { FORMATS, lengthBreach, listBreach, MISSING, numberBreach, type Format } from './formats.js';
import { checkId } from './id.js';
import { NO_VALUE, type Value } from './item.js';
import type { Rule } from './kinds.js';
import { characterCount, matchesWhole, quote } from './text.js';
import { isAbsent } from './values.js';

/** The text as it is stored, or '' if it does not have the format. */
export function inFormat(format: Format, text: string): string {
  const tidy = format.forgiven ? text.replaceAll(format.forgiven.pattern, format.forgiven.replacement) : text;
  if (!matchesWhole(format.pattern, tidy)) return '';
  return format.upperCase ? tidy.toUpperCase() : tidy;
}

function checkText(field: string, text: string, rule: Rule): string {
  const tooLong = lengthBreach(rule, characterCount(text));
  if (tooLong) refuseInput(field, `${quote(text)} ${tooLong}`);
  const format = FORMATS[rule.format];
  if (!format) return text;
  const stored = inFormat(format, text);
  if (!stored) refuseInput(field, `${quote(text)} ${format.breach}`);
  return stored;
}

/** The value as it will be stored, or `NO_VALUE`. */
export function checkValue(field: string, value: unknown, rule: Rule): Value {
  if (isAbsent(value) || (typeof value === 'string' && value.trim() === '')) {
    if (rule.required) refuseInput(field, MISSING);
    return NO_VALUE;
  }
  if (rule.format === 'id') return checkId(field, value as string);
  if (typeof value === 'string') return checkText(field, value.trim(), rule);
  if (rule.format === 'boolean') return value as boolean;
  const breach = rule.format === 'ids' ? listBreach(rule, value as string[]) : numberBreach(rule, value as number);
  if (breach) refuseInput(field, breach);
  if (rule.format === 'integer') return value as number;
  for (const id of value as string[]) checkId(field, id);
  return (value as string[]).length > 0 ? (value as string[]) : NO_VALUE;
}

export function checkLimit(limit: number | null | undefined, fallback: number, max: number): number {
  if (isAbsent(limit)) return fallback;
  if (limit < 1 || limit > max) refuseInput('limit', `is ${limit}. Give a number from 1 to ${max}, or leave it out.`);
  return limit;
}
