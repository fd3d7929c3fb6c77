import { util, type DynamoDBQueryRequest } from '@aws-appsync/utils';
import { isId } from '../catalog/id.js';
import { genreKey } from '../catalog/keys.js';
import { KINDS, type Kind } from '../catalog/kinds.js';
import { lookupPlace, type LookupField } from '../catalog/lookups.js';
import type { IndexQuery } from './stash.js';

/** One partition of an index, or null where the argument can match nothing. */
export type Listing = Pick<IndexQuery, 'index' | 'partitionKey' | 'partition'> | null;

export function everyItem(kind: Kind): Listing {
  return { index: KINDS[kind].labelIndex, partitionKey: 'kind', partition: kind };
}

/** The artist's tracks or albums, by the table that is asked. */
export function ofArtist(artistId: string): Listing {
  return isId(artistId) ? { index: 'byArtistId', partitionKey: 'artistId', partition: artistId } : null;
}

export function tracksOnAlbum(albumId: string): Listing {
  return { index: 'byAlbumId', partitionKey: 'albumId', partition: albumId };
}

export function tracksInGenre(genre: string): Listing {
  return genre.trim() ? { index: 'byGenre', partitionKey: 'genreKey', partition: genreKey(genre) } : null;
}

export function lookupsOf(field: LookupField, value: string): Listing {
  return isId(value) ? { partitionKey: 'place', partition: lookupPlace(field, value) } : null;
}

export function queryRequest(query: IndexQuery): DynamoDBQueryRequest {
  const request: DynamoDBQueryRequest = {
    operation: 'Query',
    query: {
      expression: '#partition = :partition',
      expressionNames: { '#partition': query.partitionKey },
      expressionValues: util.dynamodb.toMapValues({ ':partition': query.partition }),
    },
    limit: query.limit,
    scanIndexForward: query.forward,
    ...(query.index ? { index: query.index } : { consistentRead: true }),
  };
  return query.nextToken ? { ...request, nextToken: query.nextToken } : request;
}
