import { readFileSync } from 'node:fs';
import { MAX_PIPELINE_FUNCTIONS } from '../../appsync/allow-list.js';
import { orUnsupported, unsupported, type Unsupported } from '../unsupported.js';
import { declared, type Declared } from './assembly.js';
import type { DeployedStack } from './deployed-stack.js';
import { directResolver, PASS_THROUGH } from './direct-resolver.js';
import { readFunction, type FunctionDefinition } from './functions.js';

export interface DataSourceDefinition {
  Name: string;
  Type: string;
  ServiceRoleArn?: string;
  DynamoDBConfig?: { TableName: string; Versioned?: boolean };
  LambdaConfig?: { LambdaFunctionArn: string };
  HttpConfig?: {
    Endpoint: string;
    AuthorizationConfig?: { AwsIamConfig?: { SigningRegion?: string; SigningServiceName?: string } };
  };
}

export interface Code {
  /** Stands for the file in messages, where the code has no source map. */
  name: string;
  text: string;
}

export interface StepDefinition {
  code: Code;
  dataSource: DataSourceDefinition;
  lambda?: FunctionDefinition;
  maxBatchSize?: number;
}

/** A unit resolver has one step; a pipeline has code of its own around its steps. */
export interface PipelineDefinition {
  around?: Code;
  steps: StepDefinition[];
}

export interface ResolverDefinition {
  typeName: string;
  fieldName: string;
  pipeline: PipelineDefinition | Unsupported;
}

interface CodeProperties {
  Code?: string;
  CodeS3Location?: string;
  Runtime?: { Name: string };
  DataSourceName?: string;
  MaxBatchSize?: number;
  SyncConfig?: unknown;
  CachingConfig?: unknown;
}

interface ResolverProperties extends CodeProperties {
  Kind?: string;
  PipelineConfig?: { Functions?: string[] };
}

const EMULATED_TYPES = ['NONE', 'AMAZON_DYNAMODB', 'AWS_LAMBDA', 'HTTP'];

/** Evaluates only what a field uses, so that what is not emulated costs no other field. */
class ResolverReader {
  private readonly functions = new Map<string, StepDefinition>();

  constructor(private readonly stack: DeployedStack) {}

  pipeline(name: string, { Properties, Condition }: Declared): PipelineDefinition {
    if (Condition) unsupported('conditions on resources');
    const properties = this.stack.evaluate(Properties) as ResolverProperties;
    if (properties.Kind !== 'PIPELINE') return { steps: [this.step(name, properties)] };
    const ids = properties.PipelineConfig?.Functions ?? [];
    if (ids.length > MAX_PIPELINE_FUNCTIONS)
      throw new Error(`${name} has ${ids.length} functions, and AppSync takes ${MAX_PIPELINE_FUNCTIONS}.`);
    return { around: this.code(name, properties, PASS_THROUGH), steps: ids.map((id) => this.pipelineFunction(id)) };
  }

  private pipelineFunction(id: string): StepDefinition {
    let step = this.functions.get(id);
    if (!step) {
      const resource =
        this.stack.synthesized.template.Resources?.[id] ?? unsupported(`the function ${id} of another stack`);
      const properties = this.stack.evaluate(resource.Properties) as CodeProperties & { Name: string };
      this.functions.set(id, (step = this.step(properties.Name, properties)));
    }
    return step;
  }

  private step(name: string, properties: CodeProperties): StepDefinition {
    const { DataSourceName, MaxBatchSize: maxBatchSize } = properties;
    const source = declared(this.stack.synthesized, 'AWS::AppSync::DataSource').find(
      ({ Properties }) => this.stack.evaluate(Properties.Name) === DataSourceName,
    );
    if (!source) throw new Error(`${name} uses the data source ${DataSourceName}, which does not exist.`);
    const type = source.Properties.Type as string;
    if (!EMULATED_TYPES.includes(type)) unsupported(`data sources of type ${type} (${DataSourceName})`);

    const dataSource = this.stack.evaluate(source.Properties) as DataSourceDefinition;
    const lambda = dataSource.LambdaConfig && readFunction(this.stack, dataSource.LambdaConfig.LambdaFunctionArn);
    const code = this.code(name, properties, lambda && directResolver(Boolean(maxBatchSize)));
    return { code, dataSource, lambda, maxBatchSize };
  }

  /** `implied` stands in where there is neither code nor a template. */
  private code(name: string, properties: CodeProperties, implied?: string): Code {
    const { Code, CodeS3Location = '', Runtime, SyncConfig, CachingConfig } = properties;
    if (SyncConfig || CachingConfig) unsupported('conflict detection or caching');
    if (Runtime?.Name === 'APPSYNC_JS')
      return { name, text: Code ?? readFileSync(this.stack.synthesized.assetPath(CodeS3Location), 'utf8') };
    const hasTemplate = Object.keys(properties).some((key) => key.includes('MappingTemplate'));
    return implied && !hasTemplate ? { name, text: implied } : unsupported('VTL mapping templates');
  }
}

export function readResolvers(stack: DeployedStack): ResolverDefinition[] {
  const reader = new ResolverReader(stack);
  return declared(stack.synthesized, 'AWS::AppSync::Resolver').map((resolver) => {
    const { TypeName, FieldName } = resolver.Properties;
    const [typeName, fieldName] = stack.evaluate([TypeName, FieldName]) as [string, string];
    return {
      typeName,
      fieldName,
      pipeline: orUnsupported(() => reader.pipeline(`${typeName}.${fieldName}`, resolver)),
    };
  });
}
