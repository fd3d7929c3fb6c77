import { readFile } from 'node:fs/promises';
import { unzipSync, type UnzipFileInfo } from 'fflate';
import type { Input } from './bytes.js';

// A zip is unpacked in memory, and a workbook then takes many times its size.
const MAX_MEGABYTES = 25;
const MAX_UNPACKED_MEGABYTES = 100;

/** The CSV files in a zip, and the names of its other files. A workbook, which is a zip too, has no CSV files. */
export async function unzip(path: string, size: number): Promise<{ inputs: Input[]; others: string[] }> {
  if (size > MAX_MEGABYTES * 1e6) {
    throw new Error(
      `A workbook or zip archive is limited to ${MAX_MEGABYTES} MB. Save the tracks as CSV, or unpack it.`,
    );
  }
  const others: string[] = [];
  let unpacked = 0;
  // fflate gives a file only the room that it declares, so a false size cannot get round the limit.
  const filter = ({ name, size, originalSize }: UnzipFileInfo): boolean => {
    if (/(^|\/)(\.[^/]*|__MACOSX\/.*)$|\/$/.test(name) && !/(^|\/)\.csv$/.test(name)) return false;
    if (!/\.csv$/i.test(name)) return !others.push(name);
    return (unpacked += Math.max(size, originalSize)) <= MAX_UNPACKED_MEGABYTES * 1e6;
  };
  let files: Record<string, Uint8Array> = {};
  try {
    files = unzipSync(await readFile(path), { filter });
  } catch (error) {
    if (unpacked > 0) throw new Error(`The zip is damaged, or has a password (${(error as Error).message}).`);
  }
  if (unpacked > MAX_UNPACKED_MEGABYTES * 1e6) {
    throw new Error(`Its CSV files unpack to more than the limit of ${MAX_UNPACKED_MEGABYTES} MB. Unpack it first.`);
  }
  const inputs = Object.entries(files).map(([name, { buffer, byteOffset, length }]) => ({
    path: name.replace(/\p{Cc}/gu, ' '),
    content: Buffer.from(buffer, byteOffset, length),
  }));
  return { inputs, others };
}
