import { orUnsupported, unsupported, Unsupported } from '../unsupported.js';
import { declared } from './assembly.js';
import type { DeployedStack } from './deployed-stack.js';

export interface CorsRule {
  AllowedOrigins: string[];
  AllowedMethods: string[];
  AllowedHeaders?: string[];
  ExposedHeaders?: string[];
}

export interface BucketDefinition {
  name: string;
  arn: string;
  corsRules: CorsRule[];
}

export interface DistributionDefinition {
  bucket: BucketDefinition;
  /** Whether it has an origin access control, and the bucket's policy lets it read. */
  mayRead: boolean;
  methods: string[];
  /** What its response headers policy adds. */
  headers: Record<string, string>;
}

/** Buckets by name, and distributions by id. One that is not emulated fails when it is used. */
export interface MediaDefinition {
  buckets: Map<string, BucketDefinition | Unsupported>;
  distributions: Map<string, DistributionDefinition | Unsupported>;
}

interface DistributionConfig {
  Origins: { Id: string; DomainName: string; OriginPath?: string; OriginAccessControlId?: string }[];
  DefaultCacheBehavior: { TargetOriginId: string; AllowedMethods?: string[]; ResponseHeadersPolicyId?: string };
  CacheBehaviors?: unknown[];
}

interface BucketPolicy {
  Bucket: string;
  PolicyDocument: {
    Statement: { Effect: string; Action: string | string[]; Principal?: { Service?: string }; Condition?: object }[];
  };
}

/** AWS's managed CORS-with-preflight-and-SecurityHeadersPolicy, without the headers that only concern pages or HTTPS. */
const HEADERS_POLICIES: Record<string, Record<string, string>> = {
  'eaab4381-ed33-4a86-88ca-d9558dc6cd63': {
    'access-control-allow-origin': '*',
    'access-control-expose-headers': '*',
    'x-content-type-options': 'nosniff',
  },
};

function policyLetsRead(stack: DeployedStack, bucket: BucketDefinition, distributionId: string): boolean {
  return stack
    .resources<BucketPolicy>('AWS::S3::BucketPolicy')
    .flatMap(({ properties }) => (properties.Bucket === bucket.name ? properties.PolicyDocument.Statement : []))
    .some(
      ({ Effect, Action, Principal, Condition }) =>
        Effect === 'Allow' &&
        [Action].flat().includes('s3:GetObject') &&
        Principal?.Service === 'cloudfront.amazonaws.com' &&
        (!Condition || JSON.stringify(Condition).includes(`:distribution/${distributionId}`)),
    );
}

export function readMedia(stack: DeployedStack): MediaDefinition {
  const attribute = (logicalId: string, name: string): string =>
    stack.evaluate({ 'Fn::GetAtt': [logicalId, name] }) as string;
  const buckets: MediaDefinition['buckets'] = new Map();
  const origins = new Map<string, BucketDefinition>();

  for (const { logicalId, Properties } of declared(stack.synthesized, 'AWS::S3::Bucket')) {
    const name = attribute(logicalId, 'Ref');
    const bucket = orUnsupported(() => {
      const cors = stack.evaluate(Properties.CorsConfiguration) as { CorsRules: CorsRule[] } | undefined;
      return { name, arn: attribute(logicalId, 'Arn'), corsRules: cors?.CorsRules ?? [] };
    });
    buckets.set(name, bucket);
    if (!(bucket instanceof Unsupported)) origins.set(attribute(logicalId, 'RegionalDomainName'), bucket);
  }

  function readDistribution(id: string, config: DistributionConfig): DistributionDefinition {
    const { TargetOriginId, AllowedMethods, ResponseHeadersPolicyId: policyId } = config.DefaultCacheBehavior;
    const origin = config.Origins.find(({ Id }) => Id === TargetOriginId);
    const bucket = origins.get(origin?.DomainName ?? '');
    if (!bucket || origin?.OriginPath || config.CacheBehaviors)
      unsupported('a distribution that does more than serve one whole bucket of its stack');
    return {
      bucket,
      mayRead: !!origin?.OriginAccessControlId && policyLetsRead(stack, bucket, id),
      methods: AllowedMethods ?? ['GET', 'HEAD'],
      headers: policyId ? (HEADERS_POLICIES[policyId] ?? unsupported(`the response headers policy ${policyId}`)) : {},
    };
  }

  const distributions: MediaDefinition['distributions'] = new Map();
  for (const { logicalId, Properties } of declared(stack.synthesized, 'AWS::CloudFront::Distribution')) {
    const id = attribute(logicalId, 'Ref');
    distributions.set(
      id,
      orUnsupported(() => readDistribution(id, stack.evaluate(Properties.DistributionConfig) as DistributionConfig)),
    );
  }
  return { buckets, distributions };
}
