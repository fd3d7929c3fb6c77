import { FieldError } from './invocation.js';

const MAX_RESULT_BYTES = 5 * 1024 * 1024;
/** The most that a character, and a number with its punctuation, can take in JSON. */
const [BYTES_PER_CHARACTER, BYTES_PER_VALUE] = [6, 32];

/** What JSON would make of the value. A direct copy is quicker than writing and reading it. */
function copy(value: unknown, size: { bytes: number }): unknown {
  size.bytes += BYTES_PER_VALUE;
  if (typeof value === 'string') size.bytes += value.length * BYTES_PER_CHARACTER;
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  if (typeof value !== 'object') return undefined;
  if (Array.isArray(value)) return Array.from(value, (member) => copy(member, size) ?? null);
  const members: Record<string, unknown> = { ...value };
  for (const name in members) {
    size.bytes += name.length * BYTES_PER_CHARACTER;
    const member = copy(members[name], size);
    if (member === undefined) delete members[name];
    else if (!Object.is(member, members[name])) members[name] = member;
  }
  return members;
}

/** A handler's result leaves it as JSON, of up to 5 MB. */
export function handlerResult(value: unknown): unknown {
  const size = { bytes: 0 };
  const result = copy(value, size) ?? null;
  if (size.bytes > MAX_RESULT_BYTES && Buffer.byteLength(JSON.stringify(result)) > MAX_RESULT_BYTES) {
    throw new FieldError('Transformation too large: a handler may return 5 MB', 'MappingTemplate');
  }
  return result;
}
