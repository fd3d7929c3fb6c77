import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { isBackup, openBackup } from './formats/backup.js';
import { bytesOf, startOf } from './formats/bytes.js';
import { openDelimited } from './formats/delimited.js';
import { guessEncoding, markedEncoding } from './formats/encoding.js';
import { isJson, openJson } from './formats/json.js';
import { refuseOtherFormats } from './formats/other-formats.js';
import { openSpreadsheet } from './formats/spreadsheet.js';
import { TextFile } from './formats/text-file.js';
import { isXml, openXml } from './formats/xml/open-xml.js';
import { tableSource } from './groups/table-source.js';
import { Headers } from './headers/header.js';
import type { ReadOptions } from './shared/options.js';
import type { Source } from './shared/source.js';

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
    throw new Error('It is a pipe or a device, and import reads its input more than once. Save it to a file.');
  const headers = new Headers(options);
  const start = await startOf(bytesOf(path));
  if (start.toString('latin1', 0, 4) === 'PK\x03\x04' && !/\.gz$/i.test(path)) {
    return tableSource(await openSpreadsheet(path, stats.size, headers, options.sheet), options);
  }
  const marked = markedEncoding(start, options.encoding);
  if (!marked) refuseOtherFormats(start.toString('latin1'));
  const encoding = marked ?? (await guessEncoding(path, start));
  const file = new TextFile(path, encoding);
  const head = await file.head();
  if (!head.trim()) throw new Error('It is empty.');
  refuseOtherFormats(head);
  if (isBackup(head)) return openBackup(file);
  const open = isXml(head) ? openXml : isJson(path, head) ? openJson : openDelimited;
  const table = await open(file, head, headers, options);
  return tableSource({ ...table, notes: [...table.notes, ...(encoding.doubt ? [encoding.doubt] : [])] }, options);
}
