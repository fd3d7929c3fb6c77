// What a query selects decides only what is read ahead. Each relation's own resolver reads whatever that missed.
import { util, type Info } from '@aws-appsync/utils';
import { MAX_LOOP } from '../catalog/limits.js';
import type { Relation } from '../catalog/relations.js';

declare const RELATIONS: Relation[];

/** Whether the selection's text has a field that matches `names`, or a named fragment, which may hide one. */
export function textMaySelect(info: Info, names: string): boolean {
  return util.matches('(?s).*(\\b(' + names + ')\\b|\\.\\.\\.\\s*(?!on\\b)\\w).*', info.selectionSetGraphQL);
}

/** For a union, whose members' fields the selection's list leaves out. */
export function relationsInText(info: Info): Relation[] {
  return RELATIONS.filter((relation) => textMaySelect(info, relation.shownAs));
}

/** The relations that the query follows from items that stand `depth` fields down. */
export function selectedRelations(info: Info, depth: number): Relation[] {
  const paths = info.selectionSetList;
  if (paths.length > MAX_LOOP) return relationsInText(info);
  const parents: string[] = [];
  for (const path of paths) {
    const names = path.split('/');
    if (names.length > depth + 1) parents.push(names[names.length - 2] as string);
  }
  if (parents.length === 0) return [];
  const selected: Relation[] = [];
  const known: string[] = [];
  for (const relation of RELATIONS) {
    known.push(relation.shownAs);
    if (parents.indexOf(relation.shownAs) >= 0) selected.push(relation);
  }
  // The list shows an aliased field only by its alias.
  for (const name of parents) if (known.indexOf(name) < 0) return relationsInText(info);
  return selected;
}
