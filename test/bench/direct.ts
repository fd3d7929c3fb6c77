import * as sdk from '@aws-sdk/client-dynamodb';
import { join } from 'node:path';
import { ApiClient } from '../../lib/cli/api-client.js';
import { localOutputs } from '../../lib/cli/serve/local-outputs.js';
import type { OutgoingCall } from '../../lib/local/hooks.js';
import { LocalRuntime } from '../../lib/local/runtime.js';
import { scratch } from './processes.js';

/** Records the DynamoDB calls that actions on the API cause, so that the very same can be made through the SDK. */
export async function startRecorder(assembly: string, dynamoDbUrl: string) {
  let calls: OutgoingCall[] = [];
  const intercept = (call: OutgoingCall, proceed: () => Promise<object>) => (
    !['HTTP', 'Invoke'].includes(call.operation) && calls.push(call),
    proceed()
  );
  const runtime = await LocalRuntime.open({
    host: '127.0.0.1',
    port: 0,
    dataFolder: join(scratch, 'recorder'),
    dynamoDbUrl,
    hooks: { intercept },
  });
  await runtime.load(assembly);
  const api = new ApiClient(await localOutputs(runtime));
  return {
    tables: runtime.api.definition.tables,
    close: () => runtime.close(),
    async record(action: (api: ApiClient) => Promise<unknown>) {
      calls = [];
      await action(api);
      return calls;
    },
  };
}

/** A function that makes the calls in order, with `inFlight` under way at once. */
export function replaying(endpoint: string, calls: OutgoingCall[], inFlight = 1) {
  const client = new sdk.DynamoDBClient({
    endpoint,
    region: 'us-east-1',
    credentials: { accessKeyId: 'local', secretAccessKey: 'local' },
  });
  return async () => {
    const queue = calls.values();
    const work = async () => {
      for (const { operation, input } of queue) await client.send(new (sdk as any)[`${operation}Command`](input));
    };
    await Promise.all(Array.from({ length: inFlight }, work));
  };
}
