import { refuseInput } from './errors.js';
import { FORMATS, ID_PATTERN } from './formats.js';
import { matchesWhole, quote } from './text.js';

export function isId(text: string): boolean {
  return matchesWhole(ID_PATTERN, text);
}

export function checkId(field: string, text: string): string {
  if (!isId(text)) refuseInput(field, `${quote(text)} ${FORMATS.id.breach}`);
  return text;
}
