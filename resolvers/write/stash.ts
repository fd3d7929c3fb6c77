import { util, type AppSyncIdentityLambda, type Context } from '@aws-appsync/utils';
import type { Deletion } from '../generated/schema.js';
import { raise, type Failure } from '../catalog/errors.js';
import { ARTIST_FIELDS, TRACK_FIELDS, type Rule } from '../catalog/fields.js';
import { checkId } from '../catalog/id.js';
import { checkValues } from '../catalog/input.js';
import { labelField, NO_VALUE, toDeletion, type Item, type Kind, type Value } from '../catalog/item.js';
import type { Done } from '../read/stash.js';
import { isAbsent } from '../catalog/values.js';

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

export type WriteStash = {
  intent: Intent;
  stamp: string;
  status: Status;
  failure?: Failure | null;
  /** The item as it was read before the write. */
  before?: Item | null;
  /** The item to answer with. */
  item?: Item;
  /** The artist whose `trackCount` this request raised. */
  reservedArtist?: Item;
  addedSearchRows?: boolean;
  /** The ids that the index lists under an artist who is to be deleted. */
  listedTracks?: string[];
  /** That list has every track reserved before this time; null if it was cut short. */
  listedUpTo?: string | null;
};

export type WriteContext<Args = unknown, Result = unknown> = Context<Args, WriteStash, undefined, undefined, Result>;

export type Outcome = Item | Deletion;

type Input = { id?: string | null; restore?: boolean | null; expectedVersion?: number | null };

/** The schema's directives settle IAM and Cognito callers. Anyone else needs a partner token with write access. */
function requireWriteAccess(ctx: WriteContext): void {
  const mode = util.authType();
  if (mode === 'IAM Authorization' || mode === 'User Pool Authorization') return;
  const partner = (ctx.identity as AppSyncIdentityLambda | null)?.resolverContext as { access?: string } | undefined;
  if (partner?.access !== 'write') util.unauthorized();
}

function rulesFor(kind: Kind): Record<string, Rule> {
  return kind === 'Artist' ? ARTIST_FIELDS : TRACK_FIELDS;
}

function start(ctx: WriteContext, intent: Intent): Done {
  ctx.stash.intent = intent;
  ctx.stash.stamp = util.autoUlid();
  ctx.stash.status = 'pending';
  return {};
}

export function startCreate(ctx: WriteContext, kind: Kind, input: Input): Done {
  requireWriteAccess(ctx);
  return start(ctx, {
    action: 'create',
    kind,
    id: isAbsent(input.id) ? util.autoId() : checkId('id', input.id),
    values: checkValues(Object.keys(rulesFor(kind)), input, rulesFor(kind)),
    isFreshId: isAbsent(input.id),
    restore: !!input.restore,
  });
}

export function startUpdate(ctx: WriteContext, kind: Kind, input: Input & { id: string }): Done {
  requireWriteAccess(ctx);
  // AWS's own examples find a null argument among the keys; nothing says that `Object.hasOwn` does.
  const given = Object.keys(rulesFor(kind)).filter((field) => Object.keys(input).indexOf(field) >= 0);
  return start(ctx, {
    action: 'update',
    kind,
    id: checkId('id', input.id),
    values: checkValues(given, input, rulesFor(kind)),
    expectedVersion: input.expectedVersion ?? null,
  });
}

export function startDelete(ctx: WriteContext, kind: Kind, input: Input & { id: string }): Done {
  requireWriteAccess(ctx);
  const values: Record<string, Value> = {};
  for (const field of Object.keys(rulesFor(kind))) values[field] = NO_VALUE;
  const id = checkId('id', input.id);
  return start(ctx, { action: 'delete', kind, id, values, expectedVersion: input.expectedVersion ?? null });
}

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

/** What a write answers with, and publishes. */
export function outcome(ctx: WriteContext): Outcome {
  const { failure, intent, reservedArtist, status } = ctx.stash;
  if (failure) raise(failure);
  const item = ctx.stash.item as Item;
  if (intent.action === 'delete') return toDeletion(item);
  // Unless the track was written, the reservation has been given back and its count is out of date.
  return reservedArtist && status === 'written' ? { ...item, artist: reservedArtist } : item;
}
