import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** An app that imports these names of the client, and puts them into the global `client`. */
export async function bundleApp(names: string) {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: `import { ${names} } from './lib/client/index.js'; globalThis.client = { ${names} };`,
      resolveDir: '.',
    },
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
