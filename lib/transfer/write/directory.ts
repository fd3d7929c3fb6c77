import { type Kind, pluralOf } from '../../../resolvers/catalog/kinds.js';
import type { ApiError } from '../../client/transport/protocol.js';
import type { Values } from '../common/fields.js';
import type { Tally } from '../common/tally.js';
import type { KnownCatalog } from './known-catalog.js';
import type { Store } from './store.js';

/** Creates each artist or album once, however many parallel batches need it. */
export class Directory {
  private readonly creations = new Map<string, Promise<ApiError | undefined>>();
  private readonly added = new Set<string>();
  private readonly gone = new Set<string>();

  constructor(
    readonly kind: Kind,
    private readonly store: Store,
    private readonly known: KnownCatalog,
    private readonly tally: Tally,
    /** Collects every id that a write has needed. */
    private readonly inUse?: Set<string>,
  ) {}

  hasAdded(id: string): boolean {
    return this.added.has(id);
  }

  /** Resolves once these items exist, to the errors of any that could not be created. */
  async ensure(inputs: (Values & { id: string })[]): Promise<Map<string, ApiError>> {
    for (const { id } of inputs) this.inUse?.add(id);
    const wanted = inputs.filter(({ id }) => !this.known.has(this.kind, id));
    const missing = new Map<string, Values & { id: string }>();
    for (const input of wanted)
      if (!this.creations.has(input.id) && !missing.has(input.id)) missing.set(input.id, input);
    const request = this.store.create(this.kind, [...missing.values()]);
    for (const [index, id] of [...missing.keys()].entries()) {
      this.creations.set(
        id,
        request.then((errors) => this.settle(id, errors[index])),
      );
    }
    const errors = await Promise.all(wanted.map(({ id }) => this.creations.get(id)!));
    return new Map(wanted.flatMap(({ id }, index) => (errors[index] ? [[id, errors[index]]] : [])));
  }

  /** The item was deleted after the catalog was read. */
  forget(id: string): void {
    if (this.gone.has(id)) return;
    this.gone.add(id);
    this.known.forget(this.kind, id);
    this.creations.delete(id);
  }

  private settle(id: string, error: ApiError | undefined): ApiError | undefined {
    if (!error) {
      this.added.add(id);
      this.tally.summary[pluralOf(this.kind)].added++;
    }
    // A conflict means that an earlier import made this item, and someone has edited it.
    if (!error || error.errorType === 'Conflict') return undefined;
    this.creations.delete(id);
    return error;
  }
}
