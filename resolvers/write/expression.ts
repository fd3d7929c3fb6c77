import { util, type DynamoDBExpression } from '@aws-appsync/utils';
import { labelField, NO_VALUE, type Value } from '../catalog/item.js';
import { KINDS } from '../catalog/kinds.js';
import { albumOrder, indexKeys } from './index-keys.js';
import type { WriteStash } from './stash.js';

// Ten stamps, each with a space.
const PLACEMENTS_LENGTH = 270;

/** Every attribute that the write sets, or removes with `NO_VALUE`. */
function attributes(stash: WriteStash): Record<string, Value> {
  const { action, kind, id, values } = stash.intent;
  const now = util.time.nowISO8601();
  const changes: Record<string, Value> = Object.assign({}, stash.copied ?? {}, values, indexKeys(stash.intent));
  changes.updatedAt = now;
  changes.changeKey = `${now}#${id}`;
  changes.stamp = stash.stamp;
  if (Object.hasOwn(values, labelField(kind))) changes.searchStamp = action === 'delete' ? NO_VALUE : stash.stamp;
  if (stash.reservedArtist)
    changes.placements = `${stash.stamp} ${stash.before?.placements ?? ''}`.slice(0, PLACEMENTS_LENGTH);
  if (action === 'create') {
    changes.kind = kind;
    changes.createdAt = now;
    changes.deletedAt = NO_VALUE;
  }
  if (action === 'delete') {
    changes.deletedAt = now;
    delete changes[KINDS[kind].keeps];
  }
  return changes;
}

/** A create is an update too, so that a restored item's version and count carry on from its tombstone. */
export function writeExpression(stash: WriteStash): DynamoDBExpression {
  const changes = attributes(stash);
  const names: Record<string, string> = {};
  const values: Record<string, Value> = { ':one': 1 };
  const sets: string[] = [];
  const removals: string[] = [];
  for (const name of Object.keys(changes)) {
    const value = changes[name] as Value;
    names[`#${name}`] = name;
    if (value === NO_VALUE) {
      removals.push(`#${name}`);
    } else {
      sets.push(`#${name} = :${name}`);
      values[`:${name}`] = value;
    }
  }
  const { counter } = KINDS[stash.intent.kind];
  if (counter && stash.intent.action === 'create') {
    sets.push(`${counter} = if_not_exists(${counter}, :zero)`);
    values[':zero'] = 0;
  }
  const order = albumOrder(stash.intent.values);
  if (order) sets.push(order.clause);
  const remove = removals.length > 0 ? ` REMOVE ${removals.join(', ')}` : '';
  return {
    expression: `SET ${sets.join(', ')}${remove} ADD version :one`,
    expressionNames: names,
    expressionValues: util.dynamodb.toMapValues(order ? { ...values, ...order.values } : values),
  };
}
