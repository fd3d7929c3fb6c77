import { RemovalPolicy } from 'aws-cdk-lib';
import {
  AttributeType,
  BillingMode,
  ProjectionType,
  Table,
  type Attribute,
  type ITable,
} from 'aws-cdk-lib/aws-dynamodb';
import { Construct } from 'constructs';
import { checkExistingTables, type ExistingTables } from './existing-tables.js';

type Keys = readonly [partition: string, sort?: string];

// A released index cannot change, and CloudFormation adds only one to a table per deployment.
export const ARTIST_INDEXES: Record<string, Keys> = {
  byName: ['kind', 'sortKey'],
  byChange: ['kind', 'changeKey'],
};

export const ALBUM_INDEXES: Record<string, Keys> = {
  byArtistId: ['artistId', 'releaseKey'],
  byTitle: ['kind', 'sortKey'],
  byChange: ['kind', 'changeKey'],
};

export const TRACK_INDEXES: Record<string, Keys> = {
  byArtistId: ['artistId', 'sortKey'],
  byGenre: ['genreKey', 'sortKey'],
  byTitle: ['kind', 'sortKey'],
  byChange: ['kind', 'changeKey'],
  byAlbumId: ['albumId', 'albumOrder'],
};

// These share the table's partition key, which makes them local: they can be read consistently, and never added later.
export const LIBRARY_INDEXES: Record<string, Keys> = {
  byOrder: ['listener', 'orderKey'],
  byPosition: ['listener', 'positionKey'],
  byChange: ['listener', 'changeKey'],
};

function isLocal(tableKeys: Keys, indexKeys: Keys): boolean {
  return indexKeys[0] === tableKeys[0];
}

function projection(index: string): ProjectionType {
  return index === 'byPosition' ? ProjectionType.KEYS_ONLY : ProjectionType.ALL;
}

function attribute(name: string): Attribute {
  return { name, type: name === 'albumOrder' ? AttributeType.NUMBER : AttributeType.STRING };
}

function keySchema([partition, sort]: Keys): { partitionKey: Attribute; sortKey?: Attribute } {
  return { partitionKey: attribute(partition), sortKey: sort ? attribute(sort) : undefined };
}

/** The keys and indexes that the resolvers expect of a table, in DynamoDB's own terms. */
function definition(TableName: string, keys: Keys, indexes: Record<string, Keys>): object {
  const keysOf = (names: Keys): object[] =>
    names.map((AttributeName, index) => ({ AttributeName, KeyType: index === 0 ? 'HASH' : 'RANGE' }));
  const names = new Set([keys, ...Object.values(indexes)].flat() as string[]);
  const secondary = (areLocal: boolean): object[] | undefined => {
    const chosen = Object.entries(indexes).filter(([, indexKeys]) => isLocal(keys, indexKeys) === areLocal);
    if (chosen.length === 0) return undefined;
    return chosen.map(([IndexName, indexKeys]) => ({
      IndexName,
      KeySchema: keysOf(indexKeys),
      Projection: { ProjectionType: projection(IndexName) },
    }));
  };
  return {
    TableName,
    KeySchema: keysOf(keys),
    AttributeDefinitions: [...names].map((name) => ({ AttributeName: name, AttributeType: attribute(name).type })),
    GlobalSecondaryIndexes: secondary(false),
    LocalSecondaryIndexes: secondary(true),
  };
}

export class Tables extends Construct {
  readonly artists: ITable;
  readonly albums: ITable;
  readonly tracks: ITable;
  readonly search: ITable;
  readonly libraries: ITable;
  readonly partnerTokens: ITable;
  /** What each existing table must be like, which the template's resources do not say. */
  readonly expected: object[] = [];

  constructor(
    scope: Construct,
    id: string,
    private readonly removalPolicy: RemovalPolicy,
    existing: ExistingTables = {},
  ) {
    super(scope, id);
    checkExistingTables(existing);
    this.artists = this.table('Artists', existing.artists, ['id'], ARTIST_INDEXES);
    this.albums = this.table('Albums', existing.albums, ['id'], ALBUM_INDEXES);
    this.tracks = this.table('Tracks', existing.tracks, ['id'], TRACK_INDEXES);
    this.search = this.table('Search', existing.search, ['place', 'term']);
    this.libraries = this.table('Libraries', existing.libraries, ['listener', 'rowKey'], LIBRARY_INDEXES);
    this.partnerTokens = this.table('PartnerTokens', existing.partnerTokens, ['name']);
  }

  /** The variables by which the resolvers and the search function know the catalog's tables. */
  get environment(): Record<string, string> {
    return {
      ARTISTS_TABLE: this.artists.tableName,
      ALBUMS_TABLE: this.albums.tableName,
      TRACKS_TABLE: this.tracks.tableName,
      SEARCH_TABLE: this.search.tableName,
    };
  }

  private table(id: string, existingName: string | undefined, keys: Keys, indexes: Record<string, Keys> = {}): ITable {
    // A reference works alike for a new stack and a running one. An import would not add a missing index either.
    if (existingName) {
      this.expected.push(definition(existingName, keys, indexes));
      return Table.fromTableAttributes(this, id, {
        tableName: existingName,
        grantIndexPermissions: Object.keys(indexes).length > 0,
      });
    }
    const table = new Table(this, id, {
      ...keySchema(keys),
      billingMode: BillingMode.PAY_PER_REQUEST,
      pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
      deletionProtection: this.removalPolicy === RemovalPolicy.RETAIN,
      removalPolicy: this.removalPolicy,
    });
    for (const [indexName, indexKeys] of Object.entries(indexes)) {
      const index = { indexName, projectionType: projection(indexName) };
      if (isLocal(keys, indexKeys)) table.addLocalSecondaryIndex({ ...index, sortKey: attribute(indexKeys[1] ?? '') });
      else table.addGlobalSecondaryIndex({ ...index, ...keySchema(indexKeys) });
    }
    return table;
  }
}
