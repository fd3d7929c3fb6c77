// The outside of a simulated phone: its network, its disk and its clock. The app runs in an engine of its own, where
// app/native-modules.js turns React Native's calls of native modules into printed lines. This file carries them out.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import type { Engine, StartEngine } from './engines.js';

const NATIVE_MODULES = readFileSync('test/react-native/app/native-modules.js', 'utf8');

export class Phone {
  isOnline = true;
  readonly consoleLines: string[] = [];
  private readonly disk = new Map<string, string>();
  private readonly blobs = new Map<string, string>();
  private readonly sockets = new Map<number, WebSocket>();
  private readonly results: ((result: { value?: unknown; error?: string }) => void)[] = [];
  private engine?: Engine;

  constructor(
    private readonly startEngine: StartEngine,
    private readonly bundle: string,
  ) {}

  /** Starts the app anew. Only the disk is left of its last run. */
  launch() {
    this.kill();
    const engine = this.startEngine((line) => {
      // An answer never comes in the middle of the call that asks for it.
      setImmediate(() => this.engine === engine && this.hear(line, engine));
    });
    this.engine = engine;
    engine.evaluate(NATIVE_MODULES);
    engine.evaluate(this.bundle);
  }

  kill() {
    this.engine?.kill();
    this.engine = undefined;
    this.dropSockets();
  }

  /** Ends the sockets and tells the app nothing, as a phone does to an app in the background. */
  dropSockets() {
    for (const socket of this.sockets.values()) {
      socket.removeAllListeners().on('error', () => {});
      socket.terminate();
    }
    this.sockets.clear();
  }

  setAppState(app_state: 'active' | 'background') {
    this.engine!.evaluate(`host.emit('appStateDidChange', ${JSON.stringify({ app_state })})`);
  }

  /** The value of an expression in the app, once its promise has settled. */
  run(expression: string) {
    return new Promise<any>((resolve, reject) => {
      const id = this.results.push(({ value, error }) => (error ? reject(new Error(error)) : resolve(value))) - 1;
      this.engine!.evaluate(`host.report(${id}, () => ${expression})`);
    });
  }

  private hear(line: string, engine: Engine) {
    if (/^(undefined)?$/.test(line)) return;
    // Anything else that Hermes prints is an uncaught error, after which an awaited result may never come.
    if (!line.startsWith('native ')) throw new Error(`The engine printed: ${line}`);
    const call = (name: string, ...args: unknown[]) =>
      this.engine === engine && engine.evaluate(`host.${name}(...${JSON.stringify(args)})`);
    const methods: Record<string, (...args: any[]) => unknown> = {
      ...this.network((event, value) => call('emit', event, value)),
      ask: async (id, method, args) => call('answer', id, await methods[method](...args)),
      result: (id, result) => this.results[id](result),
      log: (text) => this.consoleLines.push(text),
      sleep: (ms) => sleep(ms ?? 0, null, { ref: false }),
      getItems: (keys: string[]) => keys.map((key) => [key, this.disk.get(key) ?? null]),
      setItems: (pairs: string[][]) => pairs.forEach(([key, value]) => this.disk.set(key, value)),
      removeItems: (keys: string[]) => keys.forEach((key) => this.disk.delete(key)),
    };
    const { method, args } = JSON.parse(line.slice('native '.length));
    methods[method](...args);
  }

  /** Takes the arguments, and sends the events, of Android's Networking and WebSocket modules. */
  private network(emit: (event: string, value: unknown) => void) {
    return {
      sendRequest: async (method: string, url: string, id: number, headers: [string, string][], data: any) => {
        try {
          if (!this.isOnline) throw new Error('Unable to resolve host');
          const response = await fetch(url, { method, headers, body: data.string });
          const [blobId, text] = [String(this.blobs.size), await response.text()];
          this.blobs.set(blobId, text);
          emit('didReceiveNetworkResponse', [id, response.status, Object.fromEntries(response.headers), url]);
          emit('didReceiveNetworkData', [id, { blobId, offset: 0, size: Buffer.byteLength(text) }]);
          emit('didCompleteNetworkResponse', [id, null]);
        } catch (error) {
          emit('didCompleteNetworkResponse', [id, (error as Error).message]);
        }
      },
      readBlob: ({ blobId }: { blobId: string }) => this.blobs.get(blobId),
      openSocket: (url: string, protocols: string[], options: object, id: number) => {
        if (!this.isOnline) return emit('websocketFailed', { id, message: 'Unable to resolve host' });
        const socket: WebSocket = new WebSocket(url, protocols, options)
          .on('open', () => emit('websocketOpen', { id, protocol: socket.protocol }))
          .on('message', (data) => emit('websocketMessage', { id, type: 'text', data: String(data) }))
          .on('close', (code, reason) => emit('websocketClosed', { id, code, reason: String(reason) }))
          .on('error', ({ message }) => emit('websocketFailed', { id, message }));
        this.sockets.set(id, socket);
      },
      sendOnSocket: (text: string, id: number) => this.sockets.get(id)?.send(text),
      closeSocket: (code: number, reason: string, id: number) => this.sockets.get(id)?.close(code, reason),
    };
  }
}
