/** A list that takes one change at a time, and hands out the same array until the next. */
export class ItemList<Item> {
  readonly items: Item[] = [];
  private readonly ordinals: number[] = [];
  private shown?: readonly Item[];

  insert(ordinal: number, item: Item): void {
    const position = this.firstFrom(ordinal);
    this.ordinals.splice(position, 0, ordinal);
    this.items.splice(position, 0, item);
    this.shown = undefined;
  }

  replace(ordinal: number, old: Item, item: Item): void {
    this.items[this.items.indexOf(old, this.firstFrom(ordinal))] = item;
    this.shown = undefined;
  }

  remove(ordinal: number, old: Item): void {
    const position = this.items.indexOf(old, this.firstFrom(ordinal));
    this.ordinals.splice(position, 1);
    this.items.splice(position, 1);
    this.shown = undefined;
  }

  /** A copy, so that an app which sorts it in place harms nothing. */
  read(arrange?: (items: Item[]) => Item[]): readonly Item[] {
    return (this.shown ??= arrange ? arrange(this.items.slice()) : this.items.slice());
  }

  private firstFrom(ordinal: number): number {
    let [low, high] = [0, this.ordinals.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.ordinals[middle] as number) < ordinal) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
