import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { audioTypeOf } from '../formats/audio-tags.js';
import { type AudioFile, readFolder } from '../formats/folder.js';
import { tableSource } from '../groups/table-source.js';
import { describeColumns } from '../headers/columns-read.js';
import { Headers } from '../headers/header.js';
import { albumIdentity } from '../common/identity.js';
import type { ReadOptions } from '../common/options.js';
import type { Entry, Source } from '../common/source.js';
import { coversOf } from './covers.js';
import type { LocalFile } from './folder-uploads.js';

/** A folder's rows. Where a row will have an audio or image URL, it has a `file:` URL that is a key of `files`. */
export interface FolderSource extends Source {
  files: Map<string, LocalFile>;
}

export async function openFolder(
  path: string,
  options: ReadOptions = {},
  onProgress?: (filesRead: number, files: number) => void,
): Promise<FolderSource> {
  const folder = await readFolder(resolve(path), new Headers(options), onProgress);
  const source = await tableSource(folder.table, options);
  const audio = new Map(folder.audio.map((file) => [file.location, file]));

  // Which files make an album is for the importer's rules to say, so covers are chosen from its rows.
  const albums = new Map<string, AudioFile[]>();
  for await (const entry of source.entries()) {
    if (entry.type !== 'track' || !entry.album) continue;
    const album = albumIdentity(entry.album);
    if (!albums.has(album)) albums.set(album, []);
    albums.get(album)!.push(audio.get(entry.location)!);
  }
  const covers = await coversOf(albums, folder.covers);

  const files = new Map<string, LocalFile>();
  function urlOf(file: LocalFile): string {
    const url = pathToFileURL(file.path).href + (file.isEmbedded ? '#cover' : '');
    files.set(url, file);
    return url;
  }
  async function* entries(): AsyncGenerator<Entry> {
    for await (const entry of source.entries()) {
      if (entry.type === 'track') {
        const { path } = audio.get(entry.location)!;
        entry.values.audioUrl = urlOf({ path, contentType: audioTypeOf(path)! });
        const cover = entry.album && covers.get(albumIdentity(entry.album));
        if (cover) entry.album!.values.imageUrl = urlOf(cover);
      }
      yield entry;
    }
  }
  // The columns are the same for every folder, so they are no news.
  const columns = describeColumns(folder.table);
  return { ...source, notes: source.notes.filter((note) => note !== columns), entries, files };
}
