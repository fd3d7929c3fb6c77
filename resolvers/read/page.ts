import { util } from '@aws-appsync/utils';
import type { QueryListTracksArgs } from '../generated/schema.js';
import { liveItems } from './results.js';
import { selectedRelations } from './selection.js';
import { refuseInput } from '../catalog/errors.js';
import type { Listing } from './indexes.js';
import { checkLimit } from '../catalog/input.js';
import type { Item } from '../catalog/item.js';
import type { Done, ReadContext } from './stash.js';
import { quote } from '../catalog/text.js';

type PageContext = ReadContext<QueryListTracksArgs>;

export type Page = { items: Item[]; nextToken: string | null };

/**
 * Names the list that a token belongs to. AppSync may fail on a foreign token before any handler can word the error,
 * and does not say that it notices one from another artist or order.
 */
function tokenPrefix(ctx: PageContext, partition: string): string {
  const list = [ctx.env.TRACKS_TABLE, ctx.info.fieldName, ctx.args.order ?? 'ASC', partition];
  return `${util.base64Encode(list.join(' '))}.`;
}

export function refuseToken(token: string): never {
  return refuseInput('nextToken', `${quote(token)} is not from this list. Pass it back unchanged, or leave it out.`);
}

export function startPage(ctx: PageContext, listing: Listing): Done {
  const limit = checkLimit(ctx.args.limit, 25, 100);
  const token = ctx.args.nextToken ?? '';
  const prefix = tokenPrefix(ctx, listing?.partition ?? '');
  if (token && (!token.startsWith(prefix) || token === prefix)) refuseToken(token);
  if (listing) {
    const nextToken = token ? token.slice(prefix.length) : null;
    ctx.stash.query = { ...listing, limit, forward: ctx.args.order !== 'DESC', nextToken };
  }
  ctx.stash.relations = selectedRelations(ctx.info, 1);
  return {};
}

export function finishPage(ctx: PageContext): Page {
  const { query, nextToken } = ctx.stash;
  return {
    items: liveItems(ctx.stash),
    nextToken: query && nextToken ? tokenPrefix(ctx, query.partition) + nextToken : null,
  };
}
