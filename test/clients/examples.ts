import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Outputs } from '../../lib/cli/outputs.js';
import { writeSchemaFiles } from '../../lib/dev/schema-files.js';

/** The code blocks of a page whose language matches the pattern. */
export function pageBlocks(language: string, page = 'docs/connecting.md') {
  const block = new RegExp(`^\`\`\`(?:${language})\n(.*?)^\`\`\``, 'gms');
  return [...readFileSync(page, 'utf8').matchAll(block)].map(([, code]) => code);
}

/** Every JavaScript example of these pages, by the file name on its first line. */
export const EXAMPLES = new Map(
  ['docs/connecting.md', 'docs/offline.md', 'docs/listener-client.md']
    .flatMap((page) => pageBlocks('jsx?|javascript', page))
    .map((code) => [/^\/\/ (\S+\.jsx?)\n/.exec(code)?.[1] ?? code, code]),
);

/** With the credentials pasted in, as the manual says. */
export function writeExamples(folder: string, { EditorToken, LocalPassword }: Outputs) {
  for (const [name, code] of EXAMPLES)
    writeFileSync(
      join(folder, name),
      code.replace('EDITOR_TOKEN', EditorToken!).replace('LOCAL_PASSWORD', LocalPassword!),
    );
}

const CLIENT_SOURCES = {
  'appsync-music-catalog/client': resolve('lib/client/index.ts'),
  'appsync-music-catalog-client': resolve('lib/client/index.ts'),
  'appsync-music-catalog-client/react': resolve('lib/client/react.ts'),
};

/** Aliases for esbuild, in place of an installed package. What the package generates is written into the folder. */
export function clientAliases(folder: string) {
  writeSchemaFiles(folder);
  return { ...CLIENT_SOURCES, 'appsync-music-catalog-client/operations': join(folder, 'operations.js') };
}

/** A script that renders the manual's React component. */
export const SHOW_LIKES = `import { createRoot } from 'react-dom/client';
import { Likes } from './likes.jsx';
createRoot(document.body.appendChild(document.createElement('div'))).render(<Likes />);`;
