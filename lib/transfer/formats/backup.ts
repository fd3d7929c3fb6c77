import { isRecord } from '../../json.js';
import { BACKUP_FORMAT, BACKUP_VERSION, type BackupHeader } from '../export/jsonl.js';
import { ARTIST_FIELDS, breachOf, isId, type Rule, TRACK_FIELDS, type Value } from '../fields.js';
import type { Entry, Source } from '../import/source.js';
import { count, quote } from '../wording.js';
import { type JsonRecord, lineRecords } from './json-records.js';
import type { TextFile } from './text-file.js';

class BadRecord extends Error {}

export function isBackup(head: string): boolean {
  return new RegExp(`"format":\\s*"${BACKUP_FORMAT}"`).test(head.slice(0, 500));
}

/** Opens a file that `export FILE.jsonl` wrote. Its values are taken exactly as they are. */
export async function openBackup(file: TextFile): Promise<Source> {
  await file.refuseStrayBytes();
  let header: BackupHeader | undefined;
  let rowCount = 0;
  for await (const { value } of lineRecords(file)) {
    if (header) rowCount++;
    else header = checkHeader(value as BackupHeader | undefined);
  }
  const promised = (header?.artists ?? 0) + (header?.tracks ?? 0);

  async function* entries(): AsyncGenerator<Entry> {
    const records = lineRecords(file);
    await records.next();
    for await (const record of records) yield toEntry(record);
    if (rowCount < promised) {
      const message = `it announces ${count(promised, 'record')}, and ${count(rowCount)} follow. The file may have been cut short`;
      yield { kind: 'refused', place: 'line 1', message };
    }
  }
  return { notes: [`Read as a catalog export, format version ${header?.version}. Ids are kept.`], rowCount, entries };
}

function checkHeader(header: BackupHeader | undefined): BackupHeader {
  if (header?.format !== BACKUP_FORMAT || !Number.isInteger(header.version)) {
    throw new Error('It is a catalog export whose first line has been changed. Import the .jsonl as it was written.');
  }
  if (header.version <= BACKUP_VERSION) return header;
  throw new Error(
    `It is an export in format version ${header.version}, and this release reads up to ` +
      `version ${BACKUP_VERSION}. Upgrade appsync-music-catalog.`,
  );
}

function toEntry({ place, value, problem }: JsonRecord): Entry {
  try {
    if (!isRecord(value)) throw new BadRecord(problem ?? 'it is not a JSON object');
    const { type, id, ...fields } = value;
    if (type === 'artist')
      return { kind: type, place, id: checkId('id', id), values: checkValues(ARTIST_FIELDS, fields) };
    if (type !== 'track') throw new BadRecord('its type is neither "artist" nor "track"');
    const { artistId, ...rest } = fields;
    const artist = { id: checkId('artistId', artistId) };
    return { kind: type, place, id: checkId('id', id), artist, values: checkValues(TRACK_FIELDS, rest) };
  } catch (error) {
    if (error instanceof BadRecord) return { kind: 'refused', place, message: error.message };
    throw error;
  }
}

function checkId(field: string, id: unknown): string {
  if (isId(id)) return id;
  throw new BadRecord(`${field} is not 1 to 128 of A-Z a-z 0-9 _ - . :`);
}

function checkValues<Field extends string>(
  rules: Record<Field, Rule>,
  record: Record<string, unknown>,
): Record<Field, Value> {
  const unknown = Object.keys(record).find((key) => !Object.hasOwn(rules, key));
  if (unknown !== undefined)
    throw new BadRecord(`this catalog has no field ${quote(unknown)}, so its value would be lost`);
  const values = Object.entries<Rule>(rules).map(([field, rule]) => {
    const value = record[field] ?? null;
    const breach = breachOf(rule, value);
    if (breach) throw new BadRecord(`${field} ${breach}`);
    return [field, value];
  });
  return Object.fromEntries(values) as Record<Field, Value>;
}
