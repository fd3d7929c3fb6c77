import { randomBytes } from 'node:crypto';
import { parseJson } from '../../json.js';
import { verifierOf, type SrpUser } from '../../srp.js';
import type { DataFolder } from '../data-folder.js';
import { cognitoError, type Client } from './call.js';

/** Raise it only together with a migration from every earlier format. */
const FORMAT = 1;
const FILE = 'users.json';

/** One sign-in, which lasts as long as its refresh token. Times are in seconds, as in tokens. */
export interface Session {
  id: string;
  clientId: string;
  startedAt: number;
  expiresAt: number;
}

export interface Account extends SrpUser {
  sub: string;
  attributes: Record<string, string>;
  groups: string[];
  /** With the salt, this lets a password be checked. The password itself is not kept. */
  verifier: string;
  salt: string;
  /** The code that was last sent, until the user has confirmed the account with it. */
  confirmation?: { code: string; sentAt: number };
  sessions: Session[];
}

export type NewAccount = Omit<Account, 'verifier' | 'salt' | 'sessions'>;

/** The users of every pool, kept in the data folder. */
export class Accounts {
  readonly all: Account[];

  constructor(private readonly folder: DataFolder) {
    const text = folder.read(FILE) ?? JSON.stringify({ format: FORMAT, users: [] });
    const { format, users } = (parseJson(text) ?? {}) as { format?: number; users?: Account[] };
    if (format !== FORMAT || !Array.isArray(users)) {
      const problem =
        Number(format) > FORMAT
          ? `has format ${format}, and this version reads up to ${FORMAT}. Upgrade`
          : 'is damaged. Restore it, delete it to lose the users who signed up';
      throw new Error(`${folder.file(FILE)} ${problem}, or choose another folder with --data.`);
    }
    this.all = users;
  }

  /** By what a user types to sign in. */
  find({ pool, rules }: Client, name: string): Account | undefined {
    const matches = (known?: string): boolean =>
      rules.isCaseSensitive ? known === name : known?.toLowerCase() === name.toLowerCase();
    return this.all.find(
      ({ poolId, username, attributes }) =>
        poolId === pool.id && (matches(username) || (rules.signsInByEmail && matches(attributes.email))),
    );
  }

  /** Like `find`, but an unknown name is an error unless the client is set to hide which users exist. */
  lookUp(client: Client, name: string): Account | undefined {
    const account = this.find(client, name);
    if (!account && !client.hidesUnknownUsers) throw cognitoError('UserNotFound', 'User does not exist.');
    return account;
  }

  add(user: NewAccount, password: string): Account {
    const salt = randomBytes(16).toString('hex');
    const account = { ...user, salt, verifier: verifierOf(user, password, salt), sessions: [] };
    this.all.push(account);
    this.save();
    return account;
  }

  /** Adds a user who needs no signing up, unless an earlier run has. */
  provide(user: NewAccount, password: string): void {
    if (!this.all.some(({ poolId, sub }) => poolId === user.poolId && sub === user.sub)) this.add(user, password);
  }

  update(account: Account, changes: Partial<Account>): void {
    Object.assign(account, changes);
    this.save();
  }

  private save(): void {
    this.folder.write(FILE, `${JSON.stringify({ format: FORMAT, users: this.all }, null, 2)}\n`);
  }
}
