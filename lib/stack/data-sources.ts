import { Stack, Validations } from 'aws-cdk-lib';
import {
  DynamoDbDataSource,
  HttpDataSource,
  LambdaDataSource,
  NoneDataSource,
  type BaseDataSource,
  type CfnGraphQLApi,
  type GraphqlApi,
} from 'aws-cdk-lib/aws-appsync';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { PolicyStatement, Role, ServicePrincipal, type IRole } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { Construct } from 'constructs';
import { EraserFunction } from './eraser-function.js';
import type { FunctionSettings } from './node-function.js';
import type { DataSourceName } from './pipelines.js';
import { SearchFunction } from './search-function.js';
import { ALBUM_INDEXES, ARTIST_INDEXES, LIBRARY_INDEXES, TRACK_INDEXES, type Tables } from './tables.js';

export interface DataSourcesProps {
  readonly api: GraphqlApi;
  readonly tables: Tables;
  /** What the API needs to call its own publish mutations. */
  readonly publishArns: string[];
  readonly functionSettings: FunctionSettings;
  /** With the option `media`. */
  readonly uploadFunction?: IFunction;
}

function allow(actions: string[], resources: string[]): PolicyStatement {
  return new PolicyStatement({ actions, resources });
}

function itemAccess({ tableArn }: ITable, indexes: object): PolicyStatement[] {
  return [
    allow(['dynamodb:GetItem', 'dynamodb:BatchGetItem', 'dynamodb:UpdateItem'], [tableArn]),
    allow(
      ['dynamodb:Query'],
      Object.keys(indexes).map((name) => `${tableArn}/index/${name}`),
    ),
  ];
}

export class DataSources extends Construct {
  readonly byName: Record<DataSourceName, BaseDataSource>;
  readonly searchFunction: IFunction;
  readonly eraser: IFunction;
  /** The role with which the API calls its own publish mutations. */
  readonly publisherRole: IRole;

  constructor(scope: Construct, id: string, props: DataSourcesProps) {
    super(scope, id);
    const { api, tables, publishArns, functionSettings, uploadFunction } = props;
    const dynamoDb = (name: string, table: ITable, statements: PolicyStatement[]): BaseDataSource =>
      new DynamoDbDataSource(this, name, { api, table, serviceRole: this.role(name, statements) });
    const lambda = (name: string, lambdaFunction: IFunction): BaseDataSource =>
      new LambdaDataSource(this, name, {
        api,
        lambdaFunction,
        serviceRole: this.role(name, [allow(['lambda:InvokeFunction'], [lambdaFunction.functionArn])]),
      });
    const none = new NoneDataSource(this, 'None', { api });

    this.eraser = new EraserFunction(this, 'Eraser', { ...functionSettings, libraries: tables.libraries }).handler;
    this.searchFunction = new SearchFunction(this, 'Finder', { ...functionSettings, tables }).handler;

    this.publisherRole = this.role('Self', [allow(['appsync:GraphQL'], publishArns)]);

    this.byName = {
      artists: dynamoDb('Artists', tables.artists, itemAccess(tables.artists, ARTIST_INDEXES)),
      // A batch reads an item together with those that it refers to.
      albums: dynamoDb('Albums', tables.albums, [
        ...itemAccess(tables.albums, ALBUM_INDEXES),
        allow(['dynamodb:BatchGetItem'], [tables.artists.tableArn]),
      ]),
      tracks: dynamoDb('Tracks', tables.tracks, [
        ...itemAccess(tables.tracks, TRACK_INDEXES),
        allow(['dynamodb:BatchGetItem'], [tables.artists.tableArn, tables.albums.tableArn]),
      ]),
      search: dynamoDb('Search', tables.search, [
        allow(['dynamodb:Query', 'dynamodb:BatchWriteItem'], [tables.search.tableArn]),
      ]),
      searchFunction: lambda('SearchFunction', this.searchFunction),
      libraries: dynamoDb('Libraries', tables.libraries, [
        ...itemAccess(tables.libraries, LIBRARY_INDEXES),
        allow(['dynamodb:BatchWriteItem'], [tables.libraries.tableArn]),
        allow(['dynamodb:BatchGetItem'], [tables.artists.tableArn, tables.albums.tableArn, tables.tracks.tableArn]),
      ]),
      eraser: lambda('EraserFunction', this.eraser),
      // Without `media`, the resolver refuses before this step.
      uploadFunction: uploadFunction ? lambda('UploadFunction', uploadFunction) : none,
      self: new HttpDataSource(this, 'Self', {
        api,
        endpoint: `https://${(api.node.defaultChild as CfnGraphQLApi).attrGraphQlDns}`,
        authorizationConfig: { signingRegion: Stack.of(this).region, signingServiceName: 'appsync' },
        serviceRole: this.publisherRole,
      }),
      none,
    };
    Validations.of(this.node.findChild('SelfRole')).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason: 'The wildcards stand for the fields of the types in events. Each mutation is named.',
    });
  }

  /** A role with these statements alone: left to itself, CDK would add scans, deletes and every index. */
  private role(name: string, statements: PolicyStatement[]): IRole {
    const role = new Role(this, `${name}Role`, { assumedBy: new ServicePrincipal('appsync.amazonaws.com') });
    for (const statement of statements) role.addToPolicy(statement);
    return role.withoutPolicyUpdates();
  }
}
