import { describe, expect, it } from 'vitest';
import { DEFAULT_HOOKS } from '../../lib/local/hooks.js';
import { Sandbox } from '../../lib/local/js/sandbox.js';
import { enhancedFilter } from '../../lib/local/realtime/filters.js';

const sandbox = new Sandbox({ ...DEFAULT_HOOKS, now: () => Date.UTC(2027, 0, 2), log: () => {} });

function evaluate(expression: string, before = '') {
  const text = `import * as ddb from '@aws-appsync/utils/dynamodb'; ${before}
    export function request(ctx) { return ${expression}; } export function response() {}`;
  const invocation = { typeName: 'Query', fieldName: 'f', authMode: 'API_KEY' as const, appendError: () => {} };
  return sandbox.run({ name: 'code.js', text }, 'request', { long: Array(1001).fill(0) }, invocation).value;
}

it.each([
  ['"a.b".replaceAll(".", "-")', '---'],
  ['"a.b.c".replace("\\\\.", "\\\\$")', 'a$b.c'],
  ['"ab".replaceAll("(a)(b)", "$2$1$0")', 'baab'],
  ['"a\\u00A0b c".replaceAll("\\\\s", "")', 'a\u00A0bc'],
  ['"A+é!".replaceAll("\\\\Q+\\\\E|\\\\p{Upper}|[\\\\p{Punct}]", "")', 'é'],
  ['[util.matches("a*b", "aab"), util.matches("a", "ab"), util.matches("(?i)A|AB", "ab")]', [true, false, true]],
  ['[JSON.parse("{"), JSON.parse("null")]', ['', null]],
  ['({ gone: undefined, kept: null })', { kept: null }],
  ['[undefined, 1 / 0, -0, { deep: [{ gone: undefined, not: 0 / 0 }] }]', [null, null, 0, { deep: [{ not: null }] }]],
  [
    'util.dynamodb.toMapValues({ n: 1, none: undefined, list: [{ a: true }] })',
    { n: { N: 1 }, none: { NULL: null }, list: { L: [{ M: { a: { BOOL: true } } }] } },
  ],
  [
    'util.transform.toDynamoDBFilterExpression({ title: { contains: "x" } })',
    '{"expression":"(contains(#title,:title_contains))","expressionNames":{"#title":"title"},"expressionValues":{":title_contains":{"S":"x"}}}',
  ],
  [
    'JSON.parse(util.transform.toDynamoDBConditionExpression({ id: { attributeExists: true }, version: { eq: 10 } })).expression',
    '(attribute_exists(#id)) AND (#version = :version_eq)',
  ],
  [
    'util.transform.toSubscriptionFilter({ a: { eq: 1 }, or: [{ b: { gt: 2 } }, { c: { ne: 3 } }] }).filterGroup.map((group) => group.filters.map((each) => each.fieldName))',
    [
      ['a', 'b'],
      ['a', 'c'],
    ],
  ],
  [
    'ddb.update({ key: { id: "1" }, update: { age: ddb.operations.add(1) } }).update.expression',
    'SET #expName_1 = :expValue_1',
  ],
  [
    '[util.time.nowISO8601(), util.autoUlid().length, util.autoKsuid().length, util.urlEncode("a b&")]',
    ['2027-01-02T00:00:00.000Z', 26, 27, 'a+b%26'],
  ],
])('%s gives %j', (expression, value) => {
  expect(evaluate(expression)).toEqual(value);
});

it.each([
  ['"(".replace("(", "")', 'as a Java regular expression'],
  ['"a".replace("a", "$")', 'Illegal group reference'],
  ['1 ?? util.error("evaluated")', 'evaluated'],
  ['util.base64Decode("!")', 'Illegal base64'],
  ['runtime.earlyReturn(null)', 'early return without a value'],
  ['ctx.long.map((each) => each)', 'A loop may have 1000 iterations'],
  ['ctx.long.slice(1).map(() => ctx.long.join("12345"))', 'may return 5 MB'],
  ['util.xml.toMap("<a/>")', 'does not support util.xml.toMap'],
  ['extensions.setSubscriptionFilter({})', 'Only the resolver of a subscription'],
])('%s fails', (expression, message) => {
  expect(() => evaluate(expression)).toThrow(message);
});

it('loops over the value of ??', () => {
  expect(evaluate('sum', 'let sum = 0; for (const each of (null)??undefined??[1, 2]) sum += each;')).toBe(3);
});

it('bounds a for-of loop too', () => {
  expect(() => evaluate('1', 'const list = [1]; for (const each of list) list.push(each);')).toThrow('1000 iterations');
});

describe('an enhanced filter', () => {
  const filter = (...filters: [string, string, unknown][]) =>
    enhancedFilter({
      filterGroup: [{ filters: filters.map(([fieldName, operator, value]) => ({ fieldName, operator, value })) }],
    });

  it.each<[string, string, unknown, boolean]>([
    ['n', 'between', [1, 2], true],
    ['n', 'gt', 2, false],
    ['inner.text', 'eq', 'abc', true],
    ['tags', 'containsAny', ['x', 'y'], true],
    ['n', 'notIn', [2], false],
    ['unselected', 'ne', 'x', false],
  ])('%s %s %j is %s', (fieldName, operator, value, matches) => {
    expect(filter([fieldName, operator, value])({ n: 2, inner: { text: 'abc' }, tags: ['y'] })).toBe(matches);
  });

  it("is refused past AppSync's limits", () => {
    expect(() => filter(...[...'abcdef'].map((name): any => [name, 'eq', 1]))).toThrow('maximum attributes limit 5');
    expect(() => filter(['a', 'in', [1, 2, 3, 4, 5, 6]])).toThrow('up to 5 values');
    expect(() => filter(['a', 'eq', 'x'.repeat(257)])).toThrow('256 characters');
    expect(() => filter()).toThrow('needs groups');
  });
});
