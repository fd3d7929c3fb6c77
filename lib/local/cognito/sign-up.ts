import { randomInt, randomUUID } from 'node:crypto';
import type { Hooks } from '../hooks.js';
import type { PasswordPolicy, PoolRules } from '../template/user-pool.js';
import { unsupported } from '../unsupported.js';
import type { Account, Accounts } from './accounts.js';
import { cognitoError, invalidParameter, notAuthorized, text, type Client, type Input } from './call.js';

const CODE_LIFETIME_MS = 24 * 3_600_000;
const EMAIL = /^[^\s@\p{C}]+@[^\s@\p{C}]+$/u;
const STANDARD_ATTRIBUTES = `address birthdate email family_name gender given_name locale middle_name name nickname
  phone_number picture preferred_username profile updated_at website zoneinfo`.split(/\s+/);
const CHARACTER_RULES = [
  ['RequireLowercase', /[a-z]/, 'lowercase'],
  ['RequireUppercase', /[A-Z]/, 'uppercase'],
  ['RequireNumbers', /\d/, 'numeric'],
  // ASCII's punctuation, and a space.
  ['RequireSymbols', /[ -/:-@[-`{-~]/, 'symbol'],
] as const;

function checkPassword(password: string, policy: PasswordPolicy): void {
  if (password.length > 256 || password !== password.trim())
    throw invalidParameter('A password has up to 256 characters, and no space at either end.');
  const refuse = (fault: string): never => {
    throw cognitoError('InvalidPassword', `Password did not conform with policy: Password ${fault}`);
  };
  if (password.length < (policy.MinimumLength ?? 8)) refuse('not long enough');
  for (const [rule, pattern, kind] of CHARACTER_RULES)
    if (policy[rule] && !pattern.test(password)) refuse(`must have ${kind} characters`);
}

/** Attributes become claims of the ID token, so one that the pool does not know, such as `sub`, is refused. */
function readAttributes(input: Input, rules: PoolRules): Record<string, string> {
  const name = text(input, 'Username');
  if (name.length > 128 || /[\s\p{C}]/u.test(name))
    throw invalidParameter('Username has up to 128 characters, and no spaces.');
  const misfit = (problem: string): Error => invalidParameter(`Attributes did not conform to the schema: ${problem}`);
  const attributes: Record<string, string> = {};
  for (const attribute of [input.UserAttributes ?? []].flat() as ({ Value?: unknown } | null)[]) {
    const key = text(attribute, 'Name');
    if (![...STANDARD_ATTRIBUTES, ...rules.customAttributes].includes(key)) throw misfit(`${key} cannot be set.`);
    if (attribute?.Value) attributes[key] = text(attribute, 'Value');
  }
  if (rules.signsInByEmail) {
    if (!EMAIL.test(name)) throw invalidParameter('Username should be an email.');
    if ((attributes.email ??= name).toLowerCase() !== name.toLowerCase())
      throw invalidParameter('The email attribute must be the same as Username.');
  }
  const missing = rules.requiredAttributes.find((key) => !attributes[key]);
  if (missing) throw misfit(`${missing} is required.`);
  if (!attributes.email) unsupported('signing up without an email');
  if (!EMAIL.test(attributes.email)) throw invalidParameter('Invalid email address format.');
  return attributes;
}

/** Cognito shows only the first letters of the address: `a***@e***`. */
function deliveryTo(email: string): object {
  const Destination = email.replace(/([^@])[^@]*/gu, '$1***');
  return { CodeDeliveryDetails: { AttributeName: 'email', DeliveryMedium: 'EMAIL', Destination } };
}

/** Signing up, with a code that is printed where Cognito would mail it. */
export class SignUps {
  constructor(
    private readonly accounts: Accounts,
    private readonly hooks: Hooks,
  ) {}

  signUp(client: Client, input: Input): object {
    const { pool, rules } = client;
    if (!rules.allowsSignUp) throw notAuthorized('SignUp is not permitted for this user pool');
    const [name, password] = [text(input, 'Username'), text(input, 'Password')];
    const attributes = readAttributes(input, rules);
    checkPassword(password, rules.passwordPolicy);
    if (this.accounts.find(client, name)) {
      const message = rules.signsInByEmail ? 'An account with the given email already exists.' : 'User already exists';
      throw cognitoError('UsernameExists', message);
    }
    const sub = randomUUID();
    const user = { poolId: pool.id, username: rules.signsInByEmail ? sub : name, sub, attributes, groups: [] };
    const account = this.accounts.add({ ...user, confirmation: this.newCode() }, password);
    return { UserConfirmed: false, UserSub: sub, ...this.printCode(account) };
  }

  resendCode(client: Client, input: Input): object {
    const name = text(input, 'Username');
    const account = this.accounts.lookUp(client, name);
    if (!account) return deliveryTo(name);
    if (!account.confirmation) throw invalidParameter('User is already confirmed.');
    this.accounts.update(account, { confirmation: this.newCode() });
    return this.printCode(account);
  }

  confirm(client: Client, input: Input): object {
    const code = text(input, 'ConfirmationCode');
    const account = this.accounts.lookUp(client, text(input, 'Username'));
    if (account && !account.confirmation) throw notAuthorized('User cannot be confirmed. Current status is CONFIRMED');
    if (account?.confirmation?.code !== code)
      throw cognitoError('CodeMismatch', 'Invalid verification code provided, please try again.');
    if (this.hooks.now() > account.confirmation.sentAt + CODE_LIFETIME_MS)
      throw cognitoError('ExpiredCode', 'Invalid code provided, please request a code again.');
    this.accounts.update(account, { confirmation: undefined });
    return {};
  }

  private newCode(): Account['confirmation'] {
    return { code: String(randomInt(1_000_000)).padStart(6, '0'), sentAt: this.hooks.now() };
  }

  private printCode({ attributes: { email = '' }, confirmation }: Account): object {
    this.hooks.log(`The confirmation code for ${email} is ${confirmation?.code}`);
    return deliveryTo(email);
  }
}
