import { RealtimeSocket } from '../client/transport/realtime.js';
import { withIam, type Authorizer } from './api-client.js';
import { credentialsFor } from './credentials.js';
import type { Outputs } from './outputs.js';
import { webSocketFor } from './proxy.js';

export type { Result as RealtimeEvent } from '../client/transport/protocol.js';

/** Subscribes to the API that an outputs file describes, signed with IAM unless told otherwise. */
export class RealtimeClient extends RealtimeSocket {
  static async connect(outputs: Outputs, authorize?: Authorizer): Promise<RealtimeClient> {
    // Typing an MFA code must not count against the connection's timeout.
    if (!authorize) await credentialsFor(outputs)();
    const options = { WebSocket: await webSocketFor(outputs.RealtimeUrl), realtimeUrl: outputs.RealtimeUrl };
    const client = new RealtimeClient(outputs.GraphqlUrl, authorize ?? withIam(outputs), options);
    await client.ready;
    return client;
  }
}
