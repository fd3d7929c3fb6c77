// The search function derives its reads from the text and from what earlier reads found. Whatever those are, each read
// must be one that DynamoDB accepts: an empty, overlong or reversed bound would make the whole search Unavailable.
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { operationsOn } from '../support/operations.js';

const catalog = useCatalog('all');
const { addArtist, addAlbum, addTrack, search } = operationsOn(catalog);

const NAMES = [
  'I Get a Kick Out of You',
  'You and Me',
  'Ca$h, Part Two',
  'The 50 Lanterns',
  '夜晚的海风',
  '!!!',
  'Kick',
];
const WORDS = [...NAMES.join(' ').split(' '), 'egt', 'ick', 'u', 'fifty', '2', 'pt', '\u{10FFFF}', '\u0001', 'ﷺ'];

beforeAll(async () => {
  for (const [index, name] of NAMES.entries()) {
    await addArtist(`a${index}`, { name });
    await addAlbum(`lp${index}`, { title: name });
  }
  for (const [index, title] of NAMES.entries()) {
    const [artistId, guest] = [1, 2].map((step) => `a${(index + step) % NAMES.length}`);
    await addTrack(`t${index}`, { title, artistId, featuredArtistIds: [guest], albumId: `lp${(index + 3) % 7}` });
  }
});

it('answers any text without an error', async () => {
  const text = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 7 }).map((words) => words.join(' '));
  const answers = fc.asyncProperty(text, async (typed) => void expect(await search(typed)).toBeInstanceOf(Array));
  await fc.assert(answers, {
    examples: [['I Kick Two']],
    seed: Number(process.env.SEED ?? 1),
    numRuns: 100 * Number(process.env.RUNS ?? 1),
  });
});
