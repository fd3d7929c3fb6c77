// Rows have no version, so a slow answer in one tab must not replace what another tab has stored meanwhile.
import { beforeAll, beforeEach, expect, it } from 'vitest';
import { useCatalog } from '../../support/catalog.js';
import { MemoryStore } from '../support.js';
import { addTides, newUser, Phone, until } from './phone.js';

const catalog = useCatalog('all');
let slow: Phone;
let quick: Phone;
/** The slow tab's next answer to this operation waits until `release` is called. */
let held: { operation?: string; release?: () => void };

beforeAll(() => addTides(catalog));
beforeEach(async () => {
  held = {};
  const token = await newUser(catalog);
  [slow, quick] = [new Phone(catalog, token), new Phone(catalog, token)];
  quick.store = new MemoryStore(slow.store.values);
  slow.network.dropsEvents = quick.network.dropsEvents = true;
  await slow.start({
    async fetch(url, init) {
      const response = await slow.network.fetch(url, init);
      if (!held.release && init.body.includes(` ${held.operation}(`))
        await new Promise<void>((resolve) => (held.release = resolve));
      return response;
    },
  });
  await slow.listener.sync();
});

it('does not keep a reply that is older than what another tab has synced', async () => {
  held.operation = 'like';
  await slow.listener.like('Track', 't1');
  await until(() => held.release);
  const cannotSend = async (url: string, init: any) =>
    init.body.includes('{ like(') ? new Response('Busy', { status: 503 }) : fetch(url, init);
  const tab = await quick.start({ fetch: cannotSend });
  await tab.query('mutation { unlike(kind: TRACK, ids: ["t1"]) }');
  // Long enough for the cursor to move past that change.
  catalog.clockOffsetMs += 600_000;
  await expect(tab.sync()).rejects.toThrow('Busy');
  held.release!();
  await until(() => slow.listener.pending().length === 0);
  await slow.listener.sync();
  expect(slow.listener.isLiked('Track', 't1')).toBe(false);
});

it('does not show a page that is older than an answer which another tab has stored', async () => {
  await slow.listener.like('Track', 't1');
  await slow.listener.sync();
  held.operation = 'syncLibrary';
  const synced = slow.listener.sync();
  await until(() => held.release);
  const cannotSync = async (url: string, init: any) =>
    init.body.includes('syncLibrary') ? new Response('Busy', { status: 503 }) : fetch(url, init);
  await (await quick.start({ fetch: cannotSync })).unlike('Track', 't1');
  await until(() => quick.listener.pending().length === 0 && !slow.listener.isLiked('Track', 't1'));
  const shown: boolean[] = [];
  slow.listener.onChange(() => shown.push(slow.listener.isLiked('Track', 't1')));
  held.release!();
  await synced;
  expect([...shown, slow.listener.isLiked('Track', 't1')]).not.toContain(true);
});
