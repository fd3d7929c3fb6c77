import { isIntrospectionType, isObjectType, type GraphQLSchema } from 'graphql';
import { rootTypes } from '../appsync/sdl.js';
import { describeEvents, publishMutations } from './events.js';

export interface FieldArns {
  read: string[];
  write: string[];
  publish: string[];
}

/** The resources of `appsync:GraphQL` for each kind of IAM caller. AppSync may check nested types too, so all name them. */
export function fieldArns(apiArn: string, schema: GraphQLSchema): FieldArns {
  const arn = (type: string, field = '*'): string => `${apiArn}/types/${type}/fields/${field}`;
  const nested = Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter((type) => !isIntrospectionType(type) && !rootTypes(schema).includes(type))
    .map(({ name }) => arn(name));
  const internal = publishMutations(schema);
  const writes = Object.keys(schema.getMutationType()?.getFields() ?? {}).filter((name) => !internal.includes(name));

  const read = [arn('Query'), arn('Subscription'), ...nested];
  return {
    read,
    write: [...read, ...writes.map((name) => arn('Mutation', name))],
    publish: [
      ...internal.map((name) => arn('Mutation', name)),
      ...describeEvents(schema).types.map((name) => arn(name)),
    ],
  };
}
