import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { openSource } from '../../lib/transfer/open-source.js';
import { useCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { fileWith, fixture } from './files.js';

const EXPORTIFY = 'Track URI,Track Name,Artist Name(s),Added At';
const zipOf = (files: Record<string, string>) =>
  fileWith(
    Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])))),
    'all.zip',
  );

describe('import --listener', () => {
  const catalog = useCatalog();
  const load = (...paths: string[]) =>
    command('import', ...paths, '--listener', 'reader@example.com', '--outputs', catalog.outputsFile);
  const asReader = (query: string) => catalog.data(query, {}, catalog.callers.reader);

  async function library() {
    const item = '{ items { item { ... on Track { title } ... on Album { title } ... on Artist { name } } } }';
    const { listPlaylists, ...likes } = await asReader(`{
      listPlaylists { items { name entries(limit: 100) { items { track { title } } } } }
      ${['TRACK', 'ALBUM', 'ARTIST'].map((kind) => `${kind}: listLikes(kind: ${kind}) ${item}`).join(' ')}
    }`);
    return {
      playlists: listPlaylists.items
        .map(({ name, entries }: any) => `${name}: ${entries.items.map(({ track }: any) => track.title).join(', ')}`)
        .sort(),
      likes: Object.values<any>(likes).flatMap(({ items }) => items.map(({ item }: any) => item.title ?? item.name)),
    };
  }

  it.each([
    ['apple-playlists.xml', ['Ferry: Wick, Salt Stair, Wick', 'Later: '], ['Salt Stair']],
    ['playlists.zip', ['night ferry: Salt Stair, Wick'], ['Salt Stair']],
    ['saved-albums-and-artists.csv', [], ['Salt Stair', 'Arc Light', 'Pim Harrow']],
  ])('brings the lists of %s, once', async (name, playlists, likes) => {
    expect((await load(fixture(`samples/${name}`))).code).toBe(0);
    expect((await load(fixture(`samples/${name}`))).stdout).toMatch(
      /Playlists: 0 added.*Entries: 0 added.*Likes: 0 added/s,
    );
    expect(await library()).toEqual({ playlists, likes });
  });

  it("keeps Rekordbox's namesakes apart, reports a refused row with its list, and later puts it in its place", async () => {
    const collection = (artist: string) => `<DJ_PLAYLISTS><COLLECTION>
      <TRACK TrackID="1" Name="One" Artist="Ash" Location="file:///one"/><TRACK TrackID="2" Name="Two" Artist="${artist}"/>
      </COLLECTION><PLAYLISTS><NODE Type="0" Name="ROOT">
      <NODE Type="1" Name="Set"><TRACK Key="1"/><TRACK Key="2"/><TRACK Key="1"/></NODE>
      <NODE Type="1" Name="Set" KeyType="1"><TRACK Key="file:///one"/></NODE></NODE></PLAYLISTS></DJ_PLAYLISTS>`;
    const { code, stderr } = await load(fileWith(collection('')));
    expect(code).toBe(2);
    expect(stderr).toContain('Left out line 2, item 2, in the playlist "Set": artist is missing.');
    await load(fileWith(collection('Elm')));
    expect((await library()).playlists).toEqual(['Set: One', 'Set: One, Two, One']);
  });

  it('takes several files, keeps the order of a long list and of likes, and undoes no removal', async () => {
    const titles = Array.from({ length: 30 }, (_, index) => `Song ${(index * 7) % 3}`);
    const files = [
      fileWith([EXPORTIFY, ...titles.map((title) => `x,${title},Ash,`)].join('\n'), 'Long_Way.csv'),
      fileWith(`${EXPORTIFY}\nx,Song 2,Ash,2024-02-01T00:00:00Z\nx,Song 0,Ash,2024-01-01T00:00:00Z`, 'Liked_Songs.csv'),
    ];
    await load(...files);
    expect(await library()).toEqual({ playlists: [`Long Way: ${titles.join(', ')}`], likes: ['Song 2', 'Song 0'] });
    const [{ id }] = (await asReader('{ listPlaylists { items { id } } }')).listPlaylists.items;
    await asReader(`mutation { deletePlaylist(id: "${id}") }`);
    expect(await load(...files)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('the listener has deleted it'),
    });
    expect((await library()).playlists).toEqual([]);
  });
});

describe('the lists of a file', () => {
  const listsIn = async (path: string) =>
    (await openSource(path)).library!.playlists.map(({ name, locations }) => `${name} ${locations.length}`);

  it.each([
    ['AABA', ['A 2', 'B 1', 'A 1']],
    ['ABABA', ['A 3', 'B 2']],
  ])('whose rows name the playlists %s are %j', async (names, lists) => {
    const rows = [...names].map((name, index) => `Song ${index},Ash,${name},Playlist`);
    expect(await listsIn(fileWith(['Track name,Artist name,Playlist name,Type', ...rows].join('\n')))).toEqual(lists);
  });

  it("include a zip's empty list, and not what macOS adds", async () => {
    const zip = zipOf({
      'a/one.csv': `${EXPORTIFY}\nx,One,Ash,`,
      'none.csv': EXPORTIFY,
      '__MACOSX/._one.csv': '\0\x05',
    });
    expect(await listsIn(zip)).toEqual(['one 1', 'none 0']);
  });

  it('are refused in a zip that declares more than the limit', async () => {
    const zip = Buffer.from(zipSync({ 'one.csv': strToU8(EXPORTIFY) }, { level: 0 }));
    zip.writeUInt32LE(101e6, zip.indexOf('PK\x01\x02') + 24);
    await expect(listsIn(fileWith(zip))).rejects.toThrow('limit of 100 MB');
  });
});
