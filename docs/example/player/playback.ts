import type { ListedTrack } from 'appsync-music-catalog-client';
import { SharedState, tell } from './shared-state.js';

/** A row of a list. A playlist may hold one track twice, so the row has an id of its own. */
export interface Playable {
  id: string;
  track: ListedTrack | null;
}

/** Outside React, so that the music goes on from page to page. */
export const audio: HTMLAudioElement = document.body.appendChild(new Audio());
export const playing = new SharedState<{ id: string; track: ListedTrack } | undefined>(undefined);
export const isPaused = new SharedState(true);

/** The rows that have audio, from the list in which the user last pressed play. */
let queue: { id: string; track: ListedTrack }[] = [];
let index = 0;
let followsAnEndedTrack = false;

// A file that cannot be played is reported by the element's error event.
const resume = (): void => void audio.play().catch(() => {});

function playAt(position: number, { hasEnded = false } = {}): void {
  const row = queue[position];
  if (!row) return;
  [index, followsAnEndedTrack] = [position, hasEnded];
  playing.set(row);
  const { title, artist, albumDetails, audioUrl } = row.track;
  audio.src = audioUrl!;
  resume();
  if (!navigator.mediaSession) return;
  const artwork = albumDetails?.imageUrl ? [{ src: albumDetails.imageUrl }] : [];
  navigator.mediaSession.metadata = new MediaMetadata({
    title,
    artist: artist.name,
    album: albumDetails?.title,
    artwork,
  });
}

/** Plays a list from this row, or else from its first row that has audio. */
export function play(rows: readonly Playable[], first?: Playable): void {
  const audible = rows.flatMap(({ id, track }) => (track?.audioUrl ? [{ id, track }] : []));
  const position = first ? audible.findIndex(({ id }) => id === first.id) : 0;
  if (!audible[position])
    return tell(first?.track ? `“${first.track.title}” has no audio.` : 'Nothing here has audio.');
  queue = audible;
  playAt(position);
}

export function togglePause(): void {
  if (audio.error) playAt(index);
  else if (audio.paused) resume();
  else audio.pause();
}

export const seek = (seconds: number): void => void (audio.currentTime = seconds);
export const hasNext = (): boolean => index + 1 < queue.length;
export const next = (): void => playAt(index + 1);
/** As on a CD player, this first goes back to the track's start. */
export const previous = (): void => (audio.currentTime > 3 || index === 0 ? seek(0) : playAt(index - 1));

for (const type of ['play', 'pause', 'error'])
  audio.addEventListener(type, () => isPaused.set(audio.paused || !!audio.error));
audio.addEventListener('ended', () => playAt(index + 1, { hasEnded: true }));
audio.addEventListener('error', () => {
  const source = URL.canParse(audio.src) ? new URL(audio.src).host : audio.src;
  tell(
    `“${playing.value?.track.title}” cannot be played. Its file at ${source} is missing or out of reach, or this browser does not know its format.`,
  );
  // One bad file does not stop a record. Two in a row do, since then the network is probably gone.
  if (followsAnEndedTrack) next();
});

const mediaKeys: [MediaSessionAction, MediaSessionActionHandler][] = [
  ['play', () => isPaused.value && togglePause()],
  ['pause', () => audio.pause()],
  ['nexttrack', next],
  ['previoustrack', previous],
  ['seekto', ({ seekTime = 0 }) => seek(seekTime)],
];
for (const [action, handler] of mediaKeys) navigator.mediaSession?.setActionHandler(action, handler);

addEventListener('keydown', (event) => {
  const takesSpace = (event.target as Element).closest('button, dialog, input:not([type=range])');
  if (event.key !== ' ' || takesSpace || !playing.value) return;
  event.preventDefault();
  togglePause();
});
