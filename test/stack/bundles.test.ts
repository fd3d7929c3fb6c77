// AppSync type-checks and lints what is uploaded, which is the bundle rather than the source.
import appsync from '@aws-appsync/eslint-plugin';
import { ESLint } from 'eslint';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { beforeAll, expect, it } from 'vitest';
import { probeFile, PROBES } from '../../lib/cli/preflight/probes.js';
import { generateResolverTypes, RESOLVER_TYPES_FILE } from '../../lib/dev/resolver-types.js';
import { PIPELINES } from '../../lib/stack/pipelines.js';
import { loadSources } from '../../lib/stack/sources.js';
import { scratchFolder } from '../support/scratch.js';

let folder: string;
let program: ts.Program;

beforeAll(() => {
  folder = scratchFolder();
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  const files = [...loadSources(process.cwd(), PIPELINES, Object.keys(PROBES).map(probeFile)).bundles].map(
    ([source, code]) => {
      const file = join(folder, source.replaceAll('/', '-').replace(/ts$/, 'js'));
      writeFileSync(file, code);
      return file;
    },
  );
  const options = {
    allowJs: true,
    checkJs: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    target: 'esnext',
    module: 'preserve',
  };
  program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(options, folder).options);
});

it('the bundles pass a type check as plain JavaScript', () => {
  const diagnostics = ts
    .getPreEmitDiagnostics(program)
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
  expect(diagnostics).toEqual([]);
});

it("the bundles pass AWS's ESLint rules", async () => {
  const overrideConfig: any = [
    appsync.configs.recommended,
    { languageOptions: { parserOptions: { programs: [program] } } },
  ];
  const results = await new ESLint({ cwd: folder, overrideConfigFile: true, overrideConfig }).lintFiles(['*.js']);
  expect(results).toHaveLength(program.getRootFileNames().length);
  expect(results.flatMap(({ filePath, messages }) => messages.map(({ message }) => `${filePath}: ${message}`))).toEqual(
    [],
  );
});

it("the resolvers' types are those of the schema (npm run codegen)", async () => {
  expect(readFileSync(RESOLVER_TYPES_FILE, 'utf8')).toBe(await generateResolverTypes());
});
