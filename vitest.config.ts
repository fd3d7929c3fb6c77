import { defineConfig } from 'vitest/config';

const globalSetup = 'test/support/global-setup.ts';
const slowSuites = ['test/browser/**/*.test.ts', 'test/package/**/*.test.ts', 'test/react-native/**/*.test.ts'];

export default defineConfig({
  // Node loads graphql's CommonJS build. Its second, ESM build would not recognise the first one's types.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    env: {
      AWS_EC2_METADATA_DISABLED: 'true',
      CDK_DISABLE_CLI_TELEMETRY: 'true',
      AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
    },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    slowTestThreshold: 10_000,
    maxWorkers: 2,
    projects: [
      { extends: true, test: { name: 'main', globalSetup, include: ['test/**/*.test.ts'], exclude: slowSuites } },
      { extends: true, test: { name: 'browser', globalSetup, include: [slowSuites[0]] } },
      { extends: true, test: { name: 'package', include: [slowSuites[1]] } },
      { extends: true, test: { name: 'react-native', globalSetup, include: [slowSuites[2]] } },
    ],
  },
});
