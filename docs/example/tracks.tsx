import type { Track } from 'appsync-music-catalog-client';
import { useCatalog } from 'appsync-music-catalog-client/react';
import { Fragment, useEffect, useRef, useState, type FormEvent, type ReactElement } from 'react';
import { catalog } from './catalog.js';
import { ArtistLink, linkTo, List } from './parts.js';

export const FIELDS = { title: 'Title', genre: 'Genre', releaseDate: 'Release date' };
export type Field = keyof typeof FIELDS;

const minutes = (seconds: number): string => `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;

function EditDialog({ track, onClose }: { track: Track; onClose: () => void }): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const [problem, setProblem] = useState('');
  useEffect(() => dialog.current?.showModal(), []);

  async function save(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    // Only what the user changed, so that it merges with someone else's change to another field.
    const changes = [...new FormData(event.currentTarget)]
      .filter(([field, value]) => value !== (track[field as Field] ?? ''))
      .map(([field, value]) => [field, value || null]);
    try {
      if (changes.length > 0) await catalog.updateTrack(track.id, Object.fromEntries(changes));
      dialog.current?.close();
    } catch (error) {
      setProblem((error as Error).message);
    }
  }

  return (
    <dialog ref={dialog} onClose={onClose} aria-label="Edit track">
      <form onSubmit={save}>
        <h2>Edit track</h2>
        {Object.entries(FIELDS).map(([field, label]) => (
          <label key={field}>
            {label}
            <input name={field} defaultValue={track[field as Field] ?? ''} required={field === 'title'} />
          </label>
        ))}
        {problem && <p role="alert">{problem}</p>}
        <div className="buttons">
          <button className="primary">Save</button>
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
        </div>
      </form>
    </dialog>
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
  const hasDiscs = tracks.some(({ discNumber }) => (discNumber ?? 1) > 1);
  const numberOf = ({ discNumber, trackNumber }: Track): string =>
    isAlbum && trackNumber ? `${hasDiscs ? `${discNumber ?? 1}.` : ''}${trackNumber}` : '♪';
  return (
    <>
      <List className="tracks" items={tracks}>
        {(track) => <Row key={track.id} track={track} number={numberOf(track)} onEdit={() => setEdited(track)} />}
      </List>
      {edited && <EditDialog track={edited} onClose={() => setEdited(undefined)} />}
    </>
  );
}
