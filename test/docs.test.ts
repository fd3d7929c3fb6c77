import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { startCatalog } from './support/catalog.js';
import { projectCopy } from './support/project-copy.js';
import { scratchFolder } from './support/scratch.js';
import { spawnServer } from './support/server-process.js';

const read = (page: string) => readFileSync(page, 'utf8');
const blocks = (page: string, language: string) =>
  [...read(page).matchAll(/^```(\w+)\n([^]*?)^```/gm)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]);

it("the API reference's examples run in order", async () => {
  const catalog = await startCatalog();
  onTestFinished(() => catalog.stop());
  const results = [];
  for (const example of blocks('docs/api.md', 'graphql')) {
    results.push(await (example.startsWith('subscription') ? catalog.subscribe(example) : catalog.data(example)));
  }
  await catalog.eventsDelivered();
  const track = { title: 'Windfall Waltz' };
  expect(results).toMatchObject([
    { createArtist: { id: 'tin-orchards' } },
    [{ data: { onTrackCreated: { ...track, duration: 214 } } }, { data: { onTrackCreated: { title: 'Cider Press' } } }],
    { createTrack: track },
    { getTracksByArtist: [track] },
    { createAlbum: { id: 'late-harvest' } },
    { getAlbum: { tracks: [{ discNumber: 2, featuredArtists: [{ name: 'Orla Venn' }] }] } },
    { search: [track] },
    { sync: { albums: [{ title: 'Late Harvest' }], tracks: [track, { title: 'Cider Press' }] } },
  ]);
});

it('the steps for adding a field and a resolver work', async () => {
  const { root, edit, write } = projectCopy();
  // Under other names, so that this still passes for a reader who has followed the steps.
  const renamed = (text: string) => text.replaceAll('composer', 'example').replaceAll('irstTrack', 'irstExample');
  const step = (start: string) => new RegExp(`\`(${start}[^\`]*)\``).exec(read('docs/development.md'))![1];
  const addAfter = (file: string, anchor: string, text: string) => edit(file, anchor, `${anchor} ${renamed(text)}`);
  for (const type of ['CreateTrackInput {', 'UpdateTrackInput {'])
    addAfter('schema.graphql', `input ${type}`, step('composer: String'));
  addAfter('schema.graphql', 'artist: Artist!', step('composer: String'));
  addAfter('resolvers/catalog/kinds.ts', "explicit: { format: 'boolean' },", `${step('composer: {')},`);
  addAfter('schema.graphql', 'getTrack(id: ID!): Track', step('firstTrack'));
  addAfter('lib/stack/pipelines.ts', 'Partial<Record<NestedField, Pipeline>> = {', `${step("'Query.firstTrack'")},`);
  write('resolvers/Query.firstExample.ts', renamed(blocks('docs/development.md', 'ts')[0]));

  const { api } = await spawnServer(['--port', '0', '--data', scratchFolder()], { cwd: root }).ready();
  await api.request('mutation { updateTrack(input: { id: "glass-ferry-4", example: " Trad. " }) { id } }');
  expect(await api.request('{ firstExample(artistId: "glass-ferry") { title example artist { name } } }')).toEqual({
    firstExample: { title: 'Deck Lights', example: 'Trad.', artist: { name: 'Glass Ferry' } },
  });
});

it('every link in the manual leads to a file and a heading', () => {
  const pages = [
    'README.md',
    ...readdirSync('docs')
      .filter((name) => name.endsWith('.md'))
      .map((name) => join('docs', name)),
  ];
  const anchors = (page: string) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(target) || (anchor && !anchors(target).includes(anchor));
      })
      .map(([link]) => `${page} ${link}`),
  );
  expect(broken).toEqual([]);
});
