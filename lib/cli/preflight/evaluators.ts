import {
  AppSyncClient,
  BadRequestException,
  EvaluateCodeCommand,
  type EvaluateCodeResponse,
} from '@aws-sdk/client-appsync';
import { DEFAULT_HOOKS } from '../../local/hooks.js';
import { FieldError } from '../../local/js/invocation.js';
import { Sandbox } from '../../local/js/sandbox.js';
import { sdkSettings } from '../credentials.js';

/** One handler of one bundle, and its context as `EvaluateCode` takes it. */
export interface Evaluation {
  file: string;
  code: string;
  handler: 'request' | 'response';
  context: { arguments: object } & Record<string, unknown>;
}

const sandbox = new Sandbox({ ...DEFAULT_HOOKS, log: () => undefined });

/** Undefined unless the handler comes to its `return`. */
export function evaluateLocally({ file, code, handler, context }: Evaluation): { value: unknown } | undefined {
  const ctx = structuredClone({ ...context, args: context.arguments });
  const invocation = { typeName: '', fieldName: '', authMode: 'AWS_IAM', appendError: () => undefined } as const;
  try {
    const outcome = sandbox.run({ name: file, text: code }, handler, ctx, invocation);
    return outcome.earlyReturn ? undefined : outcome;
  } catch (error) {
    if (error instanceof FieldError) return undefined;
    throw error;
  }
}

const REMEDIES: Record<string, string> = {
  AccessDeniedException: 'The credentials need appsync:EvaluateCode.',
  ThrottlingException: 'Wait a minute, and run the command again.',
  TooManyRequestsException: 'Wait a minute, and run the command again.',
};

export class AppSyncEvaluator {
  private readonly client: AppSyncClient;

  constructor(region?: string) {
    // AWS publishes no rate for this call, so requests go one at a time and the SDK outwaits any throttling.
    this.client = new AppSyncClient({ ...sdkSettings({ Region: region }), maxAttempts: 10 });
  }

  async region(): Promise<string> {
    return this.client.config.region().catch(({ message }: Error) => {
      throw new Error(`${message}. Give --region, or set AWS_REGION.`);
    });
  }

  /** Rejects only when AppSync gave no verdict on the code. */
  async evaluate({ code, handler, context }: Evaluation): Promise<EvaluateCodeResponse & { isRefused?: boolean }> {
    const runtime = { name: 'APPSYNC_JS', runtimeVersion: '1.0.0' } as const;
    try {
      return await this.client.send(
        new EvaluateCodeCommand({ runtime, code, function: handler, context: JSON.stringify(context) }),
      );
    } catch (error) {
      const { name, message, code: cause } = error as NodeJS.ErrnoException;
      if (error instanceof BadRequestException) {
        return { error: { message, codeErrors: error.detail?.codeErrors }, isRefused: true };
      }
      throw new Error(`AppSync evaluated no code: ${message || cause || name} ${REMEDIES[name] ?? ''}`.trim());
    }
  }

  close(): void {
    this.client.destroy();
  }
}
