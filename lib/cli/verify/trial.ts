import { randomBytes } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Kind } from '../../../resolvers/catalog/kinds.js';
import type { RealtimeSocket } from '../../client/transport/realtime.js';
import { ApiClient, describeError, type Variables } from '../api-client.js';
import type { Outputs } from '../outputs.js';
import { RealtimeClient, type RealtimeEvent } from '../realtime-client.js';
import type { Account } from './accounts.js';
import { expectEqual, Skipped } from './expect.js';

const POLL_MS = 200;
const EVENT_POLL_MS = 10;
const FIRST_EVENT_WAIT_MS = 1000;

export interface Listening {
  query: string;
  variables?: Variables;
  /** Default: one that is signed with IAM. */
  socket?: RealtimeSocket;
}

/** The operation that creates or updates an item from `$input`. */
export function writing(action: 'create' | 'update', kind: Kind, selection = 'version'): string {
  const input = `${action === 'create' ? 'Create' : 'Update'}${kind}Input`;
  return `mutation ($input: ${input}!) { ${action}${kind}(input: $input) { ${selection} } }`;
}

export function deleting(kind: Kind): string {
  return `mutation ($id: ID!) { delete${kind}(id: $id) { id } }`;
}

/** One check's dealings with the API. It makes up every id that the check writes to, and so can remove them all. */
export class Trial {
  readonly api: ApiClient;
  /** A word that no other record holds. */
  readonly word: string = `verify${randomBytes(8).toString('hex')}`;
  /** What else to remove at the end, by its description. */
  readonly leftovers = new Map<string, () => Promise<unknown>>();
  // In the order of deletion.
  private readonly ids: Record<Kind, string[]> = { Track: [], Album: [], Artist: [] };
  private realtime?: RealtimeClient;

  constructor(
    readonly outputs: Outputs,
    private readonly patienceMs: number,
    private readonly stop: AbortSignal,
    private readonly accounts: Account[] = [],
  ) {
    this.api = new ApiClient(outputs);
  }

  /** The first or the second listener. Without it, the check is skipped. */
  account(index: 0 | 1): Account {
    const account = this.accounts[index];
    if (!account) throw new Skipped('name two accounts of the user pool, with --listener EMAIL --listener EMAIL');
    return account;
  }

  /** A kind's ids sort in the order in which they were made. */
  newId(kind: Kind): string {
    const id = `${this.word}-${kind.toLowerCase()}-${String(this.ids[kind].length).padStart(2, '0')}`;
    this.ids[kind].push(id);
    return id;
  }

  /** Resolves to the new id. */
  async create(kind: Kind, values: Variables): Promise<string> {
    const id = this.newId(kind);
    await this.api.request(writing('create', kind), { input: { id, ...values } });
    return id;
  }

  createArtist(name = 'Verification'): Promise<string> {
    return this.create('Artist', { name });
  }

  createTrack(artistId: string, title: string, more: Variables = {}): Promise<string> {
    return this.create('Track', { artistId, title, duration: 1, ...more });
  }

  async update(kind: Kind, id: string, values: Variables): Promise<void> {
    await this.api.request(writing('update', kind), { input: { id, ...values } });
  }

  async delete(kind: Kind, id: string): Promise<void> {
    await this.api.request(deleting(kind), { id });
  }

  /** Indexes lag on AWS, so this looks again until patience runs out. */
  async eventually(what: string, look: () => unknown, expected: unknown): Promise<void> {
    const deadline = Date.now() + this.patienceMs;
    let actual = await look();
    while (!isDeepStrictEqual(actual, expected) && this.mayWaitFor(deadline)) {
      await setTimeout(POLL_MS);
      actual = await look();
    }
    expectEqual(what, actual, expected);
  }

  /**
   * Subscribes, and expects the event whose value `write` resolves to. AWS now and then drops an event that closely
   * follows the subscription, so this waits ever longer and writes again. Resolves to the values of all events.
   */
  async hear<Value>({ query, variables = {}, socket }: Listening, write: () => Promise<Value>): Promise<Value[]> {
    const events: RealtimeEvent<Record<string, Value>>[] = [];
    socket ??= this.realtime ??= await RealtimeClient.connect(this.outputs);
    await socket.subscribe<Record<string, Value>>(query, variables, (event) => events.push(event));
    const values = (): Value[] => events.flatMap(({ data }) => Object.values(data ?? {}));
    const expected: Value[] = [];
    const hasCome = (): boolean => values().some((value) => expected.some((one) => isDeepStrictEqual(value, one)));

    const deadline = Date.now() + this.patienceMs;
    let waitMs = Math.min(FIRST_EVENT_WAIT_MS, this.patienceMs / 4);
    do {
      expected.push(await write());
      const nextTry = Date.now() + waitMs;
      while (!hasCome() && this.mayWaitFor(nextTry)) await setTimeout(EVENT_POLL_MS);
      if (hasCome()) return values();
      waitMs = Math.min(waitMs * 2, Math.max(waitMs, deadline - Date.now()));
    } while (this.mayWaitFor(deadline));

    // Other people may be writing too.
    const own = events.filter((event) => event.errors ?? JSON.stringify(event).includes(this.word));
    const last = own.length > 0 ? `The last was ${JSON.stringify(own.at(-1))}` : 'None came';
    throw new Error(`No event was ${JSON.stringify(expected.at(-1))} after ${expected.length} tries. ${last}`);
  }

  /** Resolves to the records that may be left, with the reason for each. */
  async cleanUp(): Promise<string[]> {
    this.realtime?.close();
    for (const [kind, ids] of Object.entries(this.ids)) {
      for (const id of ids) this.leftovers.set(`${kind} ${id}`, () => this.deleteIfThere(kind as Kind, id));
    }
    const left: string[] = [];
    for (const [record, remove] of this.leftovers) {
      await remove().catch(({ message }: Error) => left.push(`${record} (${message})`));
    }
    return left;
  }

  private async deleteIfThere(kind: Kind, id: string): Promise<void> {
    const [error] = (await this.api.send(deleting(kind), { id })).errors ?? [];
    if (error && error.errorType !== 'NotFound') throw new Error(describeError(error));
  }

  private mayWaitFor(time: number): boolean {
    return Date.now() < time && !this.stop.aborted;
  }
}
