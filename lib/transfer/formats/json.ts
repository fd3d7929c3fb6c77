import { isRecord } from '../../json.js';
import type { ReadOptions } from '../import/source.js';
import { rankOf } from '../table/header-names.js';
import { headerOf, noHeaderError } from '../table/header.js';
import type { Row, Table } from '../table/table.js';
import { quoteAll } from '../wording.js';
import { documentRecords, type JsonRecord, lineRecords, listsIn, parseLine } from './json-records.js';
import { flatten } from './json-cells.js';
import { splitLines, type TextFile } from './text-file.js';

const MAX_KEYS = 2000;
const SAMPLE_RECORDS = 1000;
const TRACK_LIST = /\.(tracks|songs|items)\.\*$/i;
const ALBUM_LIST = /\.albums(\.items)?\.\*$/i;

export function isJson(path: string, head: string): boolean {
  return (
    /^\s*(\[\s*[{[\]]|\{\s*["}])/.test(head) || (/\.(jsonl?|ndjson)(\.gz)?$/i.test(path) && /^\s*[[{/`]/.test(head))
  );
}

/** Presents JSON objects as a table whose headers are their keys. */
export async function openJson(file: TextFile, head: string, given: ReadOptions): Promise<Table> {
  const list = isJsonLines(file.path, head) ? undefined : chooseList(head, given);
  const options = optionsFor(list?.path ?? '', given);
  const records = (): AsyncIterable<JsonRecord> => (list ? documentRecords(file, list.path) : lineRecords(file));

  // A key may first appear in the last record.
  const keys = new Set<string>();
  const sample: Map<string, string>[] = [];
  for await (const { value } of records()) {
    const cells = flatten(value);
    for (const key of cells.keys()) if (keys.size < MAX_KEYS) keys.add(key);
    if (sample.length >= SAMPLE_RECORDS) continue;
    if (sample.push(cells) === SAMPLE_RECORDS && !headerFor(sample, options)) break;
  }
  const names = [...keys];
  if (names.length === 0) throw new Error('It holds no JSON objects. Import expects an object for each track.');
  const header = headerFor(sample, options, names);
  if (!header) throw noHeaderError([[{ place: 'the JSON objects', cells: names }]], options);

  const format = list ? `JSON, the objects at ${list.path}` : 'JSON Lines';
  const notes = [`Read as ${file.encoding.name} ${format}.`];
  if (list?.others.length) notes.push(`Other lists, not read: ${quoteAll(list.others)}.`);
  async function* rows(): AsyncGenerator<Row> {
    for await (const { place, value, problem = problemOf(value, header?.listsAlbums) } of records()) {
      const cells = flatten(value);
      yield { place, problem, cells: names.map((name) => cells.get(name) ?? '') };
    }
  }
  return { notes, header, rows, isKeyed: true };
}

/** Judged by several lines, so that a broken first one is only a refused row. */
function isJsonLines(path: string, head: string): boolean {
  const lines = splitLines(head)
    .filter((line) => line.trim())
    .slice(0, 20);
  const objects = lines.filter((line) => isRecord(parseLine(line).value));
  const needed = /\.(jsonl|ndjson)(\.gz)?$/i.test(path) ? 1 : lines.length / 2;
  return lines.length > 1 && !/^\s*\[|[[{]\s*$/.test(lines[0] ?? '') && objects.length >= needed;
}

/** Finds the tracks in a document that wraps them, such as Spotify's `{"playlists": [{"items": [...]}]}`. */
function chooseList(head: string, options: ReadOptions): { path: string; others: string[] } {
  const lists = [...listsIn(head)];
  const headers = new Map(
    lists.map(([path, items]) => [
      path,
      headerFor(
        items.map((item) => flatten(item)),
        optionsFor(path, options),
      ),
    ]),
  );
  const fitting = [...headers].flatMap(([path, header]) => (header ? path : []));
  const ofTracks = fitting.filter((path) => !headers.get(path)?.listsAlbums);
  const fallback = /^\s*\[/.test(head) ? '$.*' : lists.find(([path]) => TRACK_LIST.test(path))?.[0];
  const path =
    ofTracks.find((each) => TRACK_LIST.test(each)) ??
    ofTracks.at(-1) ??
    (options.rows === 'albums' ? fitting.find((each) => ALBUM_LIST.test(each)) : undefined) ??
    fitting.at(-1) ??
    fallback ??
    '$';
  const isUnrelated = (other: string): boolean => !other.startsWith(path) && !path.startsWith(other);
  return { path, others: fitting.filter(isUnrelated) };
}

function optionsFor(path: string, options: ReadOptions): ReadOptions {
  return { ...options, rows: options.rows ?? (ALBUM_LIST.test(path) ? 'albums' : undefined) };
}

function headerFor(
  records: Map<string, string>[],
  options: ReadOptions,
  names = [...new Set(records.flatMap((cells) => [...cells.keys()]))].slice(0, MAX_KEYS),
): ReturnType<typeof headerOf> {
  const sample = records.map((cells) => names.map((name) => cells.get(name) ?? ''));
  return headerOf(names, sample, options);
}

function problemOf(value: unknown, isAlbum = false): string | undefined {
  if (!isRecord(value)) return 'it is not a JSON object';
  const isTrackList = ([key, inner]: [string, unknown]): boolean =>
    /^(tracks|songs)$/i.test(key) && Array.isArray(inner);
  if (!isAlbum && Object.entries(value).some(isTrackList))
    return 'it is an album or playlist, where a track was expected (for albums, use --rows albums)';
  const isTitleList = ([key, inner]: [string, unknown]): boolean =>
    Array.isArray(inner) && rankOf('title', key) < Infinity;
  if (Object.entries(value).some(isTitleList)) return 'it holds a list of titles, where one track was expected';
  return Object.keys(value).length === 0 ? 'it is an empty object' : undefined;
}
