import { kindNames, rulesOf, type Kind } from './kinds.js';

/** A reference from `field` of one kind, which readers follow through the field `shownAs`. */
export type Relation = { from: Kind; field: string; to: Kind; shownAs: string };

/** The bundler calls this, and hands the resolvers the result as `RELATIONS`. */
export function allRelations(): Relation[] {
  const relations: Relation[] = [];
  for (const from of kindNames()) {
    for (const [field, { refersTo, shownAs }] of Object.entries(rulesOf(from))) {
      if (refersTo && shownAs) relations.push({ from, field, to: refersTo, shownAs });
    }
  }
  return relations;
}
