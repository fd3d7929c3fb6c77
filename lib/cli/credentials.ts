import { createInterface } from 'node:readline';
import type { Outputs } from './outputs.js';
import { sdkHandler, type SdkHandler } from './proxy.js';

export interface Credentials {
  accessKeyId: string;
  secretAccessKey: string;
  sessionToken?: string;
}

export type CredentialsProvider = () => Promise<Credentials>;

async function askForMfaCode(device: string): Promise<string> {
  // Standard output may be a file or a pipe.
  process.stderr.write(`MFA code for ${device}: `);
  const lines = createInterface({ input: process.stdin, terminal: false });
  try {
    for await (const line of lines) if (line.trim()) return line.trim();
  } finally {
    lines.close();
  }
  throw new Error('the profile needs an MFA code, and none was typed');
}

async function loadOwnCredentials(region?: string): Promise<CredentialsProvider> {
  const { defaultProvider } = await import('@aws-sdk/credential-provider-node');
  let code: Promise<string> | undefined;
  let refusal: Error | undefined;
  const chain = defaultProvider({
    clientConfig: { requestHandler: sdkHandler() },
    // For STS, when the profile names no region.
    parentClientConfig: { region },
    mfaCodeProvider: (device) => (code = askForMfaCode(device)),
  });
  return async () => {
    if (refusal) throw refusal;
    try {
      return await chain();
    } catch (error) {
      const { message } = error as Error;
      if (!code) throw new Error(`No AWS credentials were found (${message}). Sign in, or set AWS_PROFILE.`);
      // Otherwise every request that is waiting would ask for a code of its own.
      throw (refusal = new Error(`Signing in with MFA failed (${message}). Run the command again.`));
    }
  };
}

// One for the whole process, so that an MFA code is asked for once.
let ownCredentials: Promise<CredentialsProvider> | undefined;

/** The local keys when the outputs hold some, and otherwise the user's own AWS credentials. */
export function credentialsFor({ AccessKeyId, SecretAccessKey, Region }: Partial<Outputs>): CredentialsProvider {
  if (AccessKeyId && SecretAccessKey) {
    return () => Promise.resolve({ accessKeyId: AccessKeyId, secretAccessKey: SecretAccessKey });
  }
  return async () => (await (ownCredentials ??= loadOwnCredentials(Region)))();
}

/** What a command gives every AWS SDK client. Without a `Region`, the SDK takes the environment's or the profile's. */
export function sdkSettings(outputs: Partial<Outputs> = {}): {
  region?: string;
  credentials: CredentialsProvider;
  requestHandler?: SdkHandler;
} {
  return { region: outputs.Region, credentials: credentialsFor(outputs), requestHandler: sdkHandler() };
}
