import { type Kind, pluralOf } from '../../../resolvers/catalog/kinds.js';
import type { ApiError } from '../../client/transport/protocol.js';
import { isAboutOneItem, type PatientApi } from '../api/patient-api.js';
import { type Item, readItems } from '../api/sync.js';
import { isUnknown, type Values } from '../common/fields.js';
import type { Tally } from '../common/tally.js';

type Input = Values & { id: string };

/** Gives an input as it is to be sent, after uploading the files that it names. */
export type Prepare = (input: Values) => Promise<Values>;

/** From `Prepare`, this fails only that input. Any other error stops the import. */
export class InputRefused extends Error {}

/** The values that a file has and an item lacks. */
export function gapsIn(item: Item, offered: Values): Values {
  return Object.fromEntries(
    Object.entries(offered).filter(([field, value]) => isUnknown(field, item[field]) && !isUnknown(field, value)),
  );
}

/** The only ways in which import writes. Creating and updating give an error or undefined for every input, in order. */
export class Store {
  constructor(
    private readonly api: PatientApi,
    private readonly tally: Tally,
    readonly mayUpdate: boolean,
    private readonly prepare?: Prepare,
  ) {}

  read(kind: Kind, ids: string[]): Promise<Map<string, Item>> {
    return readItems(this.api, kind, ids);
  }

  async create(kind: Kind, inputs: Input[]): Promise<(ApiError | undefined)[]> {
    const errors = await this.write(
      'create',
      kind,
      inputs.map((input) => ({ ...input, restore: true })),
    );
    // A create copies the album's title to a track that has no album text. Only an update can clear it.
    const bare = inputs.filter(({ albumId, album }, index) => albumId && album === null && !errors[index]);
    await this.api.mutate(
      'update',
      kind,
      bare.map(({ id }) => ({ id, album: null })),
    );
    return errors;
  }

  /** An item that someone has changed since it was read gives `Conflict`, so no value is ever overwritten. */
  async update(kind: Kind, updates: { item: Item; changes: Values }[]): Promise<(ApiError | undefined)[]> {
    const inputs = updates.map(({ item, changes }) => ({
      // Setting albumId alone would replace the track's own album text.
      ...(changes.albumId && item.album ? { album: item.album } : {}),
      ...changes,
      id: item.id,
      expectedVersion: item.version,
    }));
    const errors = await this.write('update', kind, inputs);
    this.tally.summary.updated[pluralOf(kind)] += errors.filter((error) => !error).length;
    return errors;
  }

  /** Resolves to false if someone has changed or used the item since it was read. */
  async delete(kind: Kind, { id, version }: Item): Promise<boolean> {
    const mutation = `mutation ($id: ID!, $version: Int) { delete${kind}(id: $id, expectedVersion: $version) { id } }`;
    return this.api.query(mutation, { id, version }).then(
      () => true,
      (error: Error) => (isAboutOneItem(error.cause as ApiError | undefined) ? false : Promise.reject(error)),
    );
  }

  /** With `mayUpdate`, gives stored items the values that they lack. */
  async fillIn(kind: Kind, offers: { id: string; values: Values; location: string }[]): Promise<void> {
    if (!this.mayUpdate) return;
    const items = await this.read(
      kind,
      offers.map(({ id }) => id),
    );
    const updates = offers.flatMap(({ id, values, location }) => {
      const item = items.get(id);
      const changes = item ? gapsIn(item, values) : {};
      return item && Object.keys(changes).length > 0 ? { item, changes, location } : [];
    });
    const errors = await this.update(kind, updates);
    for (const [index, { location }] of updates.entries()) {
      if (errors[index]) this.tally.warn(location, `not updated, so run the import again (${errors[index].message})`);
    }
  }

  private async write(action: 'create' | 'update', kind: Kind, inputs: Values[]): Promise<(ApiError | undefined)[]> {
    if (!this.prepare) return this.api.mutate(action, kind, inputs);
    const results = await Promise.allSettled(inputs.map(this.prepare));
    for (const result of results)
      if (result.status === 'rejected' && !(result.reason instanceof InputRefused)) throw result.reason;
    const ready = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
    const errors = await this.api.mutate(action, kind, ready);
    return results.map((result) =>
      result.status === 'fulfilled' ? errors.shift() : { message: (result.reason as Error).message },
    );
  }
}
