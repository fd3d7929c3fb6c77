import { once } from 'node:events';
import http from 'node:http';
import { json } from 'node:stream/consumers';

const agent = new http.Agent({ keepAlive: true });

/** A function that sends the query and throws on any error. `fetch` would add more time than some requests take. */
export function asking(url: string, apiKey: string, query: string) {
  const headers = { 'content-type': 'application/json', 'x-api-key': apiKey };
  return async () => {
    const request = http.request(`${url}/graphql`, { method: 'POST', agent, headers }).end(JSON.stringify({ query }));
    const { data, errors }: any = await json((await once(request, 'response'))[0]);
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  };
}

export async function timed(action: () => Promise<unknown>) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

export function percentile(values: number[], fraction: number) {
  return values.toSorted((left, right) => left - right)[Math.ceil(values.length * fraction) - 1];
}

/** Each contender's median time in milliseconds. They take turns, so that a busy moment hits all alike. */
export async function race<Name extends string>(contenders: Record<Name, (() => Promise<unknown>) | undefined>) {
  const samples: Record<string, number[]> = {};
  for (let round = 0; round < 8; round += 1) {
    for (const [name, action] of Object.entries<(() => Promise<unknown>) | undefined>(contenders)) {
      // The first three rounds warm up.
      if (round === 3) samples[name] = [];
      for (const end = performance.now() + 700; action && performance.now() < end;)
        (samples[name] ??= []).push(await timed(action));
    }
  }
  return Object.fromEntries(Object.entries(samples).map(([name, times]) => [name, percentile(times, 0.5)])) as Record<
    Name,
    number
  >;
}

export interface Target {
  atLeast?: number;
  atMost?: number;
}

/** Prints the ratio of two times in milliseconds, unless one of them was not measured. */
export function report(measure: string, top: number, bottom: number, target?: Target) {
  if (top === undefined || bottom === undefined) return;
  const { atLeast = 0, atMost = Infinity } = target ?? {};
  const verdict = top / bottom >= atLeast && top / bottom <= atMost ? 'met' : 'MISSED';
  const goal = target ? `  ${atLeast ? `at least ${atLeast}` : `at most ${atMost}`}: ${verdict}` : '';
  console.log(
    `${measure.padEnd(66)} ${(top / bottom).toFixed(2).padStart(6)}${goal}  (${top.toFixed(2)} ms / ${bottom.toFixed(2)} ms)`,
  );
}
