import {
  isNonNullType,
  locatedError,
  responsePathAsArray,
  type DocumentNode,
  type GraphQLError,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import type { Field } from '../../appsync/sdl.js';
import type { Caller } from '../auth/caller.js';
import type { FieldAccess } from '../auth/field-access.js';
import type { Hooks } from '../hooks.js';
import { FieldError, notAuthorized, type Invocation } from '../js/invocation.js';
import type { Sandbox } from '../js/sandbox.js';
import type { Request } from '../request.js';
import type { ApiDefinition } from '../template/definition.js';
import { Unsupported } from '../unsupported.js';
import type { Resolvers } from './attach-resolvers.js';
import { LimitReached } from './errors.js';
import { cutToSelection, FieldInfo } from './field-info.js';
import type { Operation } from './operation.js';
import { runResolver, type Resolver } from './pipeline.js';
import { RESPONSE_TOO_LARGE, ResponseSize } from './response-size.js';
import { Turns } from './turns.js';

/** What all requests to one version of the API share. */
export interface Engine {
  schema: GraphQLSchema;
  resolvers: Resolvers;
  definition: ApiDefinition;
  access: FieldAccess;
  sandbox: Sandbox;
  hooks: Hooks;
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

const LIMITS = {
  QueryDepthLimitReached: 'Query depth limit reached.',
  ResolverExecutionLimitReached: 'Resolver invocation limit reached.',
  ResponseTooLarge: RESPONSE_TOO_LARGE,
};

export function ownMember(source: unknown, name: string): unknown {
  return source && Object.hasOwn(source, name) ? (source as Record<string, unknown>)[name] : null;
}

function depthOf({ path }: GraphQLResolveInfo): number {
  let depth = 0;
  for (let step: typeof path | undefined = path; step; step = step.prev) if (typeof step.key === 'string') depth += 1;
  return depth;
}

/** Resolves one request's fields: access and limits first, then the field's resolver if it has one. */
export class Execution {
  readonly appended: GraphQLError[] = [];
  /** Each is reported once, however many fields it cuts off. */
  readonly limitsReached = new Map<string, GraphQLError>();
  private readonly turns = new Turns();
  private readonly size = new ResponseSize();
  private readonly mayAccess: ReturnType<FieldAccess['of']>;
  private readonly request: object;
  private resolverCount = 0;
  private promiseCount = 0;

  constructor(
    private readonly engine: Engine,
    private readonly job: Job,
  ) {
    const { cookie, ...headers } = job.request.headers;
    this.request = { headers, domainName: null };
    this.mayAccess = engine.access.of(job.caller);
  }

  resolve(source: unknown, args: Record<string, unknown>, info: GraphQLResolveInfo): unknown {
    const { definition, resolvers } = this.engine;
    const { parentType, fieldName } = info;
    const field = parentType.getFields()[fieldName] as Field;
    if (this.size.isTooLarge) return this.cutOff('ResponseTooLarge', info);
    if (depthOf(info) > definition.queryDepthLimit) return this.cutOff('QueryDepthLimitReached', info);
    if (!this.mayAccess(parentType, field)) throw this.reportable(notAuthorized(parentType.name, fieldName), info);
    if (!info.path.prev) this.job.onRootField?.(info, args);

    const resolver = resolvers.get(field);
    if (!resolver) return this.deliver(ownMember(source, fieldName), info);
    if (resolver instanceof Unsupported) throw this.reportable(resolver, info);
    if (++this.resolverCount > definition.resolverCountLimit) return this.cutOff('ResolverExecutionLimitReached', info);
    if (this.turns.isOver) return this.later(() => this.run(resolver, source, args, info));
    return this.run(resolver, source, args, info);
  }

  private run(resolver: Resolver, source: unknown, args: object, info: GraphQLResolveInfo): unknown {
    const { sandbox, definition } = this.engine;
    const { caller, setSubscriptionFilter } = this.job;
    const fail = (error: unknown): never => {
      throw this.reportable(error, info);
    };
    const appendError = (error: FieldError): number =>
      this.appended.push(locatedError(this.reportable(error, info), info.fieldNodes, responsePathAsArray(info.path)));
    let value: unknown;
    try {
      value = runResolver(
        sandbox,
        resolver,
        {
          args,
          source: source ?? null,
          identity: caller.identity,
          request: this.request,
          info: new FieldInfo(info),
          env: definition.environment,
        },
        {
          typeName: info.parentType.name,
          fieldName: info.fieldName,
          authMode: caller.mode,
          setSubscriptionFilter,
          appendError,
        },
        this.turns,
      );
    } catch (error) {
      fail(error);
    }
    if (!(value instanceof Promise)) return this.deliver(value, info);
    this.promiseCount += 1;
    return value.then((resolved) => this.deliver(resolved, info), fail);
  }

  private deliver(value: unknown, info: GraphQLResolveInfo): unknown {
    this.size.add(value, info);
    if (this.size.isTooLarge) return this.cutOff('ResponseTooLarge', info);
    return Array.isArray(value) && info.fieldNodes[0]?.selectionSet ? this.paced(value) : value;
  }

  /**
   * graphql-js completes each item as it takes it. Once an item has to wait, the rest must be promises too: if one of them
   * failed at once, nothing would handle the earlier item's failure, and that ends the process.
   */
  private *paced(items: unknown[]): Iterable<unknown> {
    const { promiseCount } = this;
    for (const item of items)
      yield this.promiseCount > promiseCount || this.turns.isOver ? this.later(() => item) : item;
  }

  private later(work: () => unknown): Promise<unknown> {
    this.promiseCount += 1;
    return this.turns.next().then(work);
  }

  private cutOff(type: keyof typeof LIMITS, info: GraphQLResolveInfo): null {
    const error = this.limitsReached.get(type) ?? locatedError(new LimitReached(LIMITS[type], type), undefined, []);
    this.limitsReached.set(type, error);
    if (isNonNullType(info.returnType)) throw error;
    return null;
  }

  /** Faults go to the terminal as well; a resolver's own errors are only the client's business. */
  private reportable(error: unknown, info: GraphQLResolveInfo): FieldError {
    const { message, errorType, data, errorInfo } =
      error instanceof FieldError ? error : new FieldError((error as Error).message, 'LocalRuntime');
    if (errorType === 'MappingTemplate' || errorType === 'LocalRuntime')
      this.engine.hooks.log(`${info.parentType.name}.${info.fieldName}: ${message}`);
    this.size.addError();
    return new FieldError(message, errorType, cutToSelection(data, info), errorInfo);
  }
}
