import { isDeepStrictEqual } from 'node:util';
import { DynamoDbError, type WireItem } from '../store/store.js';
import { unsupported } from '../unsupported.js';
import { badRequestObject, checkMembers, type Answer, type DataSource } from './data-source.js';
import { batchGet, batchWrite, type Call } from './dynamodb-batches.js';
import { expressionParameters } from './expressions.js';
import type { PageTokens } from './page-tokens.js';
import { toPlainItem, toWireItem } from './typed-values.js';

const PAGING = ['index', 'filter', 'limit', 'nextToken', 'consistentRead', 'select', 'projection'];

/** Each operation's required and optional members. */
const OPERATIONS: Record<string, [string[], string[]]> = {
  GetItem: [['key'], ['consistentRead', 'projection']],
  PutItem: [['key'], ['attributeValues', 'condition']],
  UpdateItem: [['key', 'update'], ['condition']],
  DeleteItem: [['key'], ['condition']],
  Query: [['query'], [...PAGING, 'scanIndexForward']],
  Scan: [[], [...PAGING, 'segment', 'totalSegments']],
  BatchGetItem: [['tables'], []],
  BatchPutItem: [['tables'], []],
  BatchDeleteItem: [['tables'], []],
};

type Request = Record<string, unknown> & {
  operation: string;
  tables: Record<string, unknown>;
  condition?: {
    equalsIgnore?: string[];
    consistentRead?: boolean;
    conditionalCheckFailedHandler?: { strategy?: string };
  };
};

/** AppSync reads the item after a failed condition, and calls the write a success if the item is as wanted. */
async function write(call: Call, TableName: string, request: Request): Promise<unknown> {
  const { operation, condition } = request;
  if (condition?.conditionalCheckFailedHandler?.strategy === 'Custom')
    unsupported('a custom conditionalCheckFailedHandler');
  const Key = toWireItem(request.key);
  const Item = operation === 'PutItem' ? { ...toWireItem(request.attributeValues ?? {}), ...Key } : undefined;
  const target = Item ? { Item } : { Key, ReturnValues: operation === 'UpdateItem' ? 'ALL_NEW' : 'ALL_OLD' };
  try {
    const { Attributes } = await call<{ Attributes?: WireItem }>(operation, {
      TableName,
      ...target,
      ...expressionParameters(request),
    });
    return toPlainItem(Item ?? Attributes);
  } catch (error) {
    if ((error as DynamoDbError).code !== 'ConditionalCheckFailedException') throw error;
    const read = await call<{ Item?: WireItem }>('GetItem', {
      TableName,
      Key,
      ConsistentRead: condition?.consistentRead ?? true,
    });
    const stored = toPlainItem(read.Item);
    const ignored = Object.fromEntries((condition?.equalsIgnore ?? []).map((name) => [name, null]));
    if (Item && stored && isDeepStrictEqual({ ...stored, ...ignored }, { ...toPlainItem(Item), ...ignored }))
      return stored;
    if (operation === 'DeleteItem' && !stored) return null;
    // The stored item is withheld from `ctx.result`, as JavaScript resolvers have been reported to find.
    throw error;
  }
}

async function readPage(
  call: Call,
  TableName: string,
  request: Request,
  tokens: PageTokens,
  step: string,
): Promise<object> {
  const { nextToken } = request;
  const page = await call<{ Items?: WireItem[]; LastEvaluatedKey?: WireItem; ScannedCount: number }>(
    request.operation,
    {
      TableName,
      IndexName: request.index ?? undefined,
      Limit: request.limit ?? undefined,
      Select: request.select ?? undefined,
      ConsistentRead: request.consistentRead ?? undefined,
      ScanIndexForward: request.scanIndexForward ?? undefined,
      Segment: request.segment ?? undefined,
      TotalSegments: request.totalSegments ?? undefined,
      ExclusiveStartKey: typeof nextToken === 'string' ? tokens.open(nextToken, step) : undefined,
      ...expressionParameters(request),
    },
  );
  return {
    items: (page.Items ?? []).map(toPlainItem),
    nextToken: page.LastEvaluatedKey ? tokens.seal(page.LastEvaluatedKey, step) : null,
    scannedCount: page.ScannedCount,
  };
}

async function perform(
  call: Call,
  TableName: string,
  request: Request,
  tokens: PageTokens,
  step: string,
): Promise<Answer> {
  switch (request.operation) {
    case 'GetItem': {
      const input = {
        TableName,
        Key: toWireItem(request.key),
        ConsistentRead: request.consistentRead ?? false,
        ...expressionParameters(request),
      };
      return { result: toPlainItem((await call<{ Item?: WireItem }>('GetItem', input)).Item) };
    }
    case 'Query':
    case 'Scan':
      return { result: await readPage(call, TableName, request, tokens, step) };
    case 'BatchGetItem':
      return batchGet(call, request.tables);
    case 'BatchPutItem':
      return batchWrite(call, request.tables, 'put');
    case 'BatchDeleteItem':
      return batchWrite(call, request.tables, 'delete');
    default:
      return { result: await write(call, TableName, request) };
  }
}

export function dynamoDbDataSource(call: Call, tableName: string, tokens: PageTokens): DataSource {
  return async (request, step) => {
    const { operation } = request;
    if (typeof operation !== 'string') throw badRequestObject("Value for field '$[operation]' not found.");
    const [required, optional] = OPERATIONS[operation] ?? unsupported(`the DynamoDB operation ${operation}`);
    checkMembers(request, '$', required, ['operation', 'version', ...optional]);
    try {
      return await perform(call, tableName, request as Request, tokens, step);
    } catch (error) {
      if (!(error instanceof DynamoDbError)) throw error;
      const type = ['ValidationException', 'AccessDeniedException'].includes(error.code)
        ? 'DynamoDbException'
        : error.code;
      return {
        result: null,
        error: { type: `DynamoDB:${type}`, message: `${error.message} (Service: DynamoDb, Status Code: 400)` },
      };
    }
  };
}
