import { useSyncExternalStore, type ReactElement } from 'react';
import { Cover, linkTo, minutes } from '../parts.js';
import { IconButton, LikeButton } from './buttons.js';
import { audio, hasNext, isPaused, next, playing, previous, seek, togglePause } from './playback.js';
import { notice, useShared } from './shared-state.js';
import { Credits } from './tracks.js';

function onProgress(notify: () => void): () => void {
  const types = ['timeupdate', 'durationchange', 'seeking', 'emptied'];
  for (const type of types) audio.addEventListener(type, notify);
  return () => types.forEach((type) => audio.removeEventListener(type, notify));
}

// React wants the same value until it is told of a change, and `currentTime` moves on by itself.
let position = 0;
onProgress(() => (position = audio.currentTime));

/** `listed` is the catalog's duration, which serves until the file's own is known. */
function Progress({ listed }: { listed: number }): ReactElement {
  const time = useSyncExternalStore(onProgress, () => position);
  const length = useSyncExternalStore(onProgress, () => (Number.isFinite(audio.duration) ? audio.duration : listed));
  return (
    <div className="progress">
      <small>{minutes(time)}</small>
      <input
        type="range"
        aria-label="Seek"
        aria-valuetext={`${minutes(time)} of ${minutes(length)}`}
        max={length}
        step="any"
        value={time}
        onChange={({ target }) => seek((position = target.valueAsNumber))}
      />
      <small>{minutes(length)}</small>
    </div>
  );
}

export function Bar(): ReactElement {
  const [track, paused, text] = [useShared(playing)?.track, useShared(isPaused), useShared(notice)];
  const album = track?.albumDetails;
  return (
    <div className="dock">
      <p role="status">{text}</p>
      {track && (
        <footer aria-label="Now playing">
          <div className="now">
            <Cover name={album?.title ?? track.title} imageUrl={album?.imageUrl} />
            <div>
              <b>{album ? <a href={linkTo('albums', album.id)}>{track.title}</a> : track.title}</b>
              <Credits track={track} />
            </div>
            <LikeButton kind="Track" id={track.id} name="this track" />
          </div>
          <div className="controls">
            <IconButton icon="previous" label="Previous" onClick={previous} />
            <IconButton
              className="primary"
              icon={paused ? 'play' : 'pause'}
              label={paused ? 'Play' : 'Pause'}
              onClick={togglePause}
            />
            <IconButton icon="next" label="Next" aria-disabled={!hasNext()} onClick={next} />
          </div>
          <Progress listed={track.duration} />
        </footer>
      )}
    </div>
  );
}
