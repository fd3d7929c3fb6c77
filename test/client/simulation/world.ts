import { expect } from 'vitest';
import { SUBSCRIPTIONS } from '../../../lib/client/index.js';
import { perKind } from '../../../lib/client/catalog/items.js';
import { SELECTED_FIELDS } from '../../../lib/client/catalog/operations.js';
import { DynamoDbError } from '../../../lib/local/store/store.js';
import { kindNames } from '../../../resolvers/catalog/kinds.js';
import type { Catalog } from '../../support/catalog.js';
import { LaggingIndex } from '../../support/lagging-index.js';
import { addQueen } from '../support.js';
import { choose, Editor, itemsOf } from './editor.js';
import { contentOf } from './model.js';
import { Referee } from './referee.js';
import type { Step } from './steps.js';
import { succeeds, Tab } from './tab.js';

const MAX_LAG_SECONDS = 55;

const byId = (items: readonly any[]) => Object.fromEntries(items.map((item) => [item.id, item]));

/** Phones with two tabs each, around one catalog. Nothing happens between steps, so a seed decides the whole run. */
export class World {
  private readonly referee: Referee;
  private readonly editor: Editor;
  private readonly phones: Tab[][];
  private lag!: LaggingIndex;
  private lagSeconds = 0;
  private readonly events: unknown[] = [];
  private subscriptions: any[][] = [];

  /** `merging` says of each phone whether it merges. */
  constructor(
    private readonly catalog: Catalog,
    merging: boolean[],
    tally: Record<string, number>,
  ) {
    this.referee = new Referee(catalog, tally);
    this.editor = new Editor(this.referee);
    this.phones = merging.map((merges, number) => {
      const phone = { number, merges, values: new Map() };
      return [new Tab(phone, this.referee), new Tab(phone, this.referee)];
    });
  }

  async run(steps: Step[]) {
    const isSolo = this.phones.length === 1;
    this.lag = await LaggingIndex.attach(this.catalog);
    await addQueen(this.catalog);
    await this.lag.catchUp();
    this.editor.model.items.Artist.queen = (await this.content()).Artist.queen;
    this.editor.model.items.Track.innuendo = (await this.content()).Track.innuendo;
    this.subscriptions = await Promise.all(SUBSCRIPTIONS.map((query) => this.catalog.subscribe(query)));
    await this.restartAndSync();
    for (const step of steps) {
      const tabs = choose(this.phones, step.phone)!;
      if (isSolo) await tabs[step.tab].hearOfOtherTab();
      await this.take(step, tabs[step.tab], tabs);
      for (const tab of tabs) await tab.settle();
    }
    this.catalog.intercept = undefined;
    await this.restartAndSync();
    await this.lag.catchUp();
    await this.restartAndSync();
    await this.expectAgreement();
    if (!isSolo) return;
    expect(this.phones[0][0].client.refused()).toEqual([]);
    expect(await this.content()).toEqual(this.editor.model.items);
  }

  private async take(step: Step, tab: Tab, tabs: Tab[]): Promise<unknown> {
    const leaveRoom = (room: number) => tabs.forEach(({ store }) => (store.capacity = store.size + room));
    switch (step.type) {
      case 'retry':
        return this.editor.retry(tab, step.pick);
      case 'discard':
        return this.editor.discard(tab, step.pick);
      case 'sync':
        return void succeeds(tab.client.sync());
      case 'good network':
        return tab.sync();
      case 'bad network':
        for (let arrived = 0; arrived < step.arrivals; arrived++) await tab.network('arrives');
        return tab.network(step.fate);
      case 'late request':
        return tab.deliverLateRequest();
      case 'event':
        // Any tab may miss an event, or get it late or twice.
        await this.catalog.eventsDelivered();
        this.events.unshift(...this.subscriptions.flatMap((events) => events.splice(0)).map(({ data }) => data));
        return succeeds(tab.client.receive(choose(this.events, step.pick)));
      case 'hear of the other tab':
        return tab.hearOfOtherTab();
      case 'restart':
        return tab.restart();
      case 'store fails':
        tab.store.writesLeft = step.writesLeft;
        await tab.sync();
        return step.isKilled ? tab.restart() : (tab.store.writesLeft = Infinity);
      case 'store fills up':
        return leaveRoom(step.room);
      case 'store has room':
        return leaveRoom(Infinity);
      case 'drain with a full store':
        leaveRoom(step.room);
        if (tab.client.pending().length > 1) this.referee.count('drained with a full store');
        this.catalog.intercept = undefined;
        await tab.sync();
        expect(tab.client.pending()).toEqual([]);
        leaveRoom(Infinity);
        return tab.hearOfOtherTab();
      case 'store of the server fails':
        return this.loseOneAnswer(step.calls);
      case 'index catches up':
        return this.lag.catchUp(step.writes);
      case 'time passes':
        this.catalog.clockOffsetMs += step.seconds * 1000;
        if ((this.lagSeconds += step.seconds) <= MAX_LAG_SECONDS) return;
        this.lagSeconds = 0;
        return this.lag.catchUp();
      default:
        return this.editor.edit(tab, step);
    }
  }

  /** DynamoDB carries out a call, and fails all the same. */
  private loseOneAnswer(callsBefore: number) {
    this.catalog.intercept = async ({ operation }, proceed) => {
      const output = await proceed();
      if (operation === 'HTTP' || callsBefore-- > 0) return output;
      this.catalog.intercept = undefined;
      throw new DynamoDbError('InternalServerError', 'Try again.');
    };
  }

  private async restartAndSync() {
    for (const tab of this.phones.flat()) {
      tab.store.capacity = Infinity;
      await tab.restart();
    }
    for (const tab of this.phones.flat()) expect(await tab.sync()).toBe(true);
  }

  private async serverItems() {
    const lists = kindNames().map((kind) => `${kind}: list${kind}s(limit: 100) { items { ${SELECTED_FIELDS[kind]} } }`);
    const data = await this.catalog.data(`{ ${lists} }`);
    return perKind((kind): any[] => data[kind].items);
  }

  private async content() {
    const items = await this.serverItems();
    return perKind((kind) => Object.fromEntries(items[kind].map((item) => [item.id, contentOf(kind, item)])));
  }

  private async expectAgreement() {
    const items = await this.serverItems();
    for (const artist of items.Artist)
      artist.trackCount = items.Track.filter(({ artistId }) => artistId === artist.id).length;
    for (const { client, phone } of this.phones.flat()) {
      expect(client.pending()).toEqual([]);
      expect(perKind((kind) => byId(itemsOf(client, kind)))).toEqual(perKind((kind) => byId(items[kind])));
      this.referee.expectNothingVanished(phone, client);
    }
  }
}
