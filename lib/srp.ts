// Cognito's form of the Secure Remote Password protocol (SRP-6a), by which a client proves that it knows a password
// without sending it. The commands use the client's side, and the local runtime the server's.
//
// The server stores a *verifier*, g^x, where x is a hash of the password and a salt. To sign in, each side picks a
// random secret and sends a public value made from it: A from the client, B from the server. From those, the client
// (with the password) and the server (with the verifier) arrive at the same key. The client signs the server's
// challenge with that key, and the server compares. Single letters are the names that RFC 5054 uses.
import { createHash, createHmac, getDiffieHellman, hkdfSync, randomBytes } from 'node:crypto';

/** Whose password it is. `username` is Cognito's own name for the user, which need not be what they typed. */
export interface SrpUser {
  poolId: string;
  username: string;
}

/** Numbers travel, and are stored, as hexadecimal text. */
const toNumber = (hex: string): bigint => BigInt(`0x${hex}`);

/** As Java writes a BigInteger, with a leading zero byte where the first bit would read as a minus sign. */
function toBytes(value: bigint): Buffer {
  const digits = value.toString(16);
  const hex = digits.length % 2 === 0 ? digits : `0${digits}`;
  return Buffer.from(/^[89a-f]/.test(hex) ? `00${hex}` : hex, 'hex');
}

function hash(...parts: Buffer[]): bigint {
  return toNumber(createHash('sha256').update(Buffer.concat(parts)).digest('hex'));
}

const N = toNumber(getDiffieHellman('modp15').getPrime('hex'));
const g = 2n;
const k = hash(toBytes(N), toBytes(g));

function power(base: bigint, exponent: bigint): bigint {
  let result = 1n;
  for (const bit of exponent.toString(2)) result = (result * result * (bit === '1' ? base : 1n)) % N;
  return (result + N) % N;
}

const randomSecret = (): bigint => toNumber(randomBytes(32).toString('hex'));
const poolName = (poolId: string): string => poolId.split('_')[1] ?? '';

function passwordHash({ poolId, username }: SrpUser, password: string, salt: string): bigint {
  const identity = createHash('sha256').update(`${poolName(poolId)}${username}:${password}`);
  return hash(toBytes(toNumber(salt)), identity.digest());
}

function sharedKey(secret: bigint, u: bigint): Buffer {
  return Buffer.from(hkdfSync('sha256', toBytes(secret), toBytes(u), 'Caldera Derived Key', 16));
}

/** A public value that is a multiple of N would make the key known without the password. */
export function isPublicValue(hex: string): boolean {
  return /^[0-9a-f]{1,1024}$/i.test(hex) && toNumber(hex) % N !== 0n;
}

export function verifierOf(user: SrpUser, password: string, salt: string): string {
  return power(g, passwordHash(user, password, salt)).toString(16);
}

/** The client's side: the value to send, and how to get the key once the server has answered. */
export function startExchange(): {
  A: string;
  keyFor: (user: SrpUser, password: string, salt: string, B: string) => Buffer;
} {
  const a = randomSecret();
  const A = power(g, a);
  return {
    A: A.toString(16),
    keyFor(user, password, salt, B) {
      const u = hash(toBytes(A), toBytes(toNumber(B)));
      const x = passwordHash(user, password, salt);
      return sharedKey(power(toNumber(B) - k * power(g, x), a + u * x), u);
    },
  };
}

/** The server's side: the value to send back, and the key that a client with the right password will have. */
export function answerExchange(A: string, verifier: string): { B: string; key: Buffer } {
  const b = randomSecret();
  const v = toNumber(verifier);
  const B = (k * v + power(g, b)) % N;
  const u = hash(toBytes(toNumber(A)), toBytes(B));
  return { B: B.toString(16), key: sharedKey(power(toNumber(A) * power(v, u), b), u) };
}

/** The proof that a client sends. `secretBlock` is the server's challenge, in base64. */
export function signChallenge(key: Buffer, user: SrpUser, secretBlock: string, timestamp: string): string {
  return createHmac('sha256', key)
    .update(`${poolName(user.poolId)}${user.username}`)
    .update(Buffer.from(secretBlock, 'base64'))
    .update(timestamp)
    .digest('base64');
}
