import { unsupported } from '../unsupported.js';
import type { DeployedStack } from './deployed-stack.js';

export interface FunctionDefinition {
  /** Its logical id. */
  name: string;
  arn: string;
  /** Inline source, or the folder of an asset. */
  code: { source: string } | { folder: string };
  handler: string;
  /** The 22 of `nodejs22.x`. */
  nodeVersion: number;
  environment: Record<string, string>;
  roleArn: string;
  timeoutSeconds: number;
  memoryMb: number;
}

interface FunctionProperties {
  Code: { ZipFile?: string; S3Key?: string };
  Handler: string;
  Runtime?: string;
  Role: string;
  Timeout?: number;
  MemorySize?: number;
  Layers?: string[];
  Environment?: { Variables?: Record<string, string> };
}

/** The function behind this ARN, which may be that of a version or an alias. */
export function readFunction(stack: DeployedStack, arn: string): FunctionDefinition {
  const name = arn.replace(/.*:/, '');
  const { Type, Properties } = stack.synthesized.template.Resources?.[name] ?? {};
  if (Type === 'AWS::Lambda::Alias' || Type === 'AWS::Lambda::Version')
    return readFunction(stack, stack.evaluate(Properties?.FunctionName) as string);
  if (Type !== 'AWS::Lambda::Function') unsupported(`the Lambda function ${arn} of another stack`);

  const properties = stack.evaluate(Properties) as FunctionProperties;
  const { Code, Handler, Runtime = 'image', Role, Timeout = 3, MemorySize = 128, Layers, Environment } = properties;
  const version = /^nodejs(\d+)/.exec(Runtime)?.[1] ?? unsupported(`the Lambda runtime ${Runtime} (${name})`);
  if (Layers?.length) unsupported(`Lambda layers (${name})`);
  const folder = Code.ZipFile ? '' : stack.synthesized.assetPath(Code.S3Key ?? '');
  if (folder.endsWith('.zip')) unsupported(`Lambda code in a zip file (${name})`);
  return {
    name,
    arn,
    code: Code.ZipFile ? { source: Code.ZipFile } : { folder },
    handler: Handler,
    nodeVersion: Number(version),
    environment: Environment?.Variables ?? {},
    roleArn: Role,
    timeoutSeconds: Timeout,
    memoryMb: MemorySize,
  };
}
