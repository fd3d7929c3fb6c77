import { orUnsupported, Unsupported } from '../unsupported.js';
import { declared } from './assembly.js';
import type { DeployedStack } from './deployed-stack.js';

export interface Statement {
  Effect: 'Allow' | 'Deny';
  Action?: string | string[];
  Resource?: string | string[];
  Condition?: unknown;
}

interface Policy {
  PolicyDocument: { Statement: Statement[] };
}

/** A list without the members that have no local value. They name things outside the stack, which nothing here can use. */
function known<Member>(stack: DeployedStack, list: unknown): Member[] {
  return [list ?? []]
    .flat()
    .map((member) => orUnsupported(() => stack.evaluate(member)))
    .filter((member) => !(member instanceof Unsupported)) as Member[];
}

function statementsOf(stack: DeployedStack, { PolicyDocument }: Policy): Statement[] {
  return [PolicyDocument.Statement]
    .flat()
    .filter(({ Effect }) => Effect)
    .map((statement) => ({ ...statement, Resource: statement.Resource && known<string>(stack, statement.Resource) }));
}

/** Each role's statements by its ARN. AWS's managed policies are unknown here, and grant nothing. */
export function readRoles(stack: DeployedStack): Map<string, Statement[]> {
  const policies = declared(stack.synthesized, 'AWS::IAM::Policy', 'AWS::IAM::ManagedPolicy');
  return new Map(
    declared(stack.synthesized, 'AWS::IAM::Role').map(({ logicalId, Properties: role }) => {
      const [name, arn] = known<string>(stack, [{ Ref: logicalId }, { 'Fn::GetAtt': [logicalId, 'Arn'] }]);
      const attached = policies.filter(
        (policy) =>
          !policy.Condition &&
          (known(stack, policy.Properties.Roles).includes(name) ||
            known(stack, role.ManagedPolicyArns).includes(policy.logicalId)),
      );
      const all = [role.Policies ?? [], attached.map(({ Properties }) => Properties)].flat() as Policy[];
      return [arn as string, all.flatMap((policy) => statementsOf(stack, policy))];
    }),
  );
}
