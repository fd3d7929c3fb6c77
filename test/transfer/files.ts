import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openSource } from '../../lib/transfer/open-source.js';
import { preview } from '../../lib/transfer/preview.js';
import type { ReadOptions } from '../../lib/transfer/common/options.js';
import { Tally } from '../../lib/transfer/common/tally.js';
import { scratchFolder } from '../support/scratch.js';

export const fixture = (name: string): string => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

export function fileWith(content: string | Buffer, name = 'tracks.csv'): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

export interface Reading {
  rows: Record<string, unknown>[];
  refused: string[];
  merged: string[];
  skipped: string[];
  warnings: string[];
  notes: string;
}

/** What an empty catalog would store. */
export async function readPath(path: string | string[], options?: ReadOptions): Promise<Reading> {
  const source = await openSource(path, options);
  const reading: Reading = {
    rows: [],
    refused: [],
    merged: [],
    skipped: [],
    warnings: [],
    notes: [...source.notes, ...(source.guesses ?? [])].join('\n'),
  };
  const tally = new Tally({
    onRemark: ({ type, location, message }) =>
      reading[type === 'warning' ? 'warnings' : type].push(`${location}: ${message}`),
  });
  for await (const row of preview(source, tally)) reading.rows.push(row);
  return reading;
}

export function read(content: string | Buffer, options?: ReadOptions): Promise<Reading> {
  return readPath(fileWith(content), options);
}

export async function valuesOf(field: string, content: string | Buffer, options?: ReadOptions): Promise<unknown[]> {
  return (await read(content, options)).rows.map((row) => row[field]);
}

/** A file with a track for each cell of one column. */
export function withColumn(header: string, cells: string[]): string {
  return [
    `Title,Artist,"${header}"`,
    ...cells.map((cell, index) => `Song ${index},Band,"${cell.replaceAll('"', '""')}"`),
  ].join('\n');
}
