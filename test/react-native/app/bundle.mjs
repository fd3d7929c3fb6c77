// Bundles index.js for Android with React Native's own Metro settings, once for each transform profile that it is given.
import process from 'node:process';
import { getDefaultConfig, mergeConfig } from '@react-native/metro-config';
import { runBuild } from 'metro';

const config = mergeConfig(getDefaultConfig(process.cwd()), {
  cacheStores: ({ FileStore }) => [new FileStore({ root: 'metro-cache' })],
  fileMapCacheDirectory: process.cwd(),
  watchFolders: [process.cwd()],
  reporter: { update() {} },
  resolver: { useWatchman: false },
  // index.js runs the part of React Native's start that needs no screen.
  serializer: { getModulesRunBeforeMainModule: () => [] },
});

for (const profile of process.argv.slice(2)) {
  const options = { platform: 'android', dev: false, minify: false, unstable_transformProfile: profile };
  await runBuild(config, { ...options, entry: 'index.js', out: `${profile}.bundle.js` });
}
