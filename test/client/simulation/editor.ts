import { expect } from 'vitest';
import type { OfflineCatalog } from '../../../lib/client/index.js';
import type { Kind } from '../../../lib/client/catalog/items.js';
import { Model } from './model.js';
import type { Referee } from './referee.js';
import { succeeds, type Tab } from './tab.js';

export const choose = <Item>(items: readonly Item[], pick: number): Item | undefined => items[pick % items.length];

export const itemsOf = (client: OfflineCatalog, kind: Kind): readonly any[] =>
  ({ Artist: client.artists(), Album: client.albums(), Track: client.tracks() })[kind];

/** Turns each pick among other items into an id. It counts from the newest, which is often still pending. */
function withIds(client: OfflineCatalog, values: object) {
  const idOf = (kind: Kind, pick: number) => choose(itemsOf(client, kind).toReversed(), pick)?.id ?? null;
  const entries = Object.entries(values).map(([field, value]) => {
    if (typeof value !== 'number' || field === 'duration') return [field, value];
    const id = idOf(field === 'albumId' ? 'Album' : 'Artist', value);
    return [field, field === 'featuredArtistIds' && id ? [id] : id];
  });
  return Object.fromEntries(entries);
}

/** Makes edits, and tells the referee and the model of those that the client stores. */
export class Editor {
  readonly model = new Model();
  private lastId = 0;

  constructor(private readonly referee: Referee) {}

  async edit(tab: Tab, step: { type: string; id?: string; pick?: number; values?: object; changes?: object[] }) {
    const client: any = tab.client;
    const [action, kind] = step.type.split(' ') as [string, Kind];
    // Not the client's own ids, which are random and would decide the order within a page.
    const id =
      action === 'create' ? (step.id ?? `new-${++this.lastId}`) : choose(itemsOf(client, kind), step.pick!)?.id;
    for (const picks of step.changes ?? [step.values ?? {}]) {
      const values = withIds(client, picks);
      const shown = client[kind.toLowerCase()](id);
      const edit = client[action + kind](...(action === 'create' ? [{ id, ...values }] : [id, values]));
      if (!(await succeeds(edit))) continue;
      const carrier = tab.client.pending().findLast((edit) => edit.kind === kind && edit.itemId === id)!;
      expect(carrier.values).toMatchObject(values);
      this.referee.promise(tab.phone, carrier, shown);
      this.model.apply(action, kind, id, values);
      await tab.settle();
    }
  }

  async retry(tab: Tab, pick: number) {
    await tab.hearOfOtherTab();
    const earlier = tab.client.refused();
    const refused = choose(earlier, pick);
    if (!refused || !(await succeeds(tab.client.retry(refused.editId)))) return;
    this.referee.count(`retried ${refused.error.errorType}`);
    for (const edit of tab.client.pending()) {
      if (!earlier.some(({ editId }) => editId === edit.editId)) continue;
      const { isGivenUp } = this.referee.attempts.get(edit.editId)!;
      this.referee.attempts.set(edit.editId, { edit, author: tab.phone, timesApplied: 0, isGivenUp });
    }
  }

  async discard({ client }: Tab, pick: number) {
    const refused = choose(client.refused(), pick);
    if (refused && (await succeeds(client.discard(refused.editId))))
      this.referee.attempts.get(refused.editId)!.isGivenUp = true;
  }
}
