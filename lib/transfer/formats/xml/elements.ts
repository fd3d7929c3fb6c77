import { SaxesParser } from 'saxes';
import type { Playlist } from '../../common/source.js';
import { MAX_ROW_SIZE, rowTooLarge, type TextFile } from '../text-file.js';

export interface Element {
  /** Without a namespace's prefix. */
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: Element[];
  line: number;
}

/** A track's cells, under headers with a capital. The other values serve playlists and likes. */
export type Cells = Record<string, string | undefined> & Partial<Record<'key' | 'otherKey' | 'isLiked', string>>;

export type KeyedPlaylist = Omit<Playlist, 'locations'> & { trackKeys: string[] };

/** Is given each element as it closes. It has no children, since a playlist can be too long to hold as a tree. */
export type Visitor = (element: Element, parents: Element[]) => void;

/** A library's format: where its tracks are, and how each becomes a row. */
export interface XmlFormat {
  name: string;
  /** From the root to a track. */
  path: string[];
  /** Under headers that import knows. */
  row(track: Element): Cells;
  isDjLibrary?: boolean;
  /** Makes a reader for the elements outside the tracks, which reports each playlist. */
  playlists?(found: (playlist: KeyedPlaylist) => void): Visitor;
}

const MAX_DEPTH = 200;

// Players copy control characters from tags into their XML, and people add a blank line at the top.
const HARMLESS = /disallowed character\.|malformed character entity|XML declaration must be at the start/;

export function child(element: Element, name: string): Element | undefined {
  return element.children.find((each) => each.name === name);
}

/**
 * Streams the elements at a path, each with all that it holds. The parser reads no DTD, so it loads
 * nothing from outside, and knows only the five entities that XML itself defines.
 */
export async function* elementsAt(file: TextFile, path: string[], visit?: Visitor): AsyncGenerator<Element> {
  const parser = new SaxesParser();
  const [found, open, outer]: [Element[], Element[], Element[]] = [[], [], []];
  let [depth, matched, boundary, boundaryLine] = [0, 0, 0, 1];
  const addText = (text: string): void => {
    const element = open.at(-1) ?? (text.trim() ? outer.at(-1) : undefined);
    if (element) element.text += text;
  };
  const markBoundary = (): void => void ([boundary, boundaryLine] = [parser.position, parser.line]);
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', (tag) => {
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    if (open.length === 0) markBoundary();
    if (matched === depth && name === path[depth]) matched++;
    if (++depth > MAX_DEPTH) throw new Error(`Its XML is nested more than ${MAX_DEPTH} deep at line ${parser.line}.`);
    const element = { name, attributes: tag.attributes, text: '', children: [], line: parser.line };
    open.at(-1)?.children.push(element);
    (matched < path.length ? outer : open).push(element);
  });
  parser.on('closetag', () => {
    matched = Math.min(matched, --depth);
    const element = open.pop();
    if (open.length > 0) return;
    markBoundary();
    const other = element ? undefined : outer.pop();
    if (element) found.push(element);
    if (other) visit?.(other, outer);
  });
  let isAtEnd = false;
  parser.on('error', ({ message }) => {
    if (HARMLESS.test(message)) return;
    if (isAtEnd)
      throw new Error(
        `Its XML stops unfinished after line ${boundaryLine}. The file may have been cut short, or an & there is not written as &amp;.`,
      );
    const advice = /entity/.test(message)
      ? ' Import expands no entities: write the character itself, and & as &amp;.'
      : '';
    throw new Error(`It is not valid XML at line ${parser.line}: ${message.replace(/^[\d:]+ /, '')}${advice}`);
  });

  let size = 0;
  for await (const chunk of file.chunks()) {
    parser.write(chunk);
    size += chunk.length;
    if (size - boundary > MAX_ROW_SIZE) throw rowTooLarge(boundaryLine);
    yield* found.splice(0);
  }
  isAtEnd = true;
  parser.close();
}
