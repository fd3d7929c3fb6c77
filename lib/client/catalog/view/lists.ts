// The lists that an item belongs to: all of its kind, and those of its artist, its album and its genre.
import { fold } from '../../../search/fold.js';
import { sortedBy } from '../../sorting.js';
import type { Kind, Row } from '../items.js';
import { ItemList } from './item-list.js';

/** An item as the app sees it, and its ordinal: the number by which the lists sort it. */
export type Ordered = { item: Row; ordinal: number };

export type Grouping = 'artistId' | 'albumId' | 'genre';

const GROUPINGS: Grouping[] = ['artistId', 'albumId', 'genre'];
const NONE: readonly never[] = Object.freeze([]);

export class Lists {
  private readonly lists = new Map<string, ItemList<Row>>();
  /** Each spelling of a genre, with the name of the list that it shares with the other spellings. */
  private readonly genreLists = new Map<unknown, string>();
  private genreNames: readonly string[] = NONE;
  private areGenresStale = false;

  /** Takes an item that is new, changed or gone. */
  update(kind: Kind, old: Ordered | undefined, now: Ordered | undefined): void {
    const [before, after] = [this.namesFor(kind, old?.item), this.namesFor(kind, now?.item)];
    const stays = (name: string): boolean =>
      old?.ordinal === now?.ordinal && before.includes(name) && after.includes(name);
    for (const name of before) {
      const list = this.lists.get(name);
      if (old && now && stays(name)) list?.replace(old.ordinal, old.item, now.item);
      else if (old) list?.remove(old.ordinal, old.item);
    }
    for (const name of after) {
      if (!this.lists.has(name)) this.lists.set(name, new ItemList());
      if (now && !stays(name)) this.lists.get(name)?.insert(now.ordinal, now.item);
    }
    this.areGenresStale ||= old?.item.genre !== now?.item.genre || old?.ordinal !== now?.ordinal;
  }

  read<Item>(kind: Kind, group?: [Grouping, string], arrange?: (items: Item[]) => Item[]): readonly Item[] {
    const list = this.lists.get(group ? this.nameOf(kind, ...group) : kind) as ItemList<Item> | undefined;
    return list?.items.length ? list.read(arrange) : NONE;
  }

  countTracks(artistId: string): number {
    return this.lists.get(this.nameOf('Track', 'artistId', artistId))?.items.length ?? 0;
  }

  genres(): readonly string[] {
    if (!this.areGenresStale) return this.genreNames;
    const names = sortedBy([...new Set(this.genreLists.values())], (name) => [name])
      .flatMap((name) => this.lists.get(name)?.items[0] ?? [])
      .map(({ genre }) => String(genre).trim());
    if (JSON.stringify(names) !== JSON.stringify(this.genreNames)) this.genreNames = names;
    this.areGenresStale = false;
    return this.genreNames;
  }

  private namesFor(kind: Kind, item?: Row): string[] {
    const names: string[] = item ? [kind] : [];
    for (const field of GROUPINGS) {
      const value = item?.[field];
      if (typeof value === 'string' && value.trim()) names.push(this.nameOf(kind, field, value));
    }
    return names;
  }

  private nameOf(kind: Kind, field: Grouping, value: string): string {
    if (field !== 'genre') return `${kind} ${field} ${value}`;
    // As in the API, "Hip-Hop" and "hip hop" are one genre.
    const name = this.genreLists.get(value) ?? `genre ${fold(value).replace(/ /g, '')}`;
    this.genreLists.set(value, name);
    return name;
  }
}
