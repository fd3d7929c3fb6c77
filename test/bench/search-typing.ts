// How people mistype and respell. Nothing here knows what search forgives.

export type Random = (below: number) => number;

export function seeded(seed: number): Random {
  let state = seed;
  return (below) => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * below);
}

export const pick = <Value>(values: ArrayLike<Value>, random: Random) => values[random(values.length)];

const KEYBOARD = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];
export const ALPHABET = KEYBOARD.join('');

function keyBeside(letter: string, random: Random) {
  const row = KEYBOARD.findIndex((keys) => keys.includes(letter));
  const at = KEYBOARD[row].indexOf(letter);
  // Each row of keys starts a little further right than the one above.
  const [above = '', same, below = ''] = [KEYBOARD[row - 1], KEYBOARD[row], KEYBOARD[row + 1]];
  return pick([above[at], above[at + 1], same[at - 1], same[at + 1], below[at - 1], below[at]].filter(Boolean), random);
}

/** One typing error, at any of the word's first `within` letters. */
export function slip(word: string, random: Random, within = word.length): string {
  const at = random(within);
  const [before, letter, after] = [word.slice(0, at), word[at], word.slice(at + 1)];
  const ways = {
    dropped: after,
    doubled: letter + letter + after,
    swapped: after.charAt(0) + letter + after.slice(1),
    neighbourInstead: keyBeside(letter, random) + after,
    neighbourToo: pick([keyBeside(letter, random) + letter, letter + keyBeside(letter, random)], random) + after,
    anyOtherLetter: pick(ALPHABET, random) + after,
  };
  const typed = before + pick(Object.values(ways), random);
  return typed === word ? slip(word, random, within) : typed;
}

/** As one says the name: "Ke$ha" is "Kesha". */
export function withLettersForSigns(text: string) {
  return text
    .replace(/(?<=\p{L}\$*)\$|\$(?=\p{L})/gu, 's')
    .replace(/(?<=\p{L})!(?=\p{L})/gu, 'i')
    .replace(/(?<=\p{L})@(?=\p{L})/gu, 'a');
}

const TO_NINETEEN =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = '- - twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');

function spoken(number: number): string {
  const then = (rest: number) => (rest ? ` ${spoken(rest)}` : '');
  if (number < 20) return TO_NINETEEN[number];
  if (number < 100) return TENS[Math.floor(number / 10)] + then(number % 10);
  if (number < 1000) return `${spoken(Math.floor(number / 100))} hundred${then(number % 100)}`;
  const isYear = number > 1100 && number < 2000 && number % 100 >= 10;
  if (isYear) return `${spoken(Math.floor(number / 100))} ${spoken(number % 100)}`;
  return `${spoken(Math.floor(number / 1000))} thousand${then(number % 1000)}`;
}

const IN_DIGITS = new Map(Array.from({ length: 100 }, (_, number) => [spoken(number), String(number)]));
const NUMBER = new RegExp(
  `(?<![^ ])(${[...IN_DIGITS.keys()].reverse().join('|')}|[1-9]\\d{0,3}|pt\\.?|part)(?![^ ,])`,
  'g',
);

/** Digits become words, words become digits, and "Pt." and "part" change places. */
export function withNumbersRespelt(text: string) {
  return text.toLowerCase().replace(NUMBER, (found) => {
    if (found.startsWith('p')) return found === 'part' ? 'pt' : 'part';
    return IN_DIGITS.get(found) ?? spoken(Number(found));
  });
}

/** For an index that is to hold both spellings of a number. */
export const inDigits = (word: string) => IN_DIGITS.get(word);
