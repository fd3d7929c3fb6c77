import type { Iam } from '../auth/iam.js';
import type { Hooks } from '../hooks.js';
import { Slots } from '../slots.js';
import { tableArn } from '../template/physical-ids.js';
import { checkLimits } from './limits.js';
import { DynamoDbError, indexesOf, type KeySchema, type Store, type TableDefinition } from './store.js';

const MAX_OPEN_SDK_CALLS = 4;

/** DynamoDB as a role meets it: behind the role's policy and the service's limits. */
export class GuardedStore {
  private readonly keyAttributes: Map<string, KeySchema>;
  private readonly sdkSlots = new Slots(MAX_OPEN_SDK_CALLS);

  constructor(
    private readonly store: Store,
    tables: TableDefinition[],
    private readonly iam: Iam,
    private readonly hooks: Hooks,
  ) {
    this.keyAttributes = new Map(
      tables.map((table) => [table.TableName, [table, ...indexesOf(table)].flatMap(({ KeySchema }) => KeySchema)]),
    );
  }

  /** A function may send dozens of calls at once. They queue, so that they do not hold up the resolvers' calls. */
  callFromSdk(roleArn: string, operation: string, input: object): Promise<object> {
    return this.call(roleArn, operation, input, this.sdkSlots);
  }

  async call<Output>(roleArn: string, operation: string, input: object, slots?: Slots): Promise<Output> {
    const {
      TableName = '',
      IndexName,
      RequestItems,
    } = input as { TableName?: string; IndexName?: string; RequestItems?: object };
    const action = `dynamodb:${operation}`;
    for (const name of RequestItems ? Object.keys(RequestItems) : [TableName]) {
      const resource = tableArn(name) + (IndexName ? `/index/${IndexName}` : '');
      if (!this.iam.allows(roleArn, action, resource)) {
        throw new DynamoDbError(
          'AccessDeniedException',
          `User: ${roleArn} is not authorized to perform: ${action} on resource: ${resource}`,
        );
      }
    }
    checkLimits(this.keyAttributes, input);
    const perform = (): Promise<object> => this.store.call(operation, input);
    return (await this.hooks.intercept({ operation, input }, () => slots?.use(perform) ?? perform())) as Output;
  }
}
