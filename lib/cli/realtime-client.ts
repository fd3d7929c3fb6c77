import { WebSocket } from 'ws';
import { RealtimeSocket } from '../client/transport/realtime.js';
import { withIam, type Authorizer } from './api-client.js';
import type { Outputs } from './outputs.js';

export type { Result as RealtimeEvent } from '../client/transport/protocol.js';

/** Subscribes to the API that an outputs file describes, signed with IAM unless told otherwise. */
export class RealtimeClient extends RealtimeSocket {
  static async connect(outputs: Outputs, authorize: Authorizer = withIam(outputs)): Promise<RealtimeClient> {
    const client = new RealtimeClient(outputs.GraphqlUrl, authorize, { WebSocket, realtimeUrl: outputs.RealtimeUrl });
    await client.ready;
    return client;
  }
}
