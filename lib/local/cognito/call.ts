import { isRecord } from '../../json.js';
import { Refusal } from '../request.js';
import type { UserPoolDefinition } from '../template/auth.js';
import type { AppClient, PoolRules } from '../template/user-pool.js';

/** A request's JSON body. */
export type Input = Record<string, unknown>;

/** The app client that a request names, with its pool. */
export interface Client extends AppClient {
  pool: UserPoolDefinition;
  rules: PoolRules;
}

/** `name` is one of Cognito's, which apps tell errors apart by. */
export function cognitoError(name: string, message: string): Refusal {
  return new Refusal(400, `${name}Exception`, message);
}

export const invalidParameter = (message: string): Refusal => cognitoError('InvalidParameter', message);
export const notAuthorized = (message: string): Refusal => cognitoError('NotAuthorized', message);

/** A required member of the input, or of a map inside it. */
export function text(input: unknown, name: string): string {
  const value = isRecord(input) ? input[name] : undefined;
  if (typeof value !== 'string' || !value) throw invalidParameter(`Missing required parameter ${name}`);
  return value;
}
