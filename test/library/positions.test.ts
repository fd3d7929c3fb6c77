// The position code depends on Java's patterns, so it runs here as it is deployed: bundled, in the APPSYNC_JS sandbox.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEFAULT_HOOKS } from '../../lib/local/hooks.js';
import { Sandbox } from '../../lib/local/js/sandbox.js';
import { bundle } from '../../lib/stack/bundle.js';
import { MAX_POSITION_LENGTH, seatOf } from '../../resolvers/library/position.js';
import { SEED, settings } from '../promises/arbitraries.js';

const name = 'resolvers/probes/positions.ts';
const text = bundle(process.cwd(), [name], { format: 'esm', external: ['@aws-appsync/utils'] }).get(name)!;
const [code, sandbox] = [{ name, text }, new Sandbox(DEFAULT_HOOKS)];

function stemBetween(lower = '', upper = ''): string {
  const { value }: any = sandbox.run(code, 'request', { args: { samples: [[lower, upper]] } }, {} as any);
  return value[0].stemBetween;
}

let state = SEED;
/** A seeded whole number below `limit`. */
const random = (limit: number) => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * limit);
const randomTag = () =>
  random(2 ** 31)
    .toString(16)
    .padStart(8, '0');

class List {
  readonly positions: string[] = [];
  longest = 0;

  insert(at: number, count = 1, tag = randomTag()) {
    const [lower = '', upper = '~'] = [this.positions[at - 1], this.positions[at]];
    const run = stemBetween(lower, this.positions[at]) + tag;
    const added = Array.from({ length: count }, (_, index) => run + seatOf(index));
    if (!(lower < added[0] && added.at(-1)! < upper)) throw new Error(`${added} is not between ${lower} and ${upper}`);
    this.positions.splice(at, 0, ...added);
    this.longest = Math.max(this.longest, added[0].length);
  }
}

it('whatever follows a stem stays between any two positions', () => {
  // Few and extreme digits make long shared starts and carries.
  const digits = fc.array(fc.constantFrom(...'0019AZayzz'), { maxLength: 8 }).map((list) => list.join(''));
  const position = fc.tuple(digits, fc.constantFrom(...'12Pz')).map((parts) => parts.join(''));
  const property = fc.property(digits, fc.uniqueArray(position, { minLength: 2, maxLength: 2 }), (start, ends) => {
    const [lower, upper] = ends.map((end) => start + end).sort();
    for (const [below, above] of [
      [lower, upper],
      [lower, ''],
      ['', upper],
    ]) {
      const stem = stemBetween(below, above);
      expect(stem).toMatch(/^[0-9A-Za-z]+$/);
      expect(below < `${stem}0` && `${stem}~` < (above || '~'), `${stem} between ${below} and ${above}`).toBe(true);
    }
  });
  fc.assert(property, settings(2000));
});

it('runs stay in order through any inserts and removals, whatever their tags', () => {
  const tag = fc.constantFrom('00000000', 'ffffffff', '3fa85f64');
  const step = fc.record({ at: fc.nat(), count: fc.constantFrom(0, 1, 1, 2, 25), tag });
  const property = fc.property(fc.array(step, { minLength: 20, maxLength: 80 }), (steps) => {
    const list = new List();
    for (const { at, count, tag } of steps) {
      if (count > 0) list.insert(at % (list.positions.length + 1), count, tag);
      else list.positions.splice(at % (list.positions.length || 1), 1);
    }
    expect(list.positions).toEqual([...new Set(list.positions)].sort());
  });
  fc.assert(property, settings(100));
});

it('a call that sees only part of a parallel run does not go into the rest of it', () => {
  const property = fc.property(fc.nat(23), fc.nat(300), fc.boolean(), (seen, earlier, isAtEnd) => {
    const list = new List();
    for (let index = 0; index <= earlier; index += 1) list.insert(0);
    const at = isAtEnd ? list.positions.length : random(list.positions.length);
    list.insert(at, 25);
    const hidden = list.positions.splice(at + seen + 1, 24 - seen);
    list.insert(at + seen + 1);
    expect(list.positions[at + seen + 1] > hidden.at(-1)!).toBe(true);
  });
  fc.assert(property, settings(30));
});

describe('positions stay short through', () => {
  it.each<[string, number, (index: number) => number, number]>([
    ['10,000 appends', 10_000, (index) => index + 2, 20],
    ['10,000 inserts at the front', 10_000, () => 0, 25],
    ['10,000 inserts before one entry', 10_000, (index) => index + 1, 30],
    ['10,000 inserts behind one entry', 10_000, () => 1, 35],
    ['1,000 inserts that zigzag into one gap', 1000, (index) => 1 + Math.ceil(index / 2), MAX_POSITION_LENGTH / 2],
  ])('%s', (_, count, at, longest) => {
    const list = new List();
    list.insert(0, 2);
    for (let index = 0; index < count; index += 1) list.insert(at(index));
    expect(list.longest).toBeLessThanOrEqual(longest);
  });

  it('100,000 random moves', () => {
    const list = new List();
    for (let call = 0; call < 40; call += 1) list.insert(call * 25, 25);
    for (let move = 0; move < 100_000; move += 1) {
      list.positions.splice(random(1000), 1);
      list.insert(random(1000));
    }
    expect(list.longest).toBeLessThanOrEqual(60);
  });
});
