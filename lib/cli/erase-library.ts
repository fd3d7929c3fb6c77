import { parseArgs } from 'node:util';
import type { EraseAnswer, EraseRequest } from '../../resolvers/library/invocation.js';
import { post } from '../client/transport/http.js';
import { parseObject } from '../client/transport/protocol.js';
import { withIam } from './api-client.js';
import { OUTPUTS_OPTION, readOutputs, type Outputs } from './outputs.js';
import { fetchFor } from './proxy.js';

export const USAGE = `Usage: music-catalog erase-library SUB [--outputs FILE]

Removes one listener's playlists and likes for good. SUB is the account's "sub" in the user pool.
It is meant for an account that is gone: a listener who can sign in calls eraseLibrary.`;

const SUB = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

type Reply = Partial<EraseAnswer & { errorMessage: string; Message: string; message: string }>;

/** The command goes through the function, so that an operator needs no right to read a library. */
async function invokeEraser(outputs: Outputs, request: EraseRequest): Promise<EraseAnswer> {
  const { EraserFunction, LambdaUrl, Region: region } = outputs;
  const endpoint = LambdaUrl ?? `https://lambda.${region}.amazonaws.com`;
  const url = `${endpoint}/2015-03-31/functions/${EraserFunction}/invocations`;
  const { status, text } = await post(url, JSON.stringify(request), withIam(outputs, 'lambda'), {
    fetch: fetchFor(url),
  });
  const reply = parseObject<Reply>(text) ?? {};
  if (reply.isDone !== undefined) return reply as EraseAnswer;
  const cause = reply.errorMessage ?? reply.Message ?? reply.message ?? `HTTP ${status}`;
  throw new Error(`The library was not erased in full (${cause}). It is safe to run the command again.`);
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: OUTPUTS_OPTION, allowPositionals: true });
  const [listener] = positionals;
  if (listener === undefined || positionals.length > 1) throw new Error(USAGE);
  if (!SUB.test(listener)) {
    throw new Error(`"${listener}" is not a sub. Give the account's sub, a UUID in lower case, and not its email.`);
  }
  const outputs = readOutputs(values.outputs);
  if (!outputs.EraserFunction)
    throw new Error(`${values.outputs} has no EraserFunction. Add that output to the stack.`);

  let removed = 0;
  let answer: EraseAnswer;
  do {
    answer = await invokeEraser(outputs, { listener });
    removed += answer.removed;
  } while (!answer.isDone);
  console.log(
    removed > 0 ? `Erased the library of ${listener}. Rows removed: ${removed}.` : `${listener} has no library.`,
  );
  return 0;
}
