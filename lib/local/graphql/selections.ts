import { Kind, type FieldNode, type FragmentDefinitionNode, type SelectionNode, type SelectionSetNode } from 'graphql';

export type Fragments = Record<string, FragmentDefinitionNode | undefined>;
export type Selecting = { selectionSet?: SelectionSetNode };

export function responseKey({ alias, name }: FieldNode): string {
  return (alias ?? name).value;
}

/** What these nodes select on their own level, and what is inside each fragment there. A fragment is entered once. */
export function selectionsIn(nodes: readonly Selecting[], fragments: Fragments): SelectionNode[] {
  const sets = new Set(nodes.map(({ selectionSet }) => selectionSet));
  const selections: SelectionNode[] = [];
  for (const set of sets) {
    for (const selection of set?.selections ?? []) {
      selections.push(selection);
      if (selection.kind === Kind.INLINE_FRAGMENT) sets.add(selection.selectionSet);
      if (selection.kind === Kind.FRAGMENT_SPREAD) sets.add(fragments[selection.name.value]?.selectionSet);
    }
  }
  return selections;
}

export function isField(selection: SelectionNode): selection is FieldNode {
  return selection.kind === Kind.FIELD;
}
