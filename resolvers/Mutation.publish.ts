// Every publish mutation hands its event back, and AppSync sends that to the subscribers.
import { util, type AppSyncIdentityIAM, type Context } from '@aws-appsync/utils';
import type { MutationPublishTrackCreatedArgs } from './generated/schema.js';

export function request(ctx: Context<MutationPublishTrackCreatedArgs>): { payload: unknown } {
  // IAM alone would let a broad grant forge events. A role calls as arn:aws:sts::ACCOUNT:assumed-role/ROLE/SESSION.
  const caller = (ctx.identity as AppSyncIdentityIAM).userArn;
  if (!caller.startsWith(ctx.env.PUBLISHER_SESSIONS as string)) {
    util.error(`Only the API itself may publish events, and the caller is ${caller}.`, 'Unauthorized');
  }
  return { payload: ctx.args.event };
}

export function response(ctx: Context): unknown {
  return ctx.result;
}
