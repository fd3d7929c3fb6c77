// Keeps the items that the rows still stand for, in the order of the rows.
import { reportTruncation } from '../catalog/errors.js';
import { fold, foldJoined } from '../catalog/fold.js';
import { isLive, labelOf, type Item } from '../catalog/item.js';
import { cutForSortKey } from '../catalog/keys.js';
import type { Done } from '../read/stash.js';
import { itemsNamedBy, type SearchContext } from '../search/matches.js';

export function request(): { payload: null } {
  return { payload: null };
}

/** A key holds only the start of a long text, so the rest is compared here. */
function holdingWholeText(items: Item[], text: string): Item[] {
  if (!text || cutForSortKey(text) === text) return items;
  return items.filter((item) =>
    [fold(labelOf(item)), foldJoined(labelOf(item))].some((label) => ` ${label}`.indexOf(` ${text}`) >= 0),
  );
}

export function response(ctx: SearchContext): Done {
  const { limit, rows, text } = ctx.stash;
  const items = holdingWholeText(
    (ctx.stash.items ?? []).filter((item) => isLive(item)),
    text,
  );
  // A row counts only while its item still has the name that the row was written for.
  const stamps = items.map((item) => item.searchStamp);
  const results = itemsNamedBy(rows.filter((row) => stamps.indexOf(row.stamp) >= 0))
    .slice(0, limit)
    .map((key) => items.find((item) => item.kind === key.kind && item.id === key.id) as Item);
  if (results.length < limit && ctx.stash.hasUnreadMatches) reportTruncation('matches', 'Search for a longer text.');
  ctx.stash.items = results;
  return {};
}
