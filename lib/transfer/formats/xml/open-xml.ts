import type { Headers } from '../../headers/header.js';
import { firstRows, type Row, type Table } from '../../shared/table.js';
import { quote } from '../../shared/wording.js';
import { FORMATS } from '../other-formats.js';
import type { TextFile } from '../text-file.js';
import { apple } from './apple.js';
import { elementsAt } from './elements.js';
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
  const names = Object.keys(format.row(first));
  const header = headers.of(names, [], 'tracks');
  if (!header) throw headers.notFound([[{ location: format.name, cells: names }]]);

  const rows = async function* (): AsyncGenerator<Row> {
    let item = 0;
    for await (const track of elementsAt(file, path)) {
      const cells = Object.values(format.row(track)).map((cell) => cell?.replace(CONTROL_REFERENCE, '') ?? '');
      yield { location: `line ${track.line}, item ${++item}`, cells };
    }
  };
  return { notes: [`Read as ${format.name}, in ${file.encoding.name} XML.`], header, rows, isKeyed: true };
}
