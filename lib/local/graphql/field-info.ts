import {
  getNamedType,
  isInterfaceType,
  isObjectType,
  Kind,
  print,
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  type SelectionNode,
} from 'graphql';
import { isRecord } from '../../json.js';

// Fragments can double the number of paths at every level.
const MAX_SELECTIONS = 20_000;

function selectionsOf({ fieldNodes }: GraphQLResolveInfo): SelectionNode[] {
  return fieldNodes.flatMap(({ selectionSet }) => selectionSet?.selections ?? []);
}

/** An aliased field appears only under its alias, and fragments on the members of an interface or union not at all. */
function findPaths(info: GraphQLResolveInfo): string[] {
  const paths = new Set<string>();
  let visited = 0;
  const visit = (selections: readonly SelectionNode[], type: GraphQLNamedType | undefined, prefix: string): void => {
    for (const selection of selections) {
      if (++visited > MAX_SELECTIONS) throw new Error(`The selection has more than ${MAX_SELECTIONS} fields.`);
      if (selection.kind === Kind.FIELD) {
        const path = prefix + (selection.alias ?? selection.name).value;
        const field = isObjectType(type) || isInterfaceType(type) ? type.getFields()[selection.name.value] : undefined;
        paths.add(path);
        visit(selection.selectionSet?.selections ?? [], getNamedType(field?.type), `${path}/`);
        continue;
      }
      const fragment = selection.kind === Kind.FRAGMENT_SPREAD ? info.fragments[selection.name.value] : selection;
      const condition = fragment?.typeCondition?.name.value ?? type?.name;
      if (fragment && (isObjectType(type) || condition === type?.name))
        visit(fragment.selectionSet.selections, type, prefix);
    }
  };
  visit(selectionsOf(info), getNamedType(info.returnType), '');
  return [...paths];
}

// Every item of a list asks for the same paths. Only the latest are kept, since there may be very many.
let latest: { of: object; paths: string[] } | undefined;

function selectedPaths(info: GraphQLResolveInfo): string[] {
  if (latest?.of !== info.fieldNodes) latest = { of: info.fieldNodes, paths: findPaths(info) };
  return [...latest.paths];
}

/** `ctx.info`. As on AWS, `JSON.stringify` leaves out the two selection members. */
export class FieldInfo {
  readonly fieldName: string;
  readonly parentTypeName: string;
  readonly variables: object;
  readonly #info: GraphQLResolveInfo;

  constructor(info: GraphQLResolveInfo) {
    this.fieldName = info.fieldName;
    this.parentTypeName = info.parentType.name;
    this.variables = info.variableValues;
    this.#info = info;
  }

  get selectionSetList(): string[] {
    return selectedPaths(this.#info);
  }

  get selectionSetGraphQL(): string {
    return print({ kind: Kind.SELECTION_SET, selections: selectionsOf(this.#info) });
  }
}

/** An error's `data` is cut down to what the query selected. */
export function cutToSelection(data: unknown, info: GraphQLResolveInfo): unknown {
  const cut = (value: unknown, paths: string[]): unknown => {
    if (Array.isArray(value)) return value.map((element) => cut(element, paths));
    if (!isRecord(value) || paths.length === 0) return value;
    const below = (name: string): string[] =>
      paths.filter((path) => path.startsWith(`${name}/`)).map((path) => path.slice(name.length + 1));
    return Object.fromEntries(
      paths.filter((path) => !path.includes('/')).map((name) => [name, cut(value[name] ?? null, below(name))]),
    );
  };
  return data === null ? null : cut(data, selectedPaths(info));
}
