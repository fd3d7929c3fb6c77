import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { LocalRuntime } from '../../local/runtime.js';
import { PACKAGE_ROOT } from '../../package-root.js';
import { ApiClient } from '../api-client.js';
import type { Outputs } from '../outputs.js';
import { localOutputs, OUTPUTS_FILE, writeOutputs } from './local-outputs.js';
import { followAddress } from './media-address.js';
import { addSampleCatalog } from './sample-catalog.js';
import { stopSignal } from './stop-signal.js';
import { removeOtherAssemblies, SOURCES, synthesize } from './synthesize.js';
import { upgradeFolder } from './upgrade-folder.js';
import { watchSources } from './watch.js';
import { editorConfig, servesCatalog, welcome } from './welcome.js';

export const USAGE = `Usage: music-catalog serve [FLAGS]

  --port 4000        0 picks a free port
  --host 127.0.0.1   the address to listen on
  --data .catalog    the folder for the tables, the keys and outputs.json
  --empty            give a new data folder no sample catalog
  --watch            reload when a resolver, the schema or the stack is saved
  -c NAME=VALUE      set one of the stack's options, as for cdk: -c selfSignUp=true
  --dynamodb URL     keep the tables in another DynamoDB emulator
  --assembly DIR     serve this cdk.out instead of synthesizing`;

const OPTIONS = {
  port: { type: 'string', default: '4000' },
  host: { type: 'string', default: '127.0.0.1' },
  data: { type: 'string', default: '.catalog' },
  empty: { type: 'boolean', default: false },
  watch: { type: 'boolean', default: false },
  context: { type: 'string', short: 'c', multiple: true },
  dynamodb: { type: 'string' },
  assembly: { type: 'string' },
} as const;

type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new Error(`--port is "${text}". Give a number from 0 to 65535.`);
  return Number(text);
}

function stackOptions({ context = [], assembly }: Flags): Record<string, string> {
  if (assembly && context.length > 0) throw new Error('-c cannot change --assembly. Give it to "cdk synth" instead.');
  const options: Record<string, string> = {};
  for (const text of context) {
    const [name, value] = text.split(/=(.*)/s);
    if (!name || !value) throw new Error(`-c is "${text}". Give NAME=VALUE, such as selfSignUp=true.`);
    options[name] = value;
  }
  return options;
}

async function deploy(runtime: LocalRuntime, assembly: string, flags: Flags, stop: AbortSignal): Promise<Outputs> {
  const areTablesNew = await runtime.load(assembly);
  if (!flags.assembly) removeOtherAssemblies(assembly);
  const outputs = await localOutputs(runtime);
  if (servesCatalog(runtime)) {
    const api = new ApiClient(outputs);
    await upgradeFolder(runtime, api, { areTablesNew, stop });
    await followAddress(runtime, api, stop);
    if (areTablesNew && !flags.empty) await addSampleCatalog(api);
  }
  runtime.editor.config = editorConfig(runtime, outputs);
  writeOutputs(runtime, outputs);
  return outputs;
}

async function serve(runtime: LocalRuntime, flags: Flags, stop: AbortSignal): Promise<void> {
  const { folder } = runtime.surroundings;
  // The file's presence tells scripts that the server is ready.
  rmSync(folder.file(OUTPUTS_FILE), { force: true });
  const currentAssembly = async (): Promise<string> =>
    flags.assembly ?? synthesize(folder.file('assemblies'), stop, stackOptions(flags));
  let served = await currentAssembly();
  console.log(welcome(runtime, await deploy(runtime, served, flags, stop)));

  let isBroken = false;
  const reload = async (): Promise<void> => {
    try {
      const assembly = await currentAssembly();
      if (assembly === served && !flags.assembly && !isBroken) return;
      await deploy(runtime, assembly, flags, stop);
      [served, isBroken] = [assembly, false];
      console.log('Reloaded.');
    } catch (error) {
      isBroken = true;
      if (!stop.aborted) console.error(`${(error as Error).message}\nStill serving the last good version.`);
    }
  };
  if (flags.watch && flags.assembly) await watchSources(flags.assembly, ['manifest.json'], reload, stop);
  else if (flags.watch) await watchSources(PACKAGE_ROOT, SOURCES, reload, stop);
  else if (!stop.aborted) await once(stop, 'abort');
}

export async function run(args: string[]): Promise<number> {
  const { values: flags } = parseArgs({ args, options: OPTIONS });
  if (!flags.host) throw new Error('--host is empty. Give an address such as 127.0.0.1.');
  const stop = stopSignal();
  const runtime = await LocalRuntime.open({
    host: flags.host,
    port: parsePort(flags.port),
    dataFolder: flags.data,
    dynamoDbUrl: flags.dynamodb,
  });
  try {
    await serve(runtime, flags, stop);
  } catch (error) {
    if (!stop.aborted) throw error;
  } finally {
    await runtime.close();
  }
  return 0;
}
