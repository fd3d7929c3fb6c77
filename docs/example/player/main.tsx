import type { ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { Shell } from '../shell.js';
import { Account, Private } from './account.js';
import { Bar } from './bar.js';
import { AlbumPage, Albums, ArtistPage, Artists, SearchResults } from './catalog.js';
import { Likes, PlaylistPage, Playlists, Refusals } from './library.js';

function page(section: string, id: string): ReactElement {
  if (section === 'playlists')
    return <Private title="Playlists">{id ? <PlaylistPage id={id} /> : <Playlists />}</Private>;
  if (section === 'likes')
    return (
      <Private title="Likes">
        <Likes />
      </Private>
    );
  if (section === 'artists') return id ? <ArtistPage id={id} /> : <Artists />;
  return id ? <AlbumPage id={id} /> : <Albums />;
}

createRoot(document.querySelector('#app')!).render(
  <Shell
    sections={{ albums: 'Albums', artists: 'Artists', playlists: 'Playlists', likes: 'Likes' }}
    page={page}
    search={(text) => <SearchResults typed={text} />}
    corner={<Account />}
    notices={<Refusals />}
  >
    <Bar />
  </Shell>,
);
