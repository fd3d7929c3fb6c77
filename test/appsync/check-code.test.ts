import { expect, it } from 'vitest';
import { checkCode } from '../../lib/appsync/check-code.js';

const IMPORTS = "import { util as u } from '@aws-appsync/utils'; import * as ddb from '@aws-appsync/utils/dynamodb';";

function problems(statement: string) {
  return checkCode(
    `${IMPORTS}\nexport function request(ctx, x) {\n${statement}\n}\nexport const response = (ctx) => ctx.result;`,
    'code.js',
  );
}

it.each([
  ['try { x = 1; } catch (e) {}', 'try statement'],
  ['throw x;', 'throw statement. Call util.error'],
  ['while (x) {}', 'while statement'],
  ['do {} while (x);', 'do while statement'],
  ['for (;;) {}', 'for statement'],
  ['for (const y of x) continue;', 'continue statement'],
  ['outer: for (const y of x) {}', 'labeled statement'],
  ['x++;', 'Write += 1'],
  ['~x;', '~ operator'],
  ["'a' in x;", 'Use Object.hasOwn'],
  ['x instanceof x;', 'instanceof operator'],
  ['x ** 2;', '** operator'],
  ['x.replace(/a/, "");', 'regular expression literal'],
  ['1n;', 'BigInt'],
  ['class A {}', 'class declaration'],
  ['this.a;', 'this expression'],
  ['async function f() {}', 'async function'],
  ['function* f() {}', 'generator'],
  ['new Date();', 'new expression'],
  ['String(x);', 'no String()'],
  ['Boolean(x);', 'no Boolean()'],
  ['x.map(Number);', 'Number cannot be used as a value'],
  ['encodeURIComponent(x);', 'no encodeURIComponent()'],
  ['Date.now();', 'no Date.now()'],
  ['Array.from(x);', 'no Array.from()'],
  ['console.warn(x);', 'no console.warn()'],
  ['x`a`;', 'no template tag'],
  ['Object.fromEntries(x);', 'no Object.fromEntries()'],
  ['Math.abs(x);', 'no Math.abs()'],
  ['Number.isInteger(x);', 'no Number.isInteger()'],
  ['process.env.A;', 'no process.env.A'],
  ['u.str.toLower(x);', 'no util.str.toLower()'],
  ['ddb.upsert(x);', 'no dynamodb.upsert()'],
  ['x.normalize("NFD");', 'no method normalize()'],
  ['x?.toFixed(1);', 'no method toFixed()'],
  ['x.call(null);', 'no method call()'],
  ['x["padStart"](2);', 'computed function'],
  ['x.replace("a", () => "b");', 'not a value'],
  ['function f() {} return f;', 'not a value'],
  ['function f() {} function g(h) {} g(f);', 'not a value'],
  ['let f = () => 1; f = x;', 'not a value'],
  ['function f() { g(); } function g() { x.map(() => f()); }', 'no recursion'],
  ['ctx.stash = {};', 'Keep the value in ctx.stash'],
])('refuses %s', (statement, message) => {
  expect(problems(statement)).toContainEqual({ file: 'code.js', line: 3, message: expect.stringContaining(message) });
});

it.each([
  'const { a = 1, ...rest } = ctx.args; return { ...rest, b: `${a}`, c: x?.y ?? [...x] };',
  'for (const key in x) { if (typeof key === "string") break; } switch (x) { default: delete x.a; }',
  'const twice = (n) => n * 2; return x.map(twice).filter((n) => n > 1).sort();',
  'console.debug(x.substring(1)); return Array.isArray(x) && x.includes(1);',
  'const Map = [1]; const request = Map.length; return request;',
  'ctx.stash.a = u.time.nowISO8601().slice(0, 4); return ddb.update({ update: { n: ddb.operations.increment(1) } });',
  'return JSON.parse(util.transform.toDynamoDBFilterExpression(x)).expression;',
])('accepts %s', (statement) => {
  expect(problems(statement)).toEqual([]);
});

const messages = (code: string) => checkCode(code, 'code.js').map(({ message }) => message);

it('refuses another module, and a handler that is exported under another name', () => {
  expect(
    messages(
      "import { readFileSync } from 'node:fs'; export function request() {} const response = () => 1; export { response as f };",
    ),
  ).toEqual([
    expect.stringContaining("'node:fs' cannot be imported"),
    expect.stringContaining('needs a response handler'),
  ]);
});

it('accepts the RDS module, and a handler that gets its name on the way out', () => {
  const code = `import { agg, createPgStatement as pg, sql } from '@aws-appsync/utils/rds';
    export const request = (ctx) => pg(sql\`select \${ctx.args.id}\`, agg.count('*'));
    const other = (ctx) => ctx.result; export { other as response };`;
  expect(messages(code)).toEqual([]);
});
