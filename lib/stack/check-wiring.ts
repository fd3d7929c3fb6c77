import { getNamedType, isAbstractType, isObjectType, type GraphQLObjectType, type GraphQLSchema } from 'graphql';
import { MAX_PIPELINE_FUNCTIONS } from '../appsync/allow-list.js';
import { findField } from '../appsync/check-schema.js';
import type { Problem } from '../appsync/problems.js';
import { admitsMode, AUTH_DIRECTIVES, authDirectives, rootTypes, type AuthMode, type Field } from '../appsync/sdl.js';
import { FUNCTIONS, PIPELINES_FILE, type Pipeline } from './pipelines.js';

export const SCHEMA_FILE = 'schema.graphql';

function pipelineProblem(schema: GraphQLSchema, field: string, pipeline: Pipeline): string | undefined {
  const [typeName = '', fieldName = ''] = field.split('.');
  if (!findField(schema, typeName, fieldName))
    return `${field} is not in the schema. Add it there, or remove its resolver.`;
  if (!Array.isArray(pipeline)) return undefined;
  if (pipeline.length === 0 || pipeline.length > MAX_PIPELINE_FUNCTIONS) {
    return `${field} has ${pipeline.length} functions, and a pipeline takes 1 to ${MAX_PIPELINE_FUNCTIONS}. Merge or add steps.`;
  }
  const unknown = pipeline.find((name) => !Object.hasOwn(FUNCTIONS, name));
  return unknown && `${field} uses the function ${unknown}, which does not exist. Add it to FUNCTIONS.`;
}

/** Fields and resolvers that do not pair up. `tableSource` is the text of the pipelines file, for line numbers. */
export function resolverProblems(
  schema: GraphQLSchema,
  pipelines: Record<string, Pipeline>,
  tableSource: string,
): Problem[] {
  const problems: Problem[] = [];
  for (const [field, pipeline] of Object.entries(pipelines)) {
    const message = pipelineProblem(schema, field, pipeline);
    const line = tableSource.split('\n').findIndex((text) => text.includes(field)) + 1 || undefined;
    if (message) problems.push({ file: PIPELINES_FILE, line, message });
  }
  for (const type of rootTypes(schema)) {
    for (const { name, astNode } of Object.values(type.getFields())) {
      if (pipelines[`${type.name}.${name}`]) continue;
      const message = `${type.name}.${name} has no resolver, so it would always be null. Add it to ${PIPELINES_FILE}.`;
      problems.push({ file: SCHEMA_FILE, line: astNode?.loc?.startToken.line, message });
    }
  }
  return problems;
}

export function returnedTypes(schema: GraphQLSchema, field: Field): readonly GraphQLObjectType[] {
  const type = getNamedType(field.type);
  if (isAbstractType(type)) return schema.getPossibleTypes(type);
  return isObjectType(type) ? [type] : [];
}

function hasOwnDirectives(type: GraphQLObjectType, field: Field): boolean {
  return authDirectives(type, field).some((directive) => field.astNode?.directives?.includes(directive));
}

/** Types that a caller can reach, but not read. AppSync deploys these, and then refuses each of their fields. */
export function accessProblems(schema: GraphQLSchema, modes: AuthMode[], defaultMode: AuthMode): Problem[] {
  const problems: Problem[] = [];
  for (const mode of modes) {
    const admits = (type: GraphQLObjectType, field: Field): boolean =>
      admitsMode(authDirectives(type, field), mode, defaultMode);
    const roots = rootTypes(schema);
    const reached = new Set(roots);
    for (const type of reached) {
      const fields = Object.values(type.getFields());
      for (const field of fields.filter((candidate) => admits(type, candidate))) {
        for (const returned of returnedTypes(schema, field)) reached.add(returned);
      }
      // A field with directives of its own is closed on purpose.
      const isClosedByType = (field: Field): boolean => !admits(type, field) && !hasOwnDirectives(type, field);
      if (!roots.includes(type) && fields.some(isClosedByType)) {
        const directive = `@${AUTH_DIRECTIVES[mode]}`;
        const message = `${type.name} can be reached with ${directive}, but directives are not inherited. Add ${directive} to it.`;
        problems.push({ file: SCHEMA_FILE, line: type.astNode?.loc?.startToken.line, message });
      }
    }
  }
  return problems;
}

/** A mutation without directives would take the type's, or be open to IAM callers by default. */
export function undeclaredMutations(schema: GraphQLSchema): Problem[] {
  const type = schema.getMutationType();
  return Object.values(type?.getFields() ?? {})
    .filter((field) => type && !hasOwnDirectives(type, field))
    .map(({ name, astNode }) => ({
      file: SCHEMA_FILE,
      line: astNode?.loc?.startToken.line,
      message: `Mutation.${name} does not say who may call it. Give the field its own auth directives.`,
    }));
}
