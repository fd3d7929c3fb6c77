import { isIPv6 } from 'node:net';
import { setFlagsFromString } from 'node:v8';
import { LocalApi, type Surroundings } from './api.js';
import { Accounts } from './cognito/accounts.js';
import { DataFolder } from './data-folder.js';
import { Editor } from './editor/editor.js';
import { DEFAULT_HOOKS, type Hooks } from './hooks.js';
import { serverCertificate } from './http/certificate.js';
import { DYNAMODB_PATH } from './http/dynamodb-route.js';
import { listen, type Listener } from './http/listener.js';
import { createHandlers } from './http/routes.js';
import { ObjectStore } from './media/object-store.js';
import { Hub } from './realtime/hub.js';
import { Refusal } from './request.js';
import { EmbeddedStore } from './store/embedded-store.js';
import { RemoteStore } from './store/remote-store.js';
import { readDefinition } from './template/definition.js';

export interface RuntimeOptions {
  host: string;
  port: number;
  dataFolder: string;
  /** Another DynamoDB emulator to keep the tables in. */
  dynamoDbUrl?: string;
  hooks?: Partial<Hooks>;
}

async function openStore(folder: DataFolder): Promise<EmbeddedStore> {
  try {
    return await EmbeddedStore.open(folder.file('tables'));
  } catch (error) {
    const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    const problem =
      code === 'LEVEL_LOCKED'
        ? 'is in use by another server. Stop that one'
        : `cannot be opened (${message}). Mend that`;
    throw new Error(`The data folder ${folder.path} ${problem}, or choose another with --data.`);
  }
}

/** AppSync, DynamoDB and Cognito on this machine. It serves whichever synthesized stack it was last given. */
export class LocalRuntime {
  private current?: LocalApi;

  private constructor(
    readonly surroundings: Surroundings,
    readonly editor: Editor,
    private readonly tableSuffix: string,
    private readonly parts: Pick<Listener, 'close'>[],
  ) {}

  /** Takes the data folder and the port, so that a clash shows before the slower synthesis. */
  static async open({ host, port, dataFolder, dynamoDbUrl, hooks: ownHooks }: RuntimeOptions): Promise<LocalRuntime> {
    // V8 would let the heap grow to four times what is in use, which one heavy request turns into hundreds of megabytes.
    setFlagsFromString('--heap-growing-percent=50');
    const hooks = { ...DEFAULT_HOOKS, ...ownHooks };
    const remote = dynamoDbUrl === undefined ? undefined : new RemoteStore(dynamoDbUrl);
    const folder = new DataFolder(dataFolder);
    // Opened also when another emulator holds the tables, for its lock on the folder.
    const embedded = await openStore(folder);
    try {
      const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
      const hostName = isIPv6(reachable) ? `[${reachable}]` : reachable.toLowerCase();
      const accounts = new Accounts(folder);
      const objects = new ObjectStore(folder);
      const hub = new Hub();
      const editor = new Editor(hostName);
      const handlers = createHandlers({ api: () => runtime.api, editor, hub, hooks });
      const listener = await listen(host, port, await serverCertificate(folder, reachable), handlers);
      const authority = `${hostName}:${listener.port}`;
      const runtime: LocalRuntime = new LocalRuntime(
        {
          authority,
          dynamoDbUrl: `http://${authority}${DYNAMODB_PATH}`,
          folder,
          accounts,
          store: remote ?? embedded,
          objects,
          hub,
          hooks,
        },
        editor,
        // Tables in another emulator are found again from any data folder.
        remote ? '' : `-${folder.derive('tables').slice(0, 12).toUpperCase()}`,
        [listener, embedded, ...(remote ? [remote] : [])],
      );
      return runtime;
    } catch (error) {
      await embedded.close();
      throw error;
    }
  }

  get api(): LocalApi {
    if (!this.current) throw new Refusal(503, 'ServiceUnavailable', 'The API is starting.');
    return this.current;
  }

  /** Serves this `cdk.out` from now on, or throws and goes on as before. Resolves to whether all its tables are new. */
  async load(assemblyFolder: string): Promise<boolean> {
    const { authority, folder, store, hooks } = this.surroundings;
    const site = { authority, tableSuffix: this.tableSuffix, derive: (purpose: string) => folder.derive(purpose) };
    const definition = readDefinition(assemblyFolder, site, hooks.log);
    const next = new LocalApi(definition, this.surroundings);
    const areTablesNew = await store.provision(definition.tables);
    const previous = this.current;
    this.current = next;
    const { gaps } = next;
    if (gaps) hooks.log(gaps);
    await previous?.functions.close();
    return areTablesNew;
  }

  async close(): Promise<void> {
    await this.current?.functions.close();
    for (const part of this.parts) await part.close();
  }
}
