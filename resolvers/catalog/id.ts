import { refuseInput } from './errors.js';
import { matchesWhole, quote } from './text.js';

export const ID_PATTERN = '[A-Za-z0-9_.:-]{1,128}';

export function isId(text: string): boolean {
  return matchesWhole(ID_PATTERN, text);
}

export function checkId(field: string, text: string): string {
  if (!isId(text)) refuseInput(field, `${quote(text)} is not an id. Use 1 to 128 of A-Z a-z 0-9 _ - . :`);
  return text;
}
