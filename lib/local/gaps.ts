import { Unsupported } from './unsupported.js';

/** One note on the parts of an API that are not emulated, grouped by cause. Undefined if there are none. */
export function describeGaps(parts: (readonly [name: string, part: unknown])[]): string | undefined {
  const names = new Map<string, string[]>();
  for (const [name, part] of parts) {
    if (part instanceof Unsupported) names.set(part.what, [...(names.get(part.what) ?? []), name]);
  }
  if (names.size === 0) return undefined;
  const lines = [...names].map(([what, affected]) => `  ${affected.join(', ')}: ${what}`);
  return ['These fail when they are used, because the local runtime does not support what they need:', ...lines].join(
    '\n',
  );
}
