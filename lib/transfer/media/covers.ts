import { createReadStream } from 'node:fs';
import { basename, dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pictureTypeOf } from '../formats/audio-tags.js';
import type { AudioFile } from '../formats/folder.js';
import type { Found } from '../formats/folder-walk.js';
import type { LocalFile } from './folder-uploads.js';

const DISC_FOLDER = /^(cd|dis[ck])[\s_-]*\d/i;

async function pictureFile({ path, size }: Found): Promise<LocalFile | undefined> {
  const start = await buffer(createReadStream(path, { end: 11 })).catch(() => Buffer.alloc(0));
  const contentType = pictureTypeOf(start, size);
  return contentType ? { path, contentType } : undefined;
}

/**
 * Each album's picture: the first that its files embed, or else a cover file beside them or above a folder such as
 * "CD 2". In a folder that has several albums without pictures, a cover file is nobody's.
 */
export async function coversOf(albums: Map<string, AudioFile[]>, coverFiles: Found[]): Promise<Map<string, LocalFile>> {
  const covers = new Map<string, LocalFile>();
  const albumsWanting = new Map<string, Set<string>>();
  for (const [album, files] of albums) {
    const { path, tags } = files.find((file) => file.tags?.pictureType) ?? {};
    if (path && tags?.pictureType) covers.set(album, { path, contentType: tags.pictureType, isEmbedded: true });
    else {
      for (const folder of files.flatMap(foldersOf))
        albumsWanting.set(folder, (albumsWanting.get(folder) ?? new Set<string>()).add(album));
    }
  }
  for (const file of coverFiles) {
    const [album, another] = albumsWanting.get(dirname(file.path)) ?? [];
    const picture = album && !another && !covers.has(album) && (await pictureFile(file));
    if (picture) covers.set(album, picture);
  }
  return covers;
}

function foldersOf({ path }: AudioFile): string[] {
  const folder = dirname(path);
  return DISC_FOLDER.test(basename(folder)) ? [folder, dirname(folder)] : [folder];
}
