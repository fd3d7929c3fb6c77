import { CONTENT_FIELDS, type Kind } from '../../../lib/client/catalog/items.js';

/** A value as text, without the differences that the API does not keep. */
export const plain = (value: unknown) => String(value ?? '').trim();

export const contentOf = (kind: Kind, item: any) =>
  Object.fromEntries(CONTENT_FIELDS[kind].map((field) => [field, plain(item[field])]));

/** What the catalog would hold if each edit had been applied by itself, at once and in order. */
export class Model {
  readonly items: Record<Kind, Record<string, any>> = { Artist: {}, Album: {}, Track: {} };

  apply(action: string, kind: Kind, id: string, values: any) {
    if (action === 'delete') return void delete this.items[kind][id];
    const album: any = this.items.Album[values.albumId];
    const isChange = Object.keys(values).some((field) => plain(values[field]) !== this.items[kind][id]?.[field]);
    const copied = album && isChange && !('album' in values) ? { album: album.title } : {};
    this.items[kind][id] = contentOf(kind, { ...this.items[kind][id], ...values, ...copied });
  }
}
