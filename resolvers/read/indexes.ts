import { util, type DynamoDBQueryRequest } from '@aws-appsync/utils';
import { isId } from '../catalog/id.js';
import type { Kind } from '../catalog/item.js';
import { genreKey } from '../catalog/keys.js';
import type { IndexQuery } from './stash.js';

/** One partition of an index, or null where the argument can match nothing. */
export type Listing = Pick<IndexQuery, 'index' | 'partitionKey' | 'partition'> | null;

export function everyItem(kind: Kind): Listing {
  return { index: kind === 'Artist' ? 'byName' : 'byTitle', partitionKey: 'kind', partition: kind };
}

export function tracksOfArtist(artistId: string): Listing {
  return isId(artistId) ? { index: 'byArtistId', partitionKey: 'artistId', partition: artistId } : null;
}

export function tracksInGenre(genre: string): Listing {
  return genre.trim() ? { index: 'byGenre', partitionKey: 'genreKey', partition: genreKey(genre) } : null;
}

export function queryRequest(query: IndexQuery): DynamoDBQueryRequest {
  const request: DynamoDBQueryRequest = {
    operation: 'Query',
    index: query.index,
    query: {
      expression: '#partition = :partition',
      expressionNames: { '#partition': query.partitionKey },
      expressionValues: util.dynamodb.toMapValues({ ':partition': query.partition }),
    },
    limit: query.limit,
    scanIndexForward: query.forward,
  };
  return query.nextToken ? { ...request, nextToken: query.nextToken } : request;
}
