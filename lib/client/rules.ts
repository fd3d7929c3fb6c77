// The API's rules for values, applied in plain JavaScript, so that a bad value is refused before it is sent.
import {
  FORMATS,
  ID_PATTERN,
  lengthBreach,
  listBreach,
  MISSING,
  numberBreach,
} from '../../resolvers/catalog/formats.js';
import type { Rule } from '../../resolvers/catalog/kinds.js';

/** A value as the API stores it; null stands for none. */
export type Stored = string | number | boolean | string[] | null;

/** Either the value to store, or how it breaks the rule, in words that follow the field's name. */
export type Verdict = { value: Stored; breach?: undefined } | { value?: undefined; breach: string };

const compiled = new Map<string, RegExp>();

/** A pattern that the resolvers share, for `replace` and `search`. */
function regexOf(pattern: string): RegExp {
  const regex = compiled.get(pattern) ?? new RegExp(pattern, 'gu');
  compiled.set(pattern, regex);
  return regex;
}

function matchesWhole(pattern: string, text: string): boolean {
  return text.search(regexOf(`^(?:${pattern})$`)) === 0;
}

export function isId(value: unknown): value is string {
  return typeof value === 'string' && matchesWhole(ID_PATTERN, value);
}

function judgeText(rule: Rule, text: string): Verdict {
  const tooLong = lengthBreach(rule, text.length) && lengthBreach(rule, [...text].length);
  if (tooLong) return { breach: tooLong };
  const format = FORMATS[rule.format];
  if (!format) return { value: text };
  const tidy = format.forgiven ? text.replace(regexOf(format.forgiven.pattern), format.forgiven.replacement) : text;
  if (!matchesWhole(format.pattern, tidy)) return { breach: format.breach };
  return { value: format.upperCase ? tidy.toUpperCase() : tidy };
}

function judgeIds(rule: Rule, ids: unknown): Verdict {
  if (!Array.isArray(ids)) return { breach: 'is not a list of ids.' };
  if (!ids.every(isId)) return { breach: `holds a value that ${FORMATS.id.breach}` };
  const breach = listBreach(rule, ids);
  return breach ? { breach } : { value: ids.length > 0 ? [...ids] : null };
}

export function judge(rule: Rule, value: unknown): Verdict {
  if (value === null || value === undefined || (typeof value === 'string' && !value.trim())) {
    return rule.required ? { breach: MISSING } : { value: null };
  }
  switch (rule.format) {
    case 'ids':
      return judgeIds(rule, value);
    case 'boolean':
      return typeof value === 'boolean' ? { value } : { breach: 'is not true or false.' };
    case 'integer': {
      const breach = Number.isInteger(value) ? numberBreach(rule, value as number) : 'is not a whole number.';
      return breach ? { breach } : { value: value as number };
    }
    default:
      if (typeof value !== 'string') return { breach: 'is not text.' };
      return judgeText(rule, rule.format === 'id' ? value : value.trim());
  }
}
