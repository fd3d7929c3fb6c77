import type { IUserPool } from 'aws-cdk-lib/aws-cognito';
import type { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { ExistingTables } from './stack/existing-tables.js';

export interface MusicCatalogProps {
  /**
   * Whether there is an API key, which may read and subscribe.
   * @default true
   */
  readonly apiKey?: boolean;

  /**
   * When the API key expires: 2 to 364 days ahead.
   * @default - the first of the month, ten to eleven months after each synthesis
   */
  readonly apiKeyExpires?: Date;

  /**
   * Raise this to replace a key that has leaked, or that AppSync has deleted.
   * @default 1
   */
  readonly apiKeyGeneration?: number;

  /**
   * Whether there is an identity pool whose guests may read and subscribe. Unlike the API key, it never expires.
   * @default false
   */
  readonly guestAccess?: boolean;

  /**
   * An existing user pool in the stack's region. Members of its group `editors`, which you create, may write.
   * @default - a new pool with that group
   */
  readonly userPool?: IUserPool;

  /**
   * True accepts only the tokens of `userPoolClient`. A list of client ids accepts theirs as well.
   * @default false - the tokens of every client of the pool
   */
  readonly pinClient?: boolean | string[];

  /**
   * Whether anyone may sign up to the new pool, and so read.
   * @default false
   */
  readonly selfSignUp?: boolean;

  /**
   * Whether there is a bucket behind CloudFront for audio and covers, which `createUpload` fills. Whoever has a file's
   * URL can fetch it. Both are kept when the stack is destroyed, since stored URLs name the distribution.
   * @default false
   */
  readonly media?: boolean;

  /**
   * A custom domain, such as `api.example.com`. Point its DNS record at `api.appSyncDomainName`.
   * @default - only AppSync's own domain
   */
  readonly domainName?: string;

  /**
   * The ACM certificate for `domainName`, in us-east-1.
   * @default - none
   */
  readonly certificateArn?: string;

  /**
   * Whether requests are traced with X-Ray.
   * @default false
   */
  readonly tracing?: boolean;

  /**
   * The most requests that WAF lets one IP address make in five minutes; 10 or more.
   * @default - no web ACL
   */
  readonly rateLimit?: number;

  /**
   * Raise this to replace the secret that exempts the API's own publish calls from `rateLimit`.
   * @default 1
   */
  readonly rateLimitSecretGeneration?: number;

  /**
   * An address to tell about alarms.
   * @default - none; subscribe to `alarmTopic` instead
   */
  readonly alarmEmail?: string;

  /**
   * How long error logs are kept.
   * @default RetentionDays.ONE_MONTH
   */
  readonly logRetention?: RetentionDays;

  /**
   * Tables to use as they are. The stack neither changes nor deletes them.
   * @default - new tables
   */
  readonly existingTables?: ExistingTables;

  /**
   * Whether to turn on termination protection for the stack that holds the catalog.
   * @default false
   */
  readonly protect?: boolean;

  /**
   * Whether the tables, the user pool and the logs are deleted with the stack.
   * @default false
   */
  readonly throwaway?: boolean;
}
