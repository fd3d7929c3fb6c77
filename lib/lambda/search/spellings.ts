// The reads for a text that is not spelt as the name is stored. There is no dictionary: the right spelling of a word is
// learnt from the names that sort beside it, from the reversed words that end as it does, and from any other name read.
import { REVERSED_WORDS } from '../../../resolvers/search/words.js';
import { isUnspaced, keyWords } from '../../search/name.js';
import { inLongForms } from '../../search/short-forms.js';
import type { Findings } from './findings.js';
import { firstLetters, placesFor, rows, startingWith } from './ranges.js';
import { LAST_CHARACTER, reversed, type Probe } from './reads.js';

const MOST_CORRECTIONS = 3;
/** These rows are about 25 bytes each, so reading many costs little. */
const REVERSED: Probe = { source: 'rows', partition: REVERSED_WORDS, limit: 600 };

/** "nineteen ninety nine" as "1999", and "pt 2" as "part two". */
export function respelt({ typed, kinds }: Findings): Probe[] {
  const short = (typed.respelt ?? typed).words.join(' ').replace(/(\d) (?=\d\d\b)/g, '$1');
  const texts = [short, inLongForms(typed.words).join(' ')].filter((text) => text !== typed.words.join(' '));
  // Small words are optional, so other reads find the names that differ only in those.
  const differs = (text: string): boolean => keyWords(typed).some((word) => !text.split(' ').includes(word));
  return texts.filter(differs).flatMap((text) => rows(placesFor(kinds).starts, text));
}

/** The whole text with its likeliest corrections, and then the names that hold a corrected word. */
export function corrected(findings: Findings, unknown: string[]): Probe[] {
  const { typed, kinds } = findings;
  const { starts, all } = placesFor(kinds);
  const options = typed.words.map((word) => (findings.words.has(word) ? [] : findings.corrections(word)));
  // A guess ends before a word that has neither been read nor corrected.
  const guess = (rank: number): string[] => {
    const words = typed.words.map((word, at) =>
      findings.words.has(word) ? word : (options[at]?.[rank] ?? options[at]?.[0]),
    );
    const known = words.slice(0, words.includes(undefined) ? words.indexOf(undefined) : undefined);
    return known.some((_, at) => options[at]?.[rank]) ? [known.join(' ')] : [];
  };
  const guesses = Array.from({ length: MOST_CORRECTIONS }, (_, rank) => guess(rank)).flat();
  const [first] = keyWords(typed);
  const byWord = unknown.flatMap((word) =>
    (options[typed.words.indexOf(word)] ?? [])
      .slice(0, typed.words.length > 1 ? 1 : MOST_CORRECTIONS)
      .filter((meant) => meant.length > 3)
      .flatMap((meant) => rows(word === first && typed.words.length > 1 ? starts : all, meant)),
  );
  return [...guesses.flatMap((text) => rows(starts, text)), ...byWord];
}

function mayHaveReversedRow(word: string): boolean {
  // A word of five letters may have lost one.
  return word.length >= 4 && !isUnspaced(word);
}

/** A slip in the first three letters leaves the word's ending whole. */
export function endingAlike(word: string): Probe[] {
  const ending = firstLetters(reversed(word), Math.max(2, word.length - 3));
  return mayHaveReversedRow(word) ? [{ ...REVERSED, between: startingWith(ending) }] : [];
}

/** The words whose endings come closest, for when a slip near each end has hidden what was meant. */
export function nearMisses(word: string): Probe[] {
  if (!mayHaveReversedRow(word) || word.endsWith(LAST_CHARACTER)) return [];
  return [
    { ...REVERSED, between: [' ', reversed(word)], backward: true },
    { ...REVERSED, between: [reversed(word), LAST_CHARACTER] },
  ];
}
