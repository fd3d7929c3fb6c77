// Pairs the words of a typed text with the words of one name. Each way of pairing is a rule, and the strictest rule goes
// first. For "velv oter" and Velvet Otter, no word is whole, "velv" is unfinished and "oter" has a slip. The outcome says
// how much of the name was typed, what the liberties cost, and which typed words are left for another name to explain.
import { isSmall, isUnspaced, type Name } from './name.js';
import { lettersIn, slipCost, slipsBetween } from './slips.js';

export interface Cover {
  /** How much of the name was typed, from 0 to 1. */
  share: number;
  /** What the liberties that were taken cost, on the same scale. */
  penalty: number;
  slips: number;
  /** How many letters were paired, with a space after each word. It decides how many slips are forgiven. */
  letters: number;
  /** The typed words, with '' for each that has been paired. */
  rest: string[];
}

/** So many typed words stand for so many of the name's, and give this part of them. */
interface Pairing {
  typed: number;
  named: number;
  part: number;
  penalty: number;
  letters: number;
  slips?: number;
}

/** Tries the typed words from `from` against the name's from `at`. */
type Rule = (typed: string[], from: number, named: string[], at: number) => Pairing | undefined;

const PENALTY = { respaced: 0.02, reordered: 0.06, lateStart: 0.08, unfinished: 0.1 };
/** What a word of "(Live at Leeds)" counts for, beside a word of the title proper. */
const NOTE_WEIGHT = 0.15;
/** The last word may be shorter, since it is still being typed. */
const UNFINISHED_WORD = /^\D{3,}$/;

/** Joins words on either side until both spell the same, or the text ends inside a word of the name. */
const spelt: Rule = (typed, from, named, at) => {
  let [text, name, typedCount, namedCount] = [typed[from] ?? '', named[at] ?? '', 1, 1];
  if (text[0] !== name[0]) return undefined;
  while (text !== name) {
    const isTextShorter = name.startsWith(text);
    if (isTextShorter && from + typedCount === typed.length) break;
    const next = isTextShorter ? typed[from + typedCount++] : text.startsWith(name) && named[at + namedCount++];
    if (!next) return undefined;
    if (isTextShorter) text += next;
    else name += next;
  }
  // "acd" may be the start of AC/DC, but "one" is not the start of "Peace on Earth" from its second word.
  if (text !== name && namedCount > 1 && at > 0) return undefined;
  const penalty = (typedCount + namedCount > 2 ? PENALTY.respaced : 0) + (text === name ? 0 : PENALTY.unfinished);
  return { typed: typedCount, named: namedCount, part: text.length / name.length, penalty, letters: text.length };
};

const whole: Rule = (typed, from, named, at) => {
  const pairing = spelt(typed, from, named, at);
  return pairing?.part === 1 ? pairing : undefined;
};

const unfinished: Rule = (typed, from, named, at) => {
  const [text = '', name = ''] = [typed[from], named[at]];
  if (!name.startsWith(text) || isSmall(text) || !UNFINISHED_WORD.test(text)) return undefined;
  return { typed: 1, named: 1, part: text.length / name.length, penalty: PENALTY.unfinished, letters: text.length };
};

const slipped: Rule = (typed, from, named, at) => {
  const [text = '', name = ''] = [typed[from], named[at]];
  const slips = slipsBetween(text, name);
  if (slips === 0 || isSmall(text)) return undefined;
  const letters = lettersIn(text, name);
  return { typed: 1, named: 1, part: 1, penalty: slips * slipCost(letters), letters, slips };
};

/** Anywhere in a name without spaces. It uses up no word of the name, which may hold other typed words too. */
const inside: Rule = (typed, from, named, at) => {
  const [text = '', name = ''] = [typed[from], named[at]];
  const offset = isUnspaced(text) ? named.slice(at).join('').indexOf(text) : -1;
  if (offset < 0 || offset >= name.length) return undefined;
  const penalty = PENALTY.unfinished + (offset > 0 ? PENALTY.lateStart : 0);
  return { typed: 1, named: 0, part: Math.min(1, text.length / name.length), penalty, letters: text.length };
};

/** The best first, so that a loose pairing never takes a word from an exact one. */
const RULES = [whole, spelt, unfinished, inside, slipped];

function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

/** The words in `exact` pair only when whole. */
export function cover(typed: string[], { words, mainWords }: Name, exact: string[]): Cover {
  const weights = words.map((word, at) => (isSmall(word) ? 1 : word.length + 3) * (at < mainWords ? 1 : NOTE_WEIGHT));
  const [rest, free] = [[...typed], [...words]];
  const places: Record<number, number> = {};
  let [weight, penalty, slips, letters] = [0, 0, 0, 0];
  for (const rule of RULES) {
    let next = 0;
    for (let from = 0; from < rest.length; from++) {
      if (rule !== whole && exact.includes(rest[from] ?? '')) continue;
      // From the last pairing onward, so that a repeated word is taken in order.
      for (let step = 0; rest[from] && step < free.length; step++) {
        const at = (next + step) % free.length;
        const pairing = free[at] ? rule(rest, from, free, at) : undefined;
        if (!pairing) continue;
        weight += pairing.part * sum(weights.slice(at, at + Math.max(1, pairing.named)));
        penalty += pairing.penalty;
        slips += pairing.slips ?? 0;
        letters += pairing.letters + 1;
        if (!isSmall(rest[from] ?? '') || pairing.typed > 1) places[from] = at;
        rest.fill('', from, from + pairing.typed);
        free.fill('', at, at + pairing.named);
        next = at + pairing.named;
      }
    }
  }
  const order = Object.values(places);
  if (order.some((at, index) => at < (order[index - 1] ?? 0))) penalty += PENALTY.reordered;
  if (order.length > 0 && !words.slice(0, Math.min(...order)).every(isSmall)) penalty += PENALTY.lateStart;
  return { share: Math.min(1, weight / sum(weights)), penalty, slips, letters, rest };
}
