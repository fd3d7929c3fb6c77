import { expect } from 'vitest';
import type { Catalog } from '../../../support/catalog.js';
import { settled } from '../../support.js';
import { shownLibrary } from '../phone.js';
import { Referee, userOf, type Promised } from './referee.js';
import { isCaused, Tab, type Device } from './tab.js';

const choose = <Item>(items: readonly Item[], pick: number | null) =>
  pick === null ? undefined : items[pick % items.length];

/** Two devices with two tabs each, and two users. No timer runs, so a seed decides the whole run. */
export class World {
  private readonly referee: Referee;
  private readonly devices: Device[];
  /** Every entry that was added to each playlist, so that `before` may name one that has been removed. */
  private readonly added = new Map<string, string[]>();
  private lastName = 0;

  constructor(
    private readonly catalog: Catalog,
    private readonly tokens: string[],
    tally: Record<string, number>,
  ) {
    this.referee = new Referee(catalog, tally);
    this.devices = [0, 1].map(() => {
      const device: Device = { token: tokens[0], values: new Map(), tabs: [] };
      device.tabs.push(new Tab(device, this.referee), new Tab(device, this.referee));
      return device;
    });
  }

  /** With one tab alone, the server must end with just what the tab showed before it synced. */
  async run(steps: any[], isSolo: boolean) {
    const tabs = this.devices.flatMap(({ tabs }) => tabs).slice(0, isSolo ? 1 : 4);
    for (const tab of tabs) await tab.restart();
    // A first sync starts from an empty copy, which forgets where an entry was that has been removed by then.
    if (isSolo) await tabs[0].sync();
    for (const step of steps) {
      const tab = this.devices[step.device].tabs[step.tab];
      const shown = shownLibrary(tab.listener);
      await this.take(step, tab);
      await settled();
      if (isSolo && step.type.endsWith('network')) expect(shownLibrary(tab.listener)).toEqual(shown);
    }

    for (const token of this.tokens) {
      for (const tab of tabs) [tab.device.token, tab.store.capacity] = [token, Infinity];
      for (const tab of tabs) await tab.sync();
      for (const tab of tabs) expect(await tab.sync()).toBe(true);
      const library = await this.referee.expectNothingLost(token);
      for (const { listener } of tabs) {
        expect([shownLibrary(listener), listener.pending()]).toEqual([library, []]);
        for (const { error } of listener.refused()) expect(error.message).toMatch(/^Playlist .* deleted/);
      }
    }
    expect(this.referee.faults).toEqual([]);
    for (const tab of tabs) await tab.listener.close();
  }

  private async take(step: any, tab: Tab): Promise<unknown> {
    const { device, listener } = tab;
    const leaveRoom = (room: number) => device.tabs.forEach(({ store }) => (store.capacity = store.size + room));
    switch (step.type) {
      case 'good network':
        if (tab.store.capacity < Infinity && listener.pending().length > 0)
          this.referee.count('sent from a full store');
        return tab.sync();
      case 'reconnect':
        return void listener.reconnect();
      case 'bad network':
        for (let arrived = 0; arrived < step.arrivals; arrived++) await tab.network('arrives');
        return tab.network(step.fate);
      case 'restart':
        return tab.restart();
      case 'killed while writing':
        tab.store.writesLeft = step.writesLeft;
        await this.edit({ ...step, type: 'add', count: 2, before: null }, tab);
        await tab.sync();
        if (tab.store.writesLeft < 0) this.referee.count('killed while writing');
        return tab.restart();
      case 'other user signs in':
        if (listener.pending().length > 0) this.referee.count('left edits to another user');
        return (device.token = this.tokens.find((token) => userOf(token) !== listener.status().listenerId));
      case 'token lapses':
        return (device.token = undefined);
      case 'store fills up':
        return leaveRoom(step.room);
      case 'store has room':
        return leaveRoom(Infinity);
      case 'time passes':
        // Long enough for a cursor to stop repeating the changes so far.
        return (this.catalog.clockOffsetMs += 200_000);
      default:
        return this.edit(step, tab);
    }
  }

  private async edit(step: any, tab: Tab) {
    const user = tab.listener.status().listenerId;
    try {
      const edit = user && (await this.make(step, tab, user));
      if (edit) this.referee.promised.push({ ...edit, user, device: tab.device });
    } catch (error) {
      if (!isCaused(error)) throw error;
    }
  }

  private async make(step: any, { listener }: Tab, user: string): Promise<Omit<Promised, 'user' | 'device'> | void> {
    // Each user has tracks of their own, so that a like that was sent as the other would show.
    const trackId = choose(user === userOf(this.tokens[0]) ? ['t1', 't2'] : ['t3', 't4'], step.pick ?? 0)!;
    const name = `Playlist ${1000 + ++this.lastName}`;
    const id = choose(listener.playlists(), step.pick ?? null)?.id;
    if (step.type === 'like or unlike') {
      const action = listener.isLiked('Track', trackId) ? 'unlike' : 'like';
      await listener[action]('Track', trackId);
      return {
        words: [` ${action}(`, `"${trackId}"`],
        effects: { [trackId]: action === 'like' ? 'liked' : undefined },
      };
    }
    if (!id) return { words: ['createPlaylist', name], effects: { [await listener.createPlaylist({ name })]: name } };

    const entry = choose(listener.entries(id), step.entry ?? null)?.id;
    const before = choose(this.added.get(id) ?? [], step.before ?? null);
    if (step.type === 'rename') {
      await listener.updatePlaylist(id, { name });
      return { words: ['updatePlaylist', name], effects: { [id]: name } };
    } else if (step.type === 'delete') {
      await listener.deletePlaylist(id);
      return { words: ['deletePlaylist', id], effects: { [id]: null } };
    } else if (step.type === 'add') {
      const ids = await listener.addToPlaylist(id, Array(step.count).fill(trackId), { before });
      this.added.set(id, [...(this.added.get(id) ?? []), ...ids]);
      const effects = Object.fromEntries(ids.map((added) => [added, trackId]));
      return { words: ['addToPlaylist', ...ids], effects, playlistId: id };
    } else if (step.type === 'move' && entry) {
      await listener.moveEntry(entry, { before });
      return { words: ['movePlaylistEntry', entry, before ?? 'null'], effects: {} };
    } else if (entry) {
      await listener.removeEntries([entry]);
      return { words: ['removeFromPlaylist', entry], effects: { [entry]: null } };
    }
  }
}
