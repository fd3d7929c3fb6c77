// The one rule for typing errors. A slip is a letter that is missing, added, wrong, or swapped with the next, anywhere
// in a word. The more letters there are, the surer it is what was meant, so the more slips are forgiven and the less
// each costs. That is why "fgo" alone finds nothing, while "harbour fgo" finds Harbour Fog.

/** In a whole match, whose spaces count as letters: none in up to four letters, one in five to eight, two in nine to twelve, and so on. */
export function slipsForgiven(letters: number): number {
  return Math.floor((letters - 1) / 4);
}

/** What one slip takes from a score of 1: 0.33 in a word of three letters, and 0.2 in one of seven. */
export function slipCost(letters: number): number {
  return 2 / (letters + 3);
}

/** Of the longer word, since a slip may have dropped one. A Hangul syllable, which folding splits, counts once. */
export function lettersIn(typed: string, meant: string): number {
  return Math.max(typed.normalize().length, meant.normalize().length);
}

/** The fewest slips that lead from the rest of one word to the rest of the other, if that is no more than `most`. */
function distance(typed: string, from: number, meant: string, at: number, most: number): number {
  while (from < typed.length && typed[from] === meant[at]) {
    from += 1;
    at += 1;
  }
  const surplus = Math.abs(typed.length - from - (meant.length - at));
  if (surplus > most) return Infinity;
  if (from === typed.length || at === meant.length) return surplus;
  if (most === 0) return Infinity;
  const isSwap = typed[from] === meant[at + 1] && typed[from + 1] === meant[at];
  const missing = distance(typed, from, meant, at + 1, most - 1);
  const added = distance(typed, from + 1, meant, at, most - 1);
  const wrong = distance(typed, from + 1, meant, at + 1, most - 1);
  return 1 + Math.min(missing, added, wrong, isSwap ? distance(typed, from + 2, meant, at + 2, most - 1) : Infinity);
}

/** "51" is no slip for "50", nor "ub41" for "ub40". "deadmaus" is one for "deadmau5". */
function changesNumber(typed: string, meant: string): boolean {
  const [typedDigits, meantDigits] = [typed.replace(/\D/g, ''), meant.replace(/\D/g, '')];
  return (
    typedDigits === typed || meantDigits === meant || (!!typedDigits && !!meantDigits && typedDigits !== meantDigits)
  );
}

/** Beyond this a word cannot be recognised, however many others stand beside it. */
function mostInWord(letters: number): number {
  return letters < 5 ? 1 : 2;
}

/** How many slips make `typed` of `meant`, or 0 if it is the same word or another. */
export function slipsBetween(typed: string, meant: string): number {
  const slips = distance(typed, 0, meant, 0, mostInWord(Math.max(typed.length, meant.length)));
  if (slips === Infinity || meant.length < 2 || changesNumber(typed, meant)) return 0;
  return slips <= mostInWord(lettersIn(typed, meant)) ? slips : 0;
}
