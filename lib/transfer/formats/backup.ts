import { type Kind, kindNames, type Rule, rulesOf, pluralOf } from '../../../resolvers/catalog/kinds.js';
import { judge } from '../../client/rules.js';
import { isRecord } from '../../json.js';
import { BACKUP_FORMAT, BACKUP_VERSION, type BackupHeader, type Values } from '../common/fields.js';
import type { Entry, Source } from '../common/source.js';
import { count, quote, quoteAll } from '../common/wording.js';
import { type JsonRecord, lineRecords } from './json-records.js';
import type { TextFile } from './text-file.js';

const KINDS_BY_TYPE = new Map<unknown, Kind>(kindNames().map((kind) => [kind.toLowerCase(), kind]));
const ID: Rule = { format: 'id', required: true };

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
  const promised = kindNames().reduce((sum, kind) => sum + (header?.[pluralOf(kind)] ?? 0), 0);

  async function* entries(): AsyncGenerator<Entry> {
    const records = lineRecords(file);
    await records.next();
    const locations = new Map<string, string>();
    for await (const record of records) {
      const entry = toEntry(record);
      const key = entry.type === 'record' ? `${entry.kind} ${entry.id}` : undefined;
      const first = key && locations.get(key);
      if (key && !first) locations.set(key, entry.location);
      yield first ? { type: 'merged', location: entry.location, message: `it has the same id as ${first}` } : entry;
    }
    if (rowCount < promised) {
      const message = `it announces ${count(promised, 'record')}, and ${count(rowCount)} follow. The file may have been cut short`;
      yield { type: 'refused', location: 'line 1', message };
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

function toEntry({ location, value, problem }: JsonRecord): Entry {
  const refuse = (message: string): Entry => ({ type: 'refused', location, message });
  if (!isRecord(value)) return refuse(problem ?? 'it is not a JSON object');
  const { type, ...fields } = value;
  const kind = KINDS_BY_TYPE.get(type);
  if (!kind) return refuse(`its type is not one of ${quoteAll([...KINDS_BY_TYPE.keys()] as string[])}`);
  const rules = { id: ID, ...rulesOf(kind) };
  const unknown = Object.keys(fields).find((key) => !Object.hasOwn(rules, key));
  if (unknown !== undefined) return refuse(`this catalog has no field ${quote(unknown)}, so its value would be lost`);
  for (const [field, rule] of Object.entries(rules)) {
    const { breach } = judge(rule, fields[field]);
    if (breach) return refuse(`${field} ${breach}`);
  }
  const values = Object.fromEntries(Object.keys(rulesOf(kind)).map((field) => [field, fields[field] ?? null]));
  return { type: 'record', kind, location, id: fields.id as string, values: values as Values };
}
