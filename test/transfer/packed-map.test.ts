import { expect, it } from 'vitest';
import { fingerprint } from '../../lib/transfer/common/identity.js';
import { PackedMap } from '../../lib/transfer/common/packed-map.js';

it('holds what a Map holds, across growth, chunks and replacements', () => {
  const [packed, plain] = [new PackedMap<string>(), new Map<number, string>()];
  for (let index = 0; index < 9000; index++) {
    const key = index === 1 ? 0 : fingerprint(String(index % 5000));
    const value = `é\n🎵${index}`.repeat(index === 4500 ? 200_000 : index % 50);
    packed.set(key, value);
    plain.set(key, value);
  }
  expect([...plain].filter(([key, value]) => packed.get(key) !== value)).toEqual([]);
  expect([packed.size, packed.get(1)]).toEqual([plain.size, undefined]);
});
