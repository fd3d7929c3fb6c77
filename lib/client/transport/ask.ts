export type Values = Readonly<Record<string, unknown>>;

export type Operation = { query: string; variables: Record<string, unknown> };

/**
 * Sends one GraphQL operation and resolves to the response's body, `{ data, errors }`. It must reject, not hang,
 * when no response comes. It may also reject with an object that holds the `errors`, as Amplify and Apollo do.
 * With Amplify, call `client.graphql({ query, variables, authMode: 'userPool' })`.
 */
export type Send = (query: string, variables: Record<string, unknown>) => Promise<unknown>;

/** An error of the API's, or one that the client knows the API would give. */
export class CatalogError extends Error {
  override readonly name = 'CatalogError';

  constructor(
    readonly errorType: string,
    message: string,
    readonly errorInfo: Values | null = null,
  ) {
    super(message);
  }
}

interface ResponseError {
  message?: string;
  errorType?: string | null;
  errorInfo?: Values | null;
  path?: unknown[] | null;
}

type Body = { data?: Values | null; errors?: ResponseError[] } | null | undefined;

const PASSING_FAULT = /Unavailable|Timeout|Internal|Throttl|TooManyRequests|LimitExceeded/;
const SCHEMA_MISMATCH = /^(Validation error|Variable ')/;

/**
 * A refusal is a verdict on the operation itself, by a resolver or by the schema. An error about the whole request,
 * such as expired credentials or a rate limit, has no path.
 */
function refusalIn(body: Body): CatalogError | undefined {
  const { message = '', errorType, errorInfo, path } = body?.errors?.[0] ?? {};
  if (!errorType) return SCHEMA_MISMATCH.test(message) ? new CatalogError('BadRequest', message) : undefined;
  return path?.length && !PASSING_FAULT.test(errorType) ? new CatalogError(errorType, message, errorInfo) : undefined;
}

function dataIn(body: Body): Values {
  const error = body?.errors?.[0];
  if (!error && body?.data && Object.keys(body.data).length > 0) return body.data;
  throw new CatalogError(error?.errorType ?? 'Unavailable', error?.message ?? 'The reply is not a GraphQL response.');
}

/** Resolves to the value of the operation's one field, or to its refusal. Rejects when it is worth sending again. */
export async function ask<Value>(send: Send, { query, variables }: Operation): Promise<Value | CatalogError> {
  let body: Body;
  try {
    body = (await send(query, variables)) as Body;
  } catch (error) {
    body = error as Body;
    if (!body?.errors?.[0]?.errorType && !refusalIn(body)) throw error;
  }
  const refusal = refusalIn(body);
  if (refusal) return refusal;
  const [value] = Object.values(dataIn(body));
  return value as Value;
}

/** Resolves to all of the operation's data, and rejects with any error. */
export async function askForData<Data>(send: Send, { query, variables }: Operation): Promise<Data> {
  const body = (await send(query, variables)) as Body;
  const refusal = refusalIn(body);
  if (refusal) throw refusal;
  return dataIn(body) as Data;
}
