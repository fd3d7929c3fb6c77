import type { Stored } from '../../client/rules.js';
import { type Row, type Table, textOf } from '../common/table.js';
import { count } from '../common/wording.js';
import type { Reading } from './cell-reader.js';

/** What is wrong with a row. A fault in an essential field costs the row, and any other only the value. */
export class Faults {
  readonly fatal: string[] = [];
  readonly minor: string[] = [];

  constructor(private readonly essential: string[]) {}

  take(field: string, { value = null, fault }: Reading): Stored {
    const isEssential = this.essential.includes(field);
    if (fault) (isEssential ? this.fatal : this.minor).push(`${field} ${fault}`);
    else if (value === null && isEssential) this.fatal.push(`${field} is missing`);
    return value;
  }
}

export function surplusCells({ cells }: Row, { cellsCanShift, header }: Table, usualWidth: number): string | undefined {
  const { length } = header.names;
  if (!cellsCanShift || cells.length <= length) return undefined;
  if (cells.length <= usualWidth && !cells.slice(length).some(textOf)) return undefined;
  return `it has ${cells.length} cells, and the header ${length}. Put quotes around a value that holds the separator`;
}

export function missingCells({ cells }: Row, { cellsCanShift, header }: Table, usualWidth: number): string | undefined {
  const expected = Math.min(usualWidth, header.names.findLastIndex(Boolean) + 1);
  if (!cellsCanShift || cells.length >= expected) return undefined;
  return `it has ${count(cells.length, 'cell')}, where most rows have ${expected}`;
}
