import type { LocalRuntime } from '../../lib/local/runtime.js';
import { EmbeddedStore } from '../../lib/local/store/embedded-store.js';

/** Answers index queries from a copy of the tables, which gets each write only when it is told to catch up. */
export class LaggingIndex {
  private readonly backlog: object[] = [];

  private constructor(private readonly copy: EmbeddedStore) {}

  /** Attach it before the first write. */
  static async attach(catalog: { runtime: LocalRuntime; lag?: LaggingIndex }) {
    const copy = await EmbeddedStore.open();
    await copy.provision(catalog.runtime.api.definition.tables);
    return (catalog.lag = new LaggingIndex(copy));
  }

  async catchUp(writes = Infinity) {
    for (const put of this.backlog.splice(0, writes)) await this.copy.call('PutItem', put);
  }

  async handle({ operation, input }: { operation: string; input: any }, proceed: () => Promise<any>) {
    if (input.IndexName && !input.ConsistentRead) return this.copy.call(operation, input);
    const output = await proceed();
    if (operation === 'UpdateItem') this.backlog.push({ TableName: input.TableName, Item: output.Attributes });
    return output;
  }
}
