import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import type { Edit, OfflineCatalog } from '../../../lib/client/index.js';
import { CONTENT_FIELDS } from '../../../lib/client/catalog/items.js';
import type { Catalog } from '../../support/catalog.js';
import { plain } from './model.js';

type Author = { number: number; merges: boolean };

/** An edit that the client has promised to keep, with those that it folded in. A retry is a new attempt. */
export interface Attempt {
  edit: Edit;
  author: Author;
  /** The item as the app was showing it at each of those edits. None for a retry, which may overwrite. */
  shown?: any[];
  sentValues?: string;
  timesApplied: number;
  isAccepted?: boolean;
  wasRefused?: boolean;
  /** It was sent by a tab that could not store that fact, so the other tab may still fold an edit into it. */
  wasSentUnrecorded?: boolean;
  isGivenUp?: boolean;
}

const itemOf = ({ kind, itemId }: Edit) => `${kind} ${itemId}`;

/** Passes requests to the real resolvers, and judges each write by the table before and after it. */
export class Referee {
  readonly attempts = new Map<string, Attempt>();
  /** For each field of each item, the authors who have asked for the value that it has now. */
  private readonly writers = new Map<string, Author[]>();

  constructor(
    private readonly catalog: Catalog,
    /** How often each outcome came up. */
    private readonly tally: Record<string, number>,
  ) {}

  /** `edit` is the pending edit that carries what was just asked for. */
  promise(author: Author, edit: Edit, shown: unknown) {
    const folded = this.attempts.get(edit.editId);
    if (folded) this.count('folded');
    if (folded) Object.assign(folded, { edit, isAccepted: false }).shown?.push(shown);
    else this.attempts.set(edit.editId, { edit, author, shown: [shown], timesApplied: 0 });
    if (edit.action !== 'delete') return;
    // Once an item is to go, nobody misses an edit of it.
    for (const attempt of this.attempts.values()) {
      const isVoid = attempt.edit.action !== 'delete' && itemOf(attempt.edit) === itemOf(edit);
      if (attempt.author !== author || !isVoid) continue;
      attempt.isGivenUp = true;
      // What such an edit would have overwritten, the delete may.
      const deletion = this.attempts.get(edit.editId)!;
      if (!attempt.isAccepted) deletion.shown = attempt.shown && deletion.shown?.concat(attempt.shown);
    }
  }

  async answer({ query, variables, attempt }: { query: string; variables: any; attempt?: Attempt }) {
    // Small pages, so that writes fall between them.
    if (query.startsWith('query'))
      return this.execute(query, 'limit' in variables ? { ...variables, limit: 3 } : variables);
    if (!attempt) throw new Error(`An edit was sent that was never promised: ${JSON.stringify(variables)}`);

    const { id, expectedVersion, ...values } = variables.input ?? variables;
    if (attempt.sentValues) this.count('resent');
    attempt.sentValues ??= JSON.stringify(values);
    if (!attempt.wasRefused && !attempt.wasSentUnrecorded)
      expect(JSON.stringify(values), 'a resent edit').toBe(attempt.sentValues);
    const before = await this.read(attempt.edit);
    const reply = await this.execute(query, variables);
    const after = await this.read(attempt.edit);
    const [error] = reply.errors ?? [];

    if (!error && attempt.wasRefused && JSON.stringify(values) !== attempt.sentValues) this.count('amended');
    attempt.isAccepted ||= !error && (attempt.wasRefused || isDeepStrictEqual(values, { ...attempt.edit.values }));
    attempt.wasRefused ||= !!error && error.errorType !== 'Unavailable';
    if (after?.version !== before?.version) this.judgeWrite(attempt, before, after);
    for (const key of error ? [] : Object.keys(values).map((field) => `${itemOf(attempt.edit)} ${field}`))
      this.writers.set(key, [...(this.writers.get(key) ?? []), attempt.author]);
    this.count(error?.errorType ?? (after?.version === before?.version ? 'unchanged' : 'applied'));
    return reply;
  }

  expectNothingVanished(author: Author, client: OfflineCatalog) {
    const refused = client.refused().map(({ editId }) => editId);
    const own = [...this.attempts.values()].filter((attempt) => attempt.author === author);
    const neverMade = own
      .filter(({ edit, wasRefused }) => edit.action === 'create' && wasRefused)
      .map(({ edit }) => itemOf(edit));
    const vanished = own
      .filter(({ edit, isAccepted, isGivenUp }) => !isAccepted && !isGivenUp && !refused.includes(edit.editId))
      .filter(({ edit }) => !(edit.action === 'delete' && neverMade.includes(itemOf(edit))));
    expect(vanished, 'edits neither accepted nor handed to the app').toEqual([]);
  }

  count(outcome: string) {
    this.tally[outcome] = (this.tally[outcome] ?? 0) + 1;
  }

  private judgeWrite(attempt: Attempt, before: any, after: any) {
    const { edit, author, shown } = attempt;
    // A merge cannot always tell an edit that was applied and then undone from one that never arrived.
    if (attempt.timesApplied++ > 0) expect(author.merges && edit.action === 'update', 'applied twice').toBe(true);
    if (attempt.timesApplied > 1) this.count('applied again');
    if (before && edit.kind === 'Track' && before.artistId !== after.artistId) this.count('moved');

    for (const field of CONTENT_FIELDS[edit.kind]) {
      const key = `${itemOf(edit)} ${field}`;
      const isChanged = plain(before?.[field]) !== plain(after[field]);
      const isSeen = !before || !shown || shown.some((item) => plain(item?.[field]) === plain(before[field]));
      if (!isSeen && !this.writers.get(key)?.includes(author)) {
        const isMerge = author.merges && edit.action === 'update' && !isChanged;
        expect(isMerge, `${key} was seen before ${JSON.stringify(edit)} was written`).toBe(true);
        this.count('merged');
      }
      if (isChanged) this.writers.set(key, [author]);
    }
  }

  private async execute(query: string, variables: object): Promise<any> {
    const { body } = await this.catalog.runtime.api.answer({
      method: 'POST',
      path: '/graphql',
      headers: { authorization: this.catalog.outputs.EditorToken },
      body: JSON.stringify({ query, variables }),
      sourceIp: '127.0.0.1',
    });
    return JSON.parse(JSON.stringify(body));
  }

  private async read({ kind, itemId }: Edit): Promise<any> {
    const { Item }: any = await this.catalog.runtime.surroundings.store.call('GetItem', {
      TableName: this.catalog.tableName(`${kind}s`),
      Key: { id: { S: itemId } },
    });
    const unwrapped = ({ S, N, L }: any) => S ?? L?.map(unwrapped) ?? Number(N);
    return Item && Object.fromEntries(Object.entries(Item).map(([field, value]) => [field, unwrapped(value)]));
  }
}
