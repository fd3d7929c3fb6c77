import { fold } from './catalog/fold.js';
import { checkLimit } from './catalog/input.js';
import { withTypename, type Item } from './catalog/item.js';
import { kindNames } from './catalog/kinds.js';
import type { Done } from './read/stash.js';
import { liveItems } from './read/results.js';
import { relationsInText } from './read/selection.js';
import type { SearchContext } from './search/matches.js';
import { MAX_WORDS, type Place } from './search/words.js';

export function request(ctx: SearchContext): Done {
  const { text } = ctx.args;
  // Clients that do not name kinds may know nothing of albums.
  const wanted: string[] = ctx.args.kinds ?? ['ARTIST', 'TRACK'];
  const kinds = kindNames().filter((kind) => wanted.indexOf(kind.toUpperCase()) >= 0);
  const hasTracks = kinds.indexOf('Track') >= 0;
  const places: Place[] = hasTracks ? ['start', 'later'] : [];
  for (const kind of kinds) if (kind === 'Album' || (kind === 'Artist' && !hasTracks)) places.push(kind);

  ctx.stash.limit = checkLimit(ctx.args.limit, 10, 50);
  ctx.stash.text = text.trim() && kinds.length > 0 ? fold(text).split(' ').slice(0, MAX_WORDS).join(' ') : '';
  ctx.stash.kinds = kinds;
  ctx.stash.places = places;
  ctx.stash.rows = [];
  ctx.stash.rowsRead = 0;
  ctx.stash.relations = relationsInText(ctx.info);
  return {};
}

export function response(ctx: SearchContext): Item[] {
  return liveItems(ctx.stash).map((item) => withTypename(item));
}
