// The filter comes from the caller's token, so no argument can widen it.
import { extensions, type Context } from '@aws-appsync/utils';
import { listenerOf } from './library/stash.js';

export function request(): { payload: null } {
  return { payload: null };
}

export function response(ctx: Context): null {
  extensions.setSubscriptionFilter({
    filterGroup: [{ filters: [{ fieldName: 'listenerId', operator: 'eq', value: listenerOf(ctx) }] }],
  });
  return null;
}
