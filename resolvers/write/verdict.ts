// Says what the stored item means for a write. Messages name no stored number: AppSync has turned those into "null".
import type { DynamoDBGetItemRequest } from '@aws-appsync/utils';
import type { Failure } from '../catalog/errors.js';
import { isLive, NO_VALUE, type Item, type Kind } from '../catalog/item.js';
import { requestItem, type Done } from '../read/stash.js';
import { isAbsent, sameNumber } from '../catalog/values.js';
import { refuse, type Intent, type WriteContext } from './stash.js';

export function notFound(kind: Kind, id: string): Failure {
  return { type: 'NotFound', message: `${kind} "${id}" does not exist. Check the id, or create it.`, info: { id } };
}

export function conflict(item: Item, problem: string): Failure {
  return {
    type: 'Conflict',
    message: `${item.kind} "${item.id}" ${problem}`,
    info: { id: item.id, version: item.version },
  };
}

export function stillHasTracks(artist: Item): Failure {
  return conflict(artist, 'still has tracks, or one is being added. Delete them first, or try again in two minutes.');
}

function holdsValues(item: Item, intent: Intent): boolean {
  return Object.keys(intent.values).every((field) => {
    const value = intent.values[field];
    if (isAbsent(item[field])) return value === NO_VALUE;
    return typeof value === 'number' ? sameNumber(value, item[field] as number) : value === item[field];
  });
}

function isAlreadyDone(item: Item, intent: Intent): boolean {
  return intent.action === 'delete' ? !!item.deletedAt : !item.deletedAt && holdsValues(item, intent);
}

function obstacleToCreate(item: Item | null, intent: Intent): Failure | null {
  if (!item) return null;
  if (!item.deletedAt) return conflict(item, 'already exists with other content. Use another id, or update it.');
  return intent.restore ? null : conflict(item, 'was deleted. Use another id, or set restore to true.');
}

function obstacleToChange(item: Item | null, intent: Intent): Failure | null {
  if (!isLive(item)) return notFound(intent.kind, intent.id);
  if (isAbsent(intent.expectedVersion) || sameNumber(intent.expectedVersion, item.version)) return null;
  return conflict(item, `is not at version ${intent.expectedVersion}. Read it again, and resend with its version.`);
}

export function requestStoredItem(ctx: WriteContext): DynamoDBGetItemRequest {
  return requestItem(ctx.stash.intent.id);
}

export function settle(ctx: WriteContext, status: 'written' | 'unchanged', item: Item): Done {
  ctx.stash.status = status;
  ctx.stash.item = item;
  ctx.stash.failure = null;
  return {};
}

/** Settles or refuses the write if the stored item decides it, and returns whether it did. */
export function decide(ctx: WriteContext, item: Item | null): boolean {
  const { intent } = ctx.stash;
  if (item && isAlreadyDone(item, intent)) {
    settle(ctx, 'unchanged', item);
    return true;
  }
  const obstacle = intent.action === 'create' ? obstacleToCreate(item, intent) : obstacleToChange(item, intent);
  if (obstacle) refuse(ctx, obstacle);
  return !!obstacle;
}
