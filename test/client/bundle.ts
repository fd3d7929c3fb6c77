import { gzipSync } from 'node:zlib';
import { build, type Plugin } from 'esbuild';

// The client's package says `"sideEffects": false`, and the repository's own does not.
const asPackaged: Plugin = {
  name: 'as packaged',
  setup: ({ onResolve, resolve }) =>
    onResolve({ filter: /^\./ }, async ({ path, kind, resolveDir, pluginData }) =>
      pluginData ? undefined : { ...(await resolve(path, { kind, resolveDir, pluginData: true })), sideEffects: false },
    ),
};

/** An app that imports these names of the client, and puts them into the global `client`. */
export async function bundleApp(names: string) {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: `import { ${names} } from './lib/client/index.js'; globalThis.client = { ${names} };`,
      resolveDir: '.',
    },
    plugins: [asPackaged],
    bundle: true,
    platform: 'browser',
    target: 'es2020',
    minify: true,
    metafile: true,
    write: false,
  });
  const code = outputFiles[0].text;
  const files = Object.keys(metafile.inputs).filter((path) => path !== '<stdin>');
  return { code, files, gzippedBytes: gzipSync(code).length };
}
