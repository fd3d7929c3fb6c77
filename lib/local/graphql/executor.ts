import { execute, type GraphQLTypeResolver } from 'graphql';
import { FieldError } from '../js/invocation.js';
import { toResponseError, type ResponseError } from './errors.js';
import { Execution, type Engine, type Job } from './execution.js';

export interface Result {
  data: Record<string, unknown> | null;
  errors?: ResponseError[];
}

export const resolveByTypename: GraphQLTypeResolver<{ __typename?: string }, unknown> = (
  value,
  _context,
  _info,
  type,
) => {
  if (value.__typename) return value.__typename;
  throw new FieldError(`Could not determine the exact type of ${type.name}. Missing __typename key on value.`);
};

/** Executes a valid document, and words its errors as AppSync does. */
export async function executeJob(engine: Engine, job: Job): Promise<Result> {
  const execution = new Execution(engine, job);
  const { data = null, errors = [] } = await execute({
    schema: engine.schema,
    document: job.document,
    operationName: job.operation.operationName,
    variableValues: job.operation.variables,
    fieldResolver: (source, args: Record<string, unknown>, _context, info) => execution.resolve(source, args, info),
    typeResolver: resolveByTypename,
  });
  const all = new Set([...execution.appended, ...errors, ...execution.limitsReached.values()]);
  return all.size > 0 ? { data, errors: [...all].map((error) => toResponseError(error, engine.schema)) } : { data };
}
