import fc from 'fast-check';
import type { Fate } from './tab.js';

function step<Type extends string, Fields extends object>(
  weight: number,
  type: Type,
  fields: { [Name in keyof Fields]: fc.Arbitrary<Fields[Name]> },
) {
  // Most steps go to a phone's first tab, so that its edits follow each other and fold.
  const where = { phone: fc.nat(2), tab: fc.constantFrom(0, 0, 1) };
  const arbitrary = fc.record({ type: fc.constant(type), ...where, ...fields });
  return { weight, arbitrary: arbitrary as fc.Arbitrary<{ type: Type; phone: number; tab: number } & Fields> };
}

const pick = fc.oneof(fc.constant(0), fc.nat(5));
const some = <Model extends Record<string, fc.Arbitrary<unknown>>>(model: Model) =>
  fc.array(fc.record(model, { requiredKeys: [] }), { minLength: 1, maxLength: 3 });
const fate = fc.constantFrom<Fate>('reply is slow', 'request is lost', 'reply is lost', 'request is late');

/** A number in a field that refers to other items picks one of those that the tab shows. */
function commonSteps(text: fc.Arbitrary<string>, newId: fc.Arbitrary<string | undefined>) {
  const link = fc.option(fc.nat(3), { freq: 4 });
  return [
    step(2, 'create Artist', { id: newId, values: fc.record({ name: text }) }),
    step(2, 'create Album', { id: newId, values: fc.record({ title: text, artistId: link }) }),
    step(3, 'create Track', {
      id: newId,
      values: fc.record({ title: text, artistId: fc.nat(3), albumId: link, duration: fc.constant(1) }),
    }),
    step(2, 'update Artist', { pick, changes: some({ name: text, bio: text }) }),
    step(2, 'update Album', { pick, changes: some({ title: text, artistId: link }) }),
    step(7, 'update Track', { pick, changes: some({ album: text, genre: text }) }),
    step(4, 'update Track', { pick, changes: some({ artistId: fc.nat(3), albumId: link, featuredArtistIds: link }) }),
    step(1, 'delete Artist', { pick: fc.nat(3) }),
    step(1, 'delete Album', { pick }),
    step(1, 'delete Track', { pick }),
    step(3, 'sync', {}),
    step(5, 'good network', {}),
    step(8, 'bad network', { arrivals: fc.nat(2), fate }),
    step(1, 'late request', {}),
    step(5, 'event', { pick }),
    step(2, 'restart', {}),
    step(2, 'drain with a full store', { room: fc.constantFrom(0, 50, 400) }),
    step(2, 'index catches up', { writes: fc.nat(4) }),
    step(2, 'time passes', { seconds: fc.constantFrom(25, 50, 300) }),
  ];
}

// Few items and few values, so that phones collide and often write what is already stored. The API trims ' B ', and
// refuses a blank name or title.
const anyStep = fc.oneof(
  ...commonSteps(fc.constantFrom('A', 'A', 'A', ' B ', 'B', 'B', 'C', ''), fc.constantFrom('x', 'y', undefined)),
  step(4, 'retry', { pick }),
  step(1, 'discard', { pick }),
  step(3, 'hear of the other tab', {}),
  step(1, 'store fails', { writesLeft: fc.nat(4), isKilled: fc.boolean() }),
  step(1, 'store fills up', { room: fc.constantFrom(0, 50, 400) }),
  step(3, 'store has room', {}),
  step(1, 'store of the server fails', { calls: fc.nat(5) }),
);

export type Step = typeof anyStep extends fc.Arbitrary<infer Value> ? Value : never;

const story = (steps: fc.Arbitrary<Step>) => fc.array(steps, { minLength: 80, maxLength: 100 });

export const rivalStories = story(anyStep);

/** Nothing in these gives the API a reason to refuse an edit. */
export const soloStories = story(fc.oneof(...commonSteps(fc.constantFrom('A', ' B ', 'C'), fc.constant(undefined))));
