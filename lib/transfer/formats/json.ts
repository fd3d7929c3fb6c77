import { isRecord } from '../../json.js';
import type { Headers } from '../headers/header.js';
import { rankOf } from '../headers/header-names.js';
import type { Header, Row, Table } from '../common/table.js';
import { quoteAll } from '../common/wording.js';
import { flatten } from './json-cells.js';
import { documentRecords, type JsonRecord, lineRecords, listsIn, parseLine } from './json-records.js';
import { splitLines, type TextFile } from './text-file.js';

const MAX_KEYS = 2000;
const SAMPLE_RECORDS = 1000;
const TRACK_LIST = /\.(tracks|songs|tracklist|items)\.\*$/i;
// Each item of such a list has a name, and may have an artist too, but is no track.
const CREDIT_LIST = /(artists?|credits?|performers|labels?|relations)\.\*$/i;
const ALBUM_LIST = /\.albums(\.items)?\.\*$/i;

export function isJson(path: string, head: string): boolean {
  return (
    /^\s*(\[\s*[{[\]]|\{\s*["}])/.test(head) || (/\.(jsonl?|ndjson)(\.gz)?$/i.test(path) && /^\s*[[{/`]/.test(head))
  );
}

/** Presents JSON objects as a table whose headers are their keys. */
export async function openJson(file: TextFile, head: string, headers: Headers): Promise<Table> {
  const list = isJsonLines(file.input.path, head) ? undefined : chooseList(head, headers);
  const records = (): AsyncIterable<JsonRecord> => (list ? documentRecords(file, list.path) : lineRecords(file));

  // A key may first appear in the last record.
  const keys = new Set<string>();
  const sample: Map<string, string>[] = [];
  for await (const { value } of records()) {
    const cells = flatten(value);
    for (const key of cells.keys()) if (keys.size < MAX_KEYS) keys.add(key);
    if (sample.length >= SAMPLE_RECORDS) continue;
    if (sample.push(cells) === SAMPLE_RECORDS && !headerFor(headers, list?.path, sample)) break;
  }
  const names = [...keys];
  if (names.length === 0) throw new Error('It holds no JSON objects. Import expects an object for each track.');
  const header = headerFor(headers, list?.path, sample, names);
  if (!header) throw headers.notFound([[{ location: 'the JSON objects', cells: names }]]);

  const format = list ? `JSON, the objects at ${list.path}` : 'JSON Lines';
  const notes = [`Read as ${file.encoding.name} ${format}.`];
  if (list?.others.length) notes.push(`Other lists, not read: ${quoteAll(list.others)}.`);
  async function* rows(): AsyncGenerator<Row> {
    for await (const { location, value, problem = problemOf(value, header?.listsAlbums) } of records()) {
      const cells = flatten(value);
      yield { location, problem, cells: names.map((name) => cells.get(name) ?? '') };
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
function chooseList(head: string, headers: Headers): { path: string; others: string[] } {
  const lists = [...listsIn(head)].filter(([path]) => !CREDIT_LIST.test(path));
  const found = new Map(
    lists.map(([path, items]) => [
      path,
      headerFor(
        headers,
        path,
        items.map((item) => flatten(item)),
      ),
    ]),
  );
  const fitting = [...found].flatMap(([path, header]) => (header ? path : []));
  const ofTracks = fitting.filter((path) => !found.get(path)?.listsAlbums);
  const named = lists.find(([path]) => TRACK_LIST.test(path))?.[0];
  const fallback = /^\s*\[/.test(head) ? '$.*' : named;
  const path =
    ofTracks.find((each) => TRACK_LIST.test(each)) ??
    // A release's own tracks often name no artist. Its other lists are no substitute for them.
    ofTracks.findLast(
      (each) => !named || named.endsWith('items.*') || each.startsWith(named) || named.startsWith(each),
    ) ??
    (headers.options.rows === 'albums' ? fitting.find((each) => ALBUM_LIST.test(each)) : undefined) ??
    fitting.findLast((each) => !ofTracks.includes(each)) ??
    fallback ??
    '$';
  const isUnrelated = (other: string): boolean => !other.startsWith(path) && !path.startsWith(other);
  return { path, others: fitting.filter(isUnrelated) };
}

function headerFor(
  headers: Headers,
  path = '',
  records: Map<string, string>[],
  names = [...new Set(records.flatMap((cells) => [...cells.keys()]))].slice(0, MAX_KEYS),
): Header | undefined {
  const sample = records.map((cells) => names.map((name) => cells.get(name) ?? ''));
  return headers.of(names, sample, headers.options.rows ?? (ALBUM_LIST.test(path) ? 'albums' : undefined));
}

function problemOf(value: unknown, isAlbum = false): string | undefined {
  if (!isRecord(value)) return 'it is not a JSON object';
  const isTrackList = ([key, inner]: [string, unknown]): boolean =>
    /^(tracks|songs|tracklist)$/i.test(key) && Array.isArray(inner);
  if (!isAlbum && Object.entries(value).some(isTrackList))
    return 'it is an album or playlist, where a track was expected (for albums, use --rows albums)';
  const isTitleList = ([key, inner]: [string, unknown]): boolean =>
    Array.isArray(inner) && rankOf('title', key) < Infinity;
  if (Object.entries(value).some(isTitleList)) return 'it holds a list of titles, where one track was expected';
  return Object.keys(value).length === 0 ? 'it is an empty object' : undefined;
}
