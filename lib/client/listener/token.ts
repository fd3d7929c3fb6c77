import { parseObject } from '../transport/protocol.js';

const BASE64_URL = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';

/** One character for each byte. Older React Native has no `atob`. */
function decode(text: string): string {
  const bits = [...text].map((digit) => BASE64_URL.indexOf(digit).toString(2).padStart(6, '0')).join('');
  return (bits.match(/[01]{8}/g) ?? []).map((byte) => String.fromCharCode(parseInt(byte, 2))).join('');
}

/** The `sub` of a user pool's token, which names the listener. It is the API that checks the signature. */
export function listenerIdIn(token: string | null | undefined): string | undefined {
  const sub = parseObject<{ sub?: unknown }>(decode(token?.split('.')[1]?.replace(/=/g, '') ?? ''))?.sub;
  return typeof sub === 'string' && sub ? sub : undefined;
}
