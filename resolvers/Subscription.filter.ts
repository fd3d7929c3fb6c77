// Every subscription filters by the arguments that have a value. Left to AppSync, a null one would match nothing.
import { extensions, type Context } from '@aws-appsync/utils';
import { isId } from './catalog/id.js';
import { isAbsent } from './catalog/values.js';

const NOT_AN_ID = '*';

export function request(): { payload: null } {
  return { payload: null };
}

/** AppSync refuses a long value, where the answer should be no events. */
function valueToMatch(id: string): string {
  return isId(id) ? id : NOT_AN_ID;
}

export function response(ctx: Context<Record<string, string | null>>): null {
  const given = Object.keys(ctx.args).filter((name) => !isAbsent(ctx.args[name]));
  // Built inside the call: AppSync type-checks the bundle, where an operator in a variable would be just a string.
  extensions.setSubscriptionFilter({
    filterGroup: [
      {
        filters:
          given.length > 0
            ? given.map((name) => ({ fieldName: name, operator: 'eq', value: valueToMatch(ctx.args[name] as string) }))
            : [{ fieldName: 'id', operator: 'ne', value: NOT_AN_ID }],
      },
    ],
  });
  return null;
}
