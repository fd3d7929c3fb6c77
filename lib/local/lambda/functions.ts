import type { Iam } from '../auth/iam.js';
import type { Hooks } from '../hooks.js';
import type { FunctionDefinition } from '../template/functions.js';
import type { Reply } from './instance.js';
import { LambdaFunction } from './lambda-function.js';

export type InvocationType = 'RequestResponse' | 'Event';

/** Lambda, for one version of the API: the authorizer and the data sources. */
export class Functions {
  private readonly functions = new Map<string, LambdaFunction>();
  private isClosed = false;

  constructor(
    private readonly iam: Iam,
    private readonly endpoint: string,
    private readonly hooks: Hooks,
  ) {}

  /** Rejects when Lambda itself refuses. An `Event` is answered with null at once. */
  invoke(definition: FunctionDefinition, InvocationType: InvocationType, Payload: unknown): Promise<Reply> {
    const input = { FunctionName: definition.name, InvocationType, Payload };
    return this.hooks.intercept({ operation: 'Invoke', input }, async () => {
      const reply = this.find(definition).invoke(Payload);
      if (InvocationType === 'RequestResponse') return reply;
      reply.catch(({ message }: Error) => this.hooks.log(`${definition.name} failed. ${message}`));
      return { Payload: null };
    }) as Promise<Reply>;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.functions.values()].map((lambda) => lambda.close()));
  }

  private find(definition: FunctionDefinition): LambdaFunction {
    if (this.isClosed) throw new Error('The API was reloaded or stopped during this request.');
    let lambda = this.functions.get(definition.name);
    if (!lambda) {
      const host = { endpoint: this.endpoint, key: this.iam.accessKeyFor(definition.roleArn), log: this.hooks.log };
      this.functions.set(definition.name, (lambda = new LambdaFunction(definition, host)));
    }
    return lambda;
  }
}
