// Runs requests against the real pipelines, one data source call at a time, in an order and with faults that the
// test chooses. The indexes lag throughout.
import { findFunction } from '../../lib/local/http/lambda-route.js';
import { DynamoDbError } from '../../lib/local/store/store.js';
import type { Catalog } from '../support/catalog.js';
import { LaggingIndex } from '../support/lagging-index.js';
import {
  ALBUM,
  ARTIST,
  DELETION,
  MUTATIONS,
  TRACK,
  TRACK_DETAILS,
  variablesFor,
  type Mutation,
} from '../support/operations.js';

export const FAULTS = ['throttle', 'error', 'lost reply', 'late write', 'inner retry', 'unprocessed'] as const;
export type Fault = (typeof FAULTS)[number];

/** One turn: which waiting call goes next, how it fails, and how many writes the indexes catch up on. */
export interface Turn {
  pick: number;
  fault: Fault | null;
  catchUp: number;
}

const WHOLE_ALBUM = `${ALBUM} artist { id name }`;
const WHOLE_TRACK = `${TRACK} ${TRACK_DETAILS} artist { id name } featuredArtists { id name } albumDetails { ${WHOLE_ALBUM} }`;

const EVENTS = {
  onArtistCreated: ARTIST,
  onArtistUpdated: ARTIST,
  onArtistDeleted: DELETION,
  onAlbumCreated: WHOLE_ALBUM,
  onAlbumUpdated: WHOLE_ALBUM,
  onAlbumDeleted: DELETION,
  onTrackCreated: WHOLE_TRACK,
  onTrackUpdated: WHOLE_TRACK,
  onTrackDeleted: DELETION,
};

/** The batch, with one entry in each table left undone. */
async function partly(catalog: Catalog, { operation, input }: any, pick: number) {
  const [undone, rest]: any[] = [{}, {}];
  for (const [table, entries] of Object.entries<any>(input.RequestItems)) {
    const part = (list: unknown[]) => (entries.Keys ? { ...entries, Keys: list } : list);
    const others = [...(entries.Keys ?? entries)];
    undone[table] = part(others.splice(pick % others.length, 1));
    if (others.length > 0) rest[table] = part(others);
  }
  const output =
    Object.keys(rest).length > 0
      ? await catalog.runtime.surroundings.store.call(operation, { RequestItems: rest })
      : {};
  return { ...output, [operation === 'BatchGetItem' ? 'UnprocessedKeys' : 'UnprocessedItems']: undone };
}

const CALM: Turn = { pick: 0, fault: null, catchUp: 0 };

export class Simulation {
  events: any[] = [];
  /** Each item as a create, update or delete left it. */
  applied: any[] = [];
  private waiting: ((turn: Turn) => void)[] = [];
  private running = 0;
  private wake = () => {};
  private runs = 0;

  private constructor(
    readonly catalog: Catalog,
    readonly lag: LaggingIndex,
  ) {}

  static async attach(catalog: Catalog) {
    const simulation = new Simulation(catalog, await LaggingIndex.attach(catalog));
    for (const [field, selection] of Object.entries(EVENTS)) {
      const query = `subscription { event: ${field} { ${selection} } }`;
      const request = { ...simulation.request(''), headers: { 'x-api-key': catalog.outputs.ApiKey } };
      const subscription: any = await catalog.runtime.api.subscribe(request, {
        query,
        operationName: null,
        variables: {},
      });
      catalog.runtime.surroundings.hub.add(subscription, (payload) => simulation.events.push(JSON.parse(payload)));
    }
    return simulation;
  }

  /** Starts a run, and returns the word that keeps its ids and titles apart from earlier runs'. */
  async begin() {
    await this.settle();
    return `r${String(++this.runs).padStart(5, '0')}`;
  }

  /** Lets the indexes catch up and three minutes pass, and forgets what happened. */
  async settle() {
    await this.lag.catchUp();
    this.catalog.clockOffsetMs += 180_000;
    this.events = [];
    this.applied = [];
    this.catalog.calls = [];
  }

  /** As the operator, or with a user's token. */
  async send(query: string, variables = {}, token?: string) {
    const { api } = this.catalog.runtime;
    const { body }: any = await api.answer(
      { ...this.request(JSON.stringify({ query, variables })), headers: { authorization: token } },
      token ? undefined : api.definition.outputs.OperatorRoleArn,
    );
    return { result: body.data?.result, error: body.errors?.[0] };
  }

  write(mutation: Mutation, input: object) {
    return this.send(MUTATIONS[mutation], variablesFor(mutation, input));
  }

  /** Runs the tasks at once. Each must make one call at a time. `check` runs between any two calls. */
  async interleave<Result>(tasks: (() => Promise<Result>)[], turns: Turn[], check = async () => {}) {
    this.catalog.intercept = async (call, proceed) => this.perform(call, proceed, await this.nextTurn());
    const results = Promise.all(tasks.map((task) => this.track(task)));
    results.catch(() => {});
    try {
      for (let turn = 0; await this.allWaiting(); turn += 1) {
        await check();
        const next = turns[turn] ?? CALM;
        await this.lag.catchUp(next.catchUp);
        this.waiting.splice(next.pick % this.waiting.length, 1)[0](next);
      }
      await check();
      return await results;
    } finally {
      while (await this.allWaiting()) this.waiting.shift()!(CALM);
      this.catalog.intercept = undefined;
    }
  }

  private request(body: string) {
    return { method: 'POST', path: '/graphql', headers: {}, body, sourceIp: '127.0.0.1' };
  }

  private track<Result>(task: () => Promise<Result>) {
    this.running += 1;
    return task().finally(() => {
      this.running -= 1;
      this.wake();
    });
  }

  private nextTurn() {
    return new Promise<Turn>((resolve) => {
      this.waiting.push(resolve);
      this.wake();
    });
  }

  /** Resolves once no task can go on by itself: to false if all have ended. */
  private async allWaiting() {
    while (this.waiting.length < this.running) await new Promise<void>((resolve) => (this.wake = resolve));
    return this.running > 0;
  }

  /** A function that nobody waits for becomes one more task. Lambda tries it three times. */
  private invokeLater({ FunctionName, Payload }: any) {
    const { definition, functions } = this.catalog.runtime.api;
    void this.track(async () => {
      for (let tries = 0; tries < 3; tries += 1) {
        const invoking = functions.invoke(findFunction(definition, FunctionName)!, 'RequestResponse', Payload);
        if (
          await invoking.then(
            ({ FunctionError }) => !FunctionError,
            () => false,
          )
        )
          return;
      }
    });
    return { Payload: null };
  }

  private async perform(call: any, proceed: () => Promise<any>, { fault, pick }: Turn) {
    const apply = async () => {
      if (call.input.InvocationType === 'Event') return this.invokeLater(call.input);
      const output = await proceed();
      if (call.input.UpdateExpression?.includes('ADD version')) this.applied.push(output.Attributes);
      return output;
    };
    const isStore = call.operation !== 'HTTP';
    if (fault === 'unprocessed' && call.input.RequestItems) return partly(this.catalog, call, pick);
    if (fault === 'throttle') throw new DynamoDbError('ThrottlingException', 'Injected');
    if (fault === 'inner retry' && isStore) await apply();
    if (fault === 'lost reply') await apply().catch(() => {});
    if (fault === 'late write' && isStore) void this.track(() => this.nextTurn().then(apply)).catch(() => {});
    if (fault === 'error' || fault === 'lost reply' || fault === 'late write')
      throw new DynamoDbError('InternalServerError', 'Injected');
    return apply();
  }
}
