import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { withHeaders } from '../../../lib/client/transport/protocol.js';
import { RealtimeSocket } from '../../../lib/client/transport/realtime.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function start() {
  const wires: Wire[] = [];
  class Wire extends EventTarget {
    send = vi.fn();
    close = vi.fn();
    constructor() {
      super();
      wires.push(this);
    }
  }
  const onLost = vi.fn();
  const socket = new RealtimeSocket('http://127.0.0.1/graphql', withHeaders({}), { WebSocket: Wire, onLost });
  const serverSays = async (message: object) => {
    await vi.advanceTimersByTimeAsync(0);
    wires[0].dispatchEvent(new MessageEvent('message', { data: JSON.stringify(message) }));
  };
  const losses = () => onLost.mock.calls.map(([{ message }]) => message);
  return { socket, wires, serverSays, losses };
}

async function subscribed() {
  const started = start();
  const listener = vi.fn();
  const acknowledged = started.socket.subscribe('subscription { a }', {}, listener);
  await started.serverSays({ type: 'connection_ack', payload: { connectionTimeoutMs: 60_000 } });
  await started.serverSays({ type: 'start_ack', id: '1' });
  await acknowledged;
  return { ...started, listener };
}

it("lives on keep-alive messages, and is lost after the server's timeout without one", async () => {
  const { serverSays, losses, wires } = await subscribed();
  await vi.advanceTimersByTimeAsync(59_000);
  await serverSays({ type: 'ka' });
  await vi.advanceTimersByTimeAsync(59_000);
  expect(losses()).toEqual([]);
  await vi.advanceTimersByTimeAsync(1000);
  expect(losses()).toEqual(['The WebSocket fell silent.']);
  expect(wires[0].close).toHaveBeenCalled();
});

it('is lost when the server never acknowledges it', async () => {
  const { losses } = start();
  await vi.advanceTimersByTimeAsync(15_000);
  expect(losses()).toEqual(['The real-time endpoint did not answer.']);
});

it('is lost, once, when the server ends a subscription', async () => {
  const { serverSays, losses, wires } = await subscribed();
  await serverSays({ type: 'complete', id: '1' });
  wires[0].dispatchEvent(new Event('close'));
  expect(losses()).toEqual(['The server ended a subscription.']);
});

it('keeps its other subscriptions when one is refused', async () => {
  const { socket, serverSays, losses, listener } = await subscribed();
  const refusal = socket.subscribe('subscription { b }', {}, () => {}).catch(({ message }) => message);
  await serverSays({ type: 'error', id: '2', payload: { errors: [{ errorType: 'Unauthorized', message: 'No.' }] } });
  await serverSays({ type: 'data', id: '1', payload: { data: { a: 1 } } });
  expect([await refusal, losses(), listener.mock.calls]).toEqual(['Unauthorized: No.', [], [[{ data: { a: 1 } }]]]);
});

it('opens nothing and leaves no timer when it is closed at once', async () => {
  const { socket, wires, losses } = start();
  socket.close();
  await vi.advanceTimersByTimeAsync(0);
  expect([wires, losses(), vi.getTimerCount()]).toEqual([[], [], 0]);
});
