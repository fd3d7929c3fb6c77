import { describeColumns } from '../headers/columns-read.js';
import { CreditReader } from '../rows/credit-reader.js';
import { dataRows } from '../rows/data-rows.js';
import { JoinedNames } from '../rows/joined-names.js';
import { RowReader } from '../rows/row-reader.js';
import { survey } from '../rows/survey.js';
import type { RowOptions } from '../common/options.js';
import type { Entry, Source } from '../common/source.js';
import type { Table } from '../common/table.js';
import { Guesses } from '../common/wording.js';
import { Albums } from './albums.js';
import { Recordings } from './recordings.js';

/**
 * Reads tables three times rather than hold them in memory: to settle their conventions, to learn which rows
 * belong together, and to give their entries. The rows of several tables are grouped as if they were one file.
 */
export async function tableSource(tables: Table | Table[], options: RowOptions): Promise<Source> {
  const guesses = new Guesses();
  const joined = new JoinedNames(guesses);
  const [notes, readers] = [new Set<string>(), new Map<Table, RowReader>()];
  let rowCount = 0;
  for (const table of [tables].flat()) {
    const credits = new CreditReader(table, joined, options.noSplit);
    for (const note of [...table.notes, describeColumns(table)]) notes.add(note);
    const found = await survey(table, credits, options);
    for (const note of found.notes) notes.add(note);
    rowCount += found.rowCount;
    readers.set(table, new RowReader(table, found.conventions, credits, guesses, options));
  }

  const [recordings, albums] = [new Recordings(), new Albums(guesses)];
  for (const [table, reader] of readers) {
    for await (const row of dataRows(table)) {
      const entry = row.skippedAs ? undefined : reader.read(row).at(-1);
      const isRepeat = entry?.type === 'track' && recordings.observe(entry, table.header.isExport);
      if (entry?.type === 'track' || entry?.type === 'album') albums.observe(entry, isRepeat);
    }
  }
  recordings.settle();
  albums.settle();

  async function* entries(): AsyncGenerator<Entry> {
    for (const [table, reader] of readers) {
      for await (const row of dataRows(table)) {
        for (const read of row.skippedAs ? [] : reader.read(row)) {
          const entry = read.type === 'track' ? recordings.resolve(read) : read;
          yield entry.type === 'track' || entry.type === 'album' ? albums.resolve(entry, table.header.isExport) : entry;
        }
      }
    }
  }
  return { notes: [...notes, ...joined.unsplit.sentences()], guesses: guesses.sentences(), rowCount, entries };
}
