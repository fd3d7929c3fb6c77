// Some words are written in two ways: "fifty" and "50", "part" and "Pt.". Names are also compared with both sides in the
// short form. Words may be joined, so "nineteen ninety nine" needs no rule of its own: "19 99" spells "1999".

const UNITS = 'zero one two three four five six seven eight nine'.split(' ');
const TEENS = 'ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(' ');
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');

const NUMBERS = new Map<string, number>([
  ...[...UNITS, ...TEENS].map((word, value) => [word, value] as const),
  ...TENS.map((word, index) => [word, (index + 2) * 10] as const),
  ['hundred', 100],
  ['thousand', 1000],
  ['million', 1_000_000],
]);

/** Each long form with its short one. */
const FORMS = [
  ...ORDINALS.map((word, index) => [word, `${index + 1}${word.slice(-2)}`] as const),
  ...Object.entries({
    and: 'n',
    of: 'o',
    part: 'pt',
    volume: 'vol',
    versus: 'vs',
    mister: 'mr',
    doctor: 'dr',
    saint: 'st',
  }),
];
// These are only ever shortened: a typed "2" is looked up as "two".
const SHORT = new Map([...FORMS, ...Object.entries({ ii: '2', iii: '3', iv: '4', to: '2', for: '4', you: 'u' })]);
const LONG = new Map(FORMS.map(([long, short]) => [short, long]));

/** The number that goes on with this word, as 20 does with "one" and with "thousand", but not with "ten". */
function continued(number: number, next: number): number | undefined {
  const scale = next < 10 ? 10 : 100;
  if (next < 100) return next > 0 && number >= 20 && number % scale === 0 ? number + next : undefined;
  const multiplier = number % (next * 10 ** (next === 100 ? 1 : 3));
  return multiplier > 0 && multiplier < next ? number - multiplier + multiplier * next : undefined;
}

/** "part twenty one" gives "pt 21". */
export function inShortForms(words: string[]): string[] {
  const short: string[] = [];
  let number: number | undefined;
  words.forEach((word, at) => {
    if (word === 'and' && number && number % 100 === 0 && NUMBERS.has(words[at + 1] ?? '')) return;
    const value = NUMBERS.get(word);
    const longer = number === undefined || value === undefined ? undefined : continued(number, value);
    if (longer !== undefined) short.pop();
    short.push(String(longer ?? value ?? SHORT.get(word) ?? word));
    number = longer ?? value ?? (Number(word) || undefined);
  });
  return short;
}

function inWords(number: number): string[] {
  const [word = '', value = 0] = [...NUMBERS].reverse().find(([, each]) => each <= number) ?? [];
  const rest = value > 0 ? number % value : 0;
  return [...(value >= 100 ? inWords(Math.floor(number / value)) : []), word, ...(rest > 0 ? inWords(rest) : [])];
}

/** "pt 21" gives "part twenty one", for looking up the names that are stored so. */
export function inLongForms(words: string[]): string[] {
  return words.flatMap((word) => (/^\d{1,7}$/.test(word) ? inWords(Number(word)) : (LONG.get(word) ?? word)));
}
