interface Command {
  USAGE: string;
  /** Resolves to the exit code. */
  run(args: string[]): Promise<number>;
}

// Loaded on demand, so that no command pays for another's dependencies.
const COMMANDS: Record<string, () => Promise<Command>> = {
  serve: () => import('./serve/command.js'),
  import: () => import('./import/command.js'),
  export: () => import('./export/command.js'),
  config: () => import('./config.js'),
  token: () => import('./token.js'),
  'erase-library': () => import('./erase-library.js'),
  preflight: () => import('./preflight/command.js'),
  verify: () => import('./verify/command.js'),
  upgrade: () => import('./upgrade.js'),
};

const USAGE = `Usage: music-catalog COMMAND [--help]

  serve          Run the stack on this machine
  import         Add the music in a folder, a spreadsheet or a library's export
  export         Write the catalog to a .jsonl or .csv file
  config         Write an app's amplify_outputs.json
  token          Create, list or revoke partner tokens
  erase-library  Remove one listener's playlists and likes
  preflight      Ask AppSync whether it accepts the resolvers, before deploying
  verify         Check a running API, deployed or local
  upgrade        Add the search and genre rows that items from an earlier release lack`;

export async function main([name, ...args]: string[]): Promise<number> {
  if (name === '--help' || name === '-h' || name === 'help') {
    console.log(USAGE);
    return 0;
  }
  const load = name && Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!load) {
    console.error(name ? `There is no command "${name}".\n\n${USAGE}` : USAGE);
    return 1;
  }
  try {
    const command = await load();
    if (!args.includes('--help') && !args.includes('-h')) return await command.run(args);
    console.log(command.USAGE);
    return 0;
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    return 1;
  }
}
