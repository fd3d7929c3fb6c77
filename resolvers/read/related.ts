// The items that a read's results refer to: which are still to be read, and how they are put in place.
import { util } from '@aws-appsync/utils';
import { idsIn, type Item, type ItemKey } from '../catalog/item.js';
import { MAX_BATCH_KEYS } from '../catalog/limits.js';
import type { Relation } from '../catalog/relations.js';
import type { ReadStash, Sized } from './stash.js';

/** A handler may return 5 MB, of which a page itself takes up to 1 MB and its field names a little more. */
export const BYTES_FOR_RELATED = 3500000;

export function byteSize(value: unknown): number {
  return util.base64Encode(JSON.stringify(value)).length * 0.75;
}

export function remember(stash: ReadStash, items: Item[]): void {
  const related = stash.related ?? {};
  for (const item of items) related[`${item.kind} ${item.id}`] = { item, bytes: byteSize(item) };
  stash.related = related;
}

/** The next batch of references to read. Those of related items, such as an album's artist, come last. */
export function unreadKeys(stash: ReadStash): ItemKey[] {
  const related = stash.related ?? {};
  const unread: Record<string, ItemKey> = {};
  let count = 0;
  for (const items of [stash.items ?? [], stash.moreItems ?? [], Object.values(related).map((entry) => entry.item)]) {
    for (const relation of stash.relations ?? []) {
      for (const item of items.filter((each) => each.kind === relation.from && !each.deletedAt)) {
        for (const id of idsIn(item[relation.field])) {
          const name = `${relation.to} ${id}`;
          if (count < MAX_BATCH_KEYS && !related[name] && !unread[name]) {
            unread[name] = { kind: relation.to, id };
            count += 1;
          }
        }
      }
    }
  }
  return Object.values(unread);
}

/** Puts in each relation whose items have all been read. Tombstones too: the relation's resolver drops them. */
function link(entry: Sized, relations: Relation[], related: Record<string, Sized>): Sized {
  let item = entry.item;
  let bytes = entry.bytes;
  for (const relation of relations) {
    if (item.kind === relation.from && item[relation.field]) {
      const ids = idsIn(item[relation.field]);
      const targets: Item[] = [];
      for (const id of ids) {
        const target = related[`${relation.to} ${id}`];
        if (target) {
          targets.push(target.item);
          bytes += target.bytes;
        }
      }
      if (targets.length >= ids.length) {
        item = { ...item };
        item[relation.shownAs] = typeof item[relation.field] === 'string' ? targets[0] : targets;
      }
    }
  }
  return { item, bytes };
}

/** The items with what they refer to, as far as that was read and fits in `room` bytes. */
export function withRelated(items: Item[], stash: ReadStash, room: number): Item[] {
  const { related, relations } = stash;
  if (!related || !relations) return items;
  const whole: Record<string, Sized> = {};
  for (const name of Object.keys(related)) whole[name] = link(related[name] as Sized, relations, related);
  const linked: Item[] = [];
  let bytes = 0;
  for (const item of items) {
    const entry = link({ item, bytes: 0 }, relations, whole);
    bytes += entry.bytes;
    linked.push(bytes <= room ? entry.item : item);
  }
  return linked;
}
