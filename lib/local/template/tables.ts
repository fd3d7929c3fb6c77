import type { TableDefinition } from '../store/store.js';
import type { DeployedStack } from './deployed-stack.js';

function localTable(TableName: string, properties: TableDefinition): TableDefinition {
  const indexes = (kind: 'GlobalSecondaryIndexes' | 'LocalSecondaryIndexes'): TableDefinition[typeof kind] =>
    properties[kind]?.map(({ IndexName, KeySchema, Projection }) => ({ IndexName, KeySchema, Projection }));
  return {
    TableName,
    KeySchema: properties.KeySchema,
    AttributeDefinitions: properties.AttributeDefinitions,
    GlobalSecondaryIndexes: indexes('GlobalSecondaryIndexes'),
    LocalSecondaryIndexes: indexes('LocalSecondaryIndexes'),
    BillingMode: 'PAY_PER_REQUEST',
  };
}

/** Tables that the stack uses without making them, as a resource's metadata describes them. */
function existingTables(stack: DeployedStack): TableDefinition[] {
  const resources = Object.values(stack.synthesized.template.Resources ?? {}) as {
    Metadata?: { ExistingTables?: unknown };
  }[];
  return resources.flatMap(({ Metadata }) => stack.evaluate(Metadata?.ExistingTables ?? []) as TableDefinition[]);
}

export function readTables(stack: DeployedStack): TableDefinition[] {
  const own = stack.resources<TableDefinition>('AWS::DynamoDB::Table', 'AWS::DynamoDB::GlobalTable');
  return [
    ...own.map(({ properties, attribute }) => localTable(attribute('Ref'), properties)),
    ...existingTables(stack).map((table) => localTable(table.TableName, table)),
  ];
}
