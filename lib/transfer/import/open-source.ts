import { open, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { isBackup, openBackup } from '../formats/backup.js';
import { openDelimited } from '../formats/delimited.js';
import { guessEncoding, markedEncoding } from '../formats/encoding.js';
import { isJson, openJson } from '../formats/json.js';
import { openSpreadsheet } from '../formats/spreadsheet.js';
import { TextFile } from '../formats/text-file.js';
import type { ReadOptions, Source } from './source.js';
import { tableSource } from '../table/table-source.js';

const FORMATS = 'Import reads CSV, tab-separated text, xlsx, JSON and JSON Lines.';

/* eslint-disable no-control-regex -- binary formats begin with control characters */
const OTHER_FORMATS: [signature: RegExp, advice: string][] = [
  [/^\xd0\xcf/, 'It is an .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.'],
  [/^\x1f\x8b/, 'It is compressed with gzip. Unpack it first.'],
  [/^%PDF/, `It is a PDF. ${FORMATS}`],
  [/^\s*<[?!a-z]/i, `It is XML or HTML. Export the playlist or library as text or CSV. ${FORMATS}`],
  [/^#EXTM3U/, `It is an M3U playlist. Export the playlist as text or CSV. ${FORMATS}`],
  [/^(?!.{0,200}artist)([^\0-\x08]*[\0-\x08]){16}/is, `It is not text. ${FORMATS}`],
];
/* eslint-enable no-control-regex */

/** Recognizes a file by its content and reads it through, so that a doubt stops the import before any write. */
export async function openSource(path: string, options: ReadOptions = {}): Promise<Source> {
  try {
    return await recognize(path, options);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new Error(`There is no file ${path}.`);
    throw new Error(`Cannot import ${basename(path)}. ${message}`, { cause: error });
  }
}

async function recognize(path: string, options: ReadOptions): Promise<Source> {
  const stats = await stat(path);
  if (stats.isDirectory()) throw new Error('It is a folder. Name a file in it.');
  if (!stats.isFile())
    throw new Error('It is a pipe or a device, and import reads its input twice. Save it to a file.');
  const start = await firstBytes(path);
  if (start.toString('latin1', 0, 4) === 'PK\x03\x04') {
    return tableSource(await openSpreadsheet(path, stats.size, options), options);
  }
  const marked = markedEncoding(start, options.encoding);
  if (!marked) refuseOtherFormats(start.toString('latin1'));
  const encoding = marked ?? (await guessEncoding(path));
  const file = new TextFile(path, encoding);
  const head = await file.head();
  if (!head.trim()) throw new Error('It is empty.');
  refuseOtherFormats(head);
  if (isBackup(head)) return openBackup(file);
  const table = isJson(path, head) ? await openJson(file, head, options) : await openDelimited(file, head, options);
  return tableSource({ ...table, notes: [...table.notes, ...(encoding.doubt ? [encoding.doubt] : [])] }, options);
}

function refuseOtherFormats(text: string): void {
  const start = text.slice(0, 4096);
  const other = OTHER_FORMATS.find(([signature]) => signature.test(start));
  if (other) throw new Error(other[1]);
}

async function firstBytes(path: string): Promise<Buffer> {
  const handle = await open(path);
  try {
    const { buffer, bytesRead } = await handle.read({ buffer: Buffer.alloc(4096) });
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}
