import type { Track } from 'appsync-music-catalog-client';
import { useCatalog } from 'appsync-music-catalog-client/react';
import { Fragment, useState, type ReactElement, type ReactNode } from 'react';
import { FormDialog, linkTo, List, minutes, numbering } from '../parts.js';
import { catalog } from './catalog.js';

export const FIELDS = { title: 'Title', genre: 'Genre', releaseDate: 'Release date' };
export type Field = keyof typeof FIELDS;

export function ArtistLink({ id }: { id: string }): ReactNode {
  const name = useCatalog(catalog, () => catalog.artist(id)?.name);
  return name && <a href={linkTo('artists', id)}>{name}</a>;
}

/** `track` is the track as it was when the form opened. The catalog's own may have changed since. */
function EditDialog({ track, onClose }: { track: Track; onClose: () => void }): ReactElement {
  async function save(values: Record<string, string>): Promise<void> {
    // Only what the user changed, so that it merges with someone else's change to another field.
    const changes = Object.entries(values)
      .filter(([field, value]) => value !== (track[field as Field] ?? ''))
      .map(([field, value]) => [field, value || null]);
    // Without `from`, this would silently overwrite whatever someone saved while the form was open.
    if (changes.length > 0) await catalog.updateTrack(track.id, Object.fromEntries(changes), { from: track });
  }

  return (
    <FormDialog title="Edit track" action="Save" onSubmit={save} onClose={onClose}>
      {Object.entries(FIELDS).map(([field, label]) => (
        <label key={field}>
          {label}
          <input name={field} defaultValue={track[field as Field] ?? ''} required={field === 'title'} />
        </label>
      ))}
    </FormDialog>
  );
}

function Row({ track, number, onEdit }: { track: Track; number: string; onEdit: () => void }): ReactElement {
  const isWaiting = useCatalog(catalog, () => catalog.pending().some(({ itemId }) => itemId === track.id));
  const [firstVersion] = useState(track.version);
  return (
    <li>
      {track.version > firstVersion && <span key={track.version} className="flash" />}
      <small className="number">{number}</small>
      <div>
        <b>{track.title}</b> {isWaiting && <mark>Not sent yet</mark>}
        <small>
          <ArtistLink id={track.artistId} />
          {track.featuredArtistIds?.map((id, index) => (
            <Fragment key={id}>
              {index === 0 ? ' feat. ' : ', '}
              <ArtistLink id={id} />
            </Fragment>
          ))}
        </small>
      </div>
      <small className="genre">{track.genre && <a href={linkTo('genres', track.genre)}>{track.genre}</a>}</small>
      <small>{track.duration > 0 && minutes(track.duration)}</small>
      <button aria-label={`Edit ${track.title}`} onClick={onEdit}>
        Edit
      </button>
    </li>
  );
}

export function Tracks({ tracks, isAlbum }: { tracks: readonly Track[]; isAlbum?: boolean }): ReactElement {
  const [edited, setEdited] = useState<Track>();
  const numberOf = isAlbum ? numbering(tracks) : () => '♪';
  return (
    <>
      <List className="tracks" items={tracks}>
        {(track) => <Row key={track.id} track={track} number={numberOf(track)} onEdit={() => setEdited(track)} />}
      </List>
      {edited && <EditDialog track={edited} onClose={() => setEdited(undefined)} />}
    </>
  );
}
