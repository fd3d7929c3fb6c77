import { randomUUID } from 'node:crypto';
import { BoundedCache } from '../bounded-cache.js';
import type { Operation } from '../graphql/operation.js';
import type { Hooks } from '../hooks.js';
import type { Functions } from '../lambda/functions.js';
import { Refusal, unauthorized, type Request } from '../request.js';
import type { AuthorizerDefinition } from '../template/auth.js';
import { ACCOUNT, API_ARN, API_ID } from '../template/physical-ids.js';
import type { Caller } from './caller.js';

interface Decision {
  isAuthorized?: boolean;
  deniedFields?: string[];
  resolverContext?: Record<string, unknown>;
  ttlOverride?: number;
}

/** An authorizer that throws has decided nothing. AppSync caches no answer, and shows the caller the message. */
function failure(message: string): Refusal {
  return new Refusal(500, 'AuthorizerFailureException', message);
}

export class LambdaAuthorizer {
  private readonly decisions = new BoundedCache<{ decision: Decision; expiresAt: number }>(1000);

  constructor(
    private readonly definition: AuthorizerDefinition,
    private readonly functions: Functions,
    private readonly hooks: Hooks,
  ) {}

  async authorize(token: string, request: Request, operation: Operation): Promise<Caller> {
    const { tokenPattern } = this.definition;
    if (tokenPattern && !new RegExp(tokenPattern).test(token)) throw unauthorized();
    const { isAuthorized, deniedFields = [], resolverContext = {} } = await this.decide(token, request, operation);
    if (isAuthorized !== true) throw unauthorized();
    return {
      mode: 'AWS_LAMBDA',
      identity: { resolverContext },
      mayAccess: (type, field) =>
        !deniedFields.includes(`${type}.${field}`) &&
        !deniedFields.includes(`${API_ARN}/types/${type}/fields/${field}`),
    };
  }

  private async decide(
    token: string,
    request: Request,
    { query, operationName, variables }: Operation,
  ): Promise<Decision> {
    const cached = this.decisions.get(token);
    if (cached && this.hooks.now() < cached.expiresAt) return cached.decision;
    const requestContext = {
      apiId: API_ID,
      accountId: ACCOUNT,
      requestId: randomUUID(),
      queryString: query,
      operationName,
      variables,
    };
    const event = { authorizationToken: token, requestContext, requestHeaders: request.headers };
    const reply = await this.functions
      .invoke(this.definition.lambda, 'RequestResponse', event)
      .catch((error: Error) => {
        this.hooks.log(`The Lambda authorizer failed. ${error.message}`);
        throw failure(error.message);
      });
    if (reply.FunctionError) throw failure(reply.Payload.errorMessage);
    const decision = (reply.Payload ?? {}) as Decision;
    if (Object.values(decision.resolverContext ?? {}).some((value) => typeof value === 'object' && value !== null)) {
      this.hooks.log('The Lambda authorizer failed. Its resolverContext is not flat.');
      return {};
    }
    const seconds = decision.ttlOverride ?? this.definition.cacheSeconds;
    this.decisions.set(token, { decision, expiresAt: this.hooks.now() + seconds * 1000 });
    return decision;
  }
}
