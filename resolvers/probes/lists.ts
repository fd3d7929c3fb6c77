import { listBreach } from '../catalog/formats.js';
import type { Item } from '../catalog/item.js';
import { withTiesByTitle } from '../read/ties.js';
import type { Answers, ProbeContext } from './probe.js';

function withoutFirst(keys: string[]): Record<string, boolean> {
  const object: Record<string, boolean> = {};
  for (const key of keys) object[key] = true;
  delete object[keys[0] as string];
  return object;
}

function pairs(keys: string[]): string[] {
  const joined: string[] = [];
  for (const first of keys) for (const second of keys) joined.push(`${first}/${second}`);
  return joined;
}

export function request(ctx: ProbeContext<Item[]>): Answers {
  return ctx.args.samples.map((tracks) => {
    const keys = tracks.map((track) => track.sortKey as string);
    return {
      sortReturnsTheList: keys.slice(0).sort(),
      nestedLoops: pairs(keys.slice(0, 2)),
      keysWithSpacesAndDelete: withoutFirst(keys),
      withTiesByTitle: withTiesByTitle(tracks, 'albumOrder').map((track) => track.sortKey),
      listBreach: listBreach({ format: 'ids' }, keys),
    };
  });
}

export function response(): null {
  return null;
}
