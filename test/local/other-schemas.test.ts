import { graphql } from 'graphql';
import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { checkSchema } from '../../lib/appsync/check-schema.js';
import { executableSchema } from '../../lib/local/graphql/schema.js';
import { alteredAssembly, propertiesOf } from '../support/assembly.js';
import { startCatalog } from '../support/catalog.js';

async function serve(definitions: string) {
  const sdl = `type Query { note: String }\n${definitions}`;
  const warnings: string[] = [];
  const schema = executableSchema(sdl, (text) => warnings.push(text));
  expect(await graphql({ schema, source: '{ note }', rootValue: { note: 'Hi' } })).toEqual({ data: { note: 'Hi' } });
  // A schema that this project deploys takes no such chances.
  expect(() => checkSchema(sdl, 'schema.graphql')).toThrow('schema.graphql:2');
  return warnings.join('\n');
}

it.each([
  ['type A { a: Int @aws_apikey }', 'Unknown directive "@aws_apikey"'],
  ['type A { a: Int; b: Int; }', 'and 1 more: The character ";"'],
  ['input A @aws_cognito_user_pools { a: Int }', 'may not be used on INPUT_OBJECT'],
  ['scalar AWSDate scalar AWSJSON', "one of AppSync's own scalars"],
  ['directive @aws_subscribe(mutations: [String!]!) on FIELD_DEFINITION', 'declaration of a directive'],
  ['interface I { a: Int } interface J { a: Int } type A implements I, J { a: Int }', 'Commas between interfaces'],
  ['interface I { a: Int } type A implements I { b: Int }', 'I.a expected but A does not provide it'],
  ['"Fine; really" type A { a: Int }', 'A quoted description'],
  ['extend type Query { other: Int }', 'An extension'],
])('serves %s with a warning, and does not say that AppSync would refuse it', async (definitions, warning) => {
  const warnings = await serve(definitions);
  expect(warnings).toContain(warning);
  expect(warnings.split('\n')).toEqual([expect.not.stringContaining('refuse'), expect.stringContaining('schema:2')]);
});

it.each([
  'scalar Money',
  'type AWSThing { a: Int }',
  'interface I { a: Int } interface J implements I { a: Int }',
  'type Mutation { add: Int } type Subscription { added: String @aws_subscribe(mutations: ["add"]) }',
])('serves %s, and says that AppSync would refuse it', async (definitions) => {
  expect(await serve(definitions)).toMatch(/^AppSync would refuse this schema.*\n {2}schema:2: [^\n]+$/);
});

it.each([
  ['type A { a: Missing }', 'Unknown type "Missing"'],
  ['type A { a Int }', 'Syntax Error'],
])('stops at %s, from which no schema can be built', async (definitions, cause) => {
  await expect(serve(definitions)).rejects.toThrow(`The local runtime cannot read this schema:\n  schema:2: ${cause}`);
});

it("warns at the start, and keeps AppSync's own checks for a scalar that is declared again", async () => {
  const assembly = alteredAssembly((template) => {
    const [schema] = propertiesOf(template, 'AWS::AppSync::GraphQLSchema');
    schema.Definition = `scalar AWSDateTime;\n${readFileSync('schema.graphql', 'utf8')}`;
  });
  const catalog = await startCatalog({ assembly });
  onTestFinished(() => catalog.stop());
  expect(catalog.logs).toEqual([expect.stringMatching(/^The schema is served[^]*";"[^]*own scalars$/)]);
  expect((await catalog.data('{ listArtists { items { id } } }')).listArtists.items).toEqual([]);
  expect(() => (catalog.runtime.api.schema.getType('AWSDateTime') as any).parseValue('soon')).toThrow('valid DateTime');
});
