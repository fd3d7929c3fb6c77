import readWorkbook from 'read-excel-file/node';
import type { Headers } from '../headers/header.js';
import type { Cell, Row, Table } from '../common/table.js';
import { quote, quoteAll } from '../common/wording.js';

interface Sheet {
  name: string;
  rows: Row[];
}

/** Opens the named sheet of an xlsx workbook, or the only one that lists tracks. */
export async function openSpreadsheet(path: string, headers: Headers, wanted?: string): Promise<Table> {
  const all = await readSheets(path);
  const sheets = all.filter(({ name }) => name.toLowerCase() === (wanted ?? name).toLowerCase());
  if (sheets.length === 0) {
    throw new Error(`It has no sheet ${quote(wanted ?? '')}, only ${quoteAll(all.map(({ name }) => name))}.`);
  }
  const tables = sheets.flatMap((sheet) => {
    const header = headers.find(sheet.rows);
    return header ? [{ ...sheet, header }] : [];
  });
  const ofTracks = tables.filter(({ header }) => !header.listsAlbums);
  const candidates = ofTracks.length > 0 ? ofTracks : tables;
  if (candidates.length > 1) {
    const names = quoteAll(candidates.map(({ name }) => name));
    throw new Error(
      `Several sheets list ${ofTracks.length > 0 ? 'tracks' : 'albums'}: ${names}. Import each with --sheet NAME.`,
    );
  }
  if (!candidates[0]) throw headers.notFound(sheets.map(({ rows }) => rows));
  const { name, header, rows } = candidates[0];
  return { notes: [`Read as xlsx, sheet ${quote(name)}.`], header, rows: () => rows.slice(header.index + 1) };
}

async function readSheets(path: string): Promise<Sheet[]> {
  try {
    return (await readWorkbook(path)).map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((values, index) => ({ location: `row ${index + 1}`, cells: values.map(toCell) })),
    }));
  } catch (error) {
    throw new Error(
      `It is a zip archive, but no readable xlsx workbook (${(error as Error).message}). ` +
        'It may have been cut short. Unpack an archive without CSV files, and save other spreadsheets as .xlsx or CSV.',
    );
  }
}

function toCell(value: unknown): Cell {
  if (value instanceof Date || typeof value === 'string') return value;
  // A spreadsheet shows 15 digits, and stores 0.1 + 0.2 with more.
  if (typeof value === 'number') return String(Number(value.toPrecision(15)));
  return typeof value === 'boolean' ? String(value).toUpperCase() : '';
}
