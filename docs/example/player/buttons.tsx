import type { Kind } from 'appsync-music-catalog-client';
import { useCatalog } from 'appsync-music-catalog-client/react';
import { useState, type ComponentProps, type ReactElement } from 'react';
import { FormDialog } from '../parts.js';
import { asListener } from './account.js';
import { listener } from './listener.js';
import { tell, tellFailure } from './shared-state.js';

const ICONS = {
  play: 'M8 5.5v13l10.5-6.5z',
  pause: 'M7.5 6h2v12h-2zM14.5 6h2v12h-2z',
  next: 'M6 7v10l8-5zM18 7v10',
  previous: 'M18 7v10l-8-5zM6 7v10',
  heart: 'M12 19.5l-6.7-6.8a4.3 4.3 0 1 1 6.7-5.3 4.3 4.3 0 1 1 6.7 5.3z',
  add: 'M12 6v12M6 12h12',
  remove: 'M7 7l10 10M17 7L7 17',
  up: 'M6 15l6-6 6 6',
  down: 'M6 9l6 6 6-6',
};

export function Icon({ name }: { name: keyof typeof ICONS }): ReactElement {
  return (
    <svg className={name} viewBox="0 0 24 24" aria-hidden>
      <path d={ICONS[name]} />
    </svg>
  );
}

type IconButtonProps = { icon: keyof typeof ICONS; label: string } & ComponentProps<'button'>;

export function IconButton({ icon, label, className = '', ...button }: IconButtonProps): ReactElement {
  return (
    <button className={`icon ${className}`} aria-label={label} title={label} {...button}>
      <Icon name={icon} />
    </button>
  );
}

export function LikeButton(props: { kind: Kind; id: string; name: string }): ReactElement {
  const { kind, id, name } = props;
  const isLiked = useCatalog(listener, () => listener.isLiked(kind, id));
  const toggle = (): void => void (isLiked ? listener.unlike(kind, id) : listener.like(kind, id)).catch(tellFailure);
  return <IconButton icon="heart" label={`Like ${name}`} aria-pressed={isLiked} onClick={() => asListener(toggle)} />;
}

/** People add several tracks in a row to one playlist. */
let lastUsedId: string | undefined;

function AddDialog({ trackIds, onClose }: { trackIds: string[]; onClose: () => void }): ReactElement {
  const playlists = useCatalog(listener, () => listener.playlists());
  const [chosenId, setChosenId] = useState(lastUsedId ?? playlists[0]?.id);
  const chosen = playlists.find(({ id }) => id === chosenId);

  async function add({ name = '' }: Record<string, string>): Promise<void> {
    lastUsedId = chosen?.id ?? (await listener.createPlaylist({ name }));
    await listener.addToPlaylist(lastUsedId, trackIds);
    tell(`Added to “${chosen?.name ?? name}”.`);
  }

  return (
    <FormDialog title="Add to a playlist" action="Add" onSubmit={add} onClose={onClose}>
      {playlists.length > 0 && (
        <select aria-label="Playlist" value={chosen?.id ?? ''} onChange={({ target }) => setChosenId(target.value)}>
          <option value="">New playlist…</option>
          {playlists.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      )}
      {!chosen && <NameField />}
    </FormDialog>
  );
}

export function NameField({ name }: { name?: string }): ReactElement {
  return (
    <label>
      Name
      <input name="name" defaultValue={name} autoComplete="off" required />
    </label>
  );
}

export function AddButton({ name, trackIds }: { name: string; trackIds: string[] }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <IconButton icon="add" label={`Add ${name} to a playlist`} onClick={() => asListener(() => setOpen(true))} />
      {isOpen && <AddDialog trackIds={trackIds} onClose={() => setOpen(false)} />}
    </>
  );
}
