import { createTransport } from '../../../client/transport/transport.js';
import type { Access } from '../../../lambda/authorizer/token.js';
import { ApiClient, withHeaders } from '../../api-client.js';
import { appConfig } from '../../config.js';
import { PartnerTokens } from '../../partner-tokens.js';
import { fetchFor, webSocketFor } from '../../proxy.js';
import { expectEqual, Skipped } from '../expect.js';
import { writing, type Trial } from '../trial.js';

const GET_ARTIST = 'query ($id: ID!) { getArtist(id: $id) { id } }';

/** Tries to create an artist, and gives its id and the type of the error, if any. */
async function tryWrite(trial: Trial, caller: Pick<ApiClient, 'send'>): Promise<{ id: string; answer: string }> {
  const id = trial.newId('Artist');
  const [error] =
    (await caller.send(writing('create', 'Artist'), { input: { id, name: 'Verification' } })).errors ?? [];
  return { id, answer: error ? (error.errorType ?? error.message) : 'accepted' };
}

export async function refusedWrite(trial: Trial): Promise<void> {
  const { ApiKey } = trial.outputs;
  const stranger = new ApiClient(trial.outputs, withHeaders(ApiKey ? { 'x-api-key': ApiKey } : {}));
  const { id, answer } = await tryWrite(trial, stranger);
  expectEqual('The answer', answer, ApiKey ? 'Unauthorized' : 'UnauthorizedException');
  expectEqual('The stored artist', await (ApiKey ? stranger : trial.api).request(GET_ARTIST, { id }), {
    getArtist: null,
  });
}

/** An administrator's credentials pass IAM, and only the resolver can refuse them. */
export async function forgedEvent(trial: Trial): Promise<void> {
  const id = trial.newId('Artist');
  const event = JSON.stringify({ id, artistId: id, version: 1, deletedAt: new Date().toISOString() });
  const query = 'mutation ($event: AWSJSON!) { publishArtistDeleted(event: $event) { id } }';
  const [error] = (await trial.api.send(query, { event })).errors ?? [];
  expectEqual('The answer', error?.errorType?.replace('Exception', '') ?? 'accepted', 'Unauthorized');
}

async function asPartner(trial: Trial, tokens: PartnerTokens, access: Access): Promise<ApiClient> {
  const name = `${trial.word}-${access}`;
  const authorization = await tokens.create(name, access).catch((error: Error) => {
    throw error.name === 'AccessDeniedException' ? new Skipped('these credentials may not create tokens') : error;
  });
  trial.leftovers.set(`token ${name}`, () => tokens.revoke(name));
  return new ApiClient(trial.outputs, withHeaders({ authorization }));
}

export async function partner(trial: Trial): Promise<void> {
  if (!trial.outputs.PartnerTokensTable) throw new Skipped('the outputs have no PartnerTokensTable');
  const tokens = new PartnerTokens(trial.outputs);
  try {
    const [writer, reader] = [await asPartner(trial, tokens, 'write'), await asPartner(trial, tokens, 'read')];
    const { id, answer } = await tryWrite(trial, writer);
    expectEqual("The answer to a partner's write", answer, 'accepted');
    await trial.eventually('The artist', () => reader.request(GET_ARTIST, { id }), { getArtist: { id } });
    expectEqual("The answer to a read-only partner's write", (await tryWrite(trial, reader)).answer, 'Unauthorized');
  } finally {
    trial.leftovers.set('the connection to DynamoDB', () => Promise.resolve(tokens.close()));
  }
}

/** Connects as an app would with the file from `config`: as a guest and through the custom domain, where they exist. */
export async function appSettings(trial: Trial): Promise<void> {
  const config = appConfig(trial.outputs);
  if (!config.data.api_key && !config.auth?.identity_pool_id) throw new Skipped('there is no API key or guest access');
  const { url } = config.data;
  const app = createTransport(config, { fetch: fetchFor(url), WebSocket: await webSocketFor(url) });
  const id = await trial.createArtist();
  await trial.eventually('The artist', () => app.http.request(GET_ARTIST, { id }), { getArtist: { id } });
  const { answer } = await tryWrite(trial, app.http);
  expectEqual('The answer to a write', answer.replace('Exception', ''), 'Unauthorized');

  const socket = app.openSocket(() => undefined);
  try {
    await socket.ready;
    const query = 'subscription { onArtistCreated { id } }';
    await trial.hear({ query, socket }, async () => ({ id: await trial.createArtist() }));
  } finally {
    socket.close();
  }
}
