import {
  executeSync,
  getNamedType,
  Kind,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import { subscribedMutations, type Field } from '../../appsync/sdl.js';
import { toResponseError, type ResponseError } from '../graphql/errors.js';
import { ownMember, type Engine, type Job } from '../graphql/execution.js';
import { executeJob, resolveByTypename } from '../graphql/executor.js';
import { RESPONSE_TOO_LARGE, ResponseSize } from '../graphql/response-size.js';
import { argumentFilter, enhancedFilter, type EventTest } from './filters.js';
import type { Subscription } from './hub.js';

/** An event is the mutation's response as it stands: no resolver runs, and what was not selected is null. */
function render(schema: GraphQLSchema, { document, operation }: Job, event: unknown): string {
  const size = new ResponseSize();
  const fieldResolver: GraphQLFieldResolver<unknown, unknown> = (source, _args, _context, info) => {
    const value = info.path.prev ? ownMember(source, info.fieldName) : event;
    size.add(value, info);
    if (size.isTooLarge) return null;
    // The response holds JSON as text, which would be encoded a second time.
    return typeof value === 'string' && getNamedType(info.returnType).name === 'AWSJSON'
      ? (JSON.parse(value) as unknown)
      : value;
  };
  const { operationName, variables: variableValues } = operation;
  const { data, errors } = executeSync({
    schema,
    document,
    operationName,
    variableValues,
    fieldResolver,
    typeResolver: resolveByTypename,
  });
  if (size.isTooLarge) return JSON.stringify({ data: null, errors: [{ message: RESPONSE_TOO_LARGE }] });
  return JSON.stringify({
    data,
    errors: errors?.map((error) => ({ message: toResponseError(error, schema).message, path: error.path })),
  });
}

/** A variable that was declared but not supplied counts as null: the unkind reading of users' reports. */
function argumentsAsFiltered(
  { fieldNodes }: GraphQLResolveInfo,
  args: Record<string, unknown>,
): Record<string, unknown> {
  const variables = fieldNodes[0]?.arguments?.filter(({ value }) => value.kind === Kind.VARIABLE) ?? [];
  return { ...Object.fromEntries(variables.map(({ name }) => [name.value, null])), ...args };
}

/** Checks access and runs the field's resolver, once. */
export async function subscribe(engine: Engine, job: Job): Promise<Subscription | ResponseError[]> {
  const { schema } = engine;
  let mutations: string[] = [];
  let wants: EventTest = () => false;
  const { errors = [] } = await executeJob(engine, {
    ...job,
    onRootField(info, args) {
      mutations = subscribedMutations(schema, info.parentType.getFields()[info.fieldName] as Field);
      wants = argumentFilter(argumentsAsFiltered(info, args));
    },
    setSubscriptionFilter(filter) {
      wants = enhancedFilter(filter);
    },
  });
  if (errors.length > 0) return errors;
  return {
    mutations,
    wants,
    selectionKey: JSON.stringify(job.operation),
    render: (event) => render(schema, job, event),
  };
}
