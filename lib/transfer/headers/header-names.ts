import { FIRST_HEADERS, MORE_HEADERS } from './known-headers.js';

const UNITS = {
  ms: /^(ms|msecs?|millis|milliseconds?|ミリ秒|毫秒|мс)$/,
  seconds: /^(s|secs?|seconds?|sekunden|secondes|segundos|秒|сек)$/,
  minutes: /^(mins?|minutes?)$/,
};

/** Drops case, accents, spaces and punctuation, so that Track Name, track_name and Track.Name are one. */
export function headerKey(header: string): string {
  return header
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

function wordsOf(header: string): string[] {
  const spaced = header.normalize('NFKC').replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  // Written as one word too: DURATIONMS.
  return (
    spaced
      .toLowerCase()
      .replace(/(duration|length)(ms|sec)/, '$1 $2')
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

/** The one unit that a header such as "Duration (ms)" names. */
export function unitIn(header: string): keyof typeof UNITS | undefined {
  const words = wordsOf(header.replace('بالمللي ثانية', 'ms'));
  const units = Object.entries(UNITS).filter(([, pattern]) => words.some((word) => pattern.test(word)));
  return units.length === 1 ? (units[0]?.[0] as keyof typeof UNITS) : undefined;
}

/** Where a file has both, Artist is the release's. */
export function isTrackArtist(header: string): boolean {
  return /^(track|song)artist(s|names?)?$/.test(headerKey(header));
}

const keysIn = (names = ''): string[] => names.split(/\s+/).filter(Boolean).map(headerKey);
const knownKeys = new Map<string, string[]>();

function keysFor(field: string): string[] {
  const keys = knownKeys.get(field) ?? [...keysIn(FIRST_HEADERS[field] ?? field), ...keysIn(MORE_HEADERS[field])];
  knownKeys.set(field, keys);
  return keys;
}

function plainRank(field: string, header: string): number {
  let key = headerKey(header);
  if (field === 'duration') {
    const isUnit = (word: string): boolean => /^(in|h|hh|m|mm|ss)$/.test(word) || unitIn(word) !== undefined;
    const words = wordsOf(header).filter((word) => !isUnit(word));
    key = headerKey(words.join('')) || (/^(milli)?seconds$/.test(key) ? 'len' : '');
  }
  const ranks = [key, key.replace(/^(track|song)/, '')].map((each) => keysFor(field).indexOf(each));
  return ranks.find((rank) => rank >= 0) ?? Infinity;
}

const NOTE = /\s*[([（【].*[)\]）】][\s*]*$/s;
// Such a note changes what the column holds.
const OTHER_MEANING = /\b(ids?|ur[il]s?|link|utc|gmt|added|played|sort|playlist)\b/i;
const ANNOTATED = 1000;

/** How surely a header means a field: 0 is surest, and Infinity is not at all. A note in brackets is looked past. */
export function rankOf(field: string, header: string): number {
  if (header.length > 300) return Infinity;
  const rank = plainRank(field, header);
  const note = rank === Infinity ? NOTE.exec(header)?.[0] : undefined;
  if (!note || OTHER_MEANING.test(note)) return rank;
  // In "Artist Name(s) (required)", the first bracket belongs to the name.
  const names = [header.slice(0, -note.length), header.replace(/\s*[([（【][^([（【]*$/, '')];
  return ANNOTATED + Math.min(...names.map((name) => plainRank(field, name)));
}

export function isFirstHeader(field: string, header: string): boolean {
  return plainRank(field, header) < keysIn(FIRST_HEADERS[field]).length;
}
