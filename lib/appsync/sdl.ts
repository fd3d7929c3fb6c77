import {
  buildASTSchema,
  concatAST,
  getDirectiveValues,
  parse,
  type ConstDirectiveNode,
  type DirectiveNode,
  type DocumentNode,
  type GraphQLDirective,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';

export type Field = GraphQLField<unknown, unknown>;

export const AUTH_DIRECTIVES = {
  API_KEY: 'aws_api_key',
  AWS_IAM: 'aws_iam',
  AMAZON_COGNITO_USER_POOLS: 'aws_cognito_user_pools',
  AWS_LAMBDA: 'aws_lambda',
  OPENID_CONNECT: 'aws_oidc',
} as const;

export type AuthMode = keyof typeof AUTH_DIRECTIVES;

/** What AppSync declares itself. */
export const BUILT_INS: DocumentNode = parse(
  `
  scalar AWSDate scalar AWSTime scalar AWSDateTime scalar AWSTimestamp scalar AWSEmail
  scalar AWSJSON scalar AWSURL scalar AWSPhone scalar AWSIPAddress
  directive @aws_api_key on OBJECT | FIELD_DEFINITION
  directive @aws_iam on OBJECT | FIELD_DEFINITION
  directive @aws_oidc on OBJECT | FIELD_DEFINITION
  directive @aws_lambda on OBJECT | FIELD_DEFINITION
  directive @aws_cognito_user_pools(cognito_groups: [String]) on OBJECT | FIELD_DEFINITION
  directive @aws_auth(cognito_groups: [String]) on FIELD_DEFINITION
  directive @aws_subscribe(mutations: [String]) on FIELD_DEFINITION`,
  { noLocation: true },
);

/** Builds the schema without checking it; `checkSchema` does that. With `assumeValid`, no query checks it either. */
export function buildAppSyncSchema(document: DocumentNode, assumeValid = false): GraphQLSchema {
  return buildASTSchema(concatAST([BUILT_INS, document]), { assumeValidSDL: true, assumeValid });
}

export function rootTypes(schema: GraphQLSchema): GraphQLObjectType[] {
  return [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()].filter((type) => !!type);
}

/** A field's own auth directives replace its type's, and nothing comes from the field that led to it. */
export function authDirectives(type: GraphQLObjectType, field: Field): ConstDirectiveNode[] {
  const names: string[] = Object.values(AUTH_DIRECTIVES);
  const [own = [], ofType = []] = [field, type].map(({ astNode }) =>
    (astNode?.directives ?? []).filter(({ name }) => names.includes(name.value)),
  );
  return own.length > 0 ? own : ofType;
}

export function admitsMode(directives: DirectiveNode[], mode: AuthMode, defaultMode: AuthMode): boolean {
  if (directives.length === 0) return mode === defaultMode;
  return directives.some(({ name }) => name.value === AUTH_DIRECTIVES[mode]);
}

/** The list argument of one of AppSync's directives, such as the mutations of `@aws_subscribe`. */
export function directiveList(
  schema: GraphQLSchema,
  directives: readonly DirectiveNode[] | undefined,
  name: string,
): string[] | undefined {
  const values = getDirectiveValues(schema.getDirective(name) as GraphQLDirective, { directives });
  return Object.values(values ?? {})[0] as string[] | undefined;
}

export function subscribedMutations(schema: GraphQLSchema, field: Field): string[] {
  return directiveList(schema, field.astNode?.directives, 'aws_subscribe') ?? [];
}
