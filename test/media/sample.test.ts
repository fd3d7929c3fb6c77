import { parseBuffer } from 'music-metadata';
import { expect, inject, it } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { spawnServer } from '../support/server-process.js';

const TRACKS = '{ listTracks { items { duration audioUrl albumDetails { imageUrl } } } }';
const bytesAt = async (url: string) => Buffer.from(await (await fetch(url)).arrayBuffer());

it("the sample has sound and covers, which follow the data folder to another port, unlike others' URLs", async () => {
  const args = ['--port', '0', '--data', scratchFolder(), '--assembly', inject('assembly')];
  const first = spawnServer(args);
  const before = await first.ready();
  const elsewhere = 'http://127.0.0.1:1/cloudfront/OTHER/portrait';
  await before.api.request(`mutation { updateArtist(input: { id: "glass-ferry", imageUrl: "${elsewhere}" }) { id } }`);
  await first.stop();

  const { api, outputs } = await spawnServer(args).ready();
  const { items } = (await api.request(TRACKS)).listTracks;
  expect(new Set(items.map(({ audioUrl }: any) => audioUrl)).size).toBe(12);
  for (const { duration, audioUrl, albumDetails } of items) {
    expect(new URL(audioUrl).host).toBe(new URL(outputs.GraphqlUrl).host);
    expect((await parseBuffer(await bytesAt(audioUrl))).format).toMatchObject({ codec: 'PCM', duration });
    expect((await bytesAt(albumDetails.imageUrl)).toString('latin1', 1, 4)).toBe('PNG');
  }
  expect(await api.request('{ getArtist(id: "glass-ferry") { imageUrl } }')).toEqual({
    getArtist: { imageUrl: elsewhere },
  });
});
