import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { isBackup, openBackup } from './formats/backup.js';
import { bytesOf, type Input, startOf } from './formats/bytes.js';
import { openDelimited } from './formats/delimited.js';
import { guessEncoding, markedEncoding } from './formats/encoding.js';
import { isJson, openJson } from './formats/json.js';
import { refuseOtherFormats } from './formats/other-formats.js';
import { openSpreadsheet } from './formats/spreadsheet.js';
import { TextFile } from './formats/text-file.js';
import { isXml, openXml } from './formats/xml/open-xml.js';
import { unzip } from './formats/zip.js';
import { tableSource } from './groups/table-source.js';
import { Headers } from './headers/header.js';
import { libraryOf } from './playlists/file-library.js';
import type { FormatOptions, ReadOptions } from './common/options.js';
import type { Source } from './common/source.js';
import type { Row, Table } from './common/table.js';
import { quoteAll } from './common/wording.js';

/** Recognizes files by their content and reads them through, so that a doubt stops the import before any write. */
export async function openSource(given: string | string[], options: ReadOptions = {}): Promise<Source> {
  const paths = [...new Set([given].flat())];
  const headers = new Headers(options);
  const tables: Table[] = [];
  for (const path of paths) {
    const opened = await explained(path, openFile(path, headers, options));
    if (Array.isArray(opened)) tables.push(...opened);
    else if (paths.length === 1) return opened;
    else throw new Error(`${basename(path)} is a catalog export. Import it alone.`);
  }
  const several = tables.length > 1 ? tables.map(withPathInLocations) : tables;
  const source = await explained(paths.length > 1 ? 'these files' : paths[0]!, tableSource(several, options));
  return { ...source, library: await libraryOf(several) };
}

function explained<Result>(path: string, reading: Promise<Result>): Promise<Result> {
  return reading.catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') throw new Error(`There is no file ${path}.`);
    throw new Error(`Cannot import ${basename(path)}. ${error.message}`, { cause: error });
  });
}

async function openFile(path: string, headers: Headers, options: FormatOptions): Promise<Table[] | Source> {
  const stats = await stat(path);
  if (stats.isDirectory()) throw new Error('It is a folder. Import a folder of audio files alone.');
  if (!stats.isFile())
    throw new Error('It is a pipe or a device, and import reads its input more than once. Save it to a file.');
  const start = await startOf(bytesOf({ path }));
  if (start.toString('latin1', 0, 4) !== 'PK\x03\x04' || /\.gz$/i.test(path))
    return openText({ path }, headers, options);

  const { inputs, others } = await unzip(path, stats.size);
  if (inputs.length === 0) return [{ ...(await openSpreadsheet(path, headers, options.sheet)), path }];
  const tables: Table[] = [];
  for (const input of inputs) {
    const opened = await explained(input.path, openText(input, headers, options));
    if (!Array.isArray(opened)) throw new Error('It holds a catalog export. Unpack it first.');
    tables.push(...opened);
  }
  if (others.length > 0) tables[0]!.notes.push(`Only the zip's CSV files are read, and not ${quoteAll(others)}.`);
  return tables;
}

async function openText(input: Input, headers: Headers, options: FormatOptions): Promise<Table[] | Source> {
  const start = await startOf(bytesOf(input));
  const marked = markedEncoding(start, options.encoding);
  if (!marked) refuseOtherFormats(start.toString('latin1'));
  const encoding = marked ?? (await guessEncoding(input, start));
  const file = new TextFile(input, encoding);
  const head = await file.head();
  if (!head.trim()) throw new Error('It is empty.');
  refuseOtherFormats(head);
  if (isBackup(head)) return openBackup(file);
  const open = isXml(head) ? openXml : isJson(input.path, head) ? openJson : openDelimited;
  const table = await open(file, head, headers, options);
  return [{ ...table, path: input.path, notes: table.notes.concat(encoding.doubt ?? []) }];
}

/** Makes "line 3" into "mix.csv, line 3". Two zips may hold files of one name, which are then numbered. */
function withPathInLocations(table: Table, index: number, all: Table[]): Table {
  const isRepeat = all.findIndex(({ path }) => path === table.path) < index;
  const prefix = `${table.path}${isRepeat ? ` (file ${index + 1})` : ''}, `;
  async function* rows(): AsyncGenerator<Row> {
    for await (const row of table.rows()) yield { ...row, location: prefix + row.location };
  }
  return { ...table, rows, prefix };
}
