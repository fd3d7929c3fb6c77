import { reportTruncation } from './catalog/errors.js';
import { fold, foldJoined } from './catalog/fold.js';
import { checkLimit } from './catalog/input.js';
import { labelOf, withTypename, type Item } from './catalog/item.js';
import { cutForSortKey } from './catalog/keys.js';
import type { Done } from './read/stash.js';
import { liveItems, unionSelectsArtist } from './read/results.js';
import { MAX_WORDS } from './search/rows.js';
import { itemsNamedBy, type SearchContext } from './search/matches.js';

export function request(ctx: SearchContext): Done {
  const { text } = ctx.args;
  ctx.stash.limit = checkLimit(ctx.args.limit, 10, 50);
  ctx.stash.text = text.trim() ? fold(text).split(' ').slice(0, MAX_WORDS).join(' ') : '';
  ctx.stash.rows = [];
  ctx.stash.wantsArtists = unionSelectsArtist(ctx.info);
  return {};
}

/** A key holds only the start of a long text, so the rest is compared here. */
function holdingWholeText(items: Item[], text: string): Item[] {
  if (!text || cutForSortKey(text) === text) return items;
  return items.filter((item) =>
    [fold(labelOf(item)), foldJoined(labelOf(item))].some((label) => ` ${label}`.indexOf(` ${text}`) >= 0),
  );
}

export function response(ctx: SearchContext): Item[] {
  const { limit, rows, text } = ctx.stash;
  const items = holdingWholeText(liveItems(ctx.stash), text);
  // A row counts only while its item still has the name that the row was written for.
  const stamps = items.map((item) => item.searchStamp);
  const results = itemsNamedBy(rows.filter((row) => stamps.indexOf(row.stamp) >= 0))
    .slice(0, limit)
    .map((key) => withTypename(items.find((item) => item.kind === key.kind && item.id === key.id) as Item));
  if (results.length < limit && ctx.stash.hasUnreadMatches) reportTruncation('matches', 'Search for a longer text.');
  return results;
}
