import fc from 'fast-check';

function step(weight: number, type: string, fields: Record<string, fc.Arbitrary<unknown>> = {}) {
  const where = { device: fc.nat(1), tab: fc.nat(1) };
  return { weight, arbitrary: fc.record({ type: fc.constant(type), ...where, ...fields }) };
}

/** Picks one of the playlists, entries or tracks that a tab knows. */
const pick = fc.nat(20);
const fate = fc.constantFrom('reply is slow', 'reply is slow', 'request is lost', 'reply is lost');

const common = [
  step(2, 'create'),
  step(2, 'rename', { pick }),
  step(1, 'delete', { pick }),
  step(8, 'add', { pick, count: fc.constantFrom(1, 1, 2, 3), before: fc.option(pick, { freq: 2 }) }),
  step(6, 'move', { pick, entry: pick, before: fc.option(pick, { freq: 4 }) }),
  step(3, 'remove', { pick, entry: pick }),
  step(5, 'like or unlike', { pick }),
  step(5, 'good network'),
  step(4, 'reconnect'),
  step(10, 'bad network', { arrivals: fc.nat(3), fate }),
  step(2, 'restart'),
  step(3, 'time passes'),
];

const story = (...steps: typeof common) => fc.array<any>(fc.oneof(...steps), { minLength: 70, maxLength: 90 });

export const crowdedStories = story(
  ...common,
  step(2, 'other user signs in'),
  step(1, 'token lapses'),
  step(2, 'killed while writing', { pick, writesLeft: fc.nat(5) }),
  step(2, 'store fills up', { room: fc.constantFrom(0, 300) }),
  step(4, 'store has room'),
);

export const soloStories = story(...common).map((steps) => steps.map((step) => ({ ...step, device: 0, tab: 0 })));
