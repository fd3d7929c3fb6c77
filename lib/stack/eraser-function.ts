import { Duration } from 'aws-cdk-lib';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { Construct } from 'constructs';
import { NodeFunction, type FunctionSettings } from './node-function.js';

export interface EraserFunctionProps extends FunctionSettings {
  readonly libraries: ITable;
}

/** Removes a deleted playlist's entries, or a whole library. Lambda tries a failed sweep twice more. */
export class EraserFunction extends NodeFunction {
  constructor(scope: Construct, id: string, { libraries, ...settings }: EraserFunctionProps) {
    const { tableArn, tableName } = libraries;
    super(scope, id, {
      ...settings,
      folder: 'eraser',
      memorySize: 256,
      // DynamoDB removes about 250 of one listener's entries a second.
      timeout: Duration.minutes(15),
      environment: { LIBRARIES_TABLE: tableName },
      statements: [
        new PolicyStatement({ actions: ['dynamodb:Query'], resources: [tableArn, `${tableArn}/index/byPosition`] }),
        new PolicyStatement({
          actions: ['dynamodb:GetItem', 'dynamodb:PutItem', 'dynamodb:BatchWriteItem'],
          resources: [tableArn],
        }),
      ],
    });
  }
}
