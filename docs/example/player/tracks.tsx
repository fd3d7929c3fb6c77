import type { ListedTrack } from 'appsync-music-catalog-client';
import { Fragment, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import { Cover, linkTo, List, minutes, numbering } from '../parts.js';
import { AddButton, Icon, LikeButton } from './buttons.js';
import { isPaused, play, playing, togglePause, type Playable } from './playback.js';
import { useShared } from './shared-state.js';

export const rowsOf = (tracks: readonly ListedTrack[]): Playable[] => tracks.map((track) => ({ id: track.id, track }));

export function Credits({ track: { artist, featuredArtists } }: { track: ListedTrack }): ReactElement {
  return (
    <small>
      {[artist, ...featuredArtists].map(({ id, name }, index) => (
        <Fragment key={id}>
          {['', ' feat. '][index] ?? ', '}
          <a href={linkTo('artists', id)}>{name}</a>
        </Fragment>
      ))}
    </small>
  );
}

export function PlayAll({ rows }: { rows: readonly Playable[] }): ReactElement {
  return (
    <button className="primary" onClick={() => play(rows)}>
      <Icon name="play" /> Play all
    </button>
  );
}

type RowProps = { row: Playable; rows: readonly Playable[]; number?: string } & ComponentProps<'li'>;

/** Shows the album's cover where it is given no number. Its children are its buttons. */
export function Row({ row, rows, number, children, ...item }: RowProps): ReactElement {
  const [isCurrent, paused] = [useShared(playing)?.id === row.id, useShared(isPaused)];
  const { track } = row;
  if (!track)
    return (
      <li {...item}>
        <div>
          <small>This track is deleted, or has not been fetched yet.</small>
        </div>
        {children}
      </li>
    );
  const { title, albumDetails: album } = track;
  const isSounding = isCurrent && !paused;
  return (
    <li aria-current={isCurrent || undefined} {...item}>
      <span className="lead">
        {number ? <small>{number}</small> : <Cover name={album?.title ?? title} imageUrl={album?.imageUrl} />}
        <Icon name={isSounding ? 'pause' : 'play'} />
      </span>
      <div>
        <button
          className="title"
          aria-label={`${isSounding ? 'Pause' : 'Play'} ${title}`}
          onClick={() => (isCurrent ? togglePause() : play(rows, row))}
        >
          <b>{title}</b>
        </button>{' '}
        {!track.audioUrl && <mark>No audio</mark>}
        <Credits track={track} />
      </div>
      <small className="length">{track.duration > 0 && minutes(track.duration)}</small>
      <LikeButton kind="Track" id={track.id} name={title} />
      {children}
    </li>
  );
}

export function Tracks({ tracks, isAlbum }: { tracks: readonly ListedTrack[]; isAlbum?: boolean }): ReactNode {
  const [rows, numberOf] = [rowsOf(tracks), isAlbum ? numbering(tracks) : undefined];
  return (
    <List className="tracks" items={tracks}>
      {(track, index) => (
        <Row key={track.id} row={rows[index]!} rows={rows} number={numberOf?.(track)}>
          <AddButton name={track.title} trackIds={[track.id]} />
        </Row>
      )}
    </List>
  );
}
