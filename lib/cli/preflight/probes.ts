import { isDeepStrictEqual } from 'node:util';
import type { Answers } from '../../../resolvers/probes/probe.js';
import { isRecord, parseJson } from '../../json.js';
import { WRITE_PROBES } from './write-samples.js';

const TIME = '2030-01-02T03:04:05.678Z';
const track = (albumOrder: number, sortKey: string): object => ({ albumOrder, sortKey });
const selection = (text: string, paths: string[], variables = {}): object => ({
  selectionSetGraphQL: text,
  selectionSetList: paths,
  variables,
});

/** The samples for each file in `resolvers/probes/`. They go in as arguments, as a client's text does. */
// prettier-ignore
export const PROBES: Record<string, unknown[]> = {
  patterns: [
    'a-Z_0.9:', 'abc\n', 'two words', 'HTTPS://example.com/a?b', 'ftp://example.com', '1999', '2024–02–29', '2023-02-29',
    '1900-02-29', '0000', '٢٠٢٤', 'us-abc 99\u201100001', 'USABC990000', '🎵🎵🎵', '$1 \\ "x"', 'long '.repeat(13),
  ],
  folding: [
    'Björk', 'AC/DC', 'Don’t—Stöp', 'Straße Øl Æon Łódź', 'İstanbul ışık', 'ΟΔΟΣ οδός', 'ЁЛКА', 'ＡＢＣ ﬁn', '𠮷 🎵 x',
    'a\u00A0\u200Db\tc', '!!!', 'ガギ', 'हिन्दी', '한글', 'R&B',
  ],
  searchRows: ['The Black Keys', 'R.E.M.', '夜のサクラ通りmix', '夜晚的海风', 'ลมทะเลเย็น', '밤바다', '𠮷野家', 'A$H P!KE $5!', 'Мумий Тролль'],
  numbers: [0, 2, 10, 999, 1000000],
  nulls: [{}, { value: null }, { value: false }, { value: '' }, { value: ' text ' }],
  lists: [
    [track(1001, 'z  t1'), track(1001000, 'b side  t2'), track(1001000, 'b  t3'), track(1001000, 'a 10  t4')],
    [track(1001, 'same'), track(1002, 'same'), track(1003, '海 风')],
  ],
  values: ['Björk’s "𠮷" \\ $ctx ${a}\n', 'true', true, false, 7, '7', ['a', 'b'], ['b', 'a'], ['a', 'b']],
  ...WRITE_PROBES,
  selections: [
    selection('{\n  artists: albums {\n    artist {\n      id\n    }\n  }\n}', ['artists', 'artists/artist', 'artists/artist/id']),
    selection('{\n  ... on SyncPage @skip(if: $off) {\n    albums {\n      id\n    }\n  }\n}', ['albums', 'albums/id'], { off: true }),
    selection('{\n  albums @include(if: $unknown) {\n    id\n  }\n}', ['albums', 'albums/id']),
    selection('{\n  sync(cursor: $cursor) {\n    ... Page\n  }\n}', ['albums', 'albums/id']),
  ],
  positions: [
    ['', ''], ['V3fa85f641', ''], ['', 'V3fa85f641'], ['zyz3fa85f641', ''], ['', '0103fa85f641'], ['zz', ''],
    ['A3fa85f641', 'V3fa85f641'], ['V3fa85f641', 'V3fa85f642'], ['V3fa85f641', 'V3fa85f64100a1'],
    [`${'a'.repeat(700)}Z1`, `${'a'.repeat(700)}a1`],
  ],
  likeTimes: ['', '2030-01-02T03:04:05.000Z', TIME, '2030-01-02T03:04:05.998Z'].map((newest) => [TIME, newest]),
  cursors: [
    { Artist: '0', Album: '0', Track: `${TIME}#a.b`, nextPass: '-' },
    { Artist: TIME, Album: `${TIME}#c`, Track: TIME, nextPass: TIME },
  ],
};

export function probeFile(name: string): string {
  return `resolvers/probes/${name}.ts`;
}

/** DynamoDB takes a number as text too, and AppSync has been seen to give it either way. */
function withNumbers(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value ?? null), (key, member: unknown) => (key === 'N' ? Number(member) : member));
}

/** A line for each answer of AppSync's that is not the local runtime's. */
export function differences(samples: unknown[], local: Answers, evaluationResult = ''): string[] {
  const remote = parseJson(evaluationResult);
  if (!Array.isArray(remote)) return [`AppSync gave ${evaluationResult || 'nothing'}, not a list of answers.`];
  return local.flatMap((answers, index) =>
    Object.entries(answers).flatMap(([name, here]) => {
      const theirs: unknown = remote[index];
      const there = isRecord(theirs) ? theirs[name] : undefined;
      if (isDeepStrictEqual(withNumbers(here), withNumbers(there))) return [];
      const [sample, onAws, locally] = [samples[index], there, here].map((value) => JSON.stringify(value));
      return [`${name} of ${sample} is ${onAws ?? 'missing'} on AppSync, and ${locally} locally.`];
    }),
  );
}
