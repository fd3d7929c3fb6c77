import { statSync } from 'node:fs';
import { PatientApi } from '../../transfer/api/patient-api.js';
import { describeBytes } from '../../transfer/formats/folder.js';
import type { ImportOptions } from '../../transfer/import-file.js';
import { type FolderSource, openFolder } from '../../transfer/media/folder-source.js';
import { FolderUploads } from '../../transfer/media/folder-uploads.js';
import { Uploader } from '../../transfer/media/uploader.js';
import { count } from '../../transfer/common/wording.js';
import { ApiClient } from '../api-client.js';
import { readOutputs } from '../outputs.js';
import { streamingRequest } from '../proxy.js';
import type { Flags } from './flags.js';
import { Reporter } from './reporter.js';

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Opening it as a file says what is wrong.
    return false;
  }
}

/** What the command does besides writing rows, when its input is a folder of music. */
export class FolderImport {
  private readonly sent = { files: 0, bytes: 0 };

  private constructor(
    readonly source: FolderSource,
    private readonly outputs: string,
  ) {}

  /** Reading a large folder takes minutes, so the stack is asked first whether it can store the files. */
  static async open({ path, outputs, read, isDryRun }: Flags): Promise<FolderImport> {
    if (!isDryRun && !(await uploaderFor(outputs).isAvailable()))
      throw new Error('This stack stores no files, so it cannot import a folder. Deploy it with -c media=true.');
    const reporter = new Reporter(0);
    try {
      const source = await openFolder(path, read, (filesRead, files) => {
        const text = (): string => `the tags of ${count(filesRead)} of ${count(files, 'file')}`;
        if (process.stderr.isTTY) reporter.show(filesRead / files, text);
      });
      return new FolderImport(source, outputs);
    } catch (error) {
      throw new Error(`Cannot import ${path}. ${(error as Error).message}`, { cause: error });
    } finally {
      reporter.close();
    }
  }

  /** The options of the import that upload files, and show progress in files and bytes. */
  options(reporter: Reporter): ImportOptions {
    const { rowCount, files } = this.source;
    let filesDone = 0;
    const text = (): string =>
      `${count(filesDone)} of ${count(rowCount, 'file')}, ${describeBytes(this.sent.bytes)} uploaded`;
    const uploader = uploaderFor(this.outputs, reporter.onBlocked, (bytes) => {
      this.sent.files++;
      this.sent.bytes += bytes;
      reporter.show(filesDone / rowCount, text, true);
    });
    return {
      prepare: new FolderUploads(files, uploader).prepare,
      onProgress: (rowsDone) => reporter.show((filesDone = rowsDone) / rowCount, text),
    };
  }

  describeUploads(): string {
    return `Uploaded: ${count(this.sent.files, 'file')} (${describeBytes(this.sent.bytes)}).`;
  }
}

function uploaderFor(
  outputs: string,
  onBlocked?: (message: string) => void,
  onSent?: (bytes: number) => void,
): Uploader {
  return new Uploader(new PatientApi(new ApiClient(readOutputs(outputs)), { onBlocked }), streamingRequest, onSent);
}
