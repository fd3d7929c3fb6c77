// A data folder that the release with albums (01c6b78) made, and what that release answered about it.
import { cpSync, readFileSync } from 'node:fs';
import { scratchFolder } from './scratch.js';

const FIXTURE = new URL('../cli/fixtures/folder-with-albums/', import.meta.url);

/** `answer` is the release's to `query`. `cursor` is of version 2, from the middle of a pass that selects albums. */
export const RECORDED = JSON.parse(readFileSync(new URL('expected.json', FIXTURE), 'utf8'));

/** A copy, which a test may change. */
export function folderWithAlbums() {
  const dataFolder = scratchFolder();
  cpSync(new URL('folder', FIXTURE), dataFolder, { recursive: true });
  return dataFolder;
}
