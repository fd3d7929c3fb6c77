// A resolver without code or templates behaves as AWS's guide to direct Lambda resolvers says. These handlers do the same.

const SINGLE_RESULT = 'return ctx.result;';
const BATCH_RESULT = `if (ctx.result?.errorMessage) util.error(ctx.result.errorMessage, ctx.result.errorType, ctx.result.data);
  return ctx.result?.data;`;

export function directResolver(isBatched: boolean): string {
  return `import { util } from '@aws-appsync/utils';
export function request(ctx) {
  const { selectionSetList, selectionSetGraphQL } = ctx.info;
  const { identity, source, request, stash, prev = null } = ctx;
  const info = { ...ctx.info, selectionSetList, selectionSetGraphQL };
  const payload = { arguments: ctx.args, identity, source, request, prev, info, stash };
  return { operation: '${isBatched ? 'BatchInvoke' : 'Invoke'}', payload };
}
export function response(ctx) {
  const type = ctx.error?.unhandledErrorType ?? ctx.error?.type;
  if (type === 'UnauthorizedException') util.error('You are not authorized to make this call.', type);
  if (ctx.error) util.error(ctx.error.message, type);
  ${isBatched ? BATCH_RESULT : SINGLE_RESULT}
}`;
}

/** Stands around the functions of a pipeline that has no code or templates of its own. */
export const PASS_THROUGH = 'export const request = () => ({}), response = (ctx) => ctx.prev.result;';
