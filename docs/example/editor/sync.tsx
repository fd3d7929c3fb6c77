import type { RefusedEdit } from 'appsync-music-catalog-client';
import { useCatalog } from 'appsync-music-catalog-client/react';
import { useState, type ReactElement } from 'react';
import { catalog, device } from './catalog.js';
import { isOffline, setOffline } from './demo.js';
import { FIELDS, type Field } from './tracks.js';

export function Connection(): ReactElement {
  const [connected, waiting] = useCatalog(
    catalog,
    () => [catalog.status().connected, catalog.pending().length] as const,
  );
  const [isSwitchedOff, setSwitchedOff] = useState(isOffline);
  const toggle = (): void => {
    setOffline(!isSwitchedOff);
    setSwitchedOff(!isSwitchedOff);
  };
  return (
    <div className="connection">
      <span role="status" className={connected ? 'live' : undefined}>
        Device {device} · {connected ? 'Live' : isSwitchedOff ? 'Offline' : 'Connecting'}
        {waiting > 0 && ` · ${waiting} to send`}
      </span>
      <button onClick={toggle}>{isSwitchedOff ? 'Go online' : 'Go offline'}</button>
    </div>
  );
}

function Refusal({ edit: { editId, itemId, values, error } }: { edit: RefusedEdit }): ReactElement {
  const theirs = useCatalog(catalog, () => catalog.track(itemId));
  const isConflict = theirs && error.errorType === 'Conflict';
  return (
    <section className="refusal" role="alert">
      <h2>{isConflict ? 'Someone else changed this track first' : `Not saved: ${error.message}`}</h2>
      {Object.entries(values).map(([field, mine]) => (
        <p key={field}>
          {FIELDS[field as Field]}: yours is <b>{String(mine ?? 'empty')}</b>
          {theirs && (
            <>
              , theirs is <b>{theirs[field as Field] ?? 'empty'}</b>
            </>
          )}
        </p>
      ))}
      <div className="buttons">
        {theirs && (
          <button className="primary" onClick={() => catalog.retry(editId)}>
            {isConflict ? 'Keep mine' : 'Try again'}
          </button>
        )}
        <button onClick={() => catalog.discard(editId)}>{isConflict ? 'Keep theirs' : 'Discard'}</button>
      </div>
    </section>
  );
}

/** The edits that the API turned down. Each stays, also over a reload, until the user settles it. */
export function Refusals(): ReactElement[] {
  return useCatalog(catalog, () => catalog.refused()).map((edit) => <Refusal key={edit.editId} edit={edit} />);
}
