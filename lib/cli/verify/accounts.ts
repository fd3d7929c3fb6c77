import { decodeJwt } from 'jose/jwt/decode';
import { withHeaders, type Authorizer } from '../api-client.js';
import type { Outputs } from '../outputs.js';
import { signInAs } from '../sign-in.js';

/** A user of the pool, as whom the library is checked. */
export interface Account {
  sub: string;
  authorize: Authorizer;
}

function account(token: string, authorize: Authorizer): Account {
  return { sub: decodeJwt(token).sub ?? '', authorize };
}

/**
 * The named users, and then the local ones. On AWS the operator names them: to make them here would take the right to
 * set any user's password, and so to open any library.
 */
export async function signInAccounts(outputs: Outputs, emails: string[]): Promise<Account[]> {
  if (emails.length > 2) throw new Error(`--listener is given ${emails.length} times. Name two accounts.`);
  const named: Account[] = [];
  for (const email of emails) {
    const { accessToken, authorize } = await signInAs(outputs, email);
    named.push(account(accessToken, authorize));
  }
  if (named[1] && named[0]?.sub === named[1].sub) throw new Error('--listener names one account twice. Name two.');
  const local = [outputs.ReaderToken, outputs.EditorToken].flatMap((token) =>
    token ? [account(token, withHeaders({ authorization: token }))] : [],
  );
  return [...named, ...local.filter(({ sub }) => sub !== named[0]?.sub)];
}
