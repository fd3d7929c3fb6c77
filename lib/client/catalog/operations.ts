import { kindNames, pluralOf } from '../../../resolvers/catalog/kinds.js';
import { CatalogError, type Operation } from '../transport/ask.js';
import type { Change } from './changes.js';
import { CONTENT_FIELDS, perKind, pick, type Kind, type Row, type Values } from './items.js';
import type { QueuedEdit } from './queue/edit.js';

/** `trackCount` is left out: it changes without a new version, so the client counts for itself. */
export const SELECTED_FIELDS = {
  ...perKind((kind) => ['id', ...CONTENT_FIELDS[kind], 'version', 'createdAt', 'updatedAt']),
  Deletion: ['id', 'version', 'deletedAt'],
};

type TypeName = keyof typeof SELECTED_FIELDS;

/** An app may have written out its subscriptions before the schema had any other field. The next sync adds the rest. */
const REQUIRED_FIELDS = {
  ...SELECTED_FIELDS,
  Artist: ['id', 'name', 'bio', 'imageUrl', 'version', 'createdAt', 'updatedAt'],
  Track: ['id', 'title', 'artistId', 'album', 'duration', 'genre', 'releaseDate', 'version', 'createdAt', 'updatedAt'],
};

export type SyncPage = { cursor: string; hasMore: boolean };

function selection(type: TypeName): string {
  return `{ ${SELECTED_FIELDS[type].join(' ')} }`;
}

export function toChange(kind: Kind, isDeletion: boolean, values: Values): Change {
  const type = isDeletion ? 'Deletion' : kind;
  const fields = SELECTED_FIELDS[type];
  const field = REQUIRED_FIELDS[type].find((name) => values[name] === undefined && fields.includes(name));
  if (field) {
    throw new CatalogError('BadRequest', `${kind} arrived without ${field}. Subscribe with SUBSCRIPTIONS.`, { field });
  }
  return { kind, row: pick(values, fields) as Row };
}

const EVENTS = kindNames().flatMap((kind) =>
  ['Created', 'Updated', 'Deleted'].map((verb) => ({
    kind,
    field: `on${kind}${verb}`,
    isDeletion: verb === 'Deleted',
  })),
);

/** The subscriptions whose events keep a local copy current. Pass each event's `data` to `receive`. */
export const SUBSCRIPTIONS: readonly string[] = EVENTS.map(
  ({ kind, field, isDeletion }) => `subscription { ${field} ${selection(isDeletion ? 'Deletion' : kind)} }`,
);

export function changesInEvent(data: unknown): Change[] {
  return EVENTS.flatMap(({ kind, field, isDeletion }) => {
    const values = (data as Record<string, Values | null> | null | undefined)?.[field];
    return values ? [toChange(kind, isDeletion, values)] : [];
  });
}

const SYNC_LISTS = kindNames().flatMap((kind) => [
  { kind, field: pluralOf(kind), isDeletion: false },
  { kind, field: `deleted${kind}s`, isDeletion: true },
]);

export function syncOperation(cursor: string | null, limit = 500): Operation {
  const lists = SYNC_LISTS.map(
    ({ kind, field, isDeletion }) => `${field} ${selection(isDeletion ? 'Deletion' : kind)}`,
  );
  const query = `query Sync($cursor: String, $limit: Int) { sync(cursor: $cursor, limit: $limit) {
    ${lists.join(' ')} cursor hasMore
  } }`;
  return { query, variables: { cursor, limit } };
}

export function changesInPage(page: SyncPage): Change[] {
  return SYNC_LISTS.flatMap(({ kind, field, isDeletion }) =>
    (((page as Values)[field] ?? []) as Values[]).map((values) => toChange(kind, isDeletion, values)),
  );
}

export function getOperation(kind: Kind, id: string): Operation {
  return { query: `query Get($id: ID!) { get${kind}(id: $id) ${selection(kind)} }`, variables: { id } };
}

/** The id and the expected version are what make a resent write harmless. */
export function writeOperation({ action, kind, itemId: id, values, expectedVersion }: QueuedEdit): Operation {
  if (action === 'delete') {
    const field = `delete${kind}(id: $id, expectedVersion: $expectedVersion) ${selection('Deletion')}`;
    return {
      query: `mutation Delete($id: ID!, $expectedVersion: Int!) { ${field} }`,
      variables: { id, expectedVersion },
    };
  }
  const verb = action === 'create' ? 'Create' : 'Update';
  return {
    query: `mutation ${verb}($input: ${verb}${kind}Input!) { ${action}${kind}(input: $input) ${selection(kind)} }`,
    variables: { input: action === 'create' ? { ...values, id } : { ...values, id, expectedVersion } },
  };
}
