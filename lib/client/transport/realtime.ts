import { describeError, parseObject, Unreachable, type Authorizer, type Result, type Variables } from './protocol.js';
import { realtimeUrlOf, splitUrl } from './urls.js';

interface Socket {
  send(text: string): void;
  close(): void;
  /** Only the `ws` package has it. Unlike `close`, it does not wait for a server that may be gone. */
  terminate?(): void;
  addEventListener(type: 'open' | 'message' | 'error' | 'close', listener: (event: object) => void): void;
}

/** The part of `WebSocket` that is used, which browsers, React Native and the `ws` package all have. */
export type WebSocketClass = new (url: string, protocols: string[]) => Socket;

export interface RealtimeOptions {
  /** Default: the global one. */
  WebSocket?: WebSocketClass;
  /** Default: derived from the GraphQL URL. */
  realtimeUrl?: string;
  /** How long to wait for each acknowledgement. Default: 15 seconds. */
  ackTimeoutMs?: number;
  /** Called once if the connection fails, falls silent or loses a subscription. Not called after `close()`. */
  onLost?: (error: Error) => void;
}

interface Message {
  type?: string;
  id?: string;
  payload?: Result<never> & { connectionTimeoutMs?: number };
}

const CONNECTION = 'connection';

function base64Url(value: object): string {
  return btoa(JSON.stringify(value)).replace(/\+/g, '-').replace(/\//g, '_').replace(/=/g, '');
}

/** One connection in AppSync's real-time protocol. It starts to connect at once, and never reconnects. */
export class RealtimeSocket {
  /** Resolves once the server has accepted the connection. */
  readonly ready: Promise<void>;
  /** Who waits for an acknowledgement, by subscription id. */
  private readonly waiting = new Map<string, (error?: Error) => void>();
  private readonly listeners = new Map<string, (event: Result<never>) => void>();
  private socket?: Socket;
  private ended?: Error;
  private lastId = 0;
  private silenceLimitMs = 300_000;
  private watchdog?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly graphqlUrl: string,
    private readonly authorize: Authorizer,
    private readonly options: RealtimeOptions = {},
  ) {
    this.ready = this.acknowledged(CONNECTION, () => this.open());
    this.ready.catch((error: Error) => this.lose(error));
  }

  /** Resolves once the server has acknowledged the subscription. It lasts as long as the connection. */
  async subscribe<Data>(
    query: string,
    variables: Variables,
    listener: (event: Result<Data>) => void,
    operationName?: string,
  ): Promise<void> {
    await this.ready;
    const id = String(++this.lastId);
    const data = JSON.stringify({ query, variables, operationName });
    await this.acknowledged(id, async () => {
      const authorization = await this.credentials('', data);
      this.listeners.set(id, listener);
      this.send({ id, type: 'start', payload: { data, extensions: { authorization } } });
    });
  }

  close(): void {
    this.end(new Unreachable('The WebSocket was closed.'));
  }

  private async credentials(path: string, body: string): Promise<object> {
    return { host: splitUrl(this.graphqlUrl).host, ...(await this.authorize(this.graphqlUrl + path, body, true)) };
  }

  private async open(): Promise<void> {
    const { WebSocket = globalThis.WebSocket, realtimeUrl = realtimeUrlOf(this.graphqlUrl) } = this.options;
    if (!WebSocket) throw new Error('There is no global WebSocket. Pass one as the WebSocket option.');
    const header = base64Url(await this.credentials('/connect', '{}'));
    if (this.ended) return;
    const socket: Socket = (this.socket = new WebSocket(realtimeUrl, ['graphql-ws', `header-${header}`]));
    socket.addEventListener('open', () => this.send({ type: 'connection_init' }));
    socket.addEventListener('message', ({ data }: { data?: string }) => this.receive(parseObject(`${data}`) ?? {}));
    socket.addEventListener('error', ({ message }: { message?: string }) =>
      this.lose(new Unreachable(`Cannot reach ${realtimeUrl}${message ? ` (${message})` : ''}.`)),
    );
    socket.addEventListener('close', () => this.lose(new Unreachable('The WebSocket was closed.')));
  }

  private acknowledged(id: string, ask: () => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.ended) return reject(this.ended);
      const timeOut = (): void => this.lose(new Unreachable('The real-time endpoint did not answer.'));
      const timer = setTimeout(timeOut, this.options.ackTimeoutMs ?? 15_000);
      const settle = (error?: Error): void => {
        clearTimeout(timer);
        this.waiting.delete(id);
        if (!error) return resolve();
        this.listeners.delete(id);
        reject(error);
      };
      this.waiting.set(id, settle);
      ask().catch((error: unknown) => settle(error instanceof Error ? error : new Error(String(error))));
    });
  }

  private send(message: object): void {
    if (!this.ended) this.socket?.send(JSON.stringify(message));
  }

  private receive({ type = '', id = CONNECTION, payload = {} }: Message): void {
    if (this.ended) return;
    // A dead network closes no socket. Only the missing keep-alive messages show it.
    this.silenceLimitMs = payload?.connectionTimeoutMs ?? this.silenceLimitMs;
    clearTimeout(this.watchdog);
    this.watchdog = setTimeout(() => this.lose(new Unreachable('The WebSocket fell silent.')), this.silenceLimitMs);

    const settle = this.waiting.get(id);
    if (type === 'data') this.listeners.get(id)?.(payload);
    else if (type.endsWith('_ack')) settle?.();
    else if (type.endsWith('error') || type === 'complete') {
      const error = new Error(payload?.errors?.map(describeError).join(' ') || 'The server ended a subscription.');
      if (settle && id !== CONNECTION) settle(error);
      else this.lose(error);
    }
  }

  private lose(error: Error): void {
    if (this.ended) return;
    this.end(error);
    this.options.onLost?.(error);
  }

  private end(error: Error): void {
    if (this.ended) return;
    this.ended = error;
    clearTimeout(this.watchdog);
    this.waiting.forEach((settle) => settle(error));
    if (this.socket?.terminate) this.socket.terminate();
    else this.socket?.close();
  }
}
