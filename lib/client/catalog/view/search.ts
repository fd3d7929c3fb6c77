// Search on the device, by the API's own ranking.
import { KINDS, kindNames } from '../../../../resolvers/catalog/kinds.js';
import { MAX_WORDS } from '../../../../resolvers/search/words.js';
import { fold, spellSigns } from '../../../search/fold.js';
import { contextOf, CONTEXT_FIELDS } from '../../../search/context.js';
import { nameOf, nameOfFolded } from '../../../search/name.js';
import { rank, type Candidate } from '../../../search/rank.js';
import { Vocabulary } from '../../../search/vocabulary.js';
import { CatalogError } from '../../transport/ask.js';
import { keyOf, type Items, type Kind, type Row } from '../items.js';
import type { View } from './view.js';

export interface SearchOptions {
  /** @default ['Artist', 'Track'], as in the API */
  readonly kinds?: readonly Kind[];
  /** @default 10 */
  readonly limit?: number;
}

export type SearchResult = { [Name in Kind]: { readonly kind: Name; readonly item: Items[Name] } }[Kind];

type Entry = Candidate & {
  row: Row;
  words: number[];
  contextWords: number[];
  contextAt: number;
  result?: SearchResult;
};

/** `best` is dropped when a name changes. `results` stays, to be given again if they turn out the same. */
type Answer = { best?: Entry[]; results: readonly SearchResult[] };

const ANSWERS_KEPT = 50;

const firstWords = (text: string): string => fold(text).split(' ').slice(0, MAX_WORDS).join(' ');

export class Search {
  private readonly entries = new Map<string, Entry>();
  private readonly answers = new Map<string, Answer>();
  private readonly vocabulary = new Vocabulary();
  private changes = 0;

  /** Folds every name, and from then on follows the view. */
  constructor(view: View) {
    for (const kind of kindNames()) for (const row of view.lists.read<Row>(kind)) this.update(kind, row.id, row);
    view.watchItems((kind, id, row) => this.update(kind, id, row));
  }

  find(text: string, { kinds = ['Artist', 'Track'], limit = 10 }: SearchOptions): readonly SearchResult[] {
    if (!(limit >= 1)) throw new CatalogError('BadRequest', `limit is ${limit}. Give 1 or more.`, { field: 'limit' });
    const question = JSON.stringify([text, kinds, limit]);
    const answer = this.answers.get(question) ?? { results: [] };
    this.answers.delete(question);
    this.answers.set(question, answer);
    if (this.answers.size > ANSWERS_KEPT) this.answers.delete(this.answers.keys().next().value as string);

    answer.best ??= text.trim() ? this.ranked(text, kinds).slice(0, limit) : [];
    const results = answer.best.map(
      (entry) => (entry.result ??= Object.freeze({ kind: entry.kind, item: entry.row }) as SearchResult),
    );
    const isSame = results.length === answer.results.length && results.every((each, at) => each === answer.results[at]);
    return isSame ? answer.results : (answer.results = results);
  }

  private ranked(text: string, kinds: readonly Kind[]): Entry[] {
    const typed = nameOfFolded(firstWords(text), firstWords(spellSigns(text)));
    const mayMatch = this.vocabulary.sieveFor(typed);
    const candidates: Entry[] = [];
    for (const entry of this.entries.values()) {
      if (kinds.includes(entry.kind) && mayMatch(entry.words, () => this.withContext(entry).contextWords)) {
        // A single word must name the item itself.
        candidates.push(typed.words.length > 1 ? this.withContext(entry) : entry);
      }
    }
    return rank(typed, candidates);
  }

  /** An entry's context is looked up when a search needs it, and holds until any name changes. */
  private withContext(entry: Entry): Entry {
    if (entry.contextAt === this.changes) return entry;
    const {
      artist,
      featured = [],
      albums = [],
    } = contextOf(entry.row, (kind, id) => this.entries.get(keyOf(kind, id))?.name);
    const contextWords = [...(artist ? [artist] : []), ...featured, ...albums].flatMap((name) =>
      this.vocabulary.numbersOf(name),
    );
    return Object.assign(entry, { artist, featured, albums, contextWords, contextAt: this.changes });
  }

  private update(kind: Kind, id: string, row: Row | undefined): void {
    const key = keyOf(kind, id);
    const old = this.entries.get(key);
    const { label } = KINDS[kind];
    const fields = [label, 'trackCount', ...CONTEXT_FIELDS];
    if (old && row && fields.every((field) => String(old.row[field]) === String(row[field]))) {
      if (old.row !== row) Object.assign(old, { row, result: undefined });
      return;
    }
    this.changes += 1;
    for (const answer of this.answers.values()) answer.best = undefined;
    this.entries.delete(key);
    if (!row) return;
    const name = nameOf(String(row[label]));
    const words = this.vocabulary.numbersOf(name);
    this.entries.set(key, {
      kind,
      name,
      trackCount: row.trackCount as number,
      row,
      words,
      contextWords: [],
      contextAt: 0,
    });
  }
}
