// AppSync is a mock or a loopback server here, and its answers are modelled on its API reference and users' reports.
import { AppSyncClient, BadRequestException, EvaluateCodeCommand } from '@aws-sdk/client-appsync';
import { mockClient } from 'aws-sdk-client-mock';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { evaluateLocally } from '../../lib/cli/preflight/evaluators.js';
import { probeFile, PROBES } from '../../lib/cli/preflight/probes.js';
import { PIPELINES } from '../../lib/stack/pipelines.js';
import { loadSources } from '../../lib/stack/sources.js';
import { command } from '../support/command.js';

const { bundles } = loadSources(process.cwd(), PIPELINES, Object.keys(PROBES).map(probeFile));
const fileOf = (code: string) => [...bundles].find(([, bundle]) => bundle === code)![0];
const preflight = () => command('preflight', '--region', 'eu-west-1');
const failures = (stdout: string) => stdout.split('\n').filter((line) => !line.startsWith('ok'));

/** An AppSync that behaves as the local runtime does. */
function faithful({ code, context, function: handler }: any) {
  const outcome = evaluateLocally({ file: 'code.js', code, handler, context: JSON.parse(context) });
  return outcome ? { evaluationResult: JSON.stringify(outcome.value) } : { error: { message: 'Runtime Error' } };
}

/** Where a bundle has this text, counted from 1. */
function placeIn(code: string, snippet: string) {
  const lines = code.slice(0, code.indexOf(snippet)).split('\n');
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}
const sourceLine = (file: string, snippet: string) => `${file}:${placeIn(readFileSync(file, 'utf8'), snippet).line}`;

beforeEach(() => {
  for (const name of ['AWS_PROFILE', 'AWS_REGION', 'AWS_DEFAULT_REGION', 'AWS_SESSION_TOKEN'])
    vi.stubEnv(name, undefined);
  for (const name of ['AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY']) vi.stubEnv(name, 'test');
  // Should a mock be missing, no request leaves this machine.
  vi.stubEnv('AWS_ENDPOINT_URL', 'http://127.0.0.1:0');
  for (const name of ['AWS_CONFIG_FILE', 'AWS_SHARED_CREDENTIALS_FILE']) vi.stubEnv(name, '/dev/null');
});
afterEach(() => void vi.unstubAllEnvs());

