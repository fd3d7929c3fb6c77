import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** They keep the browser from calling any host but this one. */
export const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export function findChromium() {
  const candidates = process.env.PATH!.split(delimiter).map((folder) => join(folder, 'chromium'));
  return process.env.CHROMIUM ?? candidates.find(existsSync);
}
