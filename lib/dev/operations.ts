// Writes one operation for each field that an app may call, as input for a code generator. Generators can write such
// operations themselves, but for a union or an interface they select every field of every member under its own name.
// GraphQL forbids that where two members give one name different types, as `Album.artist` and `Track.artist` do. Here
// such a field is aliased by its type: `albumArtist: artist` and `trackArtist: artist`.
import {
  getNamedType,
  isLeafType,
  isObjectType,
  parse,
  print,
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import { rootTypes, type Field } from '../appsync/sdl.js';
import { publishMutations } from '../stack/events.js';

const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
const fieldsOf = (type: GraphQLObjectType): Field[] => Object.values(type.getFields());
const isLeaf = ({ type }: Field): boolean => isLeafType(getNamedType(type));
const isCatalogItem = (type: GraphQLObjectType): boolean => type.getInterfaces().some(({ name }) => name === 'Node');
const inBrackets = (parts: string[]): string => (parts.length > 0 ? `(${parts.join(', ')})` : '');

interface Scope {
  /** Inside an artist, album or track, another one gets only its scalars. That keeps a full page within the API's limits. */
  isInsideItem: boolean;
  /** A field with arguments is a long list, such as an album's tracks. Only a query's own result selects those. */
  hasLongLists: boolean;
}

class OperationWriter {
  private readonly variables: string[] = [];

  constructor(private readonly schema: GraphQLSchema) {}

  operation(root: GraphQLObjectType, field: Field): string {
    const isQuery = root === this.schema.getQueryType();
    const hasLongLists = isQuery && !String(field.type).startsWith('[');
    const body = this.field(field, { isInsideItem: false, hasLongLists }, (argument) => argument);
    return print(
      parse(`${root.name.toLowerCase()} ${capitalized(field.name)}${inBrackets(this.variables)} { ${body} }`),
    );
  }

  private field(field: Field, scope: Scope, variableFor = (name: string) => field.name + capitalized(name)): string {
    this.variables.push(...field.args.map(({ name, type }) => `$${variableFor(name)}: ${String(type)}`));
    const call = field.name + inBrackets(field.args.map(({ name }) => `${name}: $${variableFor(name)}`));
    return isLeaf(field)
      ? call
      : `${call} { ${this.selection(getNamedType(field.type) as GraphQLCompositeType, scope)} }`;
  }

  private selection(type: GraphQLCompositeType, scope: Scope): string {
    if (isObjectType(type)) return this.fields(type, scope, []);
    const members = this.schema.getPossibleTypes(type);
    const fragments = members.map(
      (member) => `... on ${member.name} { ${this.fields(member, { ...scope, hasLongLists: false }, members)} }`,
    );
    return `__typename ${fragments.join(' ')}`;
  }

  private fields(type: GraphQLObjectType, scope: Scope, members: readonly GraphQLObjectType[]): string {
    const clashes = ({ name, type: own }: Field): boolean =>
      members.some((member) => String(member.getFields()[name]?.type ?? own) !== String(own));
    const alias = (field: Field): string =>
      clashes(field) ? `${type.name.toLowerCase()}${capitalized(field.name)}: ` : '';
    return fieldsOf(type)
      .filter((field) => isLeaf(field) || (!scope.isInsideItem && (field.args.length === 0 || scope.hasLongLists)))
      .map((field) => alias(field) + this.field(field, { isInsideItem: isCatalogItem(type), hasLongLists: false }))
      .join(' ');
  }
}

/** By field name. Each is a whole document with no named fragment, so any client can send it as it is. */
export function generateOperations(schema: GraphQLSchema): Record<string, string> {
  const internal = publishMutations(schema);
  return Object.fromEntries(
    rootTypes(schema).flatMap((root) =>
      fieldsOf(root)
        .filter(({ name }) => !internal.includes(name))
        .map((field) => [field.name, new OperationWriter(schema).operation(root, field)]),
    ),
  );
}
