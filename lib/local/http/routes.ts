import type { IncomingMessage, ServerResponse } from 'node:http';
import { WebSocketServer } from 'ws';
import type { LocalApi } from '../api.js';
import { COGNITO_PATH } from '../cognito/cognito.js';
import type { Editor } from '../editor/editor.js';
import type { Hooks } from '../hooks.js';
import { isMediaPath } from '../media/media-route.js';
import { Connection } from '../realtime/connection.js';
import { SUBPROTOCOL } from '../realtime/handshake.js';
import type { Hub } from '../realtime/hub.js';
import { asRefusal, Refusal, type Request } from '../request.js';
import { answerDynamoDb, DYNAMODB_PATH } from './dynamodb-route.js';
import { answerLambda, LAMBDA_PATH } from './lambda-route.js';
import type { Handlers } from './listener.js';

const MAX_BODY_BYTES = 1024 * 1024;
const MAX_FRAME_BYTES = 256 * 1024;

export interface Routed {
  /** The version that is being served now. Throws a refusal before the first is loaded. */
  api: () => LocalApi;
  editor: Editor;
  hub: Hub;
  hooks: Hooks;
}

function pathOf({ url = '' }: IncomingMessage): string {
  return url.replace(/\/?(\?.*)?$/s, '');
}

function readRequest(incoming: IncomingMessage): Promise<Request> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    // The rest of an oversized body is read and dropped, so that the client gets to see the answer.
    const refuse = (): void =>
      reject(new Refusal(413, 'PayloadTooLargeException', `A request body may have ${MAX_BODY_BYTES} bytes.`));
    if (Number(incoming.headers['content-length']) > MAX_BODY_BYTES) refuse();
    incoming.on('data', (chunk: Buffer) => ((size += chunk.length) > MAX_BODY_BYTES ? refuse() : chunks.push(chunk)));
    incoming.on('error', () => reject(new Refusal(400, 'MalformedHttpRequestException', 'The request was cut off.')));
    incoming.on('end', () =>
      resolve({
        method: incoming.method ?? '',
        path: incoming.url ?? '',
        headers: incoming.headers as Request['headers'],
        body: Buffer.concat(chunks).toString(),
        sourceIp: incoming.socket.remoteAddress ?? '',
      }),
    );
  });
}

function sendJson(response: ServerResponse, { status, body }: { status: number; body: object }): void {
  const json = Buffer.from(JSON.stringify(body));
  response
    .writeHead(status, { 'content-type': 'application/json;charset=UTF-8', 'content-length': json.length })
    .end(json);
}

async function route(
  incoming: IncomingMessage,
  response: ServerResponse,
  { api, editor, hooks }: Routed,
): Promise<void> {
  const path = pathOf(incoming);
  if (isMediaPath(path)) return api().media.serve(incoming, response);
  if (path === DYNAMODB_PATH)
    return sendJson(response, await answerDynamoDb(api(), await readRequest(incoming), hooks.now()));
  if (path.startsWith(`${LAMBDA_PATH}/`))
    return sendJson(response, await answerLambda(api(), await readRequest(incoming), hooks.now()));
  if (path !== '/graphql' && path !== COGNITO_PATH) return editor.serve(path, incoming, response);

  // As on AWS, a page of any origin may call these two.
  response.setHeader('access-control-allow-origin', '*');
  if (incoming.method === 'OPTIONS') {
    const headers = incoming.headers['access-control-request-headers'] ?? '';
    response
      .writeHead(200, { 'access-control-allow-methods': 'GET, POST', 'access-control-allow-headers': headers })
      .end();
  } else if (incoming.method === 'POST' || incoming.method === 'GET') {
    const request = await readRequest(incoming);
    const service = path === COGNITO_PATH ? api().cognito : api();
    if (!service) throw new Refusal(404, 'UnknownOperationException', 'This API has no user pool.');
    sendJson(response, await service.answer(request));
  } else {
    throw new Refusal(405, 'UnknownOperationException', 'Use POST or GET.');
  }
}

export function createHandlers(routed: Routed): Handlers {
  const { api, hub, hooks } = routed;
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_FRAME_BYTES,
    // Even a wrong subprotocol is echoed, because AppSync words that refusal as a frame.
    handleProtocols: (offered) => (offered.has(SUBPROTOCOL) ? SUBPROTOCOL : ([...offered][0] ?? false)),
  });
  return {
    request(incoming, response) {
      route(incoming, response, routed).catch((error: unknown) => {
        const { status, errors } = asRefusal(error, hooks.log);
        sendJson(response, { status, body: { errors } });
      });
    },
    upgrade(incoming, socket, head) {
      if (pathOf(incoming) === '/graphql/realtime') {
        sockets.handleUpgrade(
          incoming,
          socket,
          head,
          (webSocket) => new Connection(webSocket, incoming, api, hub, hooks),
        );
      } else {
        socket.on('error', () => socket.destroy()).end('HTTP/1.1 404 Not Found\r\nConnection: close\r\n\r\n');
      }
    },
  };
}
