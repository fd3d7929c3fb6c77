import { Fn, Stack } from 'aws-cdk-lib';
import * as appsync from 'aws-cdk-lib/aws-appsync';
import { EventBus } from 'aws-cdk-lib/aws-events';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import * as lambda from 'aws-cdk-lib/aws-lambda';
import { Domain, EngineVersion } from 'aws-cdk-lib/aws-opensearchservice';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { withHeaders } from '../../lib/cli/api-client.js';
import { useCatalog } from '../support/catalog.js';
import { scratchFolder } from '../support/scratch.js';
import { quickApp } from '../support/synthesize-app.js';

const CAUSES = {
  vtl: 'VTL mapping templates',
  lambdaVtl: 'VTL mapping templates',
  http: 'HTTP requests to http://127.0.0.1:9',
  events: 'data sources of type AMAZON_EVENTBRIDGE',
  openSearch: 'data sources of type AMAZON_OPENSEARCH_SERVICE',
  rds: 'data sources of type RELATIONAL_DATABASE',
  rdsModule: 'the module @aws-appsync/utils/rds',
  python: 'the Lambda runtime python3.13',
  foreign: 'the Lambda function arn:aws:lambda:us-east-1:123456789012:function:other of another stack',
  imported: 'Fn::ImportValue',
  pipeline: 'data sources of type AMAZON_EVENTBRIDGE',
};

function assembly() {
  const app = quickApp();
  const stack = new Stack(app, 'Gaps');
  const schemaFile = join(scratchFolder(), 'schema.graphql');
  writeFileSync(schemaFile, `type Query { ${[...Object.keys(CAUSES), 'variable', 'fine'].join(': String ')}: String }`);
  const code = lambda.Code.fromInline('exports.handler = async () => "fine";');
  const create = (id: string, runtime = lambda.Runtime.NODEJS_22_X, environment = {}) =>
    new lambda.Function(stack, id, { code, handler: 'index.handler', runtime, environment });
  const python = create('Python', lambda.Runtime.PYTHON_3_13);
  const { LAMBDA, OIDC } = appsync.AuthorizationType;
  const api = new appsync.GraphqlApi(stack, 'Api', {
    name: 'Gaps',
    definition: appsync.Definition.fromFile(schemaFile),
    environmentVariables: { SHARED: Fn.importValue('Shared') },
    authorizationConfig: {
      additionalAuthorizationModes: [
        { authorizationType: LAMBDA, lambdaAuthorizerConfig: { handler: python } },
        { authorizationType: OIDC, openIdConnectConfig: { oidcProvider: 'https://127.0.0.1:9' } },
      ],
    },
  });
  const js = (request = '{}', imports = '') => ({
    runtime: appsync.FunctionRuntime.JS_1_0_0,
    code: appsync.Code.fromInline(`${imports} export const request = (ctx) => (${request}), response = () => 'ran';`),
  });
  const attach = (fieldName: string, dataSource?: appsync.BaseDataSource, props: object = js()) =>
    api.createResolver(fieldName, { typeName: 'Query', fieldName, dataSource, ...props });

  const none = api.addNoneDataSource('None');
  const events = api.addEventBridgeDataSource('Events', new EventBus(stack, 'Bus'));
  const node = create('Node');
  node.addToRolePolicy(new PolicyStatement({ actions: ['s3:GetObject'], resources: [Fn.importValue('Bucket')] }));
  const fine = api.addLambdaDataSource('Fine', node);
  const vtl = { requestMappingTemplate: appsync.MappingTemplate.fromString('{}') };
  const other = lambda.Function.fromFunctionAttributes(stack, 'Other', {
    functionArn: 'arn:aws:lambda:us-east-1:123456789012:function:other',
    skipPermissions: true,
  });
  const rds = api.addNoneDataSource('Rds');
  (rds.node.findChild('Resource') as appsync.CfnDataSource).type = 'RELATIONAL_DATABASE';

  attach('fine', fine, {});
  attach('vtl', none, vtl);
  attach('lambdaVtl', fine, vtl);
  attach('http', api.addHttpDataSource('Web', 'http://127.0.0.1:9'));
  attach('events', events);
  attach(
    'openSearch',
    api.addOpenSearchDataSource('Os', new Domain(stack, 'Os', { version: EngineVersion.OPENSEARCH_2_19 })),
  );
  attach('rds', rds);
  attach('rdsModule', none, js('sql`select 1`', "import { sql } from '@aws-appsync/utils/rds';"));
  attach('python', api.addLambdaDataSource('Python', python), {});
  attach('foreign', api.addLambdaDataSource('Foreign', other), {});
  attach(
    'imported',
    api.addLambdaDataSource('Imported', create('Imported', undefined, { AB: Fn.importValue('A') })),
    {},
  );
  attach('pipeline', undefined, { ...js(), pipelineConfig: [events.createFunction('Put', { name: 'put', ...js() })] });
  attach('variable', none, js('{ payload: ctx.env.SHARED }'));
  return app.synth().directory;
}

const server = useCatalog('all', () => ({ assembly: assembly() }));

it('one note at start names all that is not emulated', () => {
  expect(server.logs).toHaveLength(1);
  const lines = server.logs[0].split('\n');
  for (const [field, cause] of Object.entries(CAUSES))
    expect(lines.find((line) => new RegExp(`Query\\.${field}\\b`).test(line))).toContain(cause);
  for (const part of ['ctx.env.SHARED', 'Lambda authorization', 'OPENID_CONNECT'])
    expect(server.logs[0]).toContain(part);
  expect(server.logs[0]).not.toContain('Query.fine');
});

it.each([...Object.entries(CAUSES), ['variable', 'Fn::ImportValue']])(
  '%s fails alone, by name',
  async (field, cause) => {
    expect(await server.send(`{ ${field} fine }`, {}, server.callers.apiKey)).toMatchObject({
      data: { [field]: null, fine: 'fine' },
      errors: [{ path: [field], message: expect.stringContaining(`The local runtime does not support ${cause}`) }],
    });
  },
);

it.each([
  ['token', 'the Lambda runtime python3.13'],
  ['eyJh.eyJi.c', 'OPENID_CONNECT'],
])('the credential %s is refused by name', async (authorization, cause) => {
  expect(await server.send('{ fine }', {}, withHeaders({ authorization }))).toMatchObject({
    status: 401,
    errors: [{ message: expect.stringContaining(cause) }],
  });
});
