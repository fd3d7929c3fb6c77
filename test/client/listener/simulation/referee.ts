import { decodeJwt } from 'jose';
import { expect } from 'vitest';
import type { Catalog } from '../../../support/catalog.js';
import { serverLibrary } from '../phone.js';

/** An edit that a client has promised to keep. Its request holds each of the `words`. */
export interface Promised {
  user: string;
  device: object;
  words: string[];
  /** What it leaves behind, by a key such as a playlist's id. Null stands for something that is gone for good. */
  effects: Record<string, unknown>;
  playlistId?: string;
  arrivals?: number;
}

export const userOf = (token: string) => decodeJwt(token).sub!;

/** Passes requests to the real resolvers, and holds them and the outcome against what the clients have promised. */
export class Referee {
  readonly promised: Promised[] = [];
  readonly faults: unknown[] = [];

  constructor(
    private readonly catalog: Catalog,
    /** How often each outcome came up. */
    private readonly tally: Record<string, number>,
  ) {}

  async answer({ headers, body }: { headers: Record<string, string>; body: string }) {
    if (body.includes('mutation')) {
      const user = userOf(headers.Authorization);
      const edits = this.promised.filter(
        (edit) => edit.user === user && edit.words.every((word) => body.includes(word)),
      );
      expect(edits, `an edit that its sender made: ${body}`).not.toEqual([]);
      for (const edit of edits) edit.arrivals = (edit.arrivals ?? 0) + 1;
      if (body.includes('addToPlaylist') && edits[0].arrivals! > 1) this.count('add resent');
    }
    const answer = await this.catalog.runtime.api.answer({
      method: 'POST',
      path: '/graphql',
      headers: { authorization: headers.Authorization },
      // Small pages, so that writes fall between them.
      body: body.replace('(cursor: $cursor)', '(cursor: $cursor, limit: 8)'),
      sourceIp: '127.0.0.1',
    });
    return JSON.stringify(answer.body);
  }

  /** Resolves to the user's library on the server. */
  async expectNothingLost(token: string) {
    const library = await serverLibrary(this.catalog, token);
    const edits = this.promised.filter(({ user }) => user === userOf(token));
    expect(
      edits.filter(({ arrivals }) => !arrivals),
      'edits that were never sent',
    ).toEqual([]);

    const actual: Record<string, unknown> = Object.fromEntries(library.likes.map((id: string) => [id, 'liked']));
    for (const { id, name, entries } of library.playlists) {
      actual[id] = name;
      for (const entry of entries) actual[entry.id] = entry.trackId;
    }
    const isGone = (key?: string) => edits.some(({ effects }) => effects[key!] === null);
    for (const key of new Set([...Object.keys(actual), ...edits.flatMap(({ effects }) => Object.keys(effects))])) {
      const own = edits.filter(({ effects }) => key in effects);
      // Either device's edits may arrive last, but no device's earlier edit may outlast its later one.
      const lastOfEach = [...new Map(own.map(({ device, effects }) => [device, effects[key]])).values()];
      expect(isGone(key) || isGone(own[0]?.playlistId) ? [undefined] : lastOfEach, key).toContain(actual[key]);
    }
    return library;
  }

  count(outcome: string) {
    this.tally[outcome] = (this.tally[outcome] ?? 0) + 1;
  }
}
