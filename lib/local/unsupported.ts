/** AWS has this, but the local runtime does not, and says so rather than pretend. */
export class Unsupported extends Error {
  constructor(readonly what: string) {
    super(`The local runtime does not support ${what}.`);
  }
}

export function unsupported(what: string): never {
  throw new Unsupported(what);
}

/** For a part that the rest of an API can do without. Any other error is still thrown. */
export function orUnsupported<Value>(read: () => Value): Value | Unsupported {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unsupported) return error;
    throw error;
  }
}
