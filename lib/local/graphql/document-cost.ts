// graphql-js validates a document and answers introspection without a pause, so both are bounded beforehand.
import { Kind, visit, type DocumentNode, type FieldNode } from 'graphql';
import { isField, responseKey, selectionsIn, type Fragments, type Selecting } from './selections.js';

const MAX_COMPARISONS = 100_000;
/** The standard introspection query has about 220. */
const MAX_INTROSPECTION_FIELDS = 500;

function pairsOf(count: number): number {
  return (count * (count - 1)) / 2;
}

/** Validation compares each two fields of one name in a selection, then their members, and each two fragments. */
function needsTooManyComparisons(groups: Selecting[][], fragments: Fragments): boolean {
  let comparisons = 0;
  for (const group of groups) {
    const selections = selectionsIn(group, fragments);
    const byKey = new Map<string, FieldNode[]>();
    for (const field of selections.filter(isField)) {
      const namesakes = byKey.get(responseKey(field));
      if (!namesakes) byKey.set(responseKey(field), [field]);
      else if (namesakes.push(field) === 2) groups.push(namesakes);
    }
    // Arguments are printed for each comparison.
    const weight = group.length > 1 ? Math.max(...(group as FieldNode[]).map(argumentWeight)) : 0;
    const spreads = selections.filter(({ kind }) => kind === Kind.FRAGMENT_SPREAD).length;
    comparisons += pairsOf(group.length) * (1 + weight) + pairsOf(spreads) + selections.length / 10;
    if (comparisons > MAX_COMPARISONS) return true;
  }
  return false;
}

function argumentWeight({ arguments: args = [] }: FieldNode): number {
  return (args.at(-1)?.loc?.end ?? 0) - (args[0]?.loc?.start ?? 0);
}

function selectsTooManyFields(roots: FieldNode[], fragments: Fragments): boolean {
  const fields = [...roots];
  for (const field of fields) {
    if (fields.push(...selectionsIn([field], fragments).filter(isField)) > MAX_INTROSPECTION_FIELDS) return true;
  }
  return false;
}

/** Why the document would hold up other requests, if it would. */
export function costProblem(document: DocumentNode): string | undefined {
  const fragments = Object.create(null) as Fragments;
  const groups: Selecting[][] = [];
  const introspections: FieldNode[] = [];
  visit(document, {
    FragmentDefinition: (node) => void (fragments[node.name.value] = node),
    SelectionSet: (selectionSet) => void groups.push([{ selectionSet }]),
    Field: (node) => void (['__schema', '__type'].includes(node.name.value) && introspections.push(node)),
  });
  if (needsTooManyComparisons(groups, fragments))
    return 'The query repeats fields or fragments in one selection too often for the local runtime. Select each once.';
  if (selectsTooManyFields(introspections, fragments))
    return `The local runtime answers an introspection of up to ${MAX_INTROSPECTION_FIELDS} fields.`;
  return undefined;
}
