import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { command } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { spawnServer } from '../support/server-process.js';
import { freshProfile, serveApp } from './browser.js';

const APP = `
  import { Amplify } from 'aws-amplify';
  import { generateClient } from 'aws-amplify/api';
  import * as auth from 'aws-amplify/auth';
  import { parseAmplifyConfig } from 'aws-amplify/utils';
  import config from './amplify_outputs.json';

  const settings = parseAmplifyConfig(config);
  settings.Auth.Cognito.userPoolEndpoint = config.auth.user_pool_endpoint;
  Amplify.configure(settings);
  Object.assign(window, { auth, client: generateClient() });`;

it('Amplify signs up and signs in from a page of another origin, and stays signed in across a restart', async () => {
  const [data, app] = [scratchFolder(), scratchFolder()];
  const serve = (port: string) => spawnServer(['--port', port, '--data', data, '--empty', '-c', 'selfSignUp=true']);
  const first = serve('0');
  const { outputs } = await first.ready();
  await first.prints(`editor@example.com, with the password ${outputs.LocalPassword}`);
  await command('config', join(app, 'amplify_outputs.json'), '--outputs', join(data, 'outputs.json'));
  const profile = await freshProfile();
  const page = await profile.openTab(await serveApp(app, APP, { nodePaths: [resolve('node_modules')] }));
  const auth = (action: string, input?: object): Promise<any> =>
    page.evaluate(`auth.${action}(${JSON.stringify(input)}).catch(({ name }) => name)`);

  const user = { username: 'ada@example.com', password: 'Correct-horse-7' };
  const { userId } = await auth('signUp', user);
  await first.prints('The confirmation code for ada@example.com is ');
  await auth('confirmSignUp', { ...user, confirmationCode: first.output.slice(0, 6) });
  expect((await auth('signIn', user)).isSignedIn).toBe(true);

  await first.stop();
  await serve(new URL(outputs.GraphqlUrl).port).ready();
  await page.reload();
  expect((await auth('fetchAuthSession', { forceRefresh: true })).userSub).toBe(userId);
  expect(await auth('fetchUserAttributes')).toMatchObject({ email: user.username });
  const read = "client.graphql({ query: '{ listArtists { items { id } } }', authMode: 'userPool' })";
  expect(await page.evaluate(read)).toEqual({ data: { listArtists: { items: [] } } });
  await auth('signOut');
  expect((await auth('signIn', user)).isSignedIn).toBe(true);
  await auth('signOut', { global: true });
  profile.expectNoComplaints();

  // A page can read Cognito's errors too.
  expect(await auth('signIn', { ...user, password: 'wrong' })).toBe('NotAuthorizedException');
});
