import type { Genre } from '../../../resolvers/generated/schema.js';
import type { IsrcAnswer, IsrcRequest } from '../../../resolvers/read/isrc.js';
import type { GenresRequest, SearchAnswer, SearchRequest } from '../../../resolvers/search/invocation.js';
import { findMoreByIsrc } from './isrc.js';
import { search } from './search.js';
import { tables } from './tables.js';

/** A genre's row outlives its last track, and does not say how the genre is spelt now. Its first track tells both. */
async function nameGenres({ genreKeys }: GenresRequest): Promise<Genre[]> {
  const pages = await Promise.all(
    genreKeys.map((partition) => tables.query({ source: 'tracksInGenre', partition }, 1)),
  );
  return pages.flatMap(({ items }) => items.map(({ genre }) => ({ name: genre as string })));
}

export function handler(
  request: SearchRequest | GenresRequest | IsrcRequest,
): Promise<SearchAnswer | Genre[] | IsrcAnswer> {
  if ('isrc' in request) return findMoreByIsrc(request, tables);
  return 'genreKeys' in request ? nameGenres(request) : search(request, tables);
}
