import {
  concatAST,
  getNullableType,
  GraphQLError,
  isObjectType,
  parse,
  validateSchema,
  type DocumentNode,
  type GraphQLSchema,
} from 'graphql';
import { validateSDL } from 'graphql/validation/validate.js';
import { outsideDialect } from './dialect.js';
import { throwOnProblems, type Problem } from './problems.js';
import { buildAppSyncSchema, BUILT_INS, subscribedMutations, type Field } from './sdl.js';

const MAX_SCHEMA_BYTES = 1024 * 1024;

export const sizeErrors = (sdl: string): GraphQLError[] =>
  Buffer.byteLength(sdl) > MAX_SCHEMA_BYTES ? [new GraphQLError('The schema is over 1 MB. Shorten it.')] : [];

export function subscriptionErrors(schema: GraphQLSchema): GraphQLError[] {
  const mutations = schema.getMutationType()?.getFields() ?? {};
  return Object.values(schema.getSubscriptionType()?.getFields() ?? {}).flatMap((field) =>
    subscribedMutations(schema, field).flatMap((name) => {
      const returned = getNullableType(mutations[name]?.type)?.toString();
      if (returned === getNullableType(field.type).toString()) return [];
      const message = returned
        ? `${field.name} returns ${field.type.toString()}, but ${name} returns ${returned}. Give both the same type.`
        : `${field.name} subscribes to ${name}, which is no mutation. Name one that exists.`;
      // A differing type is on record as a failed deployment, and a missing mutation is not.
      return [new GraphQLError(message, { nodes: field.astNode, extensions: { isCertain: !!returned } })];
    }),
  );
}

/** Builds a schema that is to be deployed, or throws with all in it that AppSync would or might refuse. */
export function checkSchema(sdl: string, file: string): { schema: GraphQLSchema; document: DocumentNode } {
  const refuse = (errors: readonly GraphQLError[], remedy = ''): void =>
    throwOnProblems(
      errors.map(({ message, locations }): Problem => ({
        file,
        line: locations?.[0]?.line,
        message: message + remedy,
      })),
    );

  refuse(sizeErrors(sdl));
  let document: DocumentNode = BUILT_INS;
  try {
    document = parse(sdl);
  } catch (error) {
    refuse([error as GraphQLError], ' Mend the syntax.');
  }
  refuse(outsideDialect(document).map(({ node, rule }) => new GraphQLError(rule.advice, { nodes: node })));
  refuse(validateSDL(concatAST([BUILT_INS, document])), ' Mend the schema.');
  const schema = buildAppSyncSchema(document);
  refuse(validateSchema(schema), ' Mend the schema.');
  refuse(subscriptionErrors(schema));
  return { schema, document };
}

export function findField(schema: GraphQLSchema, typeName: string, fieldName: string): Field | undefined {
  const type = schema.getType(typeName);
  return isObjectType(type) ? type.getFields()[fieldName] : undefined;
}
