import { expect } from 'vitest';
import { CatalogError, OfflineCatalog } from '../../../lib/client/index.js';
import { MemoryStore, settled } from '../support.js';
import type { Attempt, Referee } from './referee.js';

interface Request {
  query: string;
  variables: object;
  editId?: string;
  attempt?: Attempt;
  reply?: object;
  resolve: (reply: object) => void;
  reject: (error: Error) => void;
}

export type Fate = 'arrives' | 'reply is slow' | 'request is lost' | 'reply is lost' | 'request is late';

export interface Phone {
  number: number;
  merges: boolean;
  values: Map<string, string>;
}

/** An app whose every request waits until the simulation decides its fate. It is not told when another tab writes. */
export class Tab {
  client!: OfflineCatalog;
  store: MemoryStore;
  private request?: Request;
  /** Requests that the client has given up on, and that may yet arrive. */
  private readonly lateRequests: Request[] = [];

  constructor(
    readonly phone: Phone,
    private readonly referee: Referee,
  ) {
    this.store = new MemoryStore(phone.values);
  }

  /** Kills the app: its requests are never answered, and it writes no more. */
  async restart() {
    if (this.request && !this.request.reply) this.lateRequests.push(this.request);
    this.request = undefined;
    this.store.writesLeft = 0;
    this.store = Object.assign(new MemoryStore(this.phone.values), { capacity: this.store.capacity });
    const send = (query: string, variables: object) => {
      const editId = query.startsWith('mutation') ? this.client.pending()[0].editId : undefined;
      return new Promise((resolve, reject) => (this.request = { query, variables, editId, resolve, reject }));
    };
    this.client = await OfflineCatalog.open({ send, store: this.store, merge: this.phone.merges });
  }

  /** Lets the client run as far as it can, and notes which attempt its request belongs to. */
  async settle() {
    await settled();
    const { request, store } = this;
    if (!request?.editId || request.attempt) return;
    request.attempt = this.referee.attempts.get(request.editId);
    const { isFirstSent, pending } = JSON.parse(store.values.get('music-catalog')!);
    const isRecorded = isFirstSent && store.values.get(`music-catalog/${pending[0]}`)!.includes(request.editId);
    if (isRecorded || !request.attempt) return;
    expect(store.hasFailed, 'an edit is sent unrecorded only when the store fails').toBe(true);
    request.attempt.wasSentUnrecorded = true;
  }

  hearOfOtherTab() {
    return succeeds(this.client.receive(undefined));
  }

  async network(fate: Fate) {
    const { request } = this;
    if (!request) return;
    if (fate === 'request is late' && !request.reply) this.lateRequests.push(request);
    if (!fate.startsWith('request')) request.reply ??= await this.referee.answer(request);
    if (fate === 'reply is slow') return;
    this.request = undefined;
    if (fate === 'arrives') request.resolve(request.reply!);
    else request.reject(new Error('No network.'));
    await this.settle();
  }

  async deliverLateRequest() {
    const request = this.lateRequests.shift();
    if (request) await this.referee.answer(request);
  }

  /** Syncs over a good network, and resolves to whether that succeeded. */
  async sync() {
    const synced = succeeds(this.client.sync());
    await this.settle();
    while (this.request) await this.network('arrives');
    return synced;
  }
}

/** Any failure but those that the simulation causes is a fault in the client. */
export async function succeeds(promise: Promise<unknown>) {
  try {
    await promise;
    return true;
  } catch (error) {
    if (error instanceof CatalogError || /^(No network|The store)/.test((error as Error).message)) return false;
    throw error;
  }
}
