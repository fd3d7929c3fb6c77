// A field that follows a reference. The pipeline that read its parent has usually put the target in place.
import { runtime } from '@aws-appsync/utils';
import { isLive, type Item } from '../catalog/item.js';
import type { Done, ReadContext } from './stash.js';

export type ReferenceContext = ReadContext<unknown, unknown, Item>;

export function startReference(ctx: ReferenceContext, field: string, shownAs: string): Done {
  const target = ctx.source?.[shownAs] as Item | undefined;
  const id = ctx.source?.[field] as string | undefined;
  if (isLive(target)) runtime.earlyReturn(target);
  if (id && !target) ctx.stash.id = id;
  return {};
}

/** The target, tombstone or not. Right whether or not AppSync runs a response handler after an early return. */
export function referenced(ctx: ReferenceContext, shownAs: string): Item | null {
  return (ctx.source?.[shownAs] as Item | undefined) ?? ctx.stash.items?.[0] ?? null;
}

export function liveReferenced(ctx: ReferenceContext, shownAs: string): Item | null {
  const target = referenced(ctx, shownAs);
  return isLive(target) ? target : null;
}
