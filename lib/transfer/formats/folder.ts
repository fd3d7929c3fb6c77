// A folder of music as a table: each audio file is a row, and its tags are the cells.
import { relative } from 'node:path';
import { sizeBreach } from '../../../resolvers/media/upload.js';
import type { Headers } from '../headers/header.js';
import type { Row, Table } from '../common/table.js';
import { count, quote } from '../common/wording.js';
import { type AudioTags, audioTypeOf, readTags, TAG_COLUMNS } from './audio-tags.js';
import { filesBelow, type Found } from './folder-walk.js';

const FILES_AT_ONCE = 4;
const COVER_NAME = /(^|[\\/])(cover|folder|front|album|albumart)\.(jpe?g|png|gif|webp|avif)$/i;

export interface AudioFile extends Found {
  /** Its path from the folder, as messages name it. */
  location: string;
  /** Undefined if there is a problem. */
  tags?: AudioTags;
}

export interface Folder {
  table: Table;
  audio: AudioFile[];
  covers: Found[];
}

export function describeBytes(bytes: number): string {
  if (bytes < 2 ** 20) return `${Math.ceil(bytes / 1024)} KB`;
  const megabytes = bytes / 2 ** 20;
  return megabytes < 1024 ? `${megabytes.toFixed(1)} MB` : `${(megabytes / 1024).toFixed(2)} GB`;
}

async function read({ path, size, problem }: Found, hasArtist: boolean): Promise<Pick<AudioFile, 'tags' | 'problem'>> {
  if (problem) return { problem };
  const breach = size === 0 ? 'is empty' : sizeBreach(audioTypeOf(path)!, size);
  if (breach) return { problem: `it ${breach}` };
  try {
    const tags = await readTags(path, size);
    if (!tags.cells.Title) return { problem: 'its tags have no title' };
    return tags.cells.Artist || hasArtist ? { tags } : { problem: 'its tags have no artist (--artist gives one)' };
  } catch (error) {
    const { syscall, code, message } = error as NodeJS.ErrnoException;
    return {
      problem: syscall ? `it cannot be read (${code})` : `it is damaged (${quote(message.replace(`: ${path}`, ''))})`,
    };
  }
}

export async function readFolder(
  root: string,
  headers: Headers,
  onProgress?: (filesRead: number, files: number) => void,
): Promise<Folder> {
  const audio: AudioFile[] = [];
  const covers: Found[] = [];
  for await (const found of filesBelow(root, (name) => !!audioTypeOf(name) || COVER_NAME.test(name))) {
    // A name is printed, so it must hold nothing that a terminal would act on.
    const location = relative(root, found.path).replace(/\p{Cc}/gu, encodeURIComponent);
    if (COVER_NAME.test(found.path)) covers.push(found);
    else audio.push({ ...found, location });
  }

  let filesRead = 0;
  const waiting = audio.values();
  const readOn = async (): Promise<void> => {
    for (const file of waiting) {
      Object.assign(file, await read(file, !!headers.options.artist));
      onProgress?.(++filesRead, audio.length);
    }
  };
  await Promise.all(Array.from({ length: FILES_AT_ONCE }, readOn));

  const names = Object.keys(TAG_COLUMNS);
  const header = headers.of(names, [], 'tracks');
  if (!header) throw headers.notFound([[{ location: 'the tags', cells: names }]]);
  const bytes = audio.reduce((sum, { size }) => sum + size, 0);
  const notes = [`Found ${count(audio.length, 'audio file')} (${describeBytes(bytes)}).`];
  const unplayable = audio.filter(({ tags }) => tags?.playsInBrowsers === false);
  if (unplayable[0]) {
    const some = `${count(unplayable.length, 'file')}, such as ${unplayable[0].location}`;
    notes.push(`Most browsers cannot play ${some}. Files are stored as they are, and not converted.`);
  }
  // Of two files that are one recording, the first is stored. That should be the one that plays.
  const rows = [...audio.filter(({ tags }) => tags?.playsInBrowsers !== false), ...unplayable].map(
    ({ location, tags, problem }): Row => ({ location, cells: Object.values(tags?.cells ?? {}), problem }),
  );
  return { table: { notes, header, rows: () => rows, isKeyed: true }, audio, covers };
}
