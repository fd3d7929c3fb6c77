import { access, constants } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { type Api, type ApiOptions, PatientApi } from '../api/patient-api.js';
import { csvLines } from './csv.js';
import { jsonLines } from './jsonl.js';
import { replaceFile } from './replace-file.js';
import { type Snapshot, takeSnapshot } from './snapshot.js';

export interface ExportOptions extends ApiOptions {
  /** The pauses that let a lagging index catch up. */
  waitsMs?: number[];
}

const WRITERS: Record<string, (snapshot: Snapshot) => Iterable<string>> = { '.jsonl': jsonLines, '.csv': csvLines };

/** Writes the catalog in the format that the file's extension names, and returns what it wrote. */
export async function exportFile(client: Api, path: string, options: ExportOptions = {}): Promise<Snapshot> {
  const toLines = WRITERS[extname(path).toLowerCase()];
  if (!toLines)
    throw new Error(`Cannot export to ${path}. End the name in .jsonl for a backup, or .csv for a spreadsheet.`);
  await access(dirname(path), constants.W_OK).catch(() => {
    throw new Error(`Cannot export to ${path}. Its folder does not exist, or is read-only.`);
  });
  const snapshot = await takeSnapshot(new PatientApi(client, options), options.waitsMs);
  await replaceFile(path, toLines(snapshot));
  return snapshot;
}
