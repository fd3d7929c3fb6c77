// What a value must look like. The resolvers read these patterns as Java's, and the importer and the client as
// JavaScript's, so they hold only what both read alike. Each breach is worded to follow the field's name and value.
import type { Rule } from './kinds.js';

export type Format = {
  /** Must match the whole text. */
  pattern: string;
  breach: string;
  /** What is replaced before the text is checked and stored. */
  forgiven?: { pattern: string; replacement: string };
  upperCase?: boolean;
};

export const ID_PATTERN = '[A-Za-z0-9_.:-]{1,128}';

export const FORMATS: Partial<Record<Rule['format'], Format>> & Record<'id' | 'isrc', Format> = {
  id: { pattern: ID_PATTERN, breach: 'is not an id. Use 1 to 128 of A-Z a-z 0-9 _ - . :' },
  url: {
    pattern: '[Hh][Tt][Tt][Pp][Ss]?://[^\\t-\\r /?#][^\\t-\\r ]*',
    breach: 'is not a web address. Start it with http:// or https://, and use no spaces.',
  },
  date: {
    // APPSYNC_JS has no `Date` and cannot parse a number, so the calendar is a pattern: any year's days, then leap days.
    pattern:
      '(?!0000)(\\d{4}(-((0[1-9]|1[0-2])(-(0[1-9]|1\\d|2[0-8]))?|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31))?' +
      '|(\\d\\d(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00)-02-29)',
    breach: 'is not a real date. Write it as YYYY, YYYY-MM or YYYY-MM-DD.',
    forgiven: { pattern: '[\\p{Pd}\\u2212]', replacement: '-' },
  },
  isrc: {
    pattern: '[A-Za-z]{2}[A-Za-z0-9]{3}\\d{7}',
    breach: 'is not an ISRC. Give two letters, three letters or digits, and seven digits.',
    forgiven: { pattern: '[\\p{Pd}\\u2212\\p{Z}\\t-\\r]', replacement: '' },
    upperCase: true,
  },
};

export const MISSING = 'is null or blank. Give it a value.';

// These give '' where the rule is kept.

export function numberBreach(rule: Rule, value: number): string {
  const min = rule.min ?? 0;
  const max = rule.max ?? 2147483647;
  return value < min || value > max ? `is ${value}. Give a number from ${min} to ${max}.` : '';
}

export function lengthBreach(rule: Rule, characters: number): string {
  return rule.max && characters > rule.max ? `is too long. Keep it to ${rule.max} characters.` : '';
}

export function listBreach(rule: Rule, ids: string[]): string {
  if (rule.max && ids.length > rule.max) return `holds ${ids.length} ids. Give up to ${rule.max}.`;
  return ids.some((id, index) => ids.indexOf(id) < index) ? 'repeats an id. Give each once.' : '';
}
