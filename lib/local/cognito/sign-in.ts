import { randomBytes } from 'node:crypto';
import { answerExchange, isPublicValue, signChallenge, verifierOf } from '../../srp.js';
import { BoundedCache } from '../bounded-cache.js';
import { unsupported } from '../unsupported.js';
import type { Account, Accounts } from './accounts.js';
import { cognitoError, invalidParameter, notAuthorized, text, type Client, type Input } from './call.js';
import type { Sessions } from './sessions.js';

interface Challenge {
  clientId: string;
  /** Undefined for a user who does not exist, whose challenge no answer meets. */
  account?: Account;
  key: Buffer;
  expiresAt: number;
}

const CHALLENGE_LIFETIME_MS = 3 * 60_000;
const TIMESTAMP = /^[A-Z][a-z]{2} [A-Z][a-z]{2} [1-9]\d? \d\d:\d\d:\d\d \w+ \d{4}$/;

/** Checks passwords. By SRP that takes two calls: the first gets a challenge, and the second answers it. */
export class SignIns {
  /** By their secret block. */
  private readonly challenges = new BoundedCache<Challenge>(1000);

  constructor(
    private readonly accounts: Accounts,
    private readonly sessions: Sessions,
    private readonly now: () => number,
  ) {}

  initiate(client: Client, input: Input): object | Promise<object> {
    const flow = text(input, 'AuthFlow').replace(/^REFRESH_TOKEN$/, 'REFRESH_TOKEN_AUTH');
    const parameter = (name: string): string => text(input.AuthParameters, name);
    if (!client.flows.includes(flow)) throw invalidParameter(`${flow} flow not enabled for this client`);
    if (flow === 'REFRESH_TOKEN_AUTH') return this.sessions.refresh(client, parameter('REFRESH_TOKEN'));
    if (flow === 'USER_SRP_AUTH') return this.challenge(client, parameter('USERNAME'), parameter('SRP_A'));
    if (flow !== 'USER_PASSWORD_AUTH') unsupported(`the flow ${flow}`);
    const password = parameter('PASSWORD');
    const account = this.accounts.lookUp(client, parameter('USERNAME'));
    return this.admit(client, account, (user) => verifierOf(user, password, user.salt) === user.verifier);
  }

  respond(client: Client, input: Input): Promise<object> {
    const name = text(input, 'ChallengeName');
    if (name !== 'PASSWORD_VERIFIER') unsupported(`the challenge ${name}`);
    const response = (key: string): string => text(input.ChallengeResponses, key);
    const [secretBlock, timestamp] = [response('PASSWORD_CLAIM_SECRET_BLOCK'), response('TIMESTAMP')];
    if (!TIMESTAMP.test(timestamp))
      throw invalidParameter('TIMESTAMP format should be EEE MMM d HH:mm:ss z yyyy in english.');
    const challenge = this.challenges.get(secretBlock);
    this.challenges.delete(secretBlock);
    if (challenge?.clientId !== client.id || this.now() > challenge.expiresAt)
      throw notAuthorized('Invalid session for the user, session is expired.');
    const signature = response('PASSWORD_CLAIM_SIGNATURE');
    const isSigned = (user: Account): boolean =>
      signChallenge(challenge.key, user, secretBlock, timestamp) === signature;
    return this.admit(client, challenge.account, isSigned);
  }

  private challenge(client: Client, name: string, A: string): object {
    if (!isPublicValue(A)) throw invalidParameter('SRP_A is not a valid public value.');
    const account = this.accounts.lookUp(client, name);
    const madeUp = randomBytes(16).toString('hex');
    const { username, salt, verifier } = account ?? { username: name, salt: madeUp, verifier: madeUp };
    const { B, key } = answerExchange(A, verifier);
    const secretBlock = randomBytes(48).toString('base64');
    const expiresAt = this.now() + CHALLENGE_LIFETIME_MS;
    this.challenges.set(secretBlock, { clientId: client.id, account, key, expiresAt });
    return {
      ChallengeName: 'PASSWORD_VERIFIER',
      ChallengeParameters: {
        USERNAME: username,
        USER_ID_FOR_SRP: username,
        SALT: salt,
        SRP_B: B,
        SECRET_BLOCK: secretBlock,
      },
    };
  }

  private admit(client: Client, account: Account | undefined, isProven: (user: Account) => boolean): Promise<object> {
    if (!account || !isProven(account)) throw notAuthorized('Incorrect username or password.');
    if (account.confirmation) throw cognitoError('UserNotConfirmed', 'User is not confirmed.');
    return this.sessions.start(client, account);
  }
}
