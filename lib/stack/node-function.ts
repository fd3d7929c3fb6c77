import { Duration, Validations, type RemovalPolicy } from 'aws-cdk-lib';
import { Role, ServicePrincipal, type PolicyStatement } from 'aws-cdk-lib/aws-iam';
import { Architecture, Code, Function as LambdaFunction, Runtime, Tracing } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, type RetentionDays } from 'aws-cdk-lib/aws-logs';
import { Construct } from 'constructs';
import { fileURLToPath } from 'node:url';
import { bundle, withAssetFile } from './bundle.js';

/** What all of the stack's functions have in common. */
export interface FunctionSettings {
  readonly tracing: boolean;
  readonly retention: RetentionDays;
  readonly removalPolicy: RemovalPolicy;
}

export interface NodeFunctionProps extends FunctionSettings {
  /** The folder in `lib/lambda/` that holds its `handler.ts`. */
  readonly folder: string;
  readonly memorySize: number;
  /** @default - 8 seconds, since AppSync waits ten for an authorizer */
  readonly timeout?: Duration;
  readonly environment: Record<string, string>;
  /** All that it may do, besides logging and tracing. */
  readonly statements: PolicyStatement[];
}

function handlerCode(name: string): string {
  const folder = fileURLToPath(new URL(`../lambda/${name}`, import.meta.url));
  // Lambda's runtime brings the SDK.
  return (
    bundle(folder, ['handler'], { format: 'cjs', target: 'node20', external: ['@aws-sdk/*'] }).get('handler') ?? ''
  );
}

/** A Lambda function with a role and a log group of its own. */
export class NodeFunction extends Construct {
  readonly handler: LambdaFunction;

  constructor(scope: Construct, id: string, props: NodeFunctionProps) {
    super(scope, id);
    const { tracing, retention, removalPolicy, memorySize, environment } = props;
    const logGroup = new LogGroup(this, 'Logs', { retention, removalPolicy });
    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    for (const statement of props.statements) role.addToPolicy(statement);
    logGroup.grantWrite(role);

    this.handler = withAssetFile(
      'index.js',
      handlerCode(props.folder),
      (folder) =>
        new LambdaFunction(this, 'Function', {
          code: Code.fromAsset(folder),
          handler: 'index.handler',
          runtime: Runtime.NODEJS_24_X,
          architecture: Architecture.ARM_64,
          memorySize,
          timeout: props.timeout ?? Duration.seconds(8),
          environment,
          tracing: tracing ? Tracing.ACTIVE : Tracing.DISABLED,
          role,
          logGroup,
        }),
    );
    Validations.of(this.handler).acknowledge({
      id: 'AwsSolutions-L1',
      reason: 'The newest runtime is not yet in every region, and this one has long-term support.',
    });
    if (tracing) {
      Validations.of(role).acknowledge({ id: 'AwsSolutions-IAM5', reason: 'X-Ray has no resource-level permissions.' });
    }
  }
}
