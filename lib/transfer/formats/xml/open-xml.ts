import type { Headers } from '../../headers/header.js';
import type { Library } from '../../common/source.js';
import { firstRows, type Row, type Table } from '../../common/table.js';
import { quote } from '../../common/wording.js';
import { FORMATS } from '../other-formats.js';
import type { TextFile } from '../text-file.js';
import { apple } from './apple.js';
import { elementsAt, type KeyedPlaylist } from './elements.js';
import { rekordbox } from './rekordbox.js';
import { traktor } from './traktor.js';
import { xspf } from './xspf.js';

const XML_FORMATS = [apple, rekordbox, traktor, xspf];

const OTHER_ROOTS: Record<string, string> = {
  html: 'an HTML page',
  Workbook: "a spreadsheet in Excel's XML format",
  rss: 'an RSS feed',
  smil: 'a Windows Media playlist',
  rhythmdb: 'a Rhythmbox library',
  VirtualDJ_Database: 'a VirtualDJ database',
};

// XML forbids these, so the parser leaves them as they are written.
const CONTROL_REFERENCE = /&#(x0*1?[\da-f]|0*([12]?\d|3[01]));/gi;

export function isXml(head: string): boolean {
  return /^\s*<[?!a-z]/i.test(head);
}

/** Presents a library's tracks as a table. The root element tells the format. */
export async function openXml(file: TextFile, head: string, headers: Headers): Promise<Table> {
  const root =
    /<(?:[\w.-]+:)?([a-z_][\w.-]*)/i.exec(head.replace(/<!--.*?(-->|$)|<!ENTITY[^>]*(>|$)/gs, ''))?.[1] ?? '';
  const format = XML_FORMATS.find(({ path }) => path[0] === root);
  if (!format) {
    const kind = Object.hasOwn(OTHER_ROOTS, root) ? OTHER_ROOTS[root] : `XML whose root element is ${quote(root)}`;
    throw new Error(`It is ${kind}. ${FORMATS}`);
  }
  const { path } = format;
  const [first] = await firstRows(elementsAt(file, path), 1);
  if (!first) throw new Error(`It is XML that begins like ${format.name}, but has no tracks at ${path.join('/')}.`);
  const names = Object.keys(format.row(first)).filter((name) => /^[A-Z]/.test(name));
  const header = headers.of(names, [], 'tracks');
  if (!header) throw headers.notFound([[{ location: format.name, cells: names }]]);

  const library: Library = { playlists: [], likes: [] };
  let isRead = false;
  const rows = async function* (): AsyncGenerator<Row> {
    const [lists, locations] = [[] as KeyedPlaylist[], new Map<string | undefined, string>()];
    let item = 0;
    for await (const track of elementsAt(
      file,
      path,
      isRead ? undefined : format.playlists?.((list) => lists.push(list)),
    )) {
      const [row, location] = [format.row(track), `line ${track.line}, item ${++item}`];
      // A plain slice of the text would keep its whole chunk of the file in memory.
      if (!isRead)
        for (const key of [row.key, row.otherKey]) if (key) locations.set(structuredClone(key.trim()), location);
      if (!isRead && row.isLiked) library.likes.push(location);
      yield { location, cells: names.map((name) => row[name]?.replace(CONTROL_REFERENCE, '') ?? '') };
    }
    for (const { trackKeys, ...list } of lists) {
      library.playlists.push({
        ...list,
        locations: trackKeys.map((key) => locations.get(key) ?? `track ${quote(key)}`),
      });
    }
    isRead = true;
  };
  const notes = [`Read as ${format.name}, in ${file.encoding.name} XML.`];
  return { notes, header, rows, isKeyed: true, isDjLibrary: format.isDjLibrary, library };
}
