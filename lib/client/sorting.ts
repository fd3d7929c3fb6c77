/** Compared part by part. Text sorts by code unit, as no locale may change the API's order. */
type SortKey = (string | number)[];

function compare(left: SortKey, right: SortKey): number {
  const position = left.findIndex((part, index) => part !== right[index]);
  if (position < 0) return 0;
  return (left[position] as string) < (right[position] as string) ? -1 : 1;
}

export function sortedBy<Item>(items: Item[], keyOf: (item: Item, position: number) => SortKey): Item[] {
  const keyed = items.map((item, position) => ({ item, key: keyOf(item, position) }));
  return keyed.sort((left, right) => compare(left.key, right.key)).map(({ item }) => item);
}
