import { createHash, randomBytes } from 'node:crypto';

export type Access = 'read' | 'write';

/** The partner's name and 256 random bits. It has no dot and no prefix that AppSync could take for a JWT or SigV4. */
export const TOKEN_PATTERN = '^mc_([A-Za-z0-9_-]{1,400})_[0-9a-f]{64}$';

/** How long AppSync remembers the authorizer's answer, and so how long a revoked token may still work. */
export const CACHE_SECONDS = 60;

export function newToken(name: string): string {
  return `mc_${Buffer.from(name).toString('base64url')}_${randomBytes(32).toString('hex')}`;
}

export function nameIn(token: string): string | undefined {
  const encoded = new RegExp(TOKEN_PATTERN).exec(token)?.[1];
  return encoded && Buffer.from(encoded, 'base64url').toString();
}

/** The token is random, so a fast hash is as good as a slow one. */
export function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}
