import type { Context } from '@aws-appsync/utils';
import type { Failure } from '../catalog/errors.js';
import { labelField, type Item, type Value } from '../catalog/item.js';
import type { Kind } from '../catalog/kinds.js';
import type { Done, ReadStash } from '../read/stash.js';

/** What the client asked for. */
export type Intent = {
  action: 'create' | 'update' | 'delete';
  kind: Kind;
  id: string;
  /** The fields to store; `NO_VALUE` removes one. */
  values: Record<string, Value>;
  isFreshId?: boolean;
  restore?: boolean;
  expectedVersion?: number | null;
};

/**
 * pending:   nothing stands in the way so far
 * rejected:  DynamoDB said no, and `recheckItem` will find out why
 * uncertain: DynamoDB failed, and the write may have happened
 * written:   this request changed the item
 * unchanged: an earlier request had already done the same
 * refused:   certainly not written
 */
export type Status = 'pending' | 'rejected' | 'uncertain' | 'written' | 'unchanged' | 'refused';

/** A write ends as a read of its one item, with what that refers to. */
export type WriteStash = ReadStash & {
  intent: Intent;
  stamp: string;
  status: Status;
  failure?: Failure | null;
  /** The item as it was read before the write. */
  before?: Item | null;
  /** The item to answer with. */
  item?: Item;
  /** Labels copied from the items referred to. They are stored, but play no part in telling a resent write. */
  copied?: Record<string, string>;
  /** The artist whose `trackCount` this request raised. */
  reservedArtist?: Item;
  addedSearchRows?: boolean;
  /** The rows that one batch had no room for. */
  moreRows?: Record<string, string | undefined>[];
  /** The ids that the index lists under an artist who is to be deleted. */
  listedTracks?: string[];
  /** That list has every track reserved before this time; null if it was cut short. */
  listedUpTo?: string | null;
};

export type WriteContext<Args = unknown, Result = unknown> = Context<Args, WriteStash, undefined, undefined, Result>;

/** The name or title that the write sets, if it sets one. */
export function newLabel(intent: Intent): string | undefined {
  return intent.values[labelField(intent.kind)] as string | undefined;
}

export function certainlyNotWritten(stash: WriteStash): boolean {
  return stash.status === 'refused' || stash.status === 'unchanged';
}

/** Stops the write before the item is touched. Later steps undo what earlier ones did. */
export function refuse(ctx: WriteContext, failure: Failure): Done {
  ctx.stash.status = 'refused';
  ctx.stash.failure = failure;
  return {};
}

export function settle(ctx: WriteContext, status: 'written' | 'unchanged', item: Item): Done {
  ctx.stash.status = status;
  ctx.stash.item = item;
  ctx.stash.failure = null;
  if (status === 'written') ctx.stash.items = [item];
  return {};
}
