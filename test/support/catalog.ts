import { afterAll, afterEach, beforeAll, beforeEach, inject } from 'vitest';
import { ApiClient, withHeaders, withIam, type Authorizer } from '../../lib/cli/api-client.js';
import type { Outputs } from '../../lib/cli/outputs.js';
import { RealtimeClient } from '../../lib/cli/realtime-client.js';
import { localOutputs, OUTPUTS_FILE, writeOutputs } from '../../lib/cli/serve/local-outputs.js';
import type { Hooks, OutgoingCall } from '../../lib/local/hooks.js';
import { LocalRuntime } from '../../lib/local/runtime.js';
import type { LaggingIndex } from './lagging-index.js';
import { scratchFolder } from './scratch.js';

export interface CatalogOptions {
  assembly?: string;
  dataFolder?: string;
  port?: number;
  dynamoDbUrl?: string;
  hooks?: Partial<Hooks>;
}

type Call = OutgoingCall & { input: any };

/** The other calls go to the API itself and to Lambda. */
const isStoreOperation = (operation: string) => operation !== 'HTTP' && operation !== 'Invoke';

/** The synthesized stack on the local runtime, in this process, reached over HTTP as a client would. */
export class Catalog {
  runtime!: LocalRuntime;
  outputs!: Outputs;
  outputsFile!: string;
  /** Every call that a data source has made. */
  calls: Call[] = [];
  logs: string[] = [];
  /** How far the server's clock is ahead. */
  clockOffsetMs = 0;
  /** Set it to fail, delay or alter data source calls. Throw a `DynamoDbError` to fail as DynamoDB does. */
  intercept?: (call: Call, proceed: () => Promise<any>) => Promise<object>;
  lag?: LaggingIndex;
  private sockets: RealtimeClient[] = [];
  private options: CatalogOptions = {};

  async start(options: CatalogOptions = {}) {
    const { assembly = inject('assembly'), dataFolder = scratchFolder(), port = 0, dynamoDbUrl } = options;
    const hooks: Partial<Hooks> = {
      now: () => Date.now() + this.clockOffsetMs,
      log: (line) => this.logs.push(line),
      intercept: (call, perform) => {
        this.calls.push(call);
        const proceed = () => (this.lag ? this.lag.handle(call, perform) : perform());
        return this.intercept ? this.intercept(call, proceed) : proceed();
      },
      ...options.hooks,
    };
    this.runtime = await LocalRuntime.open({ host: '127.0.0.1', port, dataFolder, dynamoDbUrl, hooks });
    try {
      await this.runtime.load(assembly);
    } catch (error) {
      await this.runtime.close();
      throw error;
    }
    this.outputs = await localOutputs(this.runtime);
    writeOutputs(this.runtime, this.outputs);
    this.outputsFile = this.runtime.surroundings.folder.file(OUTPUTS_FILE);
    this.options = { ...options, dataFolder, port: Number(new URL(this.outputs.GraphqlUrl).port) };
    return this;
  }

  async stop() {
    for (const socket of this.sockets.splice(0)) socket.close();
    await this.runtime.close();
  }

  /** On the same port and data folder. */
  async restart(changes: CatalogOptions = {}) {
    await this.stop();
    await this.start({ ...this.options, ...changes });
  }

  get callers() {
    return {
      editor: withHeaders({ authorization: this.outputs.EditorToken! }),
      reader: withHeaders({ authorization: this.outputs.ReaderToken! }),
      apiKey: withHeaders({ 'x-api-key': this.outputs.ApiKey! }),
      iam: withIam(this.outputs),
    };
  }

  /** The whole answer, errors included. */
  send(query: string, variables = {}, caller: Authorizer = this.callers.editor) {
    return new ApiClient(this.outputs, caller).send<any>(query, variables);
  }

  /** The data; any error is thrown. */
  data(query: string, variables = {}, caller: Authorizer = this.callers.editor) {
    return new ApiClient(this.outputs, caller).request<any>(query, variables);
  }

  /** Returns a list that grows with each event. */
  async subscribe(query: string, variables = {}, caller: Authorizer = this.callers.apiKey) {
    const socket = await RealtimeClient.connect(this.outputs, caller);
    this.sockets.push(socket);
    const events: any[] = [];
    await socket.subscribe(query, variables, (event) => events.push(event));
    return events;
  }

  /** Resolves once every event published so far has arrived: each socket's messages come in order. */
  async eventsDelivered() {
    await Promise.all(
      this.sockets.map((socket) => socket.subscribe('subscription { __none }', {}, () => {}).catch(() => {})),
    );
  }

  /** The DynamoDB operations that the action causes. */
  async storeCalls(action: () => Promise<unknown>) {
    const start = this.calls.length;
    await action();
    return this.calls
      .slice(start)
      .map(({ operation }) => operation)
      .filter(isStoreOperation);
  }

  tableName(name: string) {
    return this.runtime.api.definition.tables.find(({ TableName }) => TableName.includes(`Tables${name}`))!.TableName;
  }

  /** What `Artists`, `Albums`, `Tracks`, `Search` or `PartnerTokens` holds, in DynamoDB's wire format. */
  async rows(table: string, IndexName?: string) {
    const rows: any[] = [];
    let ExclusiveStartKey;
    do {
      const page: any = await this.runtime.surroundings.store.call('Scan', {
        TableName: this.tableName(table),
        IndexName,
        ExclusiveStartKey,
      });
      rows.push(...page.Items);
      ExclusiveStartKey = page.LastEvaluatedKey;
    } while (ExclusiveStartKey);
    return rows;
  }
}

/** An empty catalog. The caller stops it. */
export function startCatalog(options?: CatalogOptions) {
  return new Catalog().start(options);
}

/** An empty catalog for each test of the file or suite, or one for all of them. */
export function useCatalog(scope: 'each' | 'all' = 'each', options: () => CatalogOptions = () => ({})) {
  const catalog = new Catalog();
  (scope === 'each' ? beforeEach : beforeAll)(async () => {
    Object.assign(catalog, { calls: [], logs: [], clockOffsetMs: 0, intercept: undefined, lag: undefined });
    await catalog.start(options());
  });
  (scope === 'each' ? afterEach : afterAll)(() => catalog.stop());
  return catalog;
}
