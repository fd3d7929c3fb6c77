// Says what the stored item means for a write. Messages name no stored number: AppSync has turned those into "null".
import type { Failure } from '../catalog/errors.js';
import { isLive, NO_VALUE, type Item } from '../catalog/item.js';
import type { Kind } from '../catalog/kinds.js';
import { isAbsent, sameNumber } from '../catalog/values.js';
import { refuse, settle, type Intent, type WriteContext } from './stash.js';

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
  for (const field of Object.keys(intent.values)) {
    const wanted = intent.values[field];
    const stored = isAbsent(item[field]) ? NO_VALUE : item[field];
    const areNumbers = typeof wanted === 'number' && typeof stored === 'number';
    if (areNumbers ? !sameNumber(wanted, stored) : JSON.stringify(wanted) !== JSON.stringify(stored)) return false;
  }
  return true;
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

/** Settles or refuses the write if the stored item decides it, and returns whether it did. */
export function decide(ctx: WriteContext, item: Item | null): boolean {
  const { intent } = ctx.stash;
  if (item && (item.deletedAt ? intent.action === 'delete' : intent.action !== 'delete' && holdsValues(item, intent))) {
    settle(ctx, 'unchanged', item);
    return true;
  }
  const obstacle = intent.action === 'create' ? obstacleToCreate(item, intent) : obstacleToChange(item, intent);
  if (obstacle) refuse(ctx, obstacle);
  return !!obstacle;
}
