import { getNamedType, isLeafType, isObjectType, type GraphQLNamedType, type GraphQLSchema } from 'graphql';
import { allRelations } from '../../resolvers/catalog/relations.js';
import { subscribedMutations } from '../appsync/sdl.js';

/** The mutations that feed a subscription. Only the API itself may call them. */
export function publishMutations(schema: GraphQLSchema): string[] {
  const subscriptions = Object.values(schema.getSubscriptionType()?.getFields() ?? {});
  return [...new Set(subscriptions.flatMap((field) => subscribedMutations(schema, field)))];
}

/** Every scalar, and every item referred to. Other lists of items have no bound, and could outgrow an event's 240 KB. */
function fullSelection(type: GraphQLNamedType, visited: Set<string>): string {
  visited.add(type.name);
  const relations = allRelations().filter(({ from }) => from === type.name);
  const fields = Object.values(isObjectType(type) ? type.getFields() : {}).flatMap(({ name, type: fieldType }) => {
    const inner = getNamedType(fieldType);
    if (isLeafType(inner)) return [name];
    return relations.some(({ shownAs }) => shownAs === name) ? [`${name} ${fullSelection(inner, visited)}`] : [];
  });
  return `{ __typename ${fields.join(' ')} }`;
}

export interface Events {
  /** What each publish mutation selects. */
  selections: Record<string, string>;
  /** The names of the types in those selections. */
  types: string[];
}

export function describeEvents(schema: GraphQLSchema): Events {
  const mutations = Object.values(schema.getMutationType()?.getFields() ?? {});
  const names = publishMutations(schema);
  const types = new Set<string>();
  const selections = mutations
    .filter(({ name }) => names.includes(name))
    .map(({ name, type }) => [name, fullSelection(getNamedType(type), types)] as const);
  return { selections: Object.fromEntries(selections), types: [...types] };
}
