import { Slots } from '../slots.js';
import type { FunctionDefinition } from '../template/functions.js';
import { Instance, unhandled, type Host, type Reply } from './instance.js';
import { createTaskFolder, type TaskFolder } from './task-folder.js';

const MAX_INSTANCES = 10;
const KEPT_INSTANCES = 2;
const SLOW_MS = 2000;
const MAX_REPLY_BYTES = 6 * 1024 * 1024;

/** Runs a function's real code in processes that start when they are needed. */
export class LambdaFunction {
  private readonly slots = new Slots(MAX_INSTANCES);
  private readonly quickSlots = new Slots(KEPT_INSTANCES);
  private idle: Instance[] = [];
  private readonly busy = new Set<Instance>();
  private task?: Promise<TaskFolder>;
  private isClosed = false;

  constructor(
    private readonly definition: FunctionDefinition,
    private readonly host: Host,
  ) {}

  /** The function's own failure is a reply, and goes to the log as well. */
  async invoke(event: unknown): Promise<Reply> {
    let reply = await this.slots.use(() => this.runInLine(event));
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

  /** A process takes much memory, so invocations queue for two. One that is slow or hangs gives up its place in that line. */
  private runInLine(event: unknown): Promise<Reply> {
    return new Promise((resolve, reject) => {
      void this.quickSlots.use(
        () => new Promise<void>((leave) => void this.run(event, leave).then(resolve, reject).finally(leave)),
      );
    });
  }

  private async run(event: unknown, onSlow: () => void): Promise<Reply> {
    const task = this.isClosed ? undefined : await (this.task ??= createTaskFolder(this.definition));
    if (!task || this.isClosed) return unhandled('Runtime.ExitError', 'The function was stopped.');
    this.idle = this.idle.filter(({ isAlive }) => isAlive);
    const instance = this.idle.pop() ?? new Instance(this.definition, task, this.host);
    this.busy.add(instance);
    // A cold start does not count: more of them would only slow it down.
    await instance.loaded;
    const timer = setTimeout(onSlow, SLOW_MS);
    try {
      return await instance.invoke(event);
    } finally {
      clearTimeout(timer);
      this.busy.delete(instance);
      if (this.idle.length < KEPT_INSTANCES) this.idle.push(instance);
      else await instance.stop();
    }
  }
}
