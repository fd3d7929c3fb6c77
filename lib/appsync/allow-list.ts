// What APPSYNC_JS offers, from the "Supported runtime features" page of AWS's guide and the types of @aws-appsync/utils.

function words(text: string): Set<string> {
  return new Set(text.trim().split(/\s+/));
}

function members(owner: string, names: string): string[] {
  return [...words(names)].map((name) => `${owner}.${name}`);
}

export const MAX_CODE_BYTES = 32_768;
export const MAX_PIPELINE_FUNCTIONS = 10;

export const SYNTAX = words(`
  Program ImportDeclaration ImportSpecifier ImportNamespaceSpecifier ExportNamedDeclaration ExportSpecifier
  VariableDeclaration VariableDeclarator FunctionDeclaration FunctionExpression ArrowFunctionExpression
  BlockStatement EmptyStatement ExpressionStatement IfStatement SwitchStatement SwitchCase BreakStatement
  ForOfStatement ForInStatement ReturnStatement Identifier Literal TemplateLiteral TemplateElement
  ArrayExpression ObjectExpression Property SpreadElement RestElement ArrayPattern
  ObjectPattern AssignmentPattern MemberExpression ChainExpression CallExpression UnaryExpression BinaryExpression
  LogicalExpression ConditionalExpression AssignmentExpression TaggedTemplateExpression`);

export const OPERATORS = words(`
  + - * / % ! typeof void delete === !== == != < <= > >= && || ?? & | ^ << >> >>> = += -= *= /= %=`);

export const CALLBACK_METHODS = words(`
  forEach map flatMap filter reduce reduceRight find findIndex findLast findLastIndex some every`);

// The guide lists `String.raw`, but AWS's ESLint plugin refuses it.
// The guide leaves out `substring` and `includes`, but AWS's samples and users' reports show that they work.
export const METHODS = new Set([
  ...CALLBACK_METHODS,
  ...words(`
    charAt concat endsWith startsWith indexOf lastIndexOf replace replaceAll slice split toLowerCase toUpperCase
    trim trimStart trimEnd fill flat join pop push shift unshift reverse splice sort substring includes`),
]);

export const CONSTANTS = words('undefined NaN Infinity');

/** What each module's exports are called in `FUNCTIONS`. */
export const MODULE_PREFIXES: Record<string, string> = {
  '@aws-appsync/utils': '',
  '@aws-appsync/utils/dynamodb': 'dynamodb.',
};

/** AppSync has these too. The checker takes whatever is imported from them, and the local runtime does not run them. */
export const UNCHECKED_MODULES = ['@aws-appsync/utils/rds', '@aws-appsync/utils/ai'];

// The guide leaves out `Array.isArray` and `console.debug`, but deployed resolvers use them.
export const FUNCTIONS = new Set([
  ...members('Array', 'isArray'),
  ...members('Object', 'assign entries hasOwn keys values'),
  ...members('Number', 'isFinite isNaN'),
  ...members('Math', 'random min max round floor ceil'),
  ...members('JSON', 'parse stringify'),
  ...members('console', 'log error debug'),
  ...members('runtime', 'earlyReturn'),
  ...members(
    'extensions',
    'evictFromApiCache setSubscriptionFilter setSubscriptionInvalidationFilter invalidateSubscriptions',
  ),
  ...members(
    'util',
    `escapeJavaScript urlEncode urlDecode base64Encode base64Decode autoId autoUlid autoKsuid unauthorized error
     appendError matches authType`,
  ),
  ...members('util.str', 'normalize'),
  ...members('util.math', 'roundNum minVal maxVal randomDouble randomWithinRange'),
  ...members('util.http', 'copyHeaders addResponseHeader addResponseHeaders'),
  ...members('util.xml', 'toMap toJsonString'),
  ...members('util.rds', 'toJsonObject'),
  ...members(
    'util.time',
    `nowISO8601 nowEpochSeconds nowEpochMilliSeconds nowFormatted parseFormattedToEpochMilliSeconds
     parseISO8601ToEpochMilliSeconds epochMilliSecondsToSeconds epochMilliSecondsToISO8601 epochMilliSecondsToFormatted`,
  ),
  ...members(
    'util.dynamodb',
    `toDynamoDB toString toStringSet toNumber toNumberSet toBinary toBinarySet toBoolean toNull toList toMap
     toMapValues toS3Object fromS3ObjectJson`,
  ),
  ...members(
    'util.transform',
    'toDynamoDBFilterExpression toDynamoDBConditionExpression toElasticsearchQueryDSL toSubscriptionFilter',
  ),
  ...members(
    'dynamodb',
    `get put remove update query scan sync batchGet batchPut batchDelete transactGet transactWrite toStringSet
     toNumberSet toBinarySet`,
  ),
  ...members('dynamodb.operations', 'add remove replace increment decrement append prepend updateListItem'),
]);
