import type { ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { Shell } from '../shell.js';
import { AlbumPage, Albums, ArtistPage, Artists, GenrePage, Genres, SearchResults } from './pages.js';
import { Connection, Refusals } from './sync.js';

function page(section: string, id: string): ReactElement {
  if (section === 'artists') return id ? <ArtistPage id={id} /> : <Artists />;
  if (section === 'genres') return id ? <GenrePage genre={id} /> : <Genres />;
  return id ? <AlbumPage id={id} /> : <Albums />;
}

createRoot(document.querySelector('#app')!).render(
  <Shell
    sections={{ albums: 'Albums', artists: 'Artists', genres: 'Genres' }}
    page={page}
    search={(text) => <SearchResults text={text} />}
    corner={<Connection />}
    notices={<Refusals />}
  >
    <footer>
      Each tab acts as a device of its own.{' '}
      <a href="/example" target="_blank">
        Open a second one
      </a>{' '}
      and edit a track to see the change arrive. For a conflict, go offline here, change the same title in both, and
      come back.
    </footer>
  </Shell>,
);
