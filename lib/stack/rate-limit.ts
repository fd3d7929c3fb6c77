import { Validations } from 'aws-cdk-lib';
import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import { CfnWebACL, CfnWebACLAssociation } from 'aws-cdk-lib/aws-wafv2';
import { Construct } from 'constructs';
import { generationId } from './generation.js';

export interface RateLimitProps {
  readonly apiArn: string;
  /** Requests from one address in five minutes. */
  readonly limit: number;
  readonly secretGeneration?: number;
}

const [MIN_LIMIT, MAX_LIMIT] = [10, 2_000_000_000];

// Sampled requests would keep callers' tokens.
function visibility(metricName: string): CfnWebACL.VisibilityConfigProperty {
  return { metricName, cloudWatchMetricsEnabled: true, sampledRequestsEnabled: false };
}

export class RateLimit extends Construct {
  /** The value of the header that marks the API's own publish calls. All that it opens is the rate limit. */
  readonly publisherPass: string;

  constructor(scope: Construct, id: string, { apiArn, limit, secretGeneration }: RateLimitProps) {
    super(scope, id);
    if (!Number.isInteger(limit) || limit < MIN_LIMIT || limit > MAX_LIMIT) {
      throw new Error(`rateLimit is ${limit}. Give a whole number of requests from ${MIN_LIMIT} to ${MAX_LIMIT}.`);
    }
    // CloudFormation reads a secret only when the reference to it changes, so rotating means making another.
    const secret = new Secret(this, generationId('rateLimitSecretGeneration', secretGeneration), {
      description: "Exempts the API's own publish calls from its rate limit",
      generateSecretString: { passwordLength: 40, excludePunctuation: true },
    });
    Validations.of(secret).acknowledge({
      id: 'AwsSolutions-SMG4',
      reason: 'The API and the web ACL hold copies, so only a deployment can rotate it: see rateLimitSecretGeneration.',
    });
    // The template holds a reference to the value, never the value.
    this.publisherPass = secret.secretValue.unsafeUnwrap();

    // Every write's publish call comes from AppSync's few addresses, which would soon be blocked.
    const isPublishCall: CfnWebACL.StatementProperty = {
      byteMatchStatement: {
        fieldToMatch: { singleHeader: { Name: 'x-publisher-pass' } },
        positionalConstraint: 'EXACTLY',
        searchString: this.publisherPass,
        textTransformations: [{ priority: 0, type: 'NONE' }],
      },
    };
    const acl = new CfnWebACL(this, 'Acl', {
      scope: 'REGIONAL',
      defaultAction: { allow: {} },
      visibilityConfig: visibility('MusicCatalog'),
      rules: [
        {
          name: 'RateLimit',
          priority: 0,
          action: { block: {} },
          visibilityConfig: visibility('RateLimit'),
          statement: {
            rateBasedStatement: {
              limit,
              aggregateKeyType: 'IP',
              scopeDownStatement: { notStatement: { statement: isPublishCall } },
            },
          },
        },
      ],
    });
    new CfnWebACLAssociation(this, 'Association', { resourceArn: apiArn, webAclArn: acl.attrArn });
  }
}
