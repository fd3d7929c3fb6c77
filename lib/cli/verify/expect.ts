import { isDeepStrictEqual } from 'node:util';

/** Ends a check that this API, or these credentials, give no way to make. */
export class Skipped extends Error {}

export function expectEqual(what: string, actual: unknown, expected: unknown): void {
  if (!isDeepStrictEqual(actual, expected))
    throw new Error(`${what} was ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`);
}
