// A quick test that spares most of a large catalog the full comparison. Names share most of their words, so each distinct
// word gets a number, and a search compares it with the text only once. An item passes if, for each word that must match,
// its names hold a word that could pair with it. That lets through what `match` accepts, and some more.
import { isUnspaced, keyWords, type Name } from './name.js';
import { slipsBetween, slipsForgiven } from './slips.js';

/** Takes the numbers of an item's own words. Those of its context are asked for only if they may decide. */
export type Sieve = (own: number[], context: () => number[]) => boolean;

/** A set of typed words is held as the bits of a number. */
const MOST_WORDS = 30;

function mayPairWith(word: string, typed: Name): (stored: string) => boolean {
  // A slip may have dropped a letter.
  const maySlip = slipsForgiven(typed.words.join(' ').length + 1) > 0;
  const withPrevious = typed.words.slice(1).flatMap((each, at) => (each === word ? typed.words[at] + word : []));
  if (isUnspaced(word)) return isUnspaced;
  return (stored) =>
    stored.startsWith(word) ||
    // A space may have been dropped, or added.
    word.startsWith(stored) ||
    (withPrevious.length > 0 && word.endsWith(stored)) ||
    withPrevious.some((joined) => stored.includes(joined)) ||
    (maySlip && slipsBetween(word, stored) > 0);
}

export class Vocabulary {
  private readonly words: string[] = [];
  private readonly numbers = new Map<string, number>();

  /** Those of both spellings. */
  numbersOf(name: Name): number[] {
    return name.words.concat(name.respelt?.words ?? []).map((word) => {
      const number = this.numbers.get(word) ?? this.words.push(word) - 1;
      this.numbers.set(word, number);
      return number;
    });
  }

  sieveFor(typed: Name): Sieve {
    const sieves = (typed.respelt ? [typed, typed.respelt] : [typed]).map((spelling) =>
      this.sieveForSpelling(spelling),
    );
    return (own, context) => sieves.some((sieve) => sieve(own, context));
  }

  private sieveForSpelling(typed: Name): Sieve {
    const tests = keyWords(typed)
      .slice(0, MOST_WORDS)
      .map((word) => mayPairWith(word, typed));
    const all = 2 ** tests.length - 1;
    const known = new Array<number | undefined>(this.words.length);
    const pairsOf = (stored: string): number =>
      tests.reduce((bits, test, at) => (test(stored) ? bits | (1 << at) : bits), 0);
    const heldBy = (numbers: number[]): number =>
      numbers.reduce((bits, number) => bits | (known[number] ??= pairsOf(this.words[number] as string)), 0);
    return (own, context) => {
      const held = heldBy(own);
      return held === all || (held > 0 && (held | heldBy(context())) === all);
    };
  }
}
