import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { Construct } from 'constructs';
import { NodeFunction, type FunctionSettings } from './node-function.js';
import type { Tables } from './tables.js';

export interface SearchFunctionProps extends FunctionSettings {
  readonly tables: Tables;
}

/**
 * The second stage of `search`, and the check of `listGenres`. It reserves no concurrency: a new account may have only
 * ten executions, and Lambda refuses to reserve any of those.
 */
export class SearchFunction extends NodeFunction {
  constructor(scope: Construct, id: string, { tables, ...settings }: SearchFunctionProps) {
    const { artists, albums, tracks, search } = tables;
    super(scope, id, {
      ...settings,
      folder: 'search',
      // Lambda gives processor time in proportion to memory.
      memorySize: 1024,
      environment: tables.environment,
      statements: [
        new PolicyStatement({
          actions: ['dynamodb:Query'],
          resources: [
            search.tableArn,
            `${albums.tableArn}/index/byArtistId`,
            `${tracks.tableArn}/index/byArtistId`,
            `${tracks.tableArn}/index/byAlbumId`,
            `${tracks.tableArn}/index/byGenre`,
          ],
        }),
        new PolicyStatement({
          actions: ['dynamodb:BatchGetItem'],
          resources: [artists.tableArn, albums.tableArn, tracks.tableArn],
        }),
      ],
    });
  }
}
