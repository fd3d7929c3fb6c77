import { kindNames, rulesOf, type Plural, pluralOf } from '../../../resolvers/catalog/kinds.js';
import { BASIC_COLUMNS, perList } from '../fields.js';
import type { Contents } from './snapshot.js';

export const BACKUP_FORMAT = 'appsync-music-catalog';

/** Raise it when an earlier release would misread the file. It refuses, by name, a field or type that it lacks. */
export const BACKUP_VERSION = 1;

/** The first line. The counts let import notice a file that was cut short. */
export interface BackupHeader extends Partial<Record<Plural, number>> {
  format: typeof BACKUP_FORMAT;
  version: number;
}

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
