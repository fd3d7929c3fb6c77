import { util, type AppSyncIdentityLambda } from '@aws-appsync/utils';
import { checkId } from '../catalog/id.js';
import { checkValue } from '../catalog/input.js';
import { NO_VALUE, type Value } from '../catalog/item.js';
import { rulesOf, type Kind, type Rule } from '../catalog/kinds.js';
import { isAbsent } from '../catalog/values.js';
import type { Done } from '../read/stash.js';
import type { Intent, WriteContext } from './stash.js';

type Input = {
  [field: string]: unknown;
  id?: string | null;
  restore?: boolean | null;
  expectedVersion?: number | null;
};

/** The schema's directives settle IAM and Cognito callers. Anyone else needs a partner token with write access. */
export function requireWriteAccess(ctx: Pick<WriteContext, 'identity'>): void {
  const mode = util.authType();
  if (mode === 'IAM Authorization' || mode === 'User Pool Authorization') return;
  const partner = (ctx.identity as AppSyncIdentityLambda | null)?.resolverContext as { access?: string } | undefined;
  if (partner?.access !== 'write') util.unauthorized();
}

function start(ctx: WriteContext, intent: Intent): Done {
  ctx.stash.intent = intent;
  ctx.stash.stamp = util.autoUlid();
  ctx.stash.status = 'pending';
  return {};
}

export function startCreate(ctx: WriteContext, kind: Kind, input: Input): Done {
  requireWriteAccess(ctx);
  const id = isAbsent(input.id) ? util.autoId() : checkId('id', input.id);
  const rules = rulesOf(kind);
  const values: Record<string, Value> = {};
  for (const field of Object.keys(rules)) values[field] = checkValue(field, input[field], rules[field] as Rule);
  for (const field of Object.keys(rules)) {
    const copy = rules[field]?.copiesLabelTo;
    if (copy && values[field] && !values[copy]) delete values[copy];
  }
  return start(ctx, { action: 'create', kind, id, values, isFreshId: isAbsent(input.id), restore: !!input.restore });
}

export function startUpdate(ctx: WriteContext, kind: Kind, input: Input & { id: string }): Done {
  requireWriteAccess(ctx);
  const id = checkId('id', input.id);
  const rules = rulesOf(kind);
  const values: Record<string, Value> = {};
  // AWS's own examples find a null argument among the keys; nothing says that `Object.hasOwn` does.
  const given = Object.keys(input);
  for (const field of Object.keys(rules)) {
    if (given.indexOf(field) >= 0) values[field] = checkValue(field, input[field], rules[field] as Rule);
  }
  return start(ctx, { action: 'update', kind, id, values, expectedVersion: input.expectedVersion ?? null });
}

export function startDelete(ctx: WriteContext, kind: Kind, input: Input & { id: string }): Done {
  requireWriteAccess(ctx);
  const values: Record<string, Value> = {};
  for (const field of Object.keys(rulesOf(kind))) values[field] = NO_VALUE;
  const id = checkId('id', input.id);
  return start(ctx, { action: 'delete', kind, id, values, expectedVersion: input.expectedVersion ?? null });
}
