import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { batchedWrites } from '../../lib/local/store/batched-writes.js';

it('gathers writes in order, acknowledges each only once stored, and goes on after a failed batch', async () => {
  const batches: { keys: string[]; end: (error?: Error) => void }[] = [];
  const write = batchedWrites(
    (writes) =>
      new Promise((resolve, reject) => {
        batches.push({ keys: writes.map(({ key }) => key), end: (error) => (error ? reject(error) : resolve()) });
      }),
  );
  const outcomes: string[] = [];
  const send = async (...keys: string[]) => {
    for (const key of keys) {
      write({ type: 'del', key }).then(
        () => outcomes.push(`${key} stored`),
        () => outcomes.push(`${key} failed`),
      );
    }
    await setImmediate();
  };

  await send('a', 'b');
  await send('c');
  await send('d');
  expect([batches.length, outcomes]).toEqual([1, []]);
  batches[0].end(new Error('The disk is full'));
  await setImmediate();
  batches[1].end();
  await setImmediate();
  expect(batches.map(({ keys }) => keys.join(''))).toEqual(['ab', 'cd']);
  expect(outcomes).toEqual(['a failed', 'b failed', 'c stored', 'd stored']);
});
