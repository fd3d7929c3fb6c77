import { expect, it } from 'vitest';
import { findMoreByIsrc } from '../../lib/lambda/search/isrc.js';

const ISRC = 'GBAAA2400001';
const idOf = (index: number) => `t${String(index).padStart(5, '0')}`;

/** The ISRC was on this many tracks, and only the last still has it. The pipeline has read the first 100 rows. */
function findLastOf(count: number) {
  const ids = Array.from({ length: count }, (_, index) => idOf(index));
  const tables: any = {
    async query({ between }: any, limit: number) {
      const terms = ids.filter((id) => id >= between[0] && id <= between[1]).slice(0, limit);
      return { items: terms.map((term) => ({ term })), stoppedAt: terms[limit - 1] };
    },
    get: async (keys: any[]) => ({ items: keys.map(({ id }) => ({ id, isrc: id === ids.at(-1) ? ISRC : undefined })) }),
  };
  return findMoreByIsrc({ isrc: ISRC, afterId: idOf(99), found: 0 }, tables);
}

it.each([101, 200, 5099])('finds the last of %i tracks that had an ISRC', async (count) => {
  expect(await findLastOf(count)).toEqual({ tracks: [{ id: idOf(count - 1), isrc: ISRC }], isTruncated: false });
});

it('stops after 5,100, and says so', async () => {
  expect(await findLastOf(5101)).toEqual({ tracks: [], isTruncated: true });
});
