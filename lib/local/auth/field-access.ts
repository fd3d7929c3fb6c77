import type { GraphQLObjectType, GraphQLSchema } from 'graphql';
import { admitsMode, authDirectives, directiveList, rootTypes, type Field } from '../../appsync/sdl.js';
import { BoundedCache } from '../bounded-cache.js';
import type { AuthDefinition } from '../template/auth.js';
import type { Caller } from './caller.js';

function isMember({ groups }: Caller, allowed: string[] | undefined): boolean {
  return !allowed || allowed.some((group) => groups?.includes(group));
}

function directivesAdmit(
  schema: GraphQLSchema,
  auth: AuthDefinition,
  caller: Caller,
  type: GraphQLObjectType,
  field: Field,
): boolean {
  const isUser = caller.mode === 'AMAZON_COGNITO_USER_POOLS';
  if (auth.modes.length === 1) {
    // With one mode, only @aws_auth counts.
    if (!isUser) return true;
    const groups = directiveList(schema, field.astNode?.directives, 'aws_auth');
    return groups
      ? isMember(caller, groups)
      : auth.userPools[0]?.defaultAction !== 'DENY' || !rootTypes(schema).includes(type);
  }
  const directives = authDirectives(type, field);
  if (!admitsMode(directives, caller.mode, auth.modes[0])) return false;
  return !isUser || isMember(caller, directiveList(schema, directives, 'aws_cognito_user_pools'));
}

/** Who may read which field. The directives' answers are remembered for each mode and set of groups. */
export class FieldAccess {
  private readonly admitted = new BoundedCache<Map<Field, boolean>>(100);

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly auth: AuthDefinition,
  ) {}

  of(caller: Caller): (type: GraphQLObjectType, field: Field) => boolean {
    const key = JSON.stringify([caller.mode, caller.groups]);
    const answers = this.admitted.get(key) ?? new Map<Field, boolean>();
    if (answers.size === 0) this.admitted.set(key, answers);
    const allowed = new Map<Field, boolean>();
    return (type, field) => {
      let isAdmitted = answers.get(field);
      if (isAdmitted === undefined)
        answers.set(field, (isAdmitted = directivesAdmit(this.schema, this.auth, caller, type, field)));
      if (!isAdmitted || !caller.mayAccess) return isAdmitted;
      if (!allowed.has(field)) allowed.set(field, caller.mayAccess(type.name, field.name));
      return allowed.get(field) === true;
    };
  }
}
