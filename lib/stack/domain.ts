import { Token } from 'aws-cdk-lib';
import type { DomainOptions } from 'aws-cdk-lib/aws-appsync';
import { Certificate } from 'aws-cdk-lib/aws-certificatemanager';
import type { Construct } from 'constructs';

const HOST_NAME = /^([a-z\d]([a-z\d-]{0,61}[a-z\d])?\.)+[a-z\d][a-z\d-]{0,61}[a-z\d]$/;
// AppSync serves a custom domain through CloudFront, which takes certificates from this region alone.
const CERTIFICATE = /^arn:[a-z-]+:acm:us-east-1:\d{12}:certificate\/[\w-]+$/;

export function customDomain(
  scope: Construct,
  domainName?: string,
  certificateArn?: string,
): DomainOptions | undefined {
  if (domainName === undefined && certificateArn === undefined) return undefined;
  if (domainName === undefined || certificateArn === undefined) {
    throw new Error('A custom domain needs both domainName and certificateArn. Give both, or neither.');
  }
  if (!Token.isUnresolved(domainName) && !HOST_NAME.test(domainName)) {
    throw new Error(`domainName is "${domainName}". Give a host name in lower case, such as api.example.com.`);
  }
  if (!Token.isUnresolved(certificateArn) && !CERTIFICATE.test(certificateArn)) {
    throw new Error(
      `certificateArn is "${certificateArn}". Give the ARN of an ACM certificate in us-east-1, whatever the stack's region.`,
    );
  }
  return { domainName, certificate: Certificate.fromCertificateArn(scope, 'Certificate', certificateArn) };
}
