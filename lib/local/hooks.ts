/** One call that leaves a resolver: to DynamoDB, in its JSON wire format, to Lambda, or over HTTP. */
export interface OutgoingCall {
  /** A DynamoDB operation such as `GetItem`, Lambda's `Invoke`, or `HTTP`. */
  operation: string;
  input: object;
}

/** What the runtime takes from its surroundings. Tests and benchmarks put their own in. */
export interface Hooks {
  now: () => number;
  log: (line: string) => void;
  /** Stands between each data source or Lambda function and what it calls. */
  intercept(call: OutgoingCall, proceed: () => Promise<object>): Promise<object>;
  /** Hears of each decision of an IAM policy. */
  onAccess(access: { roleArn: string; action: string; resource: string; isAllowed: boolean }): void;
  keepAliveMs: number;
}

export const DEFAULT_HOOKS: Hooks = {
  now: () => Date.now(),
  log: (line) => console.error(line),
  intercept: (_call, proceed) => proceed(),
  onAccess: () => undefined,
  keepAliveMs: 60_000,
};
