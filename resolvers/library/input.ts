import { raise, refuseInput } from '../catalog/errors.js';
import { checkId } from '../catalog/id.js';
import { MAX_BATCH_ROWS } from '../catalog/limits.js';

export function checkCount(field: string, count: number, max: number): void {
  if (count > max) refuseInput(field, `holds ${count}. Give up to ${max} at a time.`);
}

/** A mutation's ids, each once. */
export function checkIds(ids: string[]): string[] {
  checkCount('ids', ids.length, MAX_BATCH_ROWS);
  const distinct: string[] = [];
  for (const id of ids) if (distinct.indexOf(id) < 0) distinct.push(checkId('ids', id));
  return distinct;
}

/** '' for the end of the playlist. */
export function checkBefore(before: string | null | undefined): string {
  return before ? checkId('before', before) : '';
}

/** The answer is the same for another listener's id as for one that nobody has. */
export function refuseMissing(field: string, thing: string, id: string): never {
  return raise({
    type: 'NotFound',
    message: `${thing} "${id}" ${thing === 'Playlist' ? 'was deleted or ' : ''}does not exist. Check ${field}.`,
    info: { field, id },
  });
}
