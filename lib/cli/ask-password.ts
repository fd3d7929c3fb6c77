import { createInterface } from 'node:readline';

// One reader for the whole process, since it may have read the next password along with the first.
let pipedLines: AsyncIterator<string, undefined> | undefined;

async function readPipedLine(): Promise<string | undefined> {
  pipedLines ??= createInterface({ input: process.stdin, terminal: false })[Symbol.asyncIterator]();
  process.stdin.resume();
  const { value } = await pipedLines.next();
  process.stdin.pause();
  return value;
}

/** Readline takes over the terminal's echo, and has no output to echo to. Ctrl-C and Ctrl-D give no line. */
async function readHiddenLine(): Promise<string | undefined> {
  const lines = createInterface({ input: process.stdin, terminal: true, historySize: 0 });
  try {
    for await (const line of lines) return line;
    return undefined;
  } finally {
    lines.close();
  }
}

/** Asks at the terminal without showing what is typed. A script can pipe in one line for each password. */
export async function askPassword(email: string): Promise<string> {
  const answer = process.stdin.isTTY ? readHiddenLine() : readPipedLine();
  // Standard output may be a file or a pipe.
  process.stderr.write(`Password for ${email}: `);
  const password = await answer;
  process.stderr.write('\n');
  if (!password) throw new Error(`No password was given for ${email}. Type it when asked, or pipe it in.`);
  return password;
}
