import WebSocket from 'ws';

/** What `connect` reaches the API through. It can be cut, so that requests fail or, with `swallows`, hang. */
export class Network {
  isUp = true;
  swallows = false;
  dropsEvents = false;
  readonly requests: { query: string; variables: any }[] = [];
  readonly sockets: WebSocket[] = [];

  readonly fetch = (url: string, init: any): Promise<Response> => {
    this.requests.push(JSON.parse(init.body));
    if (this.isUp) return fetch(url, init);
    return this.swallows ? new Promise(() => {}) : Promise.reject(new TypeError('Failed to fetch'));
  };

  readonly WebSocket = ((network) =>
    class extends WebSocket {
      constructor(url: string, protocols: string[]) {
        if (!network.isUp) throw new Error('No network.');
        super(url, protocols);
        network.sockets.push(this);
      }

      override emit(event: string, ...details: any[]) {
        const isLost = network.dropsEvents && event === 'message' && `${details[0]}`.includes('"type":"data"');
        return isLost || super.emit(event, ...details);
      }
    })(this);

  get mutations() {
    return this.requests.filter(({ query }) => query.startsWith('mutation'));
  }

  cut() {
    this.isUp = false;
    for (const socket of this.sockets) socket.terminate();
  }
}
