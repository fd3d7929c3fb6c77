// Someone else's stack of Lambda resolvers.
import { Duration, Stack } from 'aws-cdk-lib';
import { Code, Definition, FunctionRuntime, GraphqlApi, LambdaDataSource } from 'aws-cdk-lib/aws-appsync';
import { AttributeType, TableV2 } from 'aws-cdk-lib/aws-dynamodb';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import * as lambda from 'aws-cdk-lib/aws-lambda';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '../support/scratch.js';
import { quickApp } from '../support/synthesize-app.js';

/** Does what `event.does` names. */
const VERSATILE = `
let count = 0;
const dynamoDb = (command, input, config) => {
  const sdk = require('@aws-sdk/client-dynamodb');
  return new sdk.DynamoDBClient(config).send(new sdk[command + 'Command']({ TableName: process.env.TABLE, ...input }));
};
const deeds = {
  echo: (event) => event,
  count: () => ++count,
  describe: (event, context) => ({ env: process.env, name: context.functionName, left: context.getRemainingTimeInMillis() }),
  print: (event) => console.log(event.text),
  throw: (event) => { throw Object.assign(new Error('Broken'), { name: event.name ?? 'Error' }); },
  exit: () => process.exit(3),
  kill: () => process.kill(process.pid, 'SIGKILL'),
  stray: () => new Promise(() => setTimeout(() => { throw new Error('Stray'); })),
  wait: () => new Promise((resolve) => setTimeout(resolve, 60_000)),
  spin: () => { for (;;); },
  circle: () => { const circle = {}; return (circle.self = circle); },
  huge: () => 'x'.repeat(7e6),
  require: (event) => require(event.name) && 'found',
  get: (event) => dynamoDb('GetItem', { Key: { id: { S: '1' } } }, event.config).then(({ Item }) => Item ?? 'none'),
  put: () => dynamoDb('PutItem', { Item: { id: { S: '1' } } }),
  fetch: (event) => fetch(event.url).catch((error) => { throw error.cause; }),
  firehose: () => {
    const sdk = require('@aws-sdk/client-firehose');
    return new sdk.FirehoseClient().send(new sdk.ListDeliveryStreamsCommand());
  },
};
exports.handler = async (event, context) => {
  const asked = event.arguments?.request ?? event;
  return deeds[asked.does](asked.does === 'echo' ? event : asked, context);
};`;

const CALLBACK = `exports.handler = (event, context, callback) => {
  if (event.does === 'answer') setTimeout(callback, 1, null, 'called back');
  if (event.does === 'fail') callback('Refused');
  return 'ignored';
};`;

const BATCH = `exports.handler = async (events) => events
  .map(({ source: { id } }) => (id === 3 ? { errorMessage: 'No 3', errorType: 'Odd' } : { data: id * 2 }))
  .slice(events[0].arguments?.drop ?? 0);`;

const FIELDS = ['run', 'hasty', 'callback', 'callback24', 'module', 'typed', 'missing', 'forbidden', 'alias', 'direct'];
const SCHEMA = `
type Item { id: Int double: Int direct(drop: Int): Int }
type Query { items(ids: [Int]): [Item] ${FIELDS.map((field) => `${field}(request: AWSJSON): AWSJSON`).join(' ')} }`;

function folderOf(files: Record<string, string>) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

function js(request: string, result = 'ctx.result') {
  const code = `import { util } from '@aws-appsync/utils';
    export const request = (ctx) => (${request});
    export const response = (ctx) => (ctx.error ? util.error(ctx.error.message, ctx.error.type) : ${result});`;
  return { code: Code.fromInline(code), runtime: FunctionRuntime.JS_1_0_0 };
}

export function lambdaAssembly() {
  const app = quickApp();
  const stack = new Stack(app, 'Lambdas');
  const definition = Definition.fromFile(join(folderOf({ schema: SCHEMA }), 'schema'));
  const api = new GraphqlApi(stack, 'Api', { name: 'Lambdas', definition });
  const table = new TableV2(stack, 'Table', { partitionKey: { name: 'id', type: AttributeType.STRING } });
  const create = (id: string, code: string | Record<string, string>, props: Partial<lambda.FunctionProps> = {}) =>
    new lambda.Function(stack, id, {
      code: typeof code === 'string' ? lambda.Code.fromInline(code) : lambda.Code.fromAsset(folderOf(code)),
      handler: 'index.handler',
      runtime: lambda.Runtime.NODEJS_22_X,
      timeout: Duration.seconds(30),
      ...props,
    });
  const attach = (field: string, target: lambda.IFunction, props: object = js('ctx.args.request')) => {
    const [typeName, fieldName] = field.split('.');
    api.addLambdaDataSource(typeName + fieldName, target).createResolver(field, { typeName, fieldName, ...props });
  };

  const versatile = create('Versatile', VERSATILE, { environment: { TABLE: table.tableName } });
  table.grantReadData(versatile);
  attach('Query.run', versatile);
  attach('Query.direct', versatile, {});
  attach('Query.alias', versatile.addAlias('live'));
  attach('Query.hasty', create('Hasty', VERSATILE, { timeout: Duration.seconds(1) }));
  attach('Query.callback', create('Callback', CALLBACK));
  attach('Query.callback24', create('Callback24', CALLBACK, { runtime: lambda.Runtime.NODEJS_24_X }));
  attach('Query.missing', create('Missing', BATCH, { handler: 'index.other' }));
  const module = `import { DynamoDBClient } from '@aws-sdk/client-dynamodb'; import { word } from './word.cjs';
    const awaited = await word; export const main = async () => [awaited, typeof DynamoDBClient];`;
  const files = { 'src/app.mjs': module, 'src/word.cjs': 'exports.word = "module";' };
  attach('Query.module', create('Module', files, { handler: 'src/app.main' }));
  const typed = { 'package.json': '{"type":"module"}', 'index.js': 'export const handler = () => "typed";' };
  attach('Query.typed', create('Typed', typed, { runtime: lambda.Runtime.NODEJS_24_X }));

  const batch = create('Batch', BATCH);
  attach('Item.double', batch, js("{ operation: 'BatchInvoke', payload: { source: ctx.source } }", 'ctx.result.data'));
  attach('Item.direct', batch, { maxBatchSize: 100 });
  const items = js('{ payload: ctx.args.ids.map((id) => ({ id })) }');
  api.addNoneDataSource('None').createResolver('Items', { typeName: 'Query', fieldName: 'items', ...items });

  const role = new Role(stack, 'Powerless', { assumedBy: new ServicePrincipal('appsync.amazonaws.com') });
  new LambdaDataSource(stack, 'Forbidden', {
    api,
    lambdaFunction: batch,
    serviceRole: role.withoutPolicyUpdates(),
  }).createResolver('Forbidden', { typeName: 'Query', fieldName: 'forbidden', ...js('ctx.args.request') });
  return app.synth().directory;
}
