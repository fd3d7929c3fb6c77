// A file is uploaded just before the write that refers to it. So a row that is refused, repeated or already present
// uploads nothing, and no stored item ever has a URL whose file is missing.
import { basename } from 'node:path';
import { readEmbeddedCover } from '../formats/audio-tags.js';
import type { Values } from '../common/fields.js';
import { quote } from '../common/wording.js';
import { Pool } from '../write/pool.js';
import { InputRefused } from '../write/store.js';
import { type Content, ContentChanged, type Uploader } from './uploader.js';

const FILES_AT_ONCE = 4;

export interface LocalFile {
  path: string;
  contentType: string;
  /** What is meant is the picture in this audio file. */
  isEmbedded?: boolean;
}

async function contentOf({ path, isEmbedded }: LocalFile): Promise<Content> {
  if (!isEmbedded) return { path };
  return readEmbeddedCover(path).catch(() => Promise.reject(new ContentChanged()));
}

export class FolderUploads {
  private readonly pool = new Pool(FILES_AT_ONCE);

  constructor(
    private readonly files: Map<string, LocalFile>,
    private readonly uploader: Uploader,
  ) {}

  /** Uploads the files that an input names, and gives the input with their URLs. */
  readonly prepare = async (input: Values): Promise<Values> => {
    const prepared = { ...input };
    for (const field of ['audioUrl', 'imageUrl']) {
      const file = this.files.get(String(input[field]));
      if (file) prepared[field] = await this.inTurn(file);
    }
    return prepared;
  };

  /** A failure that is not about one file makes the pool turn away all that are still waiting. */
  private inTurn(file: LocalFile): Promise<string> {
    return new Promise((resolve, reject) => {
      const task = (): Promise<void> =>
        this.upload(file).then(resolve, (error: Error) => {
          reject(error);
          if (!(error instanceof InputRefused)) throw error;
        });
      this.pool.start(task).catch(reject);
    });
  }

  private async upload(file: LocalFile): Promise<string> {
    try {
      return await this.uploader.upload(await contentOf(file), file.contentType);
    } catch (error) {
      const { syscall, code } = error as NodeJS.ErrnoException;
      const name = quote(basename(file.path));
      if (error instanceof ContentChanged) throw new InputRefused(`${name} changed during the import`);
      throw syscall === 'open' || syscall === 'read' ? new InputRefused(`${name} cannot be read (${code})`) : error;
    }
  }
}
