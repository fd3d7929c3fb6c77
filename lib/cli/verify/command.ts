import { parseArgs } from 'node:util';
import { ApiClient } from '../api-client.js';
import { OUTPUTS_OPTION, readOutputs } from '../outputs.js';
import { signInAccounts } from './accounts.js';
import { CHECKS } from './checks/index.js';
import { Skipped } from './expect.js';
import { Trial } from './trial.js';

export const USAGE = `Usage: music-catalog verify [--outputs FILE] [--wait 30] [--only CHECK]... [--listener EMAIL]...

Checks a running API end to end, on records that it creates and then deletes.
--wait is how many seconds an event or an index may take.
--only runs just that check, named as in the report.
--listener, given twice, names the accounts that check the library and its privacy. It asks for their passwords.
  The local runtime's own accounts serve without it. On AWS those checks are otherwise skipped.`;

const OPTIONS = {
  ...OUTPUTS_OPTION,
  wait: { type: 'string', default: '30' },
  listener: { type: 'string', multiple: true },
  only: { type: 'string', multiple: true },
} as const;

export async function run(args: string[]): Promise<number> {
  const { values } = parseArgs({ args, options: OPTIONS });
  const patienceMs = Number(values.wait) * 1000;
  if (!(patienceMs > 0)) throw new Error(`--wait is "${values.wait}". Give a number of seconds.`);
  const names = Object.keys(CHECKS);
  const unknown = values.only?.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Error(`There is no check "${unknown}". Choose from: ${names.join(', ')}.`);
  const outputs = readOutputs(values.outputs);
  // One message, rather than a failure for each check, for an API that is down or credentials that are wrong.
  await new ApiClient(outputs).request('{ __typename }');
  const accounts = await signInAccounts(outputs, values.listener ?? []);

  // Ctrl-C lets the check under way remove its records.
  const stop = new AbortController();
  const interrupt = (): void => stop.abort();
  process.on('SIGINT', interrupt);

  let hasFailed = false;
  const report = (name: string, problem?: Error): void => {
    const isSkipped = problem instanceof Skipped;
    hasFailed ||= problem !== undefined && !isSkipped;
    console.log(problem ? `${isSkipped ? 'skip' : 'FAIL'}  ${name}: ${problem.message}` : `ok    ${name}`);
  };
  const left: string[] = [];
  for (const [name, check] of Object.entries(CHECKS)) {
    if (stop.signal.aborted) break;
    if (values.only && !values.only.includes(name)) continue;
    const trial = new Trial(outputs, patienceMs, stop.signal, accounts);
    await check(trial).then(
      () => report(name),
      (error: Error) => report(name, error),
    );
    left.push(...(await trial.cleanUp()));
  }
  report('clean-up', left.length > 0 ? new Error(`could not delete ${left.join(', ')}`) : undefined);
  process.off('SIGINT', interrupt);
  return hasFailed || stop.signal.aborted ? 1 : 0;
}
