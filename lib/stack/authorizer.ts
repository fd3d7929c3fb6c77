import { Duration } from 'aws-cdk-lib';
import type { LambdaAuthorizerConfig } from 'aws-cdk-lib/aws-appsync';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { Construct } from 'constructs';
import { CACHE_SECONDS, TOKEN_PATTERN } from '../lambda/authorizer/token.js';
import { NodeFunction, type FunctionSettings } from './node-function.js';

export interface AuthorizerProps extends FunctionSettings {
  readonly tokens: ITable;
}

/** The Lambda function that checks partner tokens. */
export class Authorizer extends NodeFunction {
  readonly config: LambdaAuthorizerConfig;

  constructor(scope: Construct, id: string, { tokens, ...settings }: AuthorizerProps) {
    super(scope, id, {
      ...settings,
      folder: 'authorizer',
      memorySize: 512,
      environment: { TOKENS_TABLE: tokens.tableName },
      statements: [new PolicyStatement({ actions: ['dynamodb:GetItem'], resources: [tokens.tableArn] })],
    });
    this.config = {
      handler: this.handler,
      resultsCacheTtl: Duration.seconds(CACHE_SECONDS),
      validationRegex: TOKEN_PATTERN,
    };
  }
}
