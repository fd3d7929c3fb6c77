import { RemovalPolicy } from 'aws-cdk-lib';
import { AttributeType, BillingMode, Table, type Attribute } from 'aws-cdk-lib/aws-dynamodb';
import { Construct } from 'constructs';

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

function attribute(name: string): Attribute {
  return { name, type: name === 'albumOrder' ? AttributeType.NUMBER : AttributeType.STRING };
}

function keySchema([partition, sort]: Keys): { partitionKey: Attribute; sortKey?: Attribute } {
  return { partitionKey: attribute(partition), sortKey: sort ? attribute(sort) : undefined };
}

export class Tables extends Construct {
  readonly artists: Table;
  readonly albums: Table;
  readonly tracks: Table;
  readonly search: Table;
  readonly partnerTokens: Table;

  constructor(
    scope: Construct,
    id: string,
    private readonly removalPolicy: RemovalPolicy,
  ) {
    super(scope, id);
    this.artists = this.table('Artists', ['id'], ARTIST_INDEXES);
    this.albums = this.table('Albums', ['id'], ALBUM_INDEXES);
    this.tracks = this.table('Tracks', ['id'], TRACK_INDEXES);
    this.search = this.table('Search', ['place', 'term']);
    this.partnerTokens = this.table('PartnerTokens', ['name']);
  }

  private table(id: string, keys: Keys, indexes: Record<string, Keys> = {}): Table {
    const table = new Table(this, id, {
      ...keySchema(keys),
      billingMode: BillingMode.PAY_PER_REQUEST,
      pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
      deletionProtection: this.removalPolicy === RemovalPolicy.RETAIN,
      removalPolicy: this.removalPolicy,
    });
    for (const [indexName, indexKeys] of Object.entries(indexes)) {
      table.addGlobalSecondaryIndex({ indexName, ...keySchema(indexKeys) });
    }
    return table;
  }
}
