import { readFileSync } from 'node:fs';
import type { TableDefinition } from '../store/store.js';
import { orUnsupported, unsupported, Unsupported } from '../unsupported.js';
import { declared, readAssembly } from './assembly.js';
import { readAuth, type AuthDefinition, type AuthProvider } from './auth.js';
import { DeployedStack } from './deployed-stack.js';
import { readMedia, type MediaDefinition } from './media.js';
import { REGION, type Site } from './physical-ids.js';
import { readResolvers, type ResolverDefinition } from './resolvers.js';
import { readRoles, type Statement } from './roles.js';
import { readTables } from './tables.js';

/** All that the runtime knows about an API. It comes from the template alone. */
export interface ApiDefinition {
  stackName: string;
  sdl: string;
  environment: Record<string, string>;
  missingVariables: [name: string, cause: Unsupported][];
  queryDepthLimit: number;
  resolverCountLimit: number;
  allowsIntrospection: boolean;
  auth: AuthDefinition;
  resolvers: ResolverDefinition[];
  tables: TableDefinition[];
  media: MediaDefinition;
  roles: Map<string, Statement[]>;
  outputs: Record<string, string>;
}

interface ApiProperties extends AuthProvider {
  AdditionalAuthenticationProviders?: AuthProvider[];
  QueryDepthLimit?: number;
  ResolverCountLimit?: number;
  IntrospectionConfig?: string;
}

/** A variable that has no local value fails the resolver that reads it. */
function readEnvironment(
  stack: DeployedStack,
  variables: object,
): Pick<ApiDefinition, 'environment' | 'missingVariables'> {
  const environment: Record<string, string> = {};
  const missingVariables: ApiDefinition['missingVariables'] = [];
  for (const [name, expression] of Object.entries(variables)) {
    const value = orUnsupported(() => stack.evaluate(expression) as string);
    if (value instanceof Unsupported) {
      Object.defineProperty(environment, name, { get: () => unsupported(value.what) });
      missingVariables.push([`ctx.env.${name}`, value]);
    } else environment[name] = value;
  }
  return { environment, missingVariables };
}

export function readDefinition(assemblyFolder: string, site: Site, log: (line: string) => void): ApiDefinition {
  const stack = new DeployedStack(readAssembly(assemblyFolder), site);
  const [api] = declared(stack.synthesized, 'AWS::AppSync::GraphQLApi');
  const [schema] = stack.resources<{ Definition?: string; DefinitionS3Location?: string }>(
    'AWS::AppSync::GraphQLSchema',
  );
  if (!api || !schema) throw new Error(`The API in ${assemblyFolder} has no schema.`);
  const { EnvironmentVariables, ...others } = api.Properties;
  const properties = stack.evaluate(others) as ApiProperties;
  const attribute = (name: string): string => stack.evaluate({ 'Fn::GetAtt': [api.logicalId, name] }) as string;
  const { Definition, DefinitionS3Location = '' } = schema.properties;
  const auth = readAuth(stack, [properties, ...(properties.AdditionalAuthenticationProviders ?? [])]);

  // What a client needs, also from a stack that names its outputs otherwise.
  const standardOutputs = {
    GraphqlUrl: attribute('GraphQLUrl'),
    RealtimeUrl: attribute('RealtimeUrl'),
    ...(auth.apiKeys[0] && { ApiKey: auth.apiKeys[0].key }),
    Region: REGION,
    ...(auth.userPools[0] && { UserPoolId: auth.userPools[0].id, UserPoolClientId: auth.userPools[0].clients[0].id }),
  };
  return {
    stackName: stack.synthesized.name,
    sdl: Definition ?? readFileSync(stack.synthesized.assetPath(DefinitionS3Location), 'utf8'),
    ...readEnvironment(stack, EnvironmentVariables ?? {}),
    queryDepthLimit: properties.QueryDepthLimit || Infinity,
    resolverCountLimit: properties.ResolverCountLimit || 10_000,
    allowsIntrospection: properties.IntrospectionConfig !== 'DISABLED',
    auth,
    resolvers: readResolvers(stack),
    tables: readTables(stack),
    media: readMedia(stack),
    roles: readRoles(stack),
    outputs: { ...stack.outputs(log), ...standardOutputs },
  };
}
