/** A list that takes one change at a time, and hands out the same array until the next. */
export class ItemList<Item> {
  readonly items: Item[] = [];
  private readonly places: number[] = [];
  private shown?: readonly Item[];

  insert(place: number, item: Item): void {
    const position = this.firstFrom(place);
    this.places.splice(position, 0, place);
    this.items.splice(position, 0, item);
    this.shown = undefined;
  }

  replace(place: number, old: Item, item: Item): void {
    this.items[this.items.indexOf(old, this.firstFrom(place))] = item;
    this.shown = undefined;
  }

  remove(place: number, old: Item): void {
    const position = this.items.indexOf(old, this.firstFrom(place));
    this.places.splice(position, 1);
    this.items.splice(position, 1);
    this.shown = undefined;
  }

  /** A copy, so that an app which sorts it in place harms nothing. */
  read(arrange?: (items: Item[]) => Item[]): readonly Item[] {
    return (this.shown ??= arrange ? arrange(this.items.slice()) : this.items.slice());
  }

  private firstFrom(place: number): number {
    let [low, high] = [0, this.places.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.places[middle] as number) < place) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
