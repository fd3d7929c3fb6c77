// What one search has read so far: the items that may be meant, and how each read ended.
import { labelOf, type Item, type ItemKey } from '../../../resolvers/catalog/item.js';
import { END_OF_TEXT } from '../../../resolvers/catalog/keys.js';
import type { Kind } from '../../../resolvers/catalog/kinds.js';
import { NAME_LENGTH, PART, type SearchRow } from '../../../resolvers/search/words.js';
import { nameOf, nameOfFolded, type Name } from '../../search/name.js';
import { byMerit, match, type Match } from '../../search/rank.js';
import type { Page, Range } from './reader.js';

export interface Lead extends ItemKey, Match {
  name: Name;
  /** Known only for an item that was found through its artist. */
  artist?: Name;
}

export interface Probe extends Range {
  limit: number;
  /** Whose tracks or albums it reads. */
  artist?: Name;
}

export const LAST_CHARACTER = '\u{10FFFF}';

function nameIn({ term, name }: SearchRow): Name {
  const key = term.slice(0, term.indexOf(END_OF_TEXT));
  const text = key.endsWith(PART) ? key.slice(0, -PART.length) : key;
  // A long name is cut short, and the row's own text may lie beyond the cut.
  return nameOfFolded(
    name && name.length >= NAME_LENGTH - 1 && !name.includes(text) ? `${name} ${text}` : (name ?? text),
  );
}

export class Findings {
  /** Every word of every name that was read. A typed word that is not among them may hold a slip. */
  readonly words = new Set<string>();
  private readonly leads = new Map<string, Lead>();
  private readonly reads = new Map<string, { probe: Probe; stoppedAt?: string }>();

  constructor(
    readonly typed: Name,
    readonly kinds: Kind[],
  ) {}

  /** Notes the probe, and returns whether it is new. */
  claim(probe: Probe): boolean {
    if (this.reads.has(keyOf(probe))) return false;
    this.reads.set(keyOf(probe), { probe });
    return true;
  }

  add(probe: Probe, { items, stoppedAt }: Page): void {
    this.reads.set(keyOf(probe), { probe, stoppedAt });
    for (const found of items) {
      const { kind, id } = found as ItemKey;
      const name = probe.source === 'rows' ? nameIn(found as SearchRow) : nameOf(labelOf(found as Item));
      for (const word of name.words) this.words.add(word);
      const lead = { kind, id, name, artist: probe.artist, ...match(this.typed, { name, artist: probe.artist }) };
      const known = this.leads.get(`${kind} ${id}`);
      if (lead.share > 0 && (!known || byMerit(lead, known) < 0)) this.leads.set(`${kind} ${id}`, lead);
    }
  }

  wasCutShort(probe: Probe): boolean {
    return this.reads.get(keyOf(probe))?.stoppedAt !== undefined;
  }

  /** The remainder of each read that its limit ended. */
  remainders(): Probe[] {
    return [...this.reads.values()].flatMap(({ probe, stoppedAt }): Probe[] => {
      if (stoppedAt === undefined) return [];
      const [from, to] = probe.between ?? ['', LAST_CHARACTER];
      return [{ ...probe, between: probe.backward ? [from, stoppedAt] : [stoppedAt, to] }];
    });
  }

  /** The best first. */
  of(kinds: Kind[]): Lead[] {
    return [...this.leads.values()].filter(({ kind }) => kinds.includes(kind)).sort(byMerit);
  }
}

function keyOf({ source, partition, between, backward }: Range): string {
  return JSON.stringify([source, partition, between, backward]);
}
