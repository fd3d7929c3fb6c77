import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The code blocks of a page whose language matches the pattern. */
export function pageBlocks(language: string, page = 'docs/connecting.md') {
  const block = new RegExp(`^\`\`\`(?:${language})\n(.*?)^\`\`\``, 'gms');
  return [...readFileSync(page, 'utf8').matchAll(block)].map(([, code]) => code);
}

/** Every JavaScript example of the two pages, by the file name on its first line. */
export const EXAMPLES = new Map(
  ['docs/connecting.md', 'docs/offline.md']
    .flatMap((page) => pageBlocks('jsx?|javascript', page))
    .map((code) => [/^\/\/ (\S+\.jsx?)\n/.exec(code)?.[1] ?? code, code]),
);

export function writeExamples(folder: string, editorToken: string) {
  for (const [name, code] of EXAMPLES) writeFileSync(join(folder, name), code.replace('EDITOR_TOKEN', editorToken));
}

/** For esbuild, in place of an installed package. */
export const CLIENT_SOURCES = {
  'appsync-music-catalog/client': resolve('lib/client/index.ts'),
  'appsync-music-catalog-client': resolve('lib/client/index.ts'),
  'appsync-music-catalog-client/react': resolve('lib/client/react.ts'),
};
