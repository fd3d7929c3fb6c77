import type { GraphQLSchema } from 'graphql';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { allRelations } from '../../resolvers/catalog/relations.js';
import { checkCode } from '../appsync/check-code.js';
import { checkPrecedent } from '../appsync/check-precedent.js';
import { checkSchema } from '../appsync/check-schema.js';
import { throwOnProblems } from '../appsync/problems.js';
import { bundle } from './bundle.js';
import { accessProblems, resolverProblems, SCHEMA_FILE, undeclaredMutations } from './check-wiring.js';
import { describeEvents } from './events.js';
import { functionFile, FUNCTIONS, PIPELINES_FILE, resolverFile, type Pipeline } from './pipelines.js';

export interface ApiSources {
  schemaPath: string;
  schema: GraphQLSchema;
  /** APPSYNC_JS by the file that it was bundled from. */
  bundles: Map<string, string>;
}

/** Reads the schema and bundles the resolvers under `root`, or throws with whatever AppSync would refuse. */
export function loadSources(root: string, pipelines: Record<string, Pipeline>, probes: string[] = []): ApiSources {
  const schemaPath = join(root, SCHEMA_FILE);
  const { schema } = checkSchema(readFileSync(schemaPath, 'utf8'), SCHEMA_FILE);
  // An installed package has only the compiled table.
  const tablePath = join(root, PIPELINES_FILE);
  const tableSource = existsSync(tablePath) ? readFileSync(tablePath, 'utf8') : '';
  throwOnProblems([
    ...resolverProblems(schema, pipelines, tableSource),
    ...undeclaredMutations(schema),
    ...accessProblems(schema, ['AWS_IAM', 'API_KEY', 'AMAZON_COGNITO_USER_POOLS', 'AWS_LAMBDA'], 'AWS_IAM'),
  ]);

  const files = new Set([
    ...Object.entries(FUNCTIONS).map(([name, spec]) => functionFile(name, spec)),
    ...Object.entries(pipelines).map(([field, pipeline]) => resolverFile(field, pipeline)),
    ...probes,
  ]);
  // The settings that AWS's guide gives for APPSYNC_JS.
  const bundles = bundle(root, [...files], {
    format: 'esm',
    target: 'esnext',
    external: ['@aws-appsync/utils'],
    sourcemap: 'inline',
    sourcesContent: false,
    define: {
      EVENT_SELECTIONS: JSON.stringify(describeEvents(schema).selections),
      RELATIONS: JSON.stringify(allRelations()),
    },
  });
  throwOnProblems([...bundles].flatMap(([file, code]) => checkCode(code, file)));
  throwOnProblems([...bundles].flatMap(([file, code]) => checkPrecedent(code, file)));
  return { schemaPath, schema, bundles };
}