describe('against a mock', () => {
  /** `answer` may return undefined, for the faithful answer. */
  function mockAppSync(answer: (input: any) => unknown = () => undefined) {
    const mock = mockClient(AppSyncClient);
    onTestFinished(() => mock.restore());
    mock.on(EvaluateCodeCommand).callsFake(async (input) => answer(input) ?? faithful(input));
    return mock;
  }
  const onlyFor = (file: string, answer: (input: any) => unknown) =>
    mockAppSync((input) => (input.code === bundles.get(file) ? answer(input) : undefined));

  it("sends every bundle as it is deployed and every probe, within EvaluateCode's limits", async () => {
    const mock = mockAppSync();
    const { code, stdout } = await preflight();
    const probes = Object.keys(PROBES).length;
    expect([code, failures(stdout).join(' ')]).toEqual([
      0,
      expect.stringMatching(
        `^Shown in eu-west-1: AppSync compiles all ${bundles.size - probes} bundles. In ${probes} probes`,
      ),
    ]);
    expect(stdout).toMatch(/Not shown: what a deployed handler does[^]*verify/);
    const inputs = mock.commandCalls(EvaluateCodeCommand).map(({ args }) => args[0].input);
    expect(inputs.map(({ code }) => code)).toEqual([...bundles.values()]);
    for (const { code, context, runtime } of inputs) {
      expect([code!.length <= 32_768, context!.length <= 28_000, runtime!.name]).toEqual([true, true, 'APPSYNC_JS']);
    }
  });

  it('places a type error at its source file and line, once for all the bundles that share it', async () => {
    mockAppSync(({ code }) => {
      if (!code.includes('util.str.normalize')) return undefined;
      const location = placeIn(code, 'util.str.normalize');
      const message = `code.js(${location.line},${location.column}): error TS2339: No 'normalize'.`;
      return { error: { message, codeErrors: [{ errorType: 'PARSE_ERROR', location }] } };
    });
    const { code, stdout } = await preflight();
    expect([code, ...failures(stdout).filter((line) => line.startsWith(' '))]).toEqual([
      1,
      `        ${sourceLine('resolvers/catalog/fold.ts', 'util.str.normalize')}: error TS2339: No 'normalize'.`,
    ]);
    expect(stdout).toContain('FAIL  probe of folding, as above');
  });

  const FILE = 'resolvers/functions/publish.ts';
  const place = placeIn(bundles.get(FILE)!, 'console.error');
  const line = sourceLine('resolvers/events/publishing.ts', 'console.error');
  const badRequest = (message: string, codeErrors?: object[]) =>
    Promise.reject(new BadRequestException({ $metadata: {}, message, detail: { codeErrors } }));
  it.each([
    [
      () => badRequest('Bad code', [{ errorType: 'LINT_ERROR', value: 'No console.', location: place }]),
      `${line}: No console.`,
    ],
    [() => badRequest('Code must be 32768 bytes or less'), `${FILE}: Code must be 32768 bytes or less`],
    [
      () => ({ error: { message: 'Function metadata has exceeded it.' } }),
      `${FILE}: Function metadata has exceeded it.`,
    ],
    [() => ({ error: { message: `code.js:${place.line}:${place.column}: TypeError: x` } }), `${line}: TypeError: x`],
  ])('reports a refusal or a failure in any form (%#)', async (answer, problem) => {
    onlyFor(FILE, answer);
    const { code, stdout } = await preflight();
    expect([code, ...failures(stdout)]).toEqual([
      1,
      `FAIL  compiling ${FILE}`,
      `        ${problem}`,
      expect.stringMatching(/^1 of/),
    ]);
  });

  it('shows the sample and both answers where a probe differs', async () => {
    onlyFor(probeFile('folding'), (input) => ({
      evaluationResult: faithful(input).evaluationResult!.replace('"fold":"bjork"', '"fold":"bj rk"'),
    }));
    expect(failures((await preflight()).stdout).slice(0, -1)).toEqual([
      'FAIL  probe of folding',
      '        fold of "Björk" is "bj rk" on AppSync, and "bjork" locally.',
    ]);
  });

  it('takes a DynamoDB number as text for the same number', async () => {
    onlyFor(probeFile('values'), (input) => {
      const evaluationResult = faithful(input).evaluationResult!.replaceAll('{"N":7}', '{"N":"7"}');
      expect(evaluationResult).toContain('{"N":"7"}');
      return { evaluationResult };
    });
    expect((await preflight()).code).toBe(0);
  });

  it('fails a probe that gives no answers', async () => {
    onlyFor(probeFile('lists'), () => ({ evaluationResult: '""' }));
    expect((await preflight()).stdout).toContain('AppSync gave "", not a list of answers.');
  });

  it('stops at once, with the remedy, without the permission or a region', async () => {
    const mock = mockAppSync(() =>
      Promise.reject(Object.assign(new Error('Denied.'), { name: 'AccessDeniedException' })),
    );
    expect(await preflight()).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining('appsync:EvaluateCode') });
    expect((await command('preflight')).stderr).toContain('Give --region');
    expect(mock.calls()).toHaveLength(1);
  });
});

