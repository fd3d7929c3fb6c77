import { printSchema } from 'graphql';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { executableSchema } from '../local/graphql/schema.js';
import { PACKAGE_ROOT } from '../package-root.js';
import { generateOperations } from './operations.js';

/** Writes what both packages derive from the schema for apps and their code generators. */
export function writeSchemaFiles(folder: string): void {
  const schema = executableSchema(readFileSync(join(PACKAGE_ROOT, 'schema.graphql'), 'utf8'));
  const operations = Object.entries(generateOperations(schema));
  const files = {
    // Standard GraphQL: AppSync's scalars are declared, and its comments are descriptions.
    'standard-schema.graphql': [printSchema(schema)],
    'operations.graphql': operations.map(([, text]) => text),
    'operations.js': operations.map(([name, text]) => `export const ${name} = \`${text}\`;`),
    'operations.d.ts': operations.map(([name]) => `export declare const ${name}: string;`),
  };
  for (const [name, parts] of Object.entries(files)) writeFileSync(join(folder, name), `${parts.join('\n\n')}\n`);
}
