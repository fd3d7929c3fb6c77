import { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { currentVisit } from '../shell.js';
import { email } from './account.js';

/** What each visit has fetched, so that Back returns to a long list as the user left it. */
const fetched = new Map<string, unknown>();

/** Shows something that is read from the API. When `name` changes, the old value stays until the new one has come. */
export function Fetched<Value>(props: {
  name: string;
  /** Is given the value so far when `loadMore` is called. */
  load: (earlier?: Value) => Promise<Value>;
  children: (value: Value, loadMore: () => void) => ReactNode;
}): ReactElement {
  const key = `${currentVisit()} ${props.name}`;
  const [value, setValue] = useState(fetched.get(key) as Value | undefined);
  const [problem, setProblem] = useState('');
  const lastLoad = useRef<Promise<Value>>();

  function load(): void {
    const loading = (lastLoad.current = props.load(fetched.get(key) as Value | undefined));
    setProblem('');
    loading.then(
      (loaded) => {
        if (loading !== lastLoad.current) return;
        fetched.set(key, loaded);
        setValue(loaded);
      },
      (error: Error) => loading === lastLoad.current && setProblem(error.message),
    );
  }

  useEffect(() => {
    lastLoad.current = undefined;
    setProblem('');
    if (fetched.has(key)) setValue(fetched.get(key) as Value);
    else load();
  }, [key]);
  // A catalog with no API key and no guests can be read only after signing in.
  useEffect(() => (problem ? email.subscribe(load) : undefined));

  return (
    <>
      {value !== undefined ? props.children(value, load) : !problem && <p className="loading">Loading…</p>}
      {problem && (
        <section className="refusal" role="alert">
          <p>{problem}</p>
          <div className="buttons">
            <button onClick={load}>Try again</button>
          </div>
        </section>
      )}
    </>
  );
}
