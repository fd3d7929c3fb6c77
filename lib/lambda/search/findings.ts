// What one search has read so far: the items that may be meant, which are called leads, and the words that names hold.
import { idsIn, labelOf, type Item, type ItemKey } from '../../../resolvers/catalog/item.js';
import { END_OF_TEXT } from '../../../resolvers/catalog/keys.js';
import type { Kind } from '../../../resolvers/catalog/kinds.js';
import { NAME_LENGTH, PART, REVERSED_WORDS, type SearchRow } from '../../../resolvers/search/words.js';
import { CONTEXT_FIELDS, contextOf } from '../../search/context.js';
import { byMerit, match, type Match } from '../../search/match.js';
import { nameOf, nameOfFolded, type Name } from '../../search/name.js';
import { slipsBetween, slipsForgiven } from '../../search/slips.js';
import type { Page } from './reader.js';
import { reversed, type Probe } from './reads.js';

export interface Lead extends ItemKey, Match {
  name: Name;
  /** As an index holds it. A search row gives only the name. */
  item?: Item;
}

function nameIn({ term, name }: SearchRow): string {
  const key = term.slice(0, term.indexOf(END_OF_TEXT));
  const text = key.endsWith(PART) ? key.slice(0, -PART.length) : key;
  // A long name is cut short, and the row's own text may lie beyond the cut.
  return name && name.length >= NAME_LENGTH - 1 && !name.includes(text) ? `${name} ${text}` : (name ?? text);
}

export class Findings {
  /** How often each word was read. A typed word that is not among them may hold a slip. */
  readonly words = new Map<string, number>();
  /** The tracks that feature an artist whom the text names, with those artists. */
  readonly credits = new Map<string, Name[]>();
  private readonly leads = new Map<string, Lead>();

  constructor(
    readonly typed: Name,
    readonly kinds: Kind[],
  ) {}

  add(probe: Probe, { items }: Page): void {
    for (const found of items) {
      if (probe.partition === REVERSED_WORDS && probe.source === 'rows') this.count([reversed(found.term as string)]);
      else if (probe.featured) this.credit(found.term as string, probe.featured);
      else if (probe.source === 'rows') this.consider(found as SearchRow, nameOfFolded(nameIn(found as SearchRow)));
      else this.consider(found as Item, nameOf(labelOf(found as Item)), found as Item);
    }
  }

  lead(kind: Kind, id: string): Lead | undefined {
    return this.leads.get(`${kind} ${id}`);
  }

  /** The best first. */
  of(kinds: Kind[]): Lead[] {
    return [...this.leads.values()].filter(({ kind }) => kinds.includes(kind)).sort(byMerit);
  }

  /** Whether a lead of a wanted kind explains every word, with at least this score. */
  hasMatch(least: number): boolean {
    return [...this.leads.values()].some(
      ({ kind, missing, score }) => this.kinds.includes(kind) && missing.length === 0 && score >= least,
    );
  }

  /** The words read so far of which this may be a mistyping: the closest first, and then the commonest. */
  corrections(typed: string): string[] {
    return [...this.words]
      .map(([word, count]) => ({ word, count, slips: slipsBetween(typed, word) }))
      .filter(({ slips }) => slips > 0 && slips <= Math.max(1, slipsForgiven(typed.length + 2)))
      .sort((a, b) => a.slips - b.slips || b.count - a.count)
      .map(({ word }) => word);
  }

  private count(words: string[]): void {
    for (const word of words) this.words.set(word, (this.words.get(word) ?? 0) + 1);
  }

  private credit(id: string, artist: Name): void {
    this.credits.set(id, [...(this.credits.get(id) ?? []), artist]);
    const known = this.lead('Track', id);
    if (known) this.consider(known, known.name, known.item);
  }

  private consider({ kind, id }: ItemKey, name: Name, item?: Item): void {
    this.count(name.words);
    const context = item
      ? contextOf(item, (...key) => this.lead(...key)?.name)
      : { featured: kind === 'Track' ? this.credits.get(id) : undefined };
    const lead = { kind, id, name, item, ...match(this.typed, { name, ...context }) };
    const known = this.lead(kind, id);
    if (lead.share === 0 || (known && byMerit(lead, known) > 0)) return;
    this.leads.set(`${kind} ${id}`, lead);
    if (!known && kind !== 'Track') this.reconsiderWorksOf(id);
  }

  /** An item may have been read before its artist or album, which can explain the words that it left over. */
  private reconsiderWorksOf(id: string): void {
    for (const lead of this.leads.values()) {
      const { item, missing, name } = lead;
      const refersToIt = CONTEXT_FIELDS.some((field) => idsIn(item?.[field]).includes(id));
      if (refersToIt && missing.length > 0) this.consider(lead, name, item);
    }
  }
}
