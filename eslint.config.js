import appsync from '@aws-appsync/eslint-plugin';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

// The folders of lib/transfer, each of which may import only from those before it.
const TRANSFER = ['common', 'api', 'export', 'headers', 'formats', 'rows', 'groups', 'write', 'playlists', 'media'];
const TRANSFER_ZONES = TRANSFER.map((folder, index) => ({
  target: `lib/transfer/${folder}`,
  from: 'lib/transfer',
  except: TRANSFER.slice(0, index + 1),
  message: `Imports in lib/transfer run one way: ${TRANSFER.join(' < ')}.`,
}));

// The two clients stand on live/, and that on store/ and transport/. Neither of a pair knows the other.
const CLIENT_LAYERS = [['store', 'transport'], ['live'], ['catalog', 'listener']];
const CLIENT_ZONES = CLIENT_LAYERS.flatMap((layer, height) =>
  layer.map((folder) => ({
    target: `lib/client/${folder}`,
    from: CLIENT_LAYERS.slice(height)
      .flat()
      .filter((other) => other !== folder)
      .map((other) => `lib/client/${other}`),
  })),
);

export default defineConfig(
  { ignores: ['dist', 'cdk.out', '.catalog'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx', '.js'],
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.tsx', '.js'] } })],
    },
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true, includeTypes: true }] },
  },
  {
    files: ['{bin,lib,resolvers}/**/*.{ts,js}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'no-undef': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{bin,lib,resolvers}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['resolvers/**/*.ts'],
    plugins: appsync.configs.recommended.plugins,
    rules: appsync.configs.recommended.rules,
  },
  {
    files: ['lib/local/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '/(resolvers|stack|cli|transfer|client(?!/transport))/',
              message: 'The local runtime knows only the template.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['lib/{client,transfer}/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '/(stack|lambda|local|cli)/', message: 'A library knows neither the commands nor the stack.' },
          ],
        },
      ],
    },
  },
  {
    files: ['lib/{lambda,search}/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '/(client|transfer|stack|lambda|local|cli)/',
              message: 'What a function shares with the client stands in lib/search, which imports neither.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['lib/client/**/*.ts'],
    rules: { 'import-x/no-restricted-paths': ['error', { zones: CLIENT_ZONES }] },
  },
  {
    files: ['lib/transfer/**/*.ts'],
    rules: { 'import-x/no-restricted-paths': ['error', { zones: TRANSFER_ZONES }] },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
