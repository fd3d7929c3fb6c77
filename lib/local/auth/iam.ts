import type { Hooks } from '../hooks.js';
import { ACCOUNT } from '../template/physical-ids.js';
import type { Statement } from '../template/roles.js';
import { unsupported } from '../unsupported.js';

/** Stands for whoever deployed the stack. */
export const ADMINISTRATOR_ARN = `arn:aws:iam::${ACCOUNT}:role/LocalAdministrator`;

export interface AccessKey {
  accessKeyId: string;
  secretAccessKey: string;
}

/** A resolver never sees a role's own ARN: it sees the role's session, which STS names. */
export function sessionOf(roleArn: string): { userArn: string; username: string } {
  const name = roleArn.replace(/.*\//, '');
  return { userArn: `arn:aws:sts::${ACCOUNT}:assumed-role/${name}/local`, username: `AROA${name}:local` };
}

function matches(patterns: string | string[], text: string, flags?: string): boolean {
  return [patterns].flat().some((pattern) => {
    const source = pattern
      .replace(/[.+^${}()|[\]\\]/g, '\\$&')
      .replaceAll('*', '.*')
      .replaceAll('?', '.');
    return new RegExp(`^${source}$`, flags).test(text);
  });
}

/** The template's roles, their policies, and an access key for each. */
export class Iam {
  private readonly roles: Map<string, Statement[]>;
  private readonly keys = new Map<string, AccessKey & { roleArn: string }>();
  private readonly decisions = new Map<string, boolean>();

  constructor(
    roles: Map<string, Statement[]>,
    private readonly derive: (purpose: string) => string,
    private readonly hooks: Hooks,
  ) {
    this.roles = new Map([...roles, [ADMINISTRATOR_ARN, [{ Effect: 'Allow', Action: '*', Resource: '*' }]]]);
    for (const roleArn of this.roles.keys()) {
      const key = this.accessKeyFor(roleArn);
      this.keys.set(key.accessKeyId, { ...key, roleArn });
    }
  }

  accessKeyFor(roleArn: string): AccessKey {
    if (!this.roles.has(roleArn)) throw new Error(`${roleArn} is not a role of this stack.`);
    return {
      accessKeyId: `LOCAL${this.derive(`key id ${roleArn}`).slice(0, 15).toUpperCase()}`,
      secretAccessKey: this.derive(`secret key ${roleArn}`).slice(0, 40),
    };
  }

  findKey(accessKeyId: string): (AccessKey & { roleArn: string }) | undefined {
    return this.keys.get(accessKeyId);
  }

  allows(roleArn: string, action: string, resource: string): boolean {
    const question = `${roleArn} ${action} ${resource}`;
    let isAllowed = this.decisions.get(question);
    if (isAllowed === undefined) {
      isAllowed = this.decide(roleArn, action, resource);
      this.decisions.set(question, isAllowed);
      this.hooks.onAccess({ roleArn, action, resource, isAllowed });
    }
    return isAllowed;
  }

  private decide(roleArn: string, action: string, resource: string): boolean {
    const applicable = (this.roles.get(roleArn) ?? []).filter(({ Action, Resource, Condition }) => {
      if (!Action || !Resource) unsupported(`NotAction or NotResource, in a policy of ${roleArn}`);
      const applies = matches(Action, action, 'i') && matches(Resource, resource);
      if (applies && Condition) unsupported(`a Condition, in a policy of ${roleArn}`);
      return applies;
    });
    return applicable.length > 0 && applicable.every(({ Effect }) => Effect === 'Allow');
  }
}
