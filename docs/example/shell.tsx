import { Fragment, useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { flushSync } from 'react-dom';

/** Names the present entry of the browser's history. Back returns to a visit, and a link begins a new one. */
export function currentVisit(): string {
  if (!history.state) history.replaceState(String(Math.random()), '');
  return history.state as string;
}

/** The header, the search box and the page that the URL names: `#albums`, or `#albums=ID` for one of them. */
export function Shell(props: {
  /** Their labels by name. The first is the home page. */
  sections: Record<string, string>;
  page: (section: string, id: string) => ReactNode;
  search: (text: string) => ReactNode;
  corner: ReactNode;
  notices: ReactNode;
  children: ReactNode;
}): ReactElement {
  const [visit, setVisit] = useState(currentVisit);
  const [text, setText] = useState('');
  useEffect(() => {
    const navigate = (): void => {
      if (!history.state) scrollTo(0, 0);
      // After Back, the browser scrolls to where the user was as soon as this returns, so the page must be there.
      flushSync(() => {
        setVisit(currentVisit());
        setText('');
      });
      // The link that had the focus is gone.
      document.querySelector('main')?.focus({ preventScroll: true });
    };
    addEventListener('popstate', navigate);
    return () => removeEventListener('popstate', navigate);
  }, []);
  const [[section, id] = [Object.keys(props.sections)[0]!, '']] = new URLSearchParams(location.hash.slice(1));

  // A search result may link to the page that is already open, which not every browser counts as navigating.
  return (
    <div className="shell" onClick={({ target }) => (target as Element).closest('a[href^="#"]') && setText('')}>
      <header>
        <strong className="brand">Music catalog</strong>
        <nav>
          {Object.entries(props.sections).map(([name, label]) => (
            <a key={name} href={`#${name}`} aria-current={name === section && !text ? 'page' : undefined}>
              {label}
            </a>
          ))}
        </nav>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search artists, albums and tracks"
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        {props.corner}
      </header>
      <main tabIndex={-1}>
        {props.notices}
        {text.trim() ? props.search(text) : <Fragment key={visit}>{props.page(section, id)}</Fragment>}
      </main>
      {props.children}
    </div>
  );
}
