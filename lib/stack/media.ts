import { RemovalPolicy, Validations } from 'aws-cdk-lib';
import {
  AllowedMethods,
  Distribution,
  OriginRequestPolicy,
  ResponseHeadersPolicy,
  S3OriginAccessControl,
  ViewerProtocolPolicy,
} from 'aws-cdk-lib/aws-cloudfront';
import { S3BucketOrigin } from 'aws-cdk-lib/aws-cloudfront-origins';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { BlockPublicAccess, Bucket, BucketEncryption, HttpMethods } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { NodeFunction, type FunctionSettings } from './node-function.js';

/** Audio and covers: a private bucket, the distribution that serves it, and the function that signs uploads. */
export class Media extends Construct {
  readonly bucket: Bucket;
  readonly distribution: Distribution;
  /** Every file's URL is this, a slash and the file's SHA-256. */
  readonly url: string;
  readonly uploadFunction: IFunction;

  constructor(scope: Construct, id: string, settings: FunctionSettings) {
    super(scope, id);
    this.bucket = this.createBucket(settings.removalPolicy);
    this.distribution = this.createDistribution(settings.removalPolicy);
    this.url = `https://${this.distribution.distributionDomainName}`;
    this.uploadFunction = this.createUploadFunction(settings);
  }

  private createBucket(removalPolicy: RemovalPolicy): Bucket {
    const bucket = new Bucket(this, 'Bucket', {
      blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
      encryption: BucketEncryption.S3_MANAGED,
      enforceSSL: true,
      // A browser PUTs straight to the bucket, and the distribution passes the preflight of a GET on to it.
      cors: [
        {
          allowedOrigins: ['*'],
          allowedMethods: [HttpMethods.GET, HttpMethods.HEAD, HttpMethods.PUT],
          allowedHeaders: ['*'],
          exposedHeaders: ['Accept-Ranges', 'Content-Range', 'ETag'],
          maxAge: 3600,
        },
      ],
      removalPolicy,
      autoDeleteObjects: removalPolicy === RemovalPolicy.DESTROY,
    });
    bucket.policy?.applyRemovalPolicy(removalPolicy);
    Validations.of(bucket).acknowledge({
      id: 'AwsSolutions-S1',
      reason: 'Only the distribution reads, and a signed upload can store only the bytes that its key names.',
    });
    return bucket;
  }

  /** Stored URLs name the distribution, so it is kept whenever the bucket is, with all that it needs to serve. */
  private createDistribution(removalPolicy: RemovalPolicy): Distribution {
    // The name must be unique in the account. CDK's own would clash with one that was kept, or one in another region.
    const originAccessControl = new S3OriginAccessControl(this, 'AccessControl', {
      originAccessControlName: this.bucket.bucketName,
    });
    const distribution = new Distribution(this, 'Distribution', {
      comment: 'Audio and covers of a music catalog',
      // AWS's managed policies outlive the stack by themselves.
      defaultBehavior: {
        origin: S3BucketOrigin.withOriginAccessControl(this.bucket, { originAccessControl }),
        viewerProtocolPolicy: ViewerProtocolPolicy.REDIRECT_TO_HTTPS,
        allowedMethods: AllowedMethods.ALLOW_GET_HEAD_OPTIONS,
        originRequestPolicy: OriginRequestPolicy.CORS_S3_ORIGIN,
        responseHeadersPolicy: ResponseHeadersPolicy.CORS_ALLOW_ALL_ORIGINS_WITH_PREFLIGHT_AND_SECURITY_HEADERS,
      },
    });
    for (const part of [originAccessControl, distribution]) part.applyRemovalPolicy(removalPolicy);
    Validations.of(distribution).acknowledge(
      { id: 'AwsSolutions-CFR1', reason: 'Listeners may be in any country.' },
      { id: 'AwsSolutions-CFR2', reason: 'It serves only static files, under names that cannot be guessed.' },
      { id: 'AwsSolutions-CFR3', reason: 'Access logs would record what each listener plays.' },
      { id: 'AwsSolutions-CFR4', reason: "CloudFront's own certificate allows no choice of TLS versions." },
    );
    return distribution;
  }

  private createUploadFunction(settings: FunctionSettings): IFunction {
    const { bucket } = this;
    const signer = new NodeFunction(this, 'Signer', {
      ...settings,
      folder: 'upload',
      memorySize: 256,
      environment: { BUCKET_URL: `https://${bucket.bucketRegionalDomainName}`, MEDIA_URL: this.url },
      statements: [
        // A presigned URL has the rights of its signer. GetObject is what allows a HEAD.
        new PolicyStatement({ actions: ['s3:GetObject', 's3:PutObject'], resources: [bucket.arnForObjects('*')] }),
        // Without this, S3 answers 403 for a missing file, just as for a broken policy.
        new PolicyStatement({ actions: ['s3:ListBucket'], resources: [bucket.bucketArn] }),
      ],
    });
    Validations.of(signer).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason: "The wildcard stands for the bucket's files.",
    });
    return signer.handler;
  }
}
