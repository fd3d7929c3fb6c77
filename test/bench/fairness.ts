import { once } from 'node:events';
import http from 'node:http';
import { finished } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { getIntrospectionQuery } from 'graphql';
import { asking, timed } from './timing.js';

interface Server {
  url: string;
  outputs: { ApiKey?: string };
  megabytes(): number;
}

const repeat = (count: number, field: string) =>
  Array.from({ length: count }, (_, index) => `a${index}: ${field}`).join(' ');

function heavyQueries(id: string) {
  const artist = (selection: string) => `getArtist(id: ${JSON.stringify(id)}) { ${selection} }`;
  const track = 'id title album duration genre releaseDate version createdAt updatedAt';
  return {
    'nested tracks and artists': `{ ${artist('tracks { artist { tracks { artist { tracks { id } } } } }')} }`,
    'nested albums': `{ ${artist('albums { tracks { featuredArtists { id } albumDetails { tracks { albumDetails { tracks { id } } } } } }')} }`,
    'aliased pages': `{ ${repeat(1000, 'listTracks(limit: 100) { ...Page }')} } fragment Page on TrackConnection { items { ${track} } }`,
    'aliased lists of one artist': `{ ${artist(repeat(2400, 'tracks { id }'))} }`,
    'aliased references': `{ ${artist(`tracks { ${repeat(450, 'albumDetails { id }')} }`)} }`,
    'a wide selection': `{ ${artist(`tracks { ${repeat(900, 'title')} }`)} }`,
    'a wide selection of type names': `{ ${artist(`tracks { artist { tracks { ${repeat(900, '__typename')} } } }`)} }`,
    'aliased items of one page': `{ listTracks(limit: 100) { ${repeat(450, 'items { id }')} } }`,
    'aliased searches': `{ ${repeat(100, 'search(text: "maiden irno") { __typename }')} }`,
    'one field repeated': `{ ${artist('id '.repeat(14_000))} }`,
    'aliased introspection': getIntrospectionQuery().replace(
      '__schema {',
      `${repeat(1000, '__schema { types { ...FullType } }')} __schema {`,
    ),
  };
}

/** Drops the answer unread, so that this process is free to time the other caller. */
async function send({ url, outputs }: Server, query: string) {
  const headers = { 'content-type': 'application/json', 'x-api-key': outputs.ApiKey };
  const request = http.request(`${url}/graphql`, { method: 'POST', headers }).end(JSON.stringify({ query }));
  const [response] = await once(request, 'response');
  if (response.statusCode !== 200) throw new Error(`A heavy query got HTTP ${response.statusCode}.`);
  await finished(response.resume());
}

/**
 * Sends each heavy query with the API key, about the artist with the most tracks, while another caller lists tracks over and
 * over. Gives the time that the query took, the other caller's longest wait, and the most memory that the server was seen to hold.
 */
export async function fairness(server: Server) {
  const ask = (query: string) => asking(server.url, server.outputs.ApiKey!, query);
  const artists = [];
  for (let token = 'null'; ;) {
    const { listArtists } = await ask(
      `{ listArtists(limit: 100, nextToken: ${token}) { items { id trackCount } nextToken } }`,
    )();
    artists.push(...listArtists.items);
    if (!listArtists.nextToken) break;
    token = JSON.stringify(listArtists.nextToken);
  }
  const { id } = artists.reduce((most, artist) => (artist.trackCount > most.trackCount ? artist : most));
  const other = ask('{ listTracks(limit: 5) { items { title artist { name } } } }');
  await other();

  const rows = [];
  for (const [shape, query] of Object.entries(heavyQueries(id))) {
    const row = { shape, tookMs: 0, longestWaitMs: 0, megabytes: 0 };
    const heavy = timed(() => send(server, query)).then((tookMs) => (row.tookMs = tookMs));
    const watch = async () => {
      while (!row.tookMs) {
        row.longestWaitMs = Math.max(row.longestWaitMs, await timed(other));
        row.megabytes = Math.max(row.megabytes, server.megabytes());
        await setTimeout(10);
      }
    };
    await Promise.all([heavy, watch()]);
    rows.push(row);
  }
  return rows;
}
