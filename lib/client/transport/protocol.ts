export interface ApiError {
  message: string;
  errorType?: string | null;
  errorInfo?: { field?: string; id?: string; version?: number } | null;
  path?: (string | number)[] | null;
}

/** A response's body, or a subscription's event. */
export interface Result<Data> {
  data?: Data | null;
  errors?: ApiError[];
}

export interface ApiResponse<Data> extends Result<Data> {
  status: number;
}

export type Variables = Record<string, unknown>;

/** Gives the headers that authorize a POST of this body to this URL. It is asked anew for every request. */
export type Authorizer = (url: string, body: string, isForSocket?: boolean) => Promise<Record<string, string>>;

/** An IAM signature for the WebSocket covers these headers too. */
export const SIGNED_FOR_SOCKET: Record<string, string> = {
  accept: 'application/json, text/javascript',
  'content-encoding': 'amz-1.0',
  'content-type': 'application/json; charset=UTF-8',
};

/** No answer came, so the request may or may not have taken effect. */
export class Unreachable extends Error {}

export function withHeaders(headers: Record<string, string>): Authorizer {
  return () => Promise.resolve(headers);
}

export function describeError({ errorType, message }: ApiError): string {
  return errorType ? `${errorType}: ${message}` : message;
}

/** Undefined for text that is not a JSON object. */
export function parseObject<Shape>(text: string): Shape | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return value && typeof value === 'object' ? (value as Shape) : undefined;
  } catch {
    return undefined;
  }
}
