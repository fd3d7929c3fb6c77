import { useEffect, useState, type ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { AlbumPage, Albums, ArtistPage, Artists, GenrePage, Genres, SearchResults } from './pages.js';
import { Connection, Refusals } from './sync.js';

const SECTIONS = { albums: 'Albums', artists: 'Artists', genres: 'Genres' };

function Page({ section, id }: { section: string; id: string | null }): ReactElement {
  if (section === 'artists') return id ? <ArtistPage id={id} /> : <Artists />;
  if (section === 'genres') return id ? <GenrePage genre={id} /> : <Genres />;
  return id ? <AlbumPage id={id} /> : <Albums />;
}

function App(): ReactElement {
  const [hash, setHash] = useState(location.hash);
  const [text, setText] = useState('');
  useEffect(() => {
    const navigate = (): void => {
      setHash(location.hash);
      setText('');
      // The link that had the focus is gone.
      document.querySelector('main')?.focus({ preventScroll: true });
      scrollTo(0, 0);
    };
    addEventListener('hashchange', navigate);
    return () => removeEventListener('hashchange', navigate);
  }, []);
  const [[section, id] = ['albums', null]] = new URLSearchParams(hash.slice(1));

  // A search result may link to the page that is already open, which changes no hash.
  return (
    <div onClick={({ target }) => (target as Element).closest('a[href^="#"]') && setText('')}>
      <header>
        <strong className="brand">Music catalog</strong>
        <nav>
          {Object.entries(SECTIONS).map(([name, label]) => (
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
        <Connection />
      </header>
      <main tabIndex={-1}>
        <Refusals />
        {text.trim() ? <SearchResults text={text} /> : <Page key={hash} section={section} id={id} />}
      </main>
      <footer>
        Each tab acts as a device of its own.{' '}
        <a href="/example" target="_blank">
          Open a second one
        </a>{' '}
        and edit a track to see the change arrive. For a conflict, go offline here, change the same title in both, and
        come back.
      </footer>
    </div>
  );
}

createRoot(document.querySelector('#app')!).render(<App />);
