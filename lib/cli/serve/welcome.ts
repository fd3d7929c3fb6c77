import type { EditorConfig } from '../../local/editor/config.js';
import type { LocalRuntime } from '../../local/runtime.js';
import { Unsupported } from '../../local/unsupported.js';
import type { Outputs } from '../outputs.js';
import { WALKTHROUGH } from '../walkthrough.js';
import { exampleFiles } from './example.js';
import { OUTPUTS_FILE } from './local-outputs.js';

/** `--assembly` may name any AppSync stack, which the sample and the walkthrough would not fit. */
export function servesCatalog({ api }: LocalRuntime): boolean {
  return !!api.schema.getMutationType()?.getFields().publishTrackCreated;
}

function callers({ EditorToken, ReaderToken, ApiKey }: Outputs): EditorConfig['callers'] {
  const caller = (label: string, header: string, value?: string): EditorConfig['callers'] =>
    value ? [{ label, headers: { [header]: value } }] : [];
  return [
    ...caller('Editor', 'authorization', EditorToken),
    ...caller('Reader', 'authorization', ReaderToken),
    ...caller('API key', 'x-api-key', ApiKey),
  ];
}

export function editorConfig(runtime: LocalRuntime, outputs: Outputs): EditorConfig {
  const tabs = WALKTHROUGH.map(({ query, variables }) => ({ query, variables: JSON.stringify(variables, null, 2) }));
  return {
    title: runtime.api.definition.stackName,
    tabs: servesCatalog(runtime) ? tabs : [],
    callers: callers(outputs),
    ...(servesCatalog(runtime) && exampleFiles(outputs)),
  };
}

function signInLines(runtime: LocalRuntime, { LocalPassword }: Outputs): string {
  const rules = runtime.api.definition.auth.userPools[0]?.rules;
  if (!rules || rules instanceof Unsupported) return '';
  const names = rules.signsInByEmail ? 'reader@example.com or editor@example.com' : 'reader or editor';
  const off = servesCatalog(runtime) ? 'off. To try it, start with -c selfSignUp=true' : 'off';
  return `
  Sign in as    ${names}, with the password ${LocalPassword}
  Signing up    ${rules.allowsSignUp ? 'on. Confirmation codes are printed here' : off}`;
}

export function welcome(runtime: LocalRuntime, outputs: Outputs): string {
  const { authority, folder } = runtime.surroundings;
  const query = servesCatalog(runtime)
    ? '{ listTracks(limit: 3) { items { title artist { name } } } }'
    : '{ __typename }';
  const [header] = Object.entries(callers(outputs).at(-1)?.headers ?? {});
  const credentials = header
    ? `-H '${header.join(': ')}'`
    : `--aws-sigv4 aws:amz:${outputs.Region}:appsync -u ${outputs.AccessKeyId}:${outputs.SecretAccessKey}`;
  const player = servesCatalog(runtime) ? `  Player        http://${authority}/player\n` : '';
  const example = servesCatalog(runtime) ? `\n  Example app   http://${authority}/example` : '';
  return `${runtime.api.definition.stackName} is ready. Press Ctrl-C to stop.

${player}  Query editor  http://${authority}/${example}
  GraphQL       ${outputs.GraphqlUrl}
  Real time     ${outputs.RealtimeUrl}
  Credentials   ${folder.file(OUTPUTS_FILE)}${signInLines(runtime, outputs)}

curl ${outputs.GraphqlUrl} ${credentials} -H 'content-type: application/json' -d '${JSON.stringify({ query })}'
`;
}
