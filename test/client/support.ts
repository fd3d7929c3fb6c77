import { OfflineCatalog, type KeyValueStore, type Send } from '../../lib/client/index.js';
import type { Kind } from '../../lib/client/catalog/items.js';
import { SELECTED_FIELDS } from '../../lib/client/catalog/operations.js';
import type { Catalog } from '../support/catalog.js';

export class MemoryStore implements KeyValueStore {
  /** How many more writes and removals succeed. Zero from then on is what a killed app looks like. */
  writesLeft = Infinity;
  /** Whether the first write that fails takes effect all the same. */
  failsAfterWriting = false;
  capacity = Infinity;
  hasFailed = false;
  written: string[] = [];

  constructor(readonly values = new Map<string, string>()) {}

  get size() {
    return [...this.values.values()].join('').length;
  }

  async getItem(key: string) {
    return this.values.get(key) ?? null;
  }

  async setItem(key: string, value: string) {
    const growth = value.length - (this.values.get(key)?.length ?? 0);
    if (this.capacity < Infinity && this.size + growth > this.capacity) this.fail('The store is full.');
    this.write(() => this.values.set(key, value));
    this.written.push(value);
  }

  async removeItem(key: string) {
    this.write(() => this.values.delete(key));
  }

  private write(effect: () => void) {
    if (this.writesLeft > 0 || (this.writesLeft === 0 && this.failsAfterWriting)) effect();
    if (this.writesLeft-- <= 0) this.fail('The store failed.');
  }

  private fail(message: string) {
    this.hasFailed = true;
    throw new Error(message);
  }
}

export const noNetwork: Send = () => Promise.reject(new Error('No network.'));

/** Lets everything run that waits for neither the network nor a timer. */
export function settled() {
  return new Promise((resolve) => setImmediate(resolve));
}

/** An app on a phone, which reaches the catalog over HTTP while it is online. */
export class Device {
  client!: OfflineCatalog;
  store = new MemoryStore();
  isOnline = true;
  /** Stands between the client and the API. */
  tamper?: (proceed: () => Promise<any>, query: string) => Promise<unknown>;
  caller?: Catalog['callers']['editor'];
  mutations: any[] = [];

  constructor(
    private readonly catalog: Catalog,
    private readonly options: { merge?: boolean } = {},
  ) {}

  /** A device that has synced, and then lost its network. */
  static async offline(catalog: Catalog, options?: { merge?: boolean }) {
    const device = new Device(catalog, options);
    await (await device.restart()).sync();
    device.isOnline = false;
    return device;
  }

  async restart() {
    await settled();
    await this.client?.close();
    return (this.client = await OfflineCatalog.open({ send: this.send, store: this.store, ...this.options }));
  }

  async reconnect() {
    await settled();
    this.isOnline = true;
    await this.client.sync();
  }

  /** The next write reaches the API, and then the network is lost. */
  loseNextReply() {
    this.tamper = async (proceed, query) => {
      const reply = await proceed();
      if (!query.startsWith('mutation')) return reply;
      [this.tamper, this.isOnline] = [undefined, false];
      throw new Error('The reply was lost.');
    };
  }

  get refusals() {
    return this.client.refused().map(({ action, itemId, error }) => `${action} ${itemId}: ${error.errorType}`);
  }

  private send: Send = (query, variables) => {
    if (!this.isOnline) return noNetwork(query, variables);
    if (query.startsWith('mutation')) this.mutations.push(variables);
    const proceed = () => this.catalog.send(query, variables, this.caller);
    return this.tamper ? this.tamper(proceed, query) : proceed();
  };
}

export async function write(catalog: Catalog, field: string, input: object) {
  const type = `${field[0].toUpperCase()}${field.slice(1)}Input`;
  await catalog.data(`mutation ($input: ${type}!) { ${field}(input: $input) { id } }`, { input });
}

/** The artist `queen`, with the track `innuendo`. */
export async function addQueen(catalog: Catalog) {
  await write(catalog, 'createArtist', { id: 'queen', name: 'Queen' });
  await write(catalog, 'createTrack', { id: 'innuendo', artistId: 'queen', title: 'Innuendo', duration: 391 });
}

export async function stored(catalog: Catalog, kind: Kind, id: string) {
  const query = `query ($id: ID!) { item: get${kind}(id: $id) { ${SELECTED_FIELDS[kind].join(' ')} } }`;
  return (await catalog.data(query, { id })).item;
}

/** An item as an event or a sync page carries it. */
export function row(type: keyof typeof SELECTED_FIELDS, values: object) {
  return { ...Object.fromEntries(SELECTED_FIELDS[type].map((field) => [field, null])), version: 1, ...values };
}

export const artist = (number: number, values = {}) =>
  row('Artist', { id: `a${number}`, name: `No. ${number}`, ...values });

/** An API with this many artists, which accepts any change of the first and refuses all others. */
export function apiWith(count: number): Send {
  const artists = Array.from({ length: count }, (_, number) => artist(number));
  const sync = { artists, tracks: [], deletedArtists: [], deletedTracks: [], cursor: 'end', hasMore: false };
  return async (query, { input }: any) => {
    if (query.startsWith('query')) return { data: { sync } };
    if (input.id !== 'a0') return { errors: [{ errorType: 'BadRequest', message: 'No.', path: ['updateArtist'] }] };
    return { data: { updateArtist: artist(0, { bio: input.bio, version: input.expectedVersion + 1 }) } };
  };
}

/** A store that holds a synced copy of that API. */
export async function storeWith(count: number) {
  const store = new MemoryStore();
  const client = await OfflineCatalog.open({ send: apiWith(count), store });
  await client.sync();
  await client.close();
  return store;
}
