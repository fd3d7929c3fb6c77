// The catalog's pages. They are read from the API a page at a time, so the catalog may have any size.
import type { ListedAlbum, ListedArtist } from 'appsync-music-catalog-client';
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { Card, Heading, linkTo, List, PAGE_SIZE, trackCount } from '../parts.js';
import { AddButton, LikeButton } from './buttons.js';
import { Fetched } from './fetched.js';
import { listener } from './listener.js';
import { PlayAll, rowsOf, Tracks } from './tracks.js';

/** How many of an artist's tracks the client reads. */
const ARTIST_TRACKS = 100;

const byline = ({ artist }: ListedAlbum): ReactNode =>
  artist ? <a href={linkTo('artists', artist.id)}>{artist.name}</a> : 'Various artists';

export const albumCard = (album: ListedAlbum): ReactElement => (
  <Card key={`album ${album.id}`} href={linkTo('albums', album.id)} name={album.title} imageUrl={album.imageUrl}>
    {byline(album)}
  </Card>
);

export const artistCard = ({ id, name, imageUrl }: ListedArtist): ReactElement => (
  <Card key={`artist ${id}`} href={linkTo('artists', id)} name={name} imageUrl={imageUrl} isRound />
);

interface Page<Item> {
  items: readonly Item[];
  nextToken?: string | null;
}

function Shelf<Item>(props: {
  title: string;
  read: (page: { limit: number; nextToken?: string }) => Promise<Page<Item>>;
  card: (item: Item) => ReactElement;
}): ReactElement {
  async function withNextPage(earlier?: Page<Item>): Promise<Page<Item>> {
    const { items, nextToken } = await props.read({ limit: PAGE_SIZE, nextToken: earlier?.nextToken ?? undefined });
    return { items: [...(earlier?.items ?? []), ...items], nextToken };
  }
  return (
    <>
      <h1>{props.title}</h1>
      <Fetched name="shelf" load={withNextPage}>
        {({ items, nextToken }, loadMore) => (
          <>
            {items.length === 0 && !nextToken && <p>There are none yet. Import some music, and reload this page.</p>}
            <ul className="cards">{items.map(props.card)}</ul>
            {nextToken && <button onClick={loadMore}>Show more</button>}
          </>
        )}
      </Fetched>
    </>
  );
}

export const Albums = (): ReactElement => (
  <Shelf title="Albums" read={(page) => listener.albums(page)} card={albumCard} />
);

export const Artists = (): ReactElement => (
  <Shelf title="Artists" read={(page) => listener.artists(page)} card={artistCard} />
);

export function AlbumPage({ id }: { id: string }): ReactElement {
  return (
    <Fetched name="album" load={() => listener.album(id)}>
      {(album) =>
        album ? (
          <>
            <Heading name={album.title} imageUrl={album.imageUrl}>
              <p>
                {byline(album)}
                {album.releaseDate && ` · ${album.releaseDate.slice(0, 4)}`} · {trackCount(album.tracks.length)}
              </p>
              <div className="buttons">
                <PlayAll rows={rowsOf(album.tracks)} />
                <LikeButton kind="Album" id={id} name="this album" />
                <AddButton name="this album" trackIds={album.tracks.map((track) => track.id)} />
              </div>
            </Heading>
            <Tracks tracks={album.tracks} isAlbum />
          </>
        ) : (
          <p>There is no such album.</p>
        )
      }
    </Fetched>
  );
}

export function ArtistPage({ id }: { id: string }): ReactElement {
  return (
    <Fetched name="artist" load={() => listener.artist(id)}>
      {(artist) =>
        artist ? (
          <>
            <Heading name={artist.name} imageUrl={artist.imageUrl} isRound>
              <p>{artist.bio}</p>
              <div className="buttons">
                <PlayAll rows={rowsOf(artist.tracks)} />
                <LikeButton kind="Artist" id={id} name="this artist" />
              </div>
            </Heading>
            <List className="cards small" items={artist.albums}>
              {albumCard}
            </List>
            {artist.tracks.length >= ARTIST_TRACKS && (
              <small>The first {ARTIST_TRACKS} tracks. Open an album, or search, for the rest.</small>
            )}
            <Tracks tracks={artist.tracks} />
          </>
        ) : (
          <p>There is no such artist.</p>
        )
      }
    </Fetched>
  );
}

export function SearchResults({ typed }: { typed: string }): ReactNode {
  // Each search is a request, so it waits for a pause in the typing.
  const [text, setText] = useState('');
  useEffect(() => {
    const timer = setTimeout(setText, 200, typed);
    return () => clearTimeout(timer);
  }, [typed]);
  const search = async () => ({
    query: text,
    found: await listener.search(text, { kinds: ['Artist', 'Album', 'Track'], limit: 25 }),
  });
  if (!text) return null;
  return (
    <Fetched name={`search ${text}`} load={search}>
      {({ query, found }) => (
        <>
          <h1>
            {found.length > 0 ? 'Results' : 'Nothing found'} for “{query}”
          </h1>
          <ul className="cards small">
            {found.map(({ kind, item }) =>
              kind === 'Artist' ? artistCard(item) : kind === 'Album' && albumCard(item),
            )}
          </ul>
          <Tracks tracks={found.flatMap(({ kind, item }) => (kind === 'Track' ? [item] : []))} />
        </>
      )}
    </Fetched>
  );
}
