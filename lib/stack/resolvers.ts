import {
  AppsyncFunction,
  Code,
  FunctionRuntime,
  Resolver,
  type BaseDataSource,
  type GraphqlApi,
} from 'aws-cdk-lib/aws-appsync';
import { Construct } from 'constructs';
import { join } from 'node:path';
import { withAssetFile } from './bundle.js';
import {
  functionFile,
  FUNCTIONS,
  PIPELINES,
  resolverFile,
  type DataSourceName,
  type FunctionName,
  type FunctionSpec,
} from './pipelines.js';

export interface ResolversProps {
  readonly api: GraphqlApi;
  readonly dataSources: Record<DataSourceName, BaseDataSource>;
  readonly bundles: Map<string, string>;
}

const LANES = 4;

/**
 * CloudFormation starts every resource whose dependencies are met, and AppSync has been reported to answer dozens of
 * changes at once with `ConcurrentModificationException` or HTTP 429. So each waits for the fourth before it, which
 * makes four chains, or lanes, that run side by side. Nothing may stand before what it refers to, or there is a cycle.
 */
function deployInLanes(resources: Construct[]): void {
  resources.slice(LANES).forEach((resource, index) => resource.node.addDependency(resources[index] as Construct));
}

/** A resolver's id comes from its field alone: under a new logical id, AppSync would refuse it as a second one. */
export class Resolvers extends Construct {
  constructor(scope: Construct, id: string, { api, dataSources, bundles }: ResolversProps) {
    super(scope, id);
    const common = { api, runtime: FunctionRuntime.JS_1_0_0 };
    const withCode = <Result>(file: string, create: (code: Code) => Result): Result =>
      withAssetFile('code.js', bundles.get(file) ?? '', (folder) => create(Code.fromAsset(join(folder, 'code.js'))));

    const functions = Object.fromEntries(
      Object.entries<FunctionSpec>(FUNCTIONS).map(([name, spec]) => [
        name,
        withCode(
          functionFile(name, spec),
          (code) =>
            new AppsyncFunction(this, spec.id ?? name, { ...common, name, code, dataSource: dataSources[spec.source] }),
        ),
      ]),
    ) as Record<FunctionName, AppsyncFunction>;

    const resolvers = Object.entries(PIPELINES).map(([field, pipeline]) => {
      const [typeName = '', fieldName = ''] = field.split('.');
      const steps = Array.isArray(pipeline)
        ? { pipelineConfig: pipeline.map((name) => functions[name]) }
        : { dataSource: dataSources.none };
      return withCode(
        resolverFile(field, pipeline),
        (code) => new Resolver(this, field, { ...common, typeName, fieldName, code, ...steps }),
      );
    });
    deployInLanes([...Object.values(functions), ...resolvers]);
  }
}
