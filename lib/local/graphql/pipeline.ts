import { isRecord } from '../../json.js';
import { badRequestObject, type DataSource } from '../data-sources/data-source.js';
import type { Invocation } from '../js/invocation.js';
import type { Outcome, Sandbox } from '../js/sandbox.js';
import type { Code } from '../template/resolvers.js';
import type { Turns } from './turns.js';

export interface Resolver {
  around?: Code;
  steps: { code: Code; dataSource: DataSource }[];
  /** Has a `maxBatchSize`, which all its fields must be under way at once to fill. */
  isBatched: boolean;
}

/** The members of `ctx` that stay the same through one field's resolution. */
export interface FieldContext {
  args: object;
  source: unknown;
  identity: object | null;
  request: object;
  info: object;
  env: object;
}

/** Runs a unit or pipeline resolver. It returns a promise only if a data source may be called. */
export function runResolver(
  sandbox: Sandbox,
  { around, steps, isBatched }: Resolver,
  field: FieldContext,
  invocation: Invocation,
  turns: Turns,
): unknown {
  const { args, source, identity, request, info, env } = field;
  const stash = {};
  const run = (
    code: Code,
    handler: 'request' | 'response',
    previous: unknown,
    result?: unknown,
    error?: object,
  ): Outcome => {
    const prev = around ? { result: previous } : undefined;
    const ctx = { arguments: args, args, source, identity, request, info, env, stash, prev, result, error };
    return sandbox.run(code, handler, ctx, invocation);
  };
  const finish = (last: unknown): unknown => (around ? run(around, 'response', last, last).value : last);

  const runSteps = async (first: unknown): Promise<unknown> => {
    let previous = first;
    for (const { code, dataSource } of steps) {
      let outcome = run(code, 'request', previous);
      if (!outcome.earlyReturn) {
        if (!isRecord(outcome.value)) throw badRequestObject('A request handler must return an object.');
        const { result, error } = await dataSource(
          outcome.value,
          `${invocation.typeName}.${invocation.fieldName} ${code.name}`,
          turns,
        );
        if (turns.isOver) await turns.next();
        outcome = run(code, 'response', previous, result, error);
      }
      previous = outcome.value;
      if (outcome.earlyReturn?.skipsToEnd) break;
    }
    return finish(previous);
  };

  const opening = around && run(around, 'request', undefined);
  if (opening?.earlyReturn) return finish(opening.value);
  return isBatched ? runSteps(opening?.value) : turns.admit(() => runSteps(opening?.value));
}
