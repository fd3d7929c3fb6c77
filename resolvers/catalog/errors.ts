import { util, type Context } from '@aws-appsync/utils';

/** An error that a write holds back until it has undone its earlier steps. */
export type Failure = { type: string; message: string; info?: Record<string, unknown> };

export function raise(failure: Failure): never {
  return util.error(failure.message, failure.type, null, failure.info);
}

export function refuseInput(field: string, problem: string): never {
  return raise({ type: 'BadRequest', message: `${field} ${problem}`, info: { field } });
}

/** An alarm counts the marker. */
export function logStoreFailure(error: Context['error']): void {
  console.error('StoreFailed', error?.type ?? 'Unprocessed', error?.message ?? 'DynamoDB left part of a batch undone.');
}

/** DynamoDB's own text goes to the log, never to a client. */
export function storeFailure(error: Context['error']): Failure {
  logStoreFailure(error);
  return {
    type: 'Unavailable',
    message: 'The catalog is busy or unavailable. Send the same request again; a write may already have happened.',
  };
}

export function raiseOnError(ctx: Pick<Context, 'error'>): void {
  if (ctx.error) raise(storeFailure(ctx.error));
}

export function conditionFailed(ctx: Pick<Context, 'error'>): boolean {
  return ctx.error?.type === 'DynamoDB:ConditionalCheckFailedException';
}

export function reportTruncation(things: string, remedy: string): void {
  util.appendError(`There are more ${things} than this field can return. ${remedy}`, 'ResultTruncated');
}
