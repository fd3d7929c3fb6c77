import { isAscii, isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { quote } from '../common/wording.js';
import { bytesOf, type Input } from './bytes.js';

export interface Encoding {
  name: string;
  /** What to tell the user when the bytes allow other readings. */
  doubt?: string;
}

const MARKS = {
  fffe0000: 'UTF-32LE',
  '0000feff': 'UTF-32BE',
  fffe: 'UTF-16LE',
  feff: 'UTF-16BE',
};

const SAMPLE_WORDS = 2000;
// With fewer, the detector often names the wrong code page.
const WORDS_FOR_A_HINT = 50;

// What other code pages look like as Windows-1252: runs of accented letters, a capital inside a word,
// a symbol between letters, or an unassigned byte.
const NOT_WESTERN = /[À-ÿ]{4}|^[À-ÿ]{3}$|[^ -~]{5}|[a-z][À-ÞŠŒŽŸ]|\p{L}[^\p{L}\s’‘´–—…·•®™°]\p{L}|[ƒ‡ˆ˜‰¤¦¨¬¯¸\ufffd]/u;

/** The encoding that the user names, or that the first bytes prove. */
export function markedEncoding(start: Buffer, named: string | undefined): Encoding | undefined {
  if (named !== undefined) {
    if (iconv.encodingExists(named)) return { name: named };
    throw new Error(`--encoding ${quote(named)} is unknown. Examples: utf-8, windows-1250, macintosh, shift_jis.`);
  }
  const mark = Object.entries(MARKS).find(([hex]) => start.toString('hex', 0, 4).startsWith(hex));
  if (mark) return { name: mark[1] };
  // Without a mark, UTF-16 shows in the zero beside each letter of the first header.
  const text = start.toString('latin1', 0, 8);
  if (/^([^\0]\0){4}/.test(text)) return { name: 'UTF-16LE' };
  if (/^(\0[^\0]){4}/.test(text)) return { name: 'UTF-16BE' };
  return undefined;
}

/** Chooses between UTF-8 and the encoding that XML declares, or else Windows-1252. Refuses text that is none of them. */
export async function guessEncoding(input: Input, start: Buffer): Promise<Encoding> {
  const words = await wordsBeyondAscii(input);
  const invalid = words.filter((word) => !isUtf8(word));
  // Other encodings are seldom valid UTF-8 by chance. Rows with a stray byte are refused one by one.
  if (invalid.length * 2 <= words.length) return { name: 'UTF-8' };

  // An editor that saves XML in another encoding leaves the declaration as it was, so it counts only here.
  const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(start.toString('latin1'))?.[1] ?? '';
  if (iconv.encodingExists(declared))
    return { name: /^(iso-8859-1|latin-?1)$/i.test(declared) ? 'Windows-1252' : declared };

  const readings = invalid.map((word) => iconv.decode(word, 'windows-1252'));
  const odd = readings.filter((word) => NOT_WESTERN.test(word));
  if (odd.length * 5 > readings.length) {
    const guess = chardet.detect(Buffer.concat(invalid.flatMap((word) => [word, Buffer.from(' ')])));
    const hint =
      invalid.length >= WORDS_FOR_A_HINT && guess && !/1252|8859-1$|UTF/.test(guess) ? ` It may be ${guess}.` : '';
    throw new Error(
      `It is not UTF-8, and as Windows-1252 it holds ${quote(odd[0] ?? '')}.${hint} Name its encoding with ` +
        '--encoding (such as windows-1250, windows-1251, macintosh, shift_jis or gbk), or save it as UTF-8.',
    );
  }
  const examples = [...new Set(readings)].slice(0, 3).map(quote).join(', ');
  return { name: 'Windows-1252', doubt: `The encoding is a guess. If ${examples} looks wrong, use --encoding.` };
}

/** The first accent may come a million rows in, so this reads as far as it must. */
async function wordsBeyondAscii(input: Input): Promise<Buffer[]> {
  const words: string[] = [];
  let carried = '';
  const collect = (text: string): void => {
    for (const [word] of text.matchAll(/[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]*/g)) words.push(word);
  };
  for await (const chunk of bytesOf(input)) {
    if (!carried && isAscii(chunk)) continue;
    const text = carried + chunk.toString('latin1');
    // A chunk may end inside a character.
    const tail = chunk.length - 1 - chunk.findLastIndex((byte) => byte < 0x80);
    carried = text.slice(text.length - tail);
    collect(text.slice(0, text.length - tail));
    if (words.length >= SAMPLE_WORDS) break;
  }
  if (words.length < SAMPLE_WORDS) collect(carried);
  return words.map((word) => Buffer.from(word, 'latin1'));
}
