// Rows and indexes may be out of date, and a row gives only an item's own name. So the likeliest leads are read from
// their tables, then the artists and albums that they refer to, and only what those reads find is ranked.
import { idsIn, isLive, labelOf, type Item, type ItemKey } from '../../../resolvers/catalog/item.js';
import type { Kind } from '../../../resolvers/catalog/kinds.js';
import type { SearchAnswer } from '../../../resolvers/search/invocation.js';
import { contextOf } from '../../search/context.js';
import { nameOf } from '../../search/name.js';
import { rank } from '../../search/rank.js';
import type { Findings, Lead } from './findings.js';
import type { Reader } from './reader.js';

const MOST_PARTIAL = 20;
const MOST_UNSEEN = 10;

/** A lead that leaves words over may still match, if they name an artist or an album that has not been read. */
function shortlist(findings: Findings, limit: number): ItemKey[] {
  const leads = findings.of(findings.kinds);
  const whole = leads.filter(({ missing }) => missing.length === 0);
  const hasUnreadNames = ({ kind, item }: Lead): boolean =>
    kind !== 'Artist' && (!item || !!item.featuredArtistIds || !findings.lead('Artist', item.artistId ?? ''));
  const promise = ({ score, missing }: Lead): number =>
    score - (2 * missing.join('').length) / findings.typed.joined.length;
  const partial = leads
    .filter((lead) => lead.missing.length > 0 && hasUnreadNames(lead))
    .sort((a, b) => promise(b) - promise(a));
  const room = Math.max(0, MOST_PARTIAL - whole.length * 4);
  // Nothing is known of these but their ids, so they are a last resort.
  const featuring = [...findings.credits.keys()].filter((id) => whole.length === 0 && !findings.lead('Track', id));
  const unseen = featuring.slice(0, MOST_UNSEEN).map((id): ItemKey => ({ kind: 'Track', id }));
  return [...whole.slice(0, limit + 10), ...partial.slice(0, room), ...unseen];
}

/**
 * Those that matter most come first, in case units run short. A track carries its album's name, so an album is read only
 * if the text names it, which it may do by a newer name. So is a featured artist, unless no lead explains the text.
 */
function referredTo(items: Item[], findings: Findings): ItemKey[] {
  const ids = (field: string): string[] => items.flatMap((item) => idsIn(item[field]));
  const keys = (kind: Kind, all: string[]): ItemKey[] => [...new Set(all)].map((id) => ({ kind, id }));
  const isExplained = findings.hasMatch(-Infinity);
  const featured = ids('featuredArtistIds').filter((id) => !isExplained || findings.lead('Artist', id));
  const albums = ids('albumId').filter((id) => findings.lead('Album', id));
  return [...keys('Artist', [...ids('artistId'), ...featured]), ...keys('Album', albums)];
}

export async function check(findings: Findings, reader: Reader, limit: number): Promise<SearchAnswer> {
  const keys = shortlist(findings, limit).slice(0, Math.max(0, reader.left.units / 2));
  const order = (item: Item): number => keys.findIndex(({ kind, id }) => kind === item.kind && id === item.id);
  const items = (await reader.get(keys)).filter(isLive).sort((a, b) => order(a) - order(b));
  const related = (await reader.get(referredTo(items, findings))).filter(isLive);
  const names = new Map(related.map((item) => [`${item.kind} ${item.id}`, nameOf(labelOf(item))]));
  const candidates = items.map((item) => ({
    item,
    kind: item.kind,
    name: nameOf(labelOf(item)),
    trackCount: item.trackCount as number | undefined,
    ...contextOf(item, (kind, id) => names.get(`${kind} ${id}`)),
  }));
  const best = rank(findings.typed, candidates)
    .slice(0, limit)
    .map(({ item }) => item);
  const credited = new Set(best.flatMap((item) => [item.artistId, ...idsIn(item.featuredArtistIds)]));
  return { items: best, artists: related.filter(({ kind, id }) => kind === 'Artist' && credited.has(id)) };
}
