import type { GraphQLObjectType, GraphQLSchema } from 'graphql';
import { admitsMode, authDirectives, rootTypes, type Field } from '../appsync/sdl.js';
import { returnedTypes } from './check-wiring.js';
import { describeEvents, publishMutations } from './events.js';

export interface FieldArns {
  read: string[];
  write: string[];
  publish: string[];
}

/** The fields that an IAM caller may use. A listener's are not among them. */
function iamFields(schema: GraphQLSchema, type: GraphQLObjectType | null | undefined): Field[] {
  const internal = type === schema.getMutationType() ? publishMutations(schema) : [];
  return Object.values(type?.getFields() ?? {}).filter(
    (field) => type && admitsMode(authDirectives(type, field), 'AWS_IAM', 'AWS_IAM') && !internal.includes(field.name),
  );
}

/** The types that those fields lead to, from the roots. */
function nestedTypes(schema: GraphQLSchema): GraphQLObjectType[] {
  const roots = rootTypes(schema);
  const reached = new Set(roots);
  for (const type of reached) {
    for (const field of iamFields(schema, type))
      for (const returned of returnedTypes(schema, field)) reached.add(returned);
  }
  return [...reached].filter((type) => !roots.includes(type));
}

/** The resources of `appsync:GraphQL` for each kind of IAM caller. AppSync may check nested types too, so all name them. */
export function fieldArns(apiArn: string, schema: GraphQLSchema): FieldArns {
  const arn = (type: string, field = '*'): string => `${apiArn}/types/${type}/fields/${field}`;
  // Naming each query would fill a policy. The library's are closed to IAM by their directives and their resolvers.
  const read = [arn('Query'), arn('Subscription'), ...nestedTypes(schema).map(({ name }) => arn(name))];
  return {
    read,
    write: [...read, ...iamFields(schema, schema.getMutationType()).map(({ name }) => arn('Mutation', name))],
    publish: [
      ...publishMutations(schema).map((name) => arn('Mutation', name)),
      ...describeEvents(schema).types.map((name) => arn(name)),
    ],
  };
}
