import { isRecord } from '../../json.js';
import type { Turns } from '../graphql/turns.js';
import { FieldError } from '../js/invocation.js';

/** What the response handler finds in `ctx.result` and `ctx.error`. */
export interface Answer {
  result: unknown;
  error?: { type: string; message: string; unhandledErrorType?: string };
}

/** `step` names the resolver and function that ask, since a page token serves only those. */
export type DataSource = (request: Record<string, unknown>, step: string, turns: Turns) => Promise<Answer>;

export function badRequestObject(message: string): FieldError {
  return new FieldError(message, 'MappingTemplate');
}

/** Checks the members of a request object, or of a part of one at `path`. */
export function checkMembers(value: unknown, path: string, required: string[], optional: string[] = []): void {
  if (!isRecord(value)) throw badRequestObject(`Expected JSON object for '${path}'.`);
  const missing = required.find((name) => value[name] === undefined || value[name] === null);
  if (missing) throw badRequestObject(`Value for field '${path}[${missing}]' not found.`);
  const unknown = Object.keys(value).find((name) => !required.includes(name) && !optional.includes(name));
  if (unknown) throw badRequestObject(`Unsupported element '${path}[${unknown}]'.`);
}

export const noneDataSource: DataSource = (request) => {
  checkMembers(request, '$', [], ['payload', 'version']);
  return Promise.resolve({ result: request.payload ?? null });
};
