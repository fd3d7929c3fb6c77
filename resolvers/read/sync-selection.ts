// Whether a `sync` request selects albums. A client that does not must neither pay for them nor have its cursor moved
// past them, since it may select them later.
//
// AppSync tells a resolver of the selection in two ways, and neither is enough alone. The list of paths includes what
// named fragments select, but shows `artists: albums` as "artists", and may include a field under `@include(if: false)`.
// The text shows aliases and directives, but has only the names of fragments. So the text decides wherever it can, and
// the list speaks for the fragments.
import type { Info } from '@aws-appsync/utils';
import { matchesWhole } from '../catalog/text.js';
import { MAX_LOOP } from '../catalog/limits.js';

/** With `maybe`, albums are read and returned, but the next pass starts them from the beginning again. */
export type Selected = 'yes' | 'maybe' | 'no';

const ALBUM_LISTS = 'albums|deletedAlbums';
const OTHER_LISTS = ['artists', 'tracks', 'deletedArtists', 'deletedTracks'];
// What stands before a brace whose fields are still the page's own: nothing, an inline fragment, or `sync` itself,
// which the example in AWS's guide includes in the text.
const OPENS_PAGE = '|.*([.]{3}(on \\w+)?|\\bsync) ?';

function contains(pattern: string, text: string): boolean {
  return matchesWhole('.*(' + pattern + ').*', text);
}

/** The text on one line, without arguments. A directive that keeps its field goes, and one that drops it becomes "!". */
function simplify(selection: string, variables: Record<string, unknown>): string {
  let text = selection;
  for (const name of Object.keys(variables)) {
    if (typeof variables[name] === 'boolean') {
      text = text.replaceAll('[$]' + name + '\\b', variables[name] ? 'true' : 'false');
    }
  }
  return text
    .replaceAll('[\\s,]+', ' ')
    .replaceAll(' ?: ?', ':')
    .replaceAll('[.]{3} ', '...')
    .replaceAll(' ?@(include ?[(]if:true|skip ?[(]if:false)[)]', '')
    .replaceAll(' ?@(include ?[(]if:false|skip ?[(]if:true)[)]', '!')
    .replaceAll('[(][^()]*[)]', '');
}

/** The page's own fields and spreads, each between spaces: "{ a { b } ...on P { c } }" gives " a ...on P c ". */
function withoutNestedFields(parts: string[]): string {
  // For each open brace, whether it holds fields of the page.
  const levels = [true];
  let previous = '';
  let fields = ' ';
  for (const part of parts) {
    if (part.startsWith('{')) levels.push(!!levels[levels.length - 1] && matchesWhole(OPENS_PAGE, previous));
    if (part.startsWith('}')) levels.pop();
    if (levels[levels.length - 1]) fields = fields + part.slice(1) + ' ';
    previous = part;
  }
  return fields;
}

export function selectsAlbums(info: Info): Selected {
  const variables: Record<string, unknown> = info.variables ?? {};
  const paths = info.selectionSetList;
  const text = simplify(info.selectionSetGraphQL, variables);
  const parts = text.replaceAll('[{]', ';{').replaceAll('[}]', ';}').split(';');
  if (parts.length > MAX_LOOP) return 'maybe';
  const fields = withoutNestedFields(parts);
  // A directive that is left has a variable whose value AppSync did not pass on.
  if (contains('@', fields)) return 'maybe';
  if (contains(' (\\w+:)?(' + ALBUM_LISTS + ') ', fields)) return 'yes';
  if (!contains('[.]{3}(?!on )\\w+ ', fields)) return 'no';
  if (paths.length > MAX_LOOP) return 'maybe';

  // A fragment could hold a directive, unseen, if the request has any to do with them.
  let hasConditions = contains('!', fields);
  for (const value of Object.values(variables)) if (typeof value === 'boolean') hasConditions = true;
  let selected: Selected = 'no';
  for (const path of paths) {
    const name = path.split('/')[0] as string;
    const isListInFragment = name !== path && !contains(' ' + name + '(:\\w+)? ', fields);
    if (isListInFragment && matchesWhole(ALBUM_LISTS, name) && !hasConditions) return 'yes';
    if (isListInFragment && OTHER_LISTS.indexOf(name) < 0) selected = 'maybe';
  }
  return selected;
}
