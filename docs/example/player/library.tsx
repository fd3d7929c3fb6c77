// The listener's own pages. They are read from the device, so they work offline.
import { useCatalog } from 'appsync-music-catalog-client/react';
import { useState, type ReactElement } from 'react';
import { Card, FormDialog, Heading, linkTo, List, trackCount } from '../parts.js';
import { IconButton, NameField } from './buttons.js';
import { albumCard, artistCard } from './catalog.js';
import { listener } from './listener.js';
import type { Playable } from './playback.js';
import { tellFailure } from './shared-state.js';
import { PlayAll, Row, rowsOf, Tracks } from './tracks.js';

const coverOf = (rows: readonly Playable[]): string | null | undefined =>
  rows.find(({ track }) => track?.albumDetails?.imageUrl)?.track?.albumDetails?.imageUrl;

/** On a new device, nothing is known to be missing until the library has come. */
function Missing({ children }: { children: string }): ReactElement {
  const hasSynced = useCatalog(listener, () => !!listener.status().syncedAt);
  return <p>{hasSynced ? children : 'Fetching your library…'}</p>;
}

function PlaylistCard({ id, name }: { id: string; name: string }): ReactElement {
  const entries = useCatalog(listener, () => listener.entries(id));
  return (
    <Card href={linkTo('playlists', id)} name={name} imageUrl={coverOf(entries)}>
      {trackCount(entries.length)}
    </Card>
  );
}

export function Playlists(): ReactElement {
  const playlists = useCatalog(listener, () => listener.playlists());
  const [isCreating, setCreating] = useState(false);
  return (
    <>
      <div className="buttons">
        <h1>Playlists</h1>
        <button onClick={() => setCreating(true)}>New playlist</button>
      </div>
      {playlists.length === 0 && <Missing>You have no playlists yet.</Missing>}
      <List className="cards" items={playlists}>
        {({ id, name }) => <PlaylistCard key={id} id={id} name={name} />}
      </List>
      {isCreating && (
        <FormDialog
          title="New playlist"
          action="Create"
          onSubmit={({ name = '' }) => listener.createPlaylist({ name })}
          onClose={() => setCreating(false)}
        >
          <NameField />
        </FormDialog>
      )}
    </>
  );
}

function Entries({ entries }: { entries: readonly Playable[] }): ReactElement {
  const [draggedId, setDraggedId] = useState<string>();
  function move(from: number, to: number): void {
    if (from === to || !entries[from] || !entries[to]) return;
    const before = entries[to > from ? to + 1 : to]?.id;
    listener.moveEntry(entries[from].id, { before }).catch(tellFailure);
  }
  return (
    <List className="tracks" items={entries}>
      {(entry, index) => {
        const title = entry.track?.title ?? 'this track';
        return (
          <Row
            key={entry.id}
            row={entry}
            rows={entries}
            draggable
            onDragStart={() => setDraggedId(entry.id)}
            onDragEnd={() => setDraggedId(undefined)}
            onDragOver={(event) => draggedId && event.preventDefault()}
            onDrop={(event) => {
              event.preventDefault();
              move(
                entries.findIndex(({ id }) => id === draggedId),
                index,
              );
            }}
          >
            <IconButton
              icon="up"
              label={`Move ${title} up`}
              aria-disabled={index === 0}
              onClick={() => move(index, index - 1)}
            />
            <IconButton
              icon="down"
              label={`Move ${title} down`}
              aria-disabled={!entries[index + 1]}
              onClick={() => move(index, index + 1)}
            />
            <IconButton
              icon="remove"
              label={`Remove ${title}`}
              onClick={() => listener.removeEntries([entry.id]).catch(tellFailure)}
            />
          </Row>
        );
      }}
    </List>
  );
}

export function PlaylistPage({ id }: { id: string }): ReactElement {
  const playlist = useCatalog(listener, () => listener.playlists().find((other) => other.id === id));
  const entries = useCatalog(listener, () => listener.entries(id));
  const [form, setForm] = useState<'rename' | 'delete'>();
  if (!playlist) return <Missing>You have no such playlist.</Missing>;
  const close = (): void => setForm(undefined);
  const remove = (): Promise<unknown> => listener.deletePlaylist(id).then(() => location.replace('#playlists'));
  return (
    <>
      <Heading name={playlist.name} imageUrl={coverOf(entries)}>
        <p>{entries.length > 0 ? trackCount(entries.length) : 'Press + beside a track or an album to add it.'}</p>
        <div className="buttons">
          <PlayAll rows={entries} />
          <button onClick={() => setForm('rename')}>Rename</button>
          <button onClick={() => setForm('delete')}>Delete</button>
        </div>
      </Heading>
      <Entries entries={entries} />
      {form === 'rename' && (
        <FormDialog
          title="Rename playlist"
          action="Save"
          onSubmit={({ name }) => listener.updatePlaylist(id, { name })}
          onClose={close}
        >
          <NameField name={playlist.name} />
        </FormDialog>
      )}
      {form === 'delete' && (
        <FormDialog title={`Delete “${playlist.name}”?`} action="Delete" onSubmit={remove} onClose={close} />
      )}
    </>
  );
}

export function Likes(): ReactElement {
  const artists = useCatalog(listener, () => listener.likes('Artist').flatMap(({ item }) => item ?? []));
  const albums = useCatalog(listener, () => listener.likes('Album').flatMap(({ item }) => item ?? []));
  const tracks = useCatalog(listener, () => listener.likes('Track').flatMap(({ item }) => item ?? []));
  return (
    <>
      <div className="buttons">
        <h1>Likes</h1>
        {tracks.length > 0 && <PlayAll rows={rowsOf(tracks)} />}
      </div>
      {artists.length + albums.length + tracks.length === 0 && (
        <Missing>Press the heart beside something to keep it here.</Missing>
      )}
      <Tracks tracks={tracks} />
      <List className="cards small" items={[...albums.map(albumCard), ...artists.map(artistCard)]}>
        {(card) => card}
      </List>
    </>
  );
}

/** The edits that the API turned down, such as an add to a playlist that another device has deleted. */
export function Refusals(): ReactElement[] {
  return useCatalog(listener, () => listener.refused()).map(({ editId, error }) => (
    <section key={editId} className="refusal" role="alert">
      <p>A change was not saved: {error.message}</p>
      <div className="buttons">
        <button onClick={() => listener.discard(editId).catch(tellFailure)}>Dismiss</button>
      </div>
    </section>
  ));
}
