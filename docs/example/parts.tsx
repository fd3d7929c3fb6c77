import { useCatalog } from 'appsync-music-catalog-client/react';
import { useState, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { catalog } from './catalog.js';

const PAGE_SIZE = 60;

export const linkTo = (section: 'albums' | 'artists' | 'genres', id: string): string =>
  `#${section}=${encodeURIComponent(id)}`;

/** Stands in for artwork, in a colour that the name decides. */
export function Cover({ name, isRound }: { name: string; isRound?: boolean }): ReactElement {
  const hue = [...name].reduce((sum, letter) => (sum * 31 + letter.codePointAt(0)!) % 360, 0);
  return (
    <span className={isRound ? 'cover round' : 'cover'} style={{ '--hue': hue } as CSSProperties} aria-hidden>
      {[...name.replace(/^The /, '')][0]}
    </span>
  );
}

export function ArtistLink({ id }: { id: string }): ReactNode {
  const name = useCatalog(catalog, () => catalog.artist(id)?.name);
  return name && <a href={linkTo('artists', id)}>{name}</a>;
}

/** An imported catalog may have tens of thousands of items, so a list grows on request. */
export function List<Item>(props: {
  className: string;
  items: readonly Item[];
  children: (item: Item) => ReactElement;
}): ReactElement {
  const [limit, setLimit] = useState(PAGE_SIZE);
  return (
    <>
      <ul className={props.className}>{props.items.slice(0, limit).map(props.children)}</ul>
      {props.items.length > limit && <button onClick={() => setLimit(limit + PAGE_SIZE)}>Show more</button>}
    </>
  );
}
