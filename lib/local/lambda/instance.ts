import { fork, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { devNull } from 'node:os';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import type { AccessKey } from '../auth/iam.js';
import type { FunctionDefinition } from '../template/functions.js';
import { REGION } from '../template/physical-ids.js';
import type { TaskFolder } from './task-folder.js';

const INIT_SECONDS = 10;
const LAST_NODE_WITH_CALLBACKS = 22;

/** As Lambda's `Invoke` answers, with the payload parsed. */
export type Reply =
  | { FunctionError?: undefined; Payload: unknown }
  | { FunctionError: 'Handled' | 'Unhandled'; Payload: { errorType: string; errorMessage: string; trace?: string } };

/** What a function gets from the server. */
export interface Host {
  /** The server's DynamoDB route. Every SDK client in the function is sent there. */
  endpoint: string;
  key: AccessKey;
  log: (line: string) => void;
}

export function unhandled(errorType: string, errorMessage: string): Reply {
  return { FunctionError: 'Unhandled', Payload: { errorType, errorMessage } };
}

/** Nothing comes from the server's own environment or from `~/.aws`, where real credentials may be. */
function variablesOf(definition: FunctionDefinition, task: TaskFolder, { endpoint, key }: Host): NodeJS.ProcessEnv {
  return {
    TZ: 'UTC',
    ...definition.environment,
    LAMBDA_TASK_ROOT: task.path,
    AWS_LAMBDA_FUNCTION_NAME: definition.name,
    AWS_LAMBDA_FUNCTION_VERSION: '$LATEST',
    AWS_LAMBDA_FUNCTION_MEMORY_SIZE: String(definition.memoryMb),
    AWS_REGION: REGION,
    AWS_DEFAULT_REGION: REGION,
    AWS_ACCESS_KEY_ID: key.accessKeyId,
    AWS_SECRET_ACCESS_KEY: key.secretAccessKey,
    AWS_ENDPOINT_URL: endpoint,
    AWS_ENDPOINT_URL_DYNAMODB: endpoint,
    AWS_IGNORE_CONFIGURED_ENDPOINT_URLS: 'false',
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
  };
}

/** One process of a function. As on Lambda, it takes one event at a time, and a crash or a timeout ends it. */
export class Instance {
  isAlive = true;
  readonly loaded: Promise<Reply>;
  private readonly child: ChildProcess;
  private readonly ended: Promise<unknown>;
  private onReply?: (reply: Reply) => void;

  constructor(
    private readonly definition: FunctionDefinition,
    task: TaskFolder,
    host: Host,
  ) {
    const { name, handler, nodeVersion, memoryMb, timeoutSeconds } = definition;
    const settings = { handler, takesCallbacks: nodeVersion <= LAST_NODE_WITH_CALLBACKS, endpoint: host.endpoint };
    this.child = fork(task.bootstrap, [JSON.stringify(settings)], {
      cwd: task.path,
      env: variablesOf(definition, task, host),
      execArgv: [`--max-old-space-size=${memoryMb}`, '--max-semi-space-size=4'],
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    for (const input of [this.child.stdout, this.child.stderr] as Readable[])
      createInterface({ input }).on('line', (line) => host.log(`${name}: ${line}`));

    this.child.on('message', ({ isFatal, ...reply }: Reply & { isFatal?: boolean }) =>
      isFatal ? this.end(reply) : this.onReply?.(reply),
    );
    this.ended = new Promise<string>((resolve) => {
      this.child.on('error', ({ message }) => resolve(message));
      this.child.on('exit', (code, signal) => resolve(signal ? `signal: ${signal}` : `exit status ${code}`));
    }).then((cause) => this.end(unhandled('Runtime.ExitError', `Runtime exited with error: ${cause}`)));
    this.loaded = this.nextReply(INIT_SECONDS + timeoutSeconds);
  }

  async invoke(event: unknown): Promise<Reply> {
    const loaded = await this.loaded;
    if (loaded.FunctionError) return loaded;
    const { name, arn, memoryMb, timeoutSeconds } = this.definition;
    const context = {
      functionName: name,
      functionVersion: '$LATEST',
      invokedFunctionArn: arn,
      memoryLimitInMB: String(memoryMb),
      awsRequestId: randomUUID(),
    };
    this.child.send({ event, context, deadline: Date.now() + timeoutSeconds * 1000 });
    return this.nextReply(timeoutSeconds);
  }

  async stop(): Promise<void> {
    this.end(unhandled('Runtime.ExitError', 'The function was stopped.'));
    await this.ended;
  }

  private end(reply: Reply): void {
    this.isAlive = false;
    this.child.kill('SIGKILL');
    this.onReply?.(reply);
  }

  private nextReply(seconds: number): Promise<Reply> {
    const timeOut = (): void =>
      this.end(unhandled('Sandbox.Timedout', `Task timed out after ${seconds.toFixed(2)} seconds`));
    const timer = setTimeout(timeOut, seconds * 1000).unref();
    return new Promise<Reply>((resolve) => (this.onReply = resolve)).finally(() => clearTimeout(timer));
  }
}
