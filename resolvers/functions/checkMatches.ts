// Keeps the items that the rows still stand for, in the order of the rows but for the likeliest artists.
import { reportTruncation } from '../catalog/errors.js';
import { fold, foldJoined } from '../catalog/fold.js';
import { isLive, labelOf, type Item, type ItemKey } from '../catalog/item.js';
import { cutForSortKey } from '../catalog/keys.js';
import type { Done } from '../read/stash.js';
import { artistsAhead, type NamedArtist } from '../search/artists-ahead.js';
import { isExact, itemsNamedBy, type SearchContext } from '../search/matches.js';
import { spellSigns } from '../search/signs.js';

export function request(): { payload: null } {
  return { payload: null };
}

/** A key holds only the start of a long text, so the rest is compared here. */
function holdsWholeText(item: Item, text: string): boolean {
  return fold(labelOf(item)).indexOf(text) >= 0 || foldJoined(labelOf(item)).indexOf(text) >= 0;
}

export function response(ctx: SearchContext): Done {
  const { limit, rows, text } = ctx.stash;
  const isCut = cutForSortKey(text) !== text;
  const items: Record<string, Item> = {};
  const artists: (NamedArtist & ItemKey)[] = [];
  for (const item of ctx.stash.items ?? []) {
    if (isLive(item) && (!isCut || holdsWholeText(item, text))) items[`${item.kind} ${item.id}`] = item;
  }
  // A row counts only while its item still has the name that the row was written for.
  const current = rows.filter((row) => items[`${row.kind} ${row.id}`]?.searchStamp === row.stamp);
  for (const key of itemsNamedBy(current)) {
    const { kind, id } = key;
    const item = items[`${kind} ${id}`] as Item;
    if (kind === 'Artist') {
      const spelt = fold(spellSigns(labelOf(item)));
      const name = spelt.indexOf(text) >= 0 ? spelt : fold(labelOf(item));
      artists.push({ kind, id, name, trackCount: item.trackCount as number });
    }
  }
  const exact = current.slice(0, 1).filter((row) => isExact(row, text));
  const results = itemsNamedBy([...exact, ...artistsAhead(artists, text), ...current]).slice(0, limit);
  if (results.length < limit && ctx.stash.hasUnreadMatches) reportTruncation('matches', 'Search for a longer text.');
  ctx.stash.items = results.map((key) => items[`${key.kind} ${key.id}`] as Item);
  return {};
}
