import { getOperationAST, OperationTypeNode, type GraphQLResolveInfo, type GraphQLSchema } from 'graphql';
import { findField } from '../appsync/check-schema.js';
import type { Field } from '../appsync/sdl.js';
import { Authenticator } from './auth/authenticator.js';
import { FieldAccess } from './auth/field-access.js';
import { Iam } from './auth/iam.js';
import type { Accounts } from './cognito/accounts.js';
import { Cognito } from './cognito/cognito.js';
import type { DataFolder } from './data-folder.js';
import { noneDataSource, type DataSource } from './data-sources/data-source.js';
import { dynamoDbDataSource } from './data-sources/dynamodb.js';
import { httpDataSource } from './data-sources/http.js';
import { lambdaDataSource } from './data-sources/lambda.js';
import { PageTokens } from './data-sources/page-tokens.js';
import { describeGaps } from './gaps.js';
import { attachResolvers } from './graphql/attach-resolvers.js';
import { Documents } from './graphql/documents.js';
import type { ResponseError } from './graphql/errors.js';
import type { Engine, Job } from './graphql/execution.js';
import { executeJob, type Result } from './graphql/executor.js';
import { operationOf, type Operation } from './graphql/operation.js';
import { executableSchema } from './graphql/schema.js';
import type { Hooks } from './hooks.js';
import { Sandbox } from './js/sandbox.js';
import { Functions } from './lambda/functions.js';
import { MediaRoute } from './media/media-route.js';
import type { ObjectStore } from './media/object-store.js';
import type { Hub, Subscription } from './realtime/hub.js';
import { subscribe } from './realtime/subscribe.js';
import { asRefusal, unsupportedOperation, type Request } from './request.js';
import { GuardedStore } from './store/guarded-store.js';
import type { Store } from './store/store.js';
import type { ApiDefinition } from './template/definition.js';
import type { StepDefinition } from './template/resolvers.js';
import { unsupported } from './unsupported.js';

/** What stays the same when the API is reloaded. */
export interface Surroundings {
  authority: string;
  dynamoDbUrl: string;
  folder: DataFolder;
  accounts: Accounts;
  store: Store;
  objects: ObjectStore;
  hub: Hub;
  hooks: Hooks;
}

/** One version of the API, built from its definition. The constructor throws what a deployment would fail on. */
export class LocalApi {
  readonly schema: GraphQLSchema;
  readonly iam: Iam;
  readonly authenticator: Authenticator;
  /** Undefined for an API without a user pool. */
  readonly cognito?: Cognito;
  readonly store: GuardedStore;
  readonly functions: Functions;
  readonly media: MediaRoute;
  private readonly documents: Documents;
  private readonly engine: Engine;

  constructor(
    readonly definition: ApiDefinition,
    private readonly surroundings: Surroundings,
  ) {
    const { folder, accounts, hooks, store, dynamoDbUrl } = surroundings;
    this.schema = executableSchema(definition.sdl, hooks.log);
    this.iam = new Iam(definition.roles, (purpose) => folder.derive(purpose), hooks);
    this.functions = new Functions(this.iam, dynamoDbUrl, hooks);
    this.authenticator = new Authenticator(definition.auth, this.iam, folder, this.functions, hooks);
    const { userPools } = this.authenticator;
    if (userPools) this.cognito = new Cognito(definition.auth.userPools, accounts, userPools, folder, hooks);
    this.store = new GuardedStore(store, definition.tables, this.iam, hooks);
    this.media = new MediaRoute(definition.media, surroundings.objects, this.iam, hooks);
    this.documents = new Documents(this.schema, definition.allowsIntrospection);
    const tokens = new PageTokens(folder.derive('page tokens'));
    const resolvers = attachResolvers(this.schema, definition.resolvers, (step) => this.connect(step, tokens));
    const access = new FieldAccess(this.schema, definition.auth);
    this.engine = { schema: this.schema, resolvers, definition, access, sandbox: new Sandbox(hooks), hooks };
  }

  /** A note on what is not emulated, if anything. */
  get gaps(): string | undefined {
    const { resolvers, auth, missingVariables } = this.definition;
    return describeGaps([
      ...resolvers.map(({ typeName, fieldName }) => {
        const field = findField(this.schema, typeName, fieldName) as Field;
        return [`${typeName}.${fieldName}`, this.engine.resolvers.get(field)] as const;
      }),
      ...missingVariables,
      ['Lambda authorization', auth.authorizer],
      ['Tokens of another issuer', auth.openId],
      ...auth.userPools.map(({ rules }) => ['Signing in', rules] as const),
    ]);
  }

  /** Answers a query or a mutation. With `roleArn`, the request comes from a data source and counts as signed. */
  async answer(request: Request, roleArn?: string): Promise<{ status: number; body: object }> {
    try {
      const operation = operationOf(request);
      const caller = roleArn
        ? this.authenticator.roleCaller(roleArn, request.sourceIp)
        : await this.authenticator.authenticate(request, operation);
      const { document, errors } = this.documents.check(operation.query);
      if (errors.length > 0) return { status: 200, body: { data: null, errors } };
      return { status: 200, body: await this.execute({ document, operation, caller, request }) };
    } catch (error) {
      const { status, errors } = asRefusal(error, this.surroundings.hooks.log);
      return { status, body: { errors } };
    }
  }

  async subscribe(request: Request, operation: Operation): Promise<Subscription | ResponseError[]> {
    const caller = await this.authenticator.authenticate(request, operation);
    const { document, errors } = this.documents.check(operation.query);
    if (errors.length > 0) return errors;
    const kind = getOperationAST(document, operation.operationName)?.operation;
    if (kind !== OperationTypeNode.SUBSCRIPTION) throw unsupportedOperation(kind ?? 'unknown');
    return subscribe(this.engine, { document, operation, caller, request });
  }

  private async execute(job: Job): Promise<Result> {
    const kind = getOperationAST(job.document, job.operation.operationName)?.operation;
    if (kind === OperationTypeNode.SUBSCRIPTION) throw unsupportedOperation(kind, 'HTTP');
    if (kind !== OperationTypeNode.MUTATION) return executeJob(this.engine, job);

    const mutations: GraphQLResolveInfo[] = [];
    const result = await executeJob(this.engine, { ...job, onRootField: (info) => mutations.push(info) });
    for (const { fieldName, path } of mutations) {
      const event = result.data?.[path.key] ?? null;
      const hasFailed = result.errors?.some((error) => error.path?.[0] === path.key);
      if (event !== null && !hasFailed) this.surroundings.hub.publish(fieldName, event);
    }
    return result;
  }

  private connect(step: StepDefinition, tokens: PageTokens): DataSource {
    const { dataSource, lambda } = step;
    const { Name, Type, DynamoDBConfig, ServiceRoleArn = '' } = dataSource;
    const { authority, hooks } = this.surroundings;
    if (lambda) return lambdaDataSource(step, lambda, this.functions, this.iam);
    if (Type === 'HTTP')
      return httpDataSource(dataSource, authority, (request, roleArn) => this.answer(request, roleArn), hooks);
    if (!DynamoDBConfig) return noneDataSource;
    if (DynamoDBConfig.Versioned) unsupported(`versioned data sources (${Name})`);
    return dynamoDbDataSource(
      (operation, input) => this.store.call(ServiceRoleArn, operation, input),
      DynamoDBConfig.TableName,
      tokens,
    );
  }
}
