import { util, type DynamoDBExpression } from '@aws-appsync/utils';
import { NO_VALUE, type Value } from '../catalog/item.js';
import { KINDS, rulesOf } from '../catalog/kinds.js';
import { isAbsent } from '../catalog/values.js';
import type { WriteStash } from './stash.js';

/** What must still hold at the moment of the write. The earlier read only saves work and words the errors. */
export function writeCondition(stash: WriteStash): DynamoDBExpression {
  const { intent } = stash;
  // Only a live item has a sort key.
  if (intent.action === 'create') {
    return { expression: intent.restore ? 'attribute_not_exists(sortKey)' : 'attribute_not_exists(id)' };
  }

  const terms = ['attribute_exists(#sortKey)'];
  const names: Record<string, string> = { '#sortKey': 'sortKey' };
  const values: Record<string, Value> = {};

  if (!isAbsent(intent.expectedVersion)) {
    terms.push('version = :expectedVersion');
    values[':expectedVersion'] = intent.expectedVersion;
  }
  if (intent.action === 'update') {
    const differences: string[] = [];
    for (const field of Object.keys(intent.values)) {
      const value = intent.values[field] as Value;
      names[`#${field}`] = field;
      if (value === NO_VALUE) {
        differences.push(`attribute_exists(#${field})`);
      } else if (typeof value === 'object') {
        // Id by id, since not every emulator of DynamoDB compares whole lists.
        value.forEach((id, index) => {
          values[`:same_${field}_${index}`] = id;
          differences.push(`#${field}[${index}] <> :same_${field}_${index}`);
        });
        differences.push(`attribute_exists(#${field}[${value.length}])`);
      } else {
        values[`:same_${field}`] = value;
        differences.push(`#${field} <> :same_${field}`);
      }
    }
    terms.push(`(${differences.join(' OR ')})`);
  }
  if (intent.action === 'update' && intent.values.artistId && rulesOf(intent.kind).artistId?.required) {
    // The count to lower is that of the artist who was read, so no other move may have come between.
    const placements = stash.before?.placements;
    terms.push(placements ? 'placements = :readPlacements' : 'attribute_not_exists(placements)');
    if (placements) values[':readPlacements'] = placements;
  }
  if (intent.action === 'delete' && KINDS[intent.kind].counter) {
    // A failed write can leave the count too high. Once the last raise has settled, the index has the truth.
    terms.push(stash.listedUpTo ? '(trackCount = :none OR reservedAt < :settled)' : 'trackCount = :none');
    values[':none'] = 0;
    if (stash.listedUpTo) values[':settled'] = stash.listedUpTo;
  }

  const condition = { expression: terms.join(' AND '), expressionNames: names };
  return Object.keys(values).length > 0
    ? { ...condition, expressionValues: util.dynamodb.toMapValues(values) }
    : condition;
}
