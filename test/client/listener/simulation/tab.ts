import { CatalogError, connectListener, type Listener } from '../../../../lib/client/index.js';
import { Unreachable } from '../../../../lib/client/transport/protocol.js';
import { MemoryStore, settled } from '../../support.js';
import type { Referee } from './referee.js';

interface Request {
  init: any;
  reply?: string;
  resolve: (response: object) => void;
  reject: (error: Error) => void;
}

export interface Device {
  token?: string;
  readonly values: Map<string, string>;
  readonly tabs: Tab[];
}

/** It never connects, so a tab learns of a change only by syncing. */
class SilentSocket {
  send() {}
  close() {}
  addEventListener() {}
}

/** Any failure but those that the simulation causes is a fault in the client. */
export function isCaused(error: any) {
  if (error instanceof CatalogError) return error.errorType === 'NotFound';
  return (
    error instanceof Unreachable || /^(The store|There is no listener's token|The client is closed)/.test(error.message)
  );
}

/** An app whose every request waits until the simulation decides its fate. It is not told when another tab writes. */
export class Tab {
  listener!: Listener;
  store: MemoryStore;
  private requests: Request[] = [];

  constructor(
    readonly device: Device,
    private readonly referee: Referee,
  ) {
    this.store = new MemoryStore(device.values);
  }

  /** Kills the app: its requests are lost, and it writes no more. */
  async restart() {
    this.store.writesLeft = 0;
    await this.listener?.close();
    const requests = (this.requests = [] as Request[]);
    this.store = Object.assign(new MemoryStore(this.device.values), { capacity: this.store.capacity });
    this.listener = await connectListener(
      { data: { url: 'http://127.0.0.1/graphql', api_key: 'unused' } },
      {
        token: () => this.device.token,
        store: this.store,
        fetch: (_, init) => new Promise<any>((resolve, reject) => requests.push({ init, resolve, reject })),
        WebSocket: SilentSocket,
        onError: (error) => isCaused(error) || this.referee.faults.push(error),
      },
    );
  }

  /** Decides the fate of the oldest request, and resolves to whether there was one. */
  async network(fate: string) {
    await settled();
    const [request] = this.requests;
    if (!request) return false;
    if (fate !== 'request is lost') {
      // The API's promises leave out a copy of a request that overtakes another. So what was sent earlier arrives first.
      for (const tab of this.device.tabs) if (tab !== this) await tab.deliver();
      await this.deliver();
    }
    this.referee.count(fate);
    if (fate === 'reply is slow') return true;
    this.requests.shift();
    if (fate === 'arrives') request.resolve({ status: 200, text: async () => request.reply });
    else request.reject(new Error('No network.'));
    return true;
  }

  /** Syncs over a good network, and resolves to whether that succeeded. */
  async sync() {
    const synced = this.listener.sync().then(
      () => true,
      (error) => void (isCaused(error) || this.referee.faults.push(error)),
    );
    while (await this.network('arrives'));
    return synced;
  }

  private async deliver() {
    for (const request of this.requests) request.reply ??= await this.referee.answer(request.init);
  }
}
