// Finds the playlists and likes in the files of an import. XML lists them apart from its tracks. TuneMyMusic names
// each row's list in a column, and Exportify writes a file for each list.
import { basename } from 'node:path';
import { columnHeaded, isExportify } from '../headers/columns-read.js';
import { dataRows } from '../rows/data-rows.js';
import { cleanText } from '../common/cell-text.js';
import { foldName } from '../common/identity.js';
import type { Library, Playlist } from '../common/source.js';
import type { Table } from '../common/table.js';

const LIKED_SONGS = /^liked( songs)?( \(\d+\))?$/i;
const LIKED_TYPE = /^(favou?rite|album|artist)$/i;

export async function libraryOf(tables: Table[]): Promise<Library> {
  const found: Library[] = [];
  for (const table of tables) {
    const { library, header, prefix = '' } = table;
    const located = (locations: string[]): string[] => locations.map((location) => prefix + location);
    if (library) {
      const playlists = library.playlists.map((list) => ({ ...list, locations: located(list.locations) }));
      found.push({ playlists, likes: located(library.likes) });
    } else if (header.listsAlbums) continue;
    else if (columnHeaded(header, /^playlist(name)?$/) >= 0) found.push(await listsInColumn(table));
    else if (isExportify(header)) found.push(await listOfFile(table));
  }
  // Namesakes stay apart, by their order in the file.
  const seen = new Map<string, number>();
  const playlists = found.flatMap((library) => library.playlists);
  for (const list of playlists) list.key += `\n${seen.set(list.key, (seen.get(list.key) ?? 0) + 1).get(list.key)}`;
  return { playlists, likes: found.flatMap(({ likes }) => likes) };
}

async function* cellsOf(table: Table, ...headers: RegExp[]): AsyncGenerator<[location: string, ...cells: string[]]> {
  const columns = headers.map((key) => columnHeaded(table.header, key));
  for await (const { location, cells, skippedAs } of dataRows(table)) {
    if (!skippedAs) yield [location, ...columns.map((column) => cleanText(cells[column], false))];
  }
}

async function listOfFile(table: Table): Promise<Library> {
  // Exportify writes an underscore for each space, and for each sign that a file's name cannot have.
  const name = basename(table.path ?? '')
    .replace(/\.\w+(\.gz)?$/, '')
    .replace(/_+/g, ' ')
    .trim();
  const rows: { location: string; addedAt: number }[] = [];
  for await (const [location, addedAt = ''] of cellsOf(table, /^addedat$/))
    rows.push({ location, addedAt: Date.parse(addedAt) });
  const isLikes = LIKED_SONGS.test(name);
  if (isLikes) rows.reverse().sort((a, b) => a.addedAt - b.addedAt || 0);
  const locations = rows.map(({ location }) => location);
  return isLikes
    ? { playlists: [], likes: locations }
    : { playlists: [{ key: `file ${foldName(name)}`, name, locations }], likes: [] };
}

async function listsInColumn(table: Table): Promise<Library> {
  const [runs, likes] = [[] as Playlist[], [] as string[]];
  let hasIds = false;
  for await (const [location, name = '', type = '', id = ''] of cellsOf(
    table,
    /^playlist(name)?$/,
    /^type$/,
    /^playlist(id|uri)$/,
  )) {
    const key = `column ${id || name}`;
    hasIds ||= !!id;
    if (LIKED_TYPE.test(type)) likes.push(location);
    else if (runs.at(-1)?.key === key) runs.at(-1)!.locations.push(location);
    else if (name) runs.push({ key, name, locations: [location] });
  }
  // A name that comes back after another list is a namesake. If many do, the rows were sorted by something else.
  const lists = new Map<string, Playlist>();
  for (const run of runs) lists.set(run.key, lists.get(run.key) ?? { ...run, locations: [] });
  if (!hasIds && runs.length <= lists.size * 1.5) return { playlists: runs, likes: likes.reverse() };
  for (const { key, locations } of runs) for (const location of locations) lists.get(key)!.locations.push(location);
  return { playlists: [...lists.values()], likes: likes.reverse() };
}