it('signs for the region, and outwaits throttling', async () => {
  const seen: string[] = [];
  let requests = 0;
  const server = createServer(async (request, response) => {
    const input = JSON.parse(await text(request));
    expect(request.headers.authorization).toContain('/eu-west-1/appsync/');
    if (++requests <= 3)
      return void response.writeHead(429, { 'x-amzn-errortype': 'TooManyRequestsException' }).end('{}');
    seen.push(fileOf(input.code));
    response.end(JSON.stringify(faithful(input)));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  vi.stubEnv('AWS_ENDPOINT_URL', `http://127.0.0.1:${(server.address() as any).port}`);
  expect([(await preflight()).code, seen]).toEqual([0, [...bundles.keys()]]);
});

const answers = (name: string) => {
  const file = probeFile(name);
  const context = { arguments: { samples: PROBES[name] } };
  return evaluateLocally({ file, code: bundles.get(file)!, handler: 'request', context })!.value as any[];
};
const found = (name: string, key: string) => answers(name).map((answer) => answer[key]);

it('every helper in resolvers/write is part of a probe', () => {
  const probed = Object.keys(PROBES)
    .map((name) => bundles.get(probeFile(name)))
    .join();
  const helpers = readdirSync('resolvers/write').flatMap(
    (file) => readFileSync(`resolvers/write/${file}`, 'utf8').match(/function \w+\(/g) ?? [],
  );
  expect(helpers).toContain('function writeExpression(');
  expect(helpers.filter((helper) => !probed.includes(helper))).toEqual([]);
});

it("the probes of a write's helpers reach each verdict, and hold nothing random", () => {
  expect(answers('intents')[0]).toMatchObject({ id: true, values: { name: 'Björk', bio: '' }, stampLength: 26 });
  expect(found('intents', 'values')[2]).toEqual({ trackNumber: 0, genre: '', featuredArtistIds: '' });
  expect(answers('verdicts').map(({ status, failure }) => failure.type ?? status)).toEqual([
    'pending',
    'unchanged',
    'Conflict',
    'Conflict',
    'NotFound',
    'unchanged',
  ]);
  expect(found('batches', 'requireRows')).toEqual(['pending', 'refused']);
  expect(found('batches', 'putRows')[0].tables.Search).toHaveLength(4);
  expect(found('updates', 'values')[2].value).toMatchObject({ ':position': { N: 0 }, ':changeKey': { S: 'TIME#t' } });
  expect(found('updates', 'clauses')[0].slice(1)).toEqual([['#bio', '#deletedAt'], ['version :one']]);
  expect(answers('outcomes')[0]).toMatchObject({ unreadKeys: ['b', 'c'], outcome: { artist: { name: 'Åsa' } } });
  expect(found('selections', 'selectsAlbums')).toEqual(['yes', 'no', 'maybe', 'yes']);
});

it('the probes give the answers that the resolvers rely on', () => {
  expect(found('patterns', 'date').filter(Boolean)).toEqual(['1999', '2024-02-29']);
  expect(found('patterns', 'isrc').filter(Boolean)).toEqual(['USABC9900001']);
  expect(found('folding', 'fold').slice(0, 4)).toEqual(['bjork', 'ac dc', 'dont stop', 'strasse ol aeon lodz']);
  expect(JSON.stringify(found('searchRows', 'searchRows'))).toContain('"term":"さくら');
  expect(found('numbers', 'addingToALocal')).toEqual([11, 13, 21, 1010, 1000011]);
  expect(found('nulls', 'hasOwn')).toEqual([false, true, true, true, true]);
  expect(answers('lists')[0]).toEqual({
    sortReturnsTheList: ['a 10  t4', 'b  t3', 'b side  t2', 'z  t1'],
    nestedLoops: ['z  t1/z  t1', 'z  t1/b side  t2', 'b side  t2/z  t1', 'b side  t2/b side  t2'],
    keysWithSpacesAndDelete: { 'b side  t2': true, 'b  t3': true, 'a 10  t4': true },
    withTiesByTitle: ['z  t1', 'a 10  t4', 'b  t3', 'b side  t2'],
    listBreach: '',
  });
  expect(
    found('values', 'toMapValues')
      .slice(3, 7)
      .map(({ value }) => value),
  ).toEqual([{ BOOL: false }, { N: 7 }, { S: '7' }, { L: [{ S: 'a' }, { S: 'b' }] }]);
  expect(found('cursors', 'decodeCursor')).toEqual(PROBES.cursors);
});
