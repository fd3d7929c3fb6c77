import { util, type DynamoDBExpression } from '@aws-appsync/utils';
import { labelField, NO_VALUE, type Value } from '../catalog/item.js';
import { indexKeys } from '../catalog/keys.js';
import type { WriteStash } from './stash.js';

/** Every attribute that the write sets, or removes with `NO_VALUE`. */
function attributes(stash: WriteStash): Record<string, Value> {
  const { action, kind, id, values } = stash.intent;
  const now = util.time.nowISO8601();
  const changes: Record<string, Value> = Object.assign({}, values, indexKeys(kind, id, values));
  changes.updatedAt = now;
  changes.changeKey = `${now}#${id}`;
  changes.stamp = stash.stamp;
  if (Object.hasOwn(values, labelField(kind))) changes.searchStamp = action === 'delete' ? NO_VALUE : stash.stamp;
  if (action === 'create') {
    changes.kind = kind;
    changes.createdAt = now;
    changes.deletedAt = NO_VALUE;
  }
  if (action === 'delete') {
    changes.deletedAt = now;
    // A deletion names its artist. And a lagging index can still return a track of a deleted artist, whose
    // missing name would null the whole page.
    delete changes.artistId;
    delete changes.name;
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
  if (stash.intent.action === 'create' && stash.intent.kind === 'Artist') {
    sets.push('trackCount = if_not_exists(trackCount, :zero)');
    values[':zero'] = 0;
  }
  const remove = removals.length > 0 ? ` REMOVE ${removals.join(', ')}` : '';
  return {
    expression: `SET ${sets.join(', ')}${remove} ADD version :one`,
    expressionNames: names,
    expressionValues: util.dynamodb.toMapValues(values),
  };
}
