import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { decodeJwt } from 'jose';
import { afterEach, expect, it, vi } from 'vitest';
import { signIn } from '../../lib/cli/sign-in.js';
import { useCatalog } from '../support/catalog.js';
import { addUser, PASSWORD, withSignUp } from './support.js';

const catalog = useCatalog('all', () => ({ assembly: withSignUp() }));
const asReader = (outputs = catalog.outputs) => signIn(outputs, 'reader@example.com', catalog.outputs.LocalPassword!);
const realFetch = fetch;

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** Sends every request to the local pool, whatever its URL. Returns the URLs that were asked for. */
function standInForAws(alter = (answer: any) => answer) {
  const urls: string[] = [];
  vi.stubGlobal('fetch', async (url: string, init: RequestInit) => {
    urls.push(url);
    return Response.json(alter(await (await realFetch(catalog.outputs.CognitoUrl!, init)).json()));
  });
  return urls;
}

it('gets an access token that the API takes, and renews it once before it expires', async () => {
  const { accessToken, token, authorize } = await asReader();
  expect(decodeJwt(accessToken)).toMatchObject({
    sub: decodeJwt(catalog.outputs.ReaderToken!).sub,
    token_use: 'access',
  });
  expect(await token()).toBe(accessToken);

  vi.setSystemTime(Date.now() + 55 * 60_000);
  const renewed = new Set(await Promise.all([token(), token()]));
  expect([renewed.size, renewed.has(accessToken)]).toEqual([1, false]);
  vi.setSystemTime(Date.now() + 10 * 60_000);
  expect((await catalog.send('{ listArtists { nextToken } }', {}, authorize)).status).toBe(200);
});

it("calls a deployed pool in the pool's region", async () => {
  const urls = standInForAws();
  const UserPoolId = catalog.outputs.UserPoolId!.replace('us-east-1', 'eu-west-1');
  await asReader({ ...catalog.outputs, UserPoolId, CognitoUrl: undefined, CaCertificate: undefined });
  expect(urls).toEqual(Array(2).fill('https://cognito-idp.eu-west-1.amazonaws.com/'));
});

it.each([
  ['NEW_PASSWORD_REQUIRED', 'The password is a temporary one'],
  ['SOFTWARE_TOKEN_MFA', 'needs a second factor (SOFTWARE_TOKEN_MFA)'],
  ['CUSTOM_CHALLENGE', 'asks for CUSTOM_CHALLENGE'],
])('explains the challenge %s', async (ChallengeName, advice) => {
  standInForAws((answer) => (answer.AuthenticationResult ? { ChallengeName } : answer));
  await expect(asReader()).rejects.toThrow(advice);
});

it('explains a wrong password, and outputs that name no pool to call', async () => {
  await expect(signIn(catalog.outputs, 'reader@example.com', 'wrong')).rejects.toThrow(
    'Cannot sign in as reader@example.com. Incorrect username or password.',
  );
  const urls = standInForAws();
  await expect(asReader({ ...catalog.outputs, UserPoolId: undefined })).rejects.toThrow('needs UserPoolId');
  await expect(asReader({ ...catalog.outputs, CognitoUrl: undefined })).rejects.toThrow('Run "npm start" again');
  expect(urls).toEqual([]);
});

it('asks for a password only where LocalPassword does not fit, and reads one piped line for each', async () => {
  for (const name of ['ada', 'bo']) await addUser(catalog, `${name}@example.com`);
  const script = `
    import { readOutputs } from './lib/cli/outputs.js';
    import { signInAs } from './lib/cli/sign-in.js';
    for (const name of ['reader', 'ada', 'bo', 'cy'])
      await signInAs(readOutputs(process.argv[1]), name + '@example.com').then(
        () => console.log(name),
        ({ message }) => console.log(message),
      );`;
  const running = promisify(execFile)(process.execPath, [
    '--import=tsx',
    '--input-type=module',
    '-e',
    script,
    catalog.outputsFile,
  ]);
  running.child.stdin!.end(`${PASSWORD}\r\n${PASSWORD}`);
  const { stdout, stderr } = await running;
  expect(stdout).toMatch(/^reader\nada\nbo\nNo password was given for cy@example.com/);
  expect(stderr.match(/Password for \w+/g)).toEqual(['Password for ada', 'Password for bo', 'Password for cy']);
});
