import fc from 'fast-check';
import { expect, it } from 'vitest';
import { inLongForms, inShortForms } from '../../lib/search/short-forms.js';
import { slipsBetween } from '../../lib/search/slips.js';

/** The textbook table for edits with swaps. */
function edits(a: string, b: string) {
  const table = [...a, ''].map((_, i) => [...b, ''].map((_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      table[i][j] = Math.min(table[i - 1][j] + 1, table[i][j - 1] + 1, replaced, isSwap ? table[i - 2][j - 2] + 1 : 99);
    }
  }
  return table[a.length][b.length];
}

it('a word may hold one slip anywhere, and two from five letters', () => {
  const word = fc.stringMatching(/^[ab]{2,11}$/);
  const agrees = fc.property(word, word, (typed, meant) => {
    const most = Math.max(typed.length, meant.length) >= 5 ? 2 : 1;
    expect(slipsBetween(typed, meant)).toBe(edits(typed, meant) <= most ? edits(typed, meant) : 0);
  });
  fc.assert(agrees, { numRuns: 3000 });
});

it('a slip never makes one number of another', () => {
  expect([slipsBetween('1998', '1999'), slipsBetween('ub41', 'ub40'), slipsBetween('deadmaus', 'deadmau5')]).toEqual([
    0, 0, 1,
  ]);
});

it.each([
  ['part twenty one', 'pt 21'],
  ['one two three', '1 2 3'],
  ['twenty twenty', '20 20'],
  ['one hundred and one dalmatians', '101 dalmatians'],
  ['10 thousand fists', '10000 fists'],
  ['007 and the second one', '007 n the 2nd 1'],
  ['constructor', 'constructor'],
])('%j is %j in short', (text, short) => expect(inShortForms(text.split(' ')).join(' ')).toBe(short));

it('a number comes back from its words', () => {
  const returns = fc.property(fc.nat(9_999_999), (number) => {
    expect(inShortForms(inLongForms([String(number)]))).toEqual([String(number)]);
  });
  fc.assert(returns, { numRuns: 500 });
});
