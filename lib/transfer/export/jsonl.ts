import { kindNames, rulesOf, pluralOf } from '../../../resolvers/catalog/kinds.js';
import { BACKUP_FORMAT, BACKUP_VERSION, type BackupHeader, BASIC_COLUMNS, perList } from '../common/fields.js';
import type { Contents } from './snapshot.js';

/** Each kind comes before those that refer to it, so that import can create each item as it reads it. */
export function* jsonLines(contents: Contents): Generator<string> {
  const counts = perList((kind) => contents[pluralOf(kind)].length);
  yield `${JSON.stringify({ format: BACKUP_FORMAT, version: BACKUP_VERSION, ...counts } satisfies BackupHeader)}\n`;
  for (const kind of kindNames()) {
    const fields = Object.keys(rulesOf(kind));
    for (const item of contents[pluralOf(kind)]) {
      // Without its empty newer fields, a track that uses none of them is readable by every release.
      const written = fields.filter(
        (field) => kind !== 'Track' || item[field] !== null || BASIC_COLUMNS.includes(field),
      );
      yield `${JSON.stringify({ type: kind.toLowerCase(), ...item }, ['type', 'id', ...written])}\n`;
    }
  }
}
