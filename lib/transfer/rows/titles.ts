import { foldName } from '../common/identity.js';

const RELEASE_KINDS = /^((single|album|ep|lp|compilation)(\s+or\s+|\s*[/,]\s*|$))+$/i;
const WEB_ADDRESS =
  /https?:\/\/|\bwww\.|\w\.(com|net|org|info|biz|ru|io|co|me|to|fm|de|uk|eu|cc|tv|xyz|pro)(?![\w.]*\s+(re)?mix)\b/i;

// A track number or a DJ's key code. "50 Cent" has neither a leading zero nor a mark after its number.
const LEADING_NUMBERS = /^(?:(?:\d{1,3}[ab]?|[a-d]\d)\s+[-–—]\s+|\d{1,3}[.)]\s+|0\d[\s._-]+)+/i;
const VERSION =
  /^(\d{4} )?(live( (at|in|from) .*)?|(digital )?remaster.*|mono|stereo|acoustic|demo|instrumental|bonus track|[^()[\]]* (mix|remix|edit|version))$/i;

/** Makes "Wick (Instrumental)" of a title and its Version or Mix cell, unless the title already says so. */
export function withVersion(title: string, cell: string): string {
  const version = cell.replace(/^[([]([^()[\]]*)[)\]]$/, '$1');
  const says = (form: string): boolean => foldName(title).includes(foldName(form));
  return !version || [`(${version})`, `[${version}]`, ` - ${version}`].some(says) ? title : `${title} (${version})`;
}

/** Registrars put the kind of release in that cell, and download sites their address. */
export function isVersion(cell: string): boolean {
  return !RELEASE_KINDS.test(cell) && !WEB_ADDRESS.test(cell);
}

/** Reads "01 - Artist - Title". Further parts, such as a label, stay in the title. "Wick - Live" names no artist. */
export function artistInTitle(text: string): { artist: string; title: string } | undefined {
  const [, artist, title] = /^(.*?\S)\s+[-–—]\s+(\S.*)$/s.exec(text.replace(LEADING_NUMBERS, '')) ?? [];
  return artist && title && !VERSION.test(title) ? { artist, title } : undefined;
}
