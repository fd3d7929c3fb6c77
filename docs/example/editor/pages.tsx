import type { Album, Artist } from 'appsync-music-catalog-client';
import { useCatalog } from 'appsync-music-catalog-client/react';
import type { ReactElement } from 'react';
import { Card, Heading, linkTo, List, trackCount } from '../parts.js';
import { catalog } from './catalog.js';
import { ArtistLink, Tracks } from './tracks.js';

const { compare } = new Intl.Collator();

const albumCard = ({ id, title, artistId, imageUrl }: Album): ReactElement => (
  <Card key={`album ${id}`} href={linkTo('albums', id)} name={title} imageUrl={imageUrl}>
    {artistId ? <ArtistLink id={artistId} /> : 'Various artists'}
  </Card>
);

const artistCard = ({ id, name, imageUrl }: Artist): ReactElement => (
  <Card key={`artist ${id}`} href={linkTo('artists', id)} name={name} imageUrl={imageUrl} isRound />
);

const genreCard = (genre: string): ReactElement => <Card key={genre} href={linkTo('genres', genre)} name={genre} />;

function Nothing(): ReactElement {
  const hasSynced = useCatalog(catalog, () => !!catalog.status().syncedAt);
  return <p>{hasSynced ? 'There is nothing here.' : 'Waiting for the first sync…'}</p>;
}

function Shelf<Item>({
  title,
  items,
  card,
}: {
  title: string;
  items: readonly Item[];
  card: (item: Item) => ReactElement;
}): ReactElement {
  return (
    <>
      <h1>{title}</h1>
      {items.length === 0 && <Nothing />}
      <List className="cards" items={items}>
        {card}
      </List>
    </>
  );
}

export function Albums(): ReactElement {
  const albums = useCatalog(catalog, () => catalog.albums().toSorted((a, b) => compare(a.title, b.title)));
  return <Shelf title="Albums" items={albums} card={albumCard} />;
}

export function Artists(): ReactElement {
  const artists = useCatalog(catalog, () => catalog.artists().toSorted((a, b) => compare(a.name, b.name)));
  return <Shelf title="Artists" items={artists} card={artistCard} />;
}

export function Genres(): ReactElement {
  return <Shelf title="Genres" items={useCatalog(catalog, () => catalog.genres())} card={genreCard} />;
}

export function AlbumPage({ id }: { id: string }): ReactElement {
  const [album, tracks] = useCatalog(catalog, () => [catalog.album(id), catalog.albumTracks(id)] as const);
  if (!album) return <Nothing />;
  return (
    <>
      <Heading name={album.title} imageUrl={album.imageUrl}>
        <p>
          {album.artistId ? <ArtistLink id={album.artistId} /> : 'Various artists'}
          {album.releaseDate && ` · ${album.releaseDate.slice(0, 4)}`}
        </p>
      </Heading>
      <Tracks tracks={tracks} isAlbum />
    </>
  );
}

export function ArtistPage({ id }: { id: string }): ReactElement {
  const [artist, albums] = useCatalog(catalog, () => [catalog.artist(id), catalog.albums(id)] as const);
  const tracks = useCatalog(catalog, () => catalog.tracks(id).toSorted((a, b) => compare(a.title, b.title)));
  if (!artist) return <Nothing />;
  return (
    <>
      <Heading name={artist.name} imageUrl={artist.imageUrl} isRound>
        <p>{artist.bio}</p>
      </Heading>
      <List className="cards" items={albums}>
        {albumCard}
      </List>
      <Tracks tracks={tracks} />
    </>
  );
}

export function GenrePage({ genre }: { genre: string }): ReactElement {
  const tracks = useCatalog(catalog, () => catalog.genreTracks(genre).toSorted((a, b) => compare(a.title, b.title)));
  return (
    <>
      <Heading name={genre}>
        <p>{trackCount(tracks.length)}</p>
      </Heading>
      <Tracks tracks={tracks} />
    </>
  );
}

export function SearchResults({ text }: { text: string }): ReactElement {
  const found = useCatalog(catalog, () => catalog.search(text, { kinds: ['Artist', 'Album', 'Track'] }));
  return (
    <>
      <h1>
        {found.length > 0 ? 'Results' : 'Nothing found'} for “{text}”
      </h1>
      <ul className="cards">
        {found.map(({ kind, item }) => (kind === 'Artist' ? artistCard(item) : kind === 'Album' && albumCard(item)))}
      </ul>
      <Tracks tracks={found.flatMap(({ kind, item }) => (kind === 'Track' ? [item] : []))} />
    </>
  );
}
