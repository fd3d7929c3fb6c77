// What the editor and the player both show. Nothing here knows either client.
import { useEffect, useRef, useState, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { createPortal } from 'react-dom';

export const PAGE_SIZE = 60;

export const linkTo = (section: string, id: string): string => `#${section}=${encodeURIComponent(id)}`;

export const minutes = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;

export const trackCount = (count: number): string => `${count}\u00a0${count === 1 ? 'track' : 'tracks'}`;

interface Numbered {
  discNumber?: number | null;
  trackNumber?: number | null;
}

/** Labels the tracks of an album 1, 2, 3, or 1.1, 1.2, 2.1 if it has several discs. */
export function numbering(album: readonly Numbered[]): (track: Numbered) => string {
  const hasDiscs = album.some(({ discNumber }) => (discNumber ?? 1) > 1);
  return ({ discNumber, trackNumber }) =>
    typeof trackNumber === 'number' ? `${hasDiscs ? `${discNumber ?? 1}.` : ''}${trackNumber}` : '♪';
}

interface Pictured {
  name: string;
  imageUrl?: string | null;
  isRound?: boolean;
}

/** Without a picture, or when it does not load, the name's first letter shows on a colour that the name decides. */
export function Cover({ name, imageUrl, isRound }: Pictured): ReactElement {
  const [brokenUrl, setBrokenUrl] = useState<string>();
  const hue = [...name].reduce((sum, letter) => (sum * 31 + letter.codePointAt(0)!) % 360, 0);
  return (
    <span className={isRound ? 'cover round' : 'cover'} style={{ '--hue': hue } as CSSProperties} aria-hidden>
      {imageUrl && imageUrl !== brokenUrl ? (
        <img loading="lazy" src={imageUrl} alt="" onError={() => setBrokenUrl(imageUrl)} />
      ) : (
        [...name.replace(/^The /, '')][0]
      )}
    </span>
  );
}

export function Card({ href, children, ...cover }: Pictured & { href: string; children?: ReactNode }): ReactElement {
  return (
    <li>
      <a href={href}>
        <Cover {...cover} />
        {cover.name}
      </a>
      <small>{children}</small>
    </li>
  );
}

export function Heading({ children, ...cover }: Pictured & { children?: ReactNode }): ReactElement {
  return (
    <div className="heading">
      <Cover {...cover} />
      <div>
        <h1>{cover.name}</h1>
        {children}
      </div>
    </div>
  );
}

/** A list may have tens of thousands of items, so it grows on request. */
export function List<Item>(props: {
  className: string;
  items: readonly Item[];
  children: (item: Item, index: number) => ReactElement;
}): ReactElement {
  const [limit, setLimit] = useState(PAGE_SIZE);
  return (
    <>
      <ul className={props.className}>{props.items.slice(0, limit).map(props.children)}</ul>
      {props.items.length > limit && <button onClick={() => setLimit(limit + PAGE_SIZE)}>Show more</button>}
    </>
  );
}

/** A form in a dialog. It shows why `onSubmit` rejected, and otherwise closes, unless that resolves to `'stay open'`. */
export function FormDialog(props: {
  title: string;
  action: string;
  onSubmit: (values: Record<string, string>) => Promise<unknown>;
  onClose: () => void;
  children?: ReactNode;
}): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const [problem, setProblem] = useState('');
  const [isBusy, setBusy] = useState(false);
  useEffect(() => dialog.current?.showModal(), []);

  async function submit(values: FormData): Promise<void> {
    setBusy(true);
    setProblem('');
    try {
      const outcome = await props.onSubmit(Object.fromEntries(values) as Record<string, string>);
      if (outcome !== 'stay open') dialog.current?.close();
    } catch (error) {
      setProblem((error as Error).message);
    }
    setBusy(false);
  }

  return createPortal(
    <dialog ref={dialog} onClose={props.onClose} aria-label={props.title}>
      <form
        aria-busy={isBusy}
        onSubmit={(event) => {
          event.preventDefault();
          if (!isBusy) void submit(new FormData(event.currentTarget));
        }}
      >
        <h2>{props.title}</h2>
        {props.children}
        {problem && <p role="alert">{problem}</p>}
        <div className="buttons">
          <button className="primary">{props.action}</button>
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
        </div>
      </form>
    </dialog>,
    document.body,
  );
}
