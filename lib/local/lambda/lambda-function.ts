import { Slots } from '../slots.js';
import type { FunctionDefinition } from '../template/functions.js';
import { Instance, unhandled, type Host, type Reply } from './instance.js';
import { createTaskFolder, type TaskFolder } from './task-folder.js';

const MAX_INSTANCES = 4;
const MAX_REPLY_BYTES = 6 * 1024 * 1024;

/** Runs a function's real code in a few processes, which start when they are needed. Further invocations wait. */
export class LambdaFunction {
  private readonly slots = new Slots(MAX_INSTANCES);
  private readonly idle: Instance[] = [];
  private readonly busy = new Set<Instance>();
  private task?: Promise<TaskFolder>;
  private isClosed = false;

  constructor(
    private readonly definition: FunctionDefinition,
    private readonly host: Host,
  ) {}

  /** The function's own failure is a reply, and goes to the log as well. */
  async invoke(event: unknown): Promise<Reply> {
    let reply = await this.slots.use(() => this.run(event));
    if (Buffer.byteLength(JSON.stringify(reply)) > MAX_REPLY_BYTES)
      reply = unhandled(
        'Function.ResponseSizeTooLarge',
        'Response payload size exceeded maximum allowed payload size.',
      );
    if (reply.FunctionError) {
      const { errorType, errorMessage, trace = `${errorType}: ${errorMessage}` } = reply.Payload;
      this.host.log(`${this.definition.name} failed. ${trace}`);
    }
    return reply;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.idle, ...this.busy].map((instance) => instance.stop()));
    await (await this.task?.catch(() => undefined))?.remove();
  }

  private async run(event: unknown): Promise<Reply> {
    const task = this.isClosed ? undefined : await (this.task ??= createTaskFolder(this.definition));
    if (!task || this.isClosed) return unhandled('Runtime.ExitError', 'The function was stopped.');
    let instance = this.idle.pop();
    while (instance && !instance.isAlive) instance = this.idle.pop();
    instance ??= new Instance(this.definition, task, this.host);
    this.busy.add(instance);
    try {
      return await instance.invoke(event);
    } finally {
      this.busy.delete(instance);
      this.idle.push(instance);
    }
  }
}
