import { on, once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { withHeaders } from '../../lib/cli/api-client.js';
import { DynamoDbError } from '../../lib/local/store/store.js';
import { useCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';

const FAILURE = { errorType: 'AuthorizerFailureException', message: 'The token could not be checked. Try again.' };
const catalog = useCatalog();

/** The first frame after `message` that is more than a greeting. */
async function socketAnswer(headers: Record<string, string>, message: object) {
  const socket = new WebSocket(catalog.outputs.RealtimeUrl, 'graphql-ws', { headers });
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  socket.send(JSON.stringify(message));
  for await (const [frame] of on(socket, 'message')) return JSON.parse(frame);
}

it("answers as AWS does while the authorizer cannot read its table, and keeps DynamoDB's text to the log", async () => {
  const { stdout: authorization } = await command('token', 'create', 'Radio', '--outputs', catalog.outputsFile);
  const read = () => catalog.send('{ listArtists { nextToken } }', {}, withHeaders({ authorization }));
  catalog.intercept = ({ operation }, proceed) =>
    operation === 'GetItem' ? Promise.reject(new DynamoDbError('AccessDeniedException', 'Role 4711')) : proceed();

  expect(await read()).toEqual({ status: 500, errors: [FAILURE] });
  expect(await socketAnswer({ authorization }, { type: 'connection_init' })).toEqual({
    type: 'connection_error',
    payload: { errors: [{ ...FAILURE, errorCode: 500 }] },
  });
  const data = JSON.stringify({ query: 'subscription { onTrackCreated { id } }' });
  const start = { type: 'start', id: '1', payload: { data, extensions: { authorization: { authorization } } } };
  expect(await socketAnswer({ 'x-api-key': catalog.outputs.ApiKey! }, start)).toEqual({
    type: 'error',
    id: '1',
    payload: { errors: [FAILURE] },
  });
  await expect.poll(() => catalog.logs.join('\n')).toContain('AccessDeniedException: Role 4711');

  // The failure was not cached.
  catalog.intercept = undefined;
  expect((await read()).status).toBe(200);
});
