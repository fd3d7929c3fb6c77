import {
  execute,
  locatedError,
  responsePathAsArray,
  type DocumentNode,
  type GraphQLError,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  type GraphQLTypeResolver,
} from 'graphql';
import type { Field } from '../../appsync/sdl.js';
import type { Caller } from '../auth/caller.js';
import { fieldAccess } from '../auth/field-access.js';
import type { Hooks } from '../hooks.js';
import { FieldError, notAuthorized, type Invocation } from '../js/invocation.js';
import { Sandbox } from '../js/sandbox.js';
import type { Request } from '../request.js';
import type { ApiDefinition } from '../template/definition.js';
import { Unsupported } from '../unsupported.js';
import type { Resolvers } from './attach-resolvers.js';
import { LimitReached, toResponseError, type ResponseError } from './errors.js';
import { cutToSelection, FieldInfo } from './field-info.js';
import type { Operation } from './operation.js';
import { runResolver } from './pipeline.js';

export interface Result {
  data: Record<string, unknown> | null;
  errors?: ResponseError[];
}

export interface Job {
  document: DocumentNode;
  operation: Operation;
  caller: Caller;
  request: Request;
  /** Hears of each root field that the caller may access. */
  onRootField?: (info: GraphQLResolveInfo, args: Record<string, unknown>) => void;
  setSubscriptionFilter?: Invocation['setSubscriptionFilter'];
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

export function ownMember(source: unknown, name: string): unknown {
  return source && Object.hasOwn(source, name) ? (source as Record<string, unknown>)[name] : null;
}

function depthOf({ path }: GraphQLResolveInfo): number {
  let depth = 0;
  for (let step: typeof path | undefined = path; step; step = step.prev) if (typeof step.key === 'string') depth += 1;
  return depth;
}

/** Executes valid documents: access and limits field by field, then the field's resolver if it has one. */
export class Executor {
  private readonly sandbox: Sandbox;

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly resolvers: Resolvers,
    private readonly definition: ApiDefinition,
    private readonly hooks: Hooks,
  ) {
    this.sandbox = new Sandbox(hooks);
  }

  async execute(job: Job): Promise<Result> {
    const appended: GraphQLError[] = [];
    const { data = null, errors = [] } = await execute({
      schema: this.schema,
      document: job.document,
      operationName: job.operation.operationName,
      variableValues: job.operation.variables,
      fieldResolver: this.fieldResolver(job, appended),
      typeResolver: resolveByTypename,
    });
    const all = [...appended, ...errors].map((error) => toResponseError(error, this.schema));
    return all.length > 0 ? { data, errors: all } : { data };
  }

  private fieldResolver(
    job: Job,
    appended: GraphQLError[],
  ): GraphQLFieldResolver<unknown, unknown, Record<string, unknown>> {
    const { auth, environment: env, queryDepthLimit, resolverCountLimit } = this.definition;
    const { caller, setSubscriptionFilter } = job;
    const mayAccess = fieldAccess(this.schema, auth, caller);
    const { cookie, ...headers } = job.request.headers;
    const request = { headers, domainName: null };
    let resolverCount = 0;

    return (source, args, _context, info) => {
      const { parentType, fieldName } = info;
      const field = parentType.getFields()[fieldName] as Field;
      if (depthOf(info) > queryDepthLimit)
        throw new LimitReached('Query depth limit reached.', 'QueryDepthLimitReached');
      if (!mayAccess(parentType, field)) throw notAuthorized(parentType.name, fieldName);
      if (!info.path.prev) job.onRootField?.(info, args);

      const resolver = this.resolvers.get(field);
      if (!resolver) return ownMember(source, fieldName);
      if (resolver instanceof Unsupported) throw new FieldError(resolver.message, 'LocalRuntime');
      if (++resolverCount > resolverCountLimit)
        throw new LimitReached('Resolver invocation limit reached.', 'ResolverExecutionLimitReached');

      const fail = (error: unknown): never => {
        throw this.reportable(error, info);
      };
      try {
        const value = runResolver(
          this.sandbox,
          resolver,
          { args, source: source ?? null, identity: caller.identity, request, info: new FieldInfo(info), env },
          {
            typeName: parentType.name,
            fieldName,
            authMode: caller.mode,
            setSubscriptionFilter,
            appendError: (error) =>
              appended.push(
                locatedError(this.reportable(error, info), info.fieldNodes, responsePathAsArray(info.path)),
              ),
          },
        );
        return value instanceof Promise ? value.catch(fail) : value;
      } catch (error) {
        return fail(error);
      }
    };
  }

  /** Faults go to the terminal as well; a resolver's own errors are only the client's business. */
  private reportable(error: unknown, info: GraphQLResolveInfo): FieldError {
    const { message, errorType, data, errorInfo } =
      error instanceof FieldError ? error : new FieldError((error as Error).message, 'LocalRuntime');
    if (errorType === 'MappingTemplate' || errorType === 'LocalRuntime')
      this.hooks.log(`${info.parentType.name}.${info.fieldName}: ${message}`);
    return new FieldError(message, errorType, cutToSelection(data, info), errorInfo);
  }
}
