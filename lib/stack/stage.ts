// Which stack the app makes, and which options hold for it. There are three sorts: production, which is the default; a
// lasting stage such as staging; and a throwaway stage, which keeps no data. A mistake here deploys over the wrong
// stack, so whatever looks like one is an error.
import { Annotations, type Stack } from 'aws-cdk-lib';
import { distance } from 'fastest-levenshtein';
import { isRecord } from '../json.js';
import { ContextOptions } from './context.js';

type Context = Record<string, unknown>;

const STAGE_NAME = /^(?!(true|false)$)[a-z][a-z0-9-]{0,39}$/;
const PRODUCTION_STACK = 'MusicCatalog';
const CHOOSING_OPTIONS = ['stage', 'stages', 'throwaway'];
/** With these in `cdk.json`, another stage would write to production's tables, or claim its domain. */
const PRODUCTION_OPTIONS = ['existingTables', 'protect', 'domainName', 'certificateArn'];

/** The same word but for case, one letter, or the order of its letters. */
function resembles(typed: string, word: string): boolean {
  const sorted = (text: string): string => [...text].sort().join('');
  return distance(typed.toLowerCase(), word) <= 1 || sorted(typed.toLowerCase()) === sorted(word);
}

function refuseMisspeltOptions(context: Context): void {
  for (const name of Object.keys(context).filter((key) => !CHOOSING_OPTIONS.includes(key))) {
    const meant = name === 'staging' ? 'stage' : CHOOSING_OPTIONS.find((option) => resembles(name, option));
    if (meant) throw new Error(`There is no option ${name}, and ignoring it could deploy to production. Use ${meant}.`);
  }
}

/** A misspelt name would make another stack that keeps its data. Without the option `stages`, only a guess can tell. */
function refuseMisspeltStage(name: string, listed: string[] | undefined): void {
  if (listed?.includes(name)) return;
  const remedy = `add "${name}" to the option stages`;
  if (/^prod(uction)?$/.test(name)) {
    throw new Error(`The option stage is "${name}". For production, leave stage out. For a separate stack, ${remedy}.`);
  }
  const isSlip = name !== 'staging' && !/\d$/.test(name) && resembles(name, 'staging');
  if (!listed && !isSlip) return;
  throw new Error(`The option stage is "${name}". Give ${listed?.join(' or ') || 'staging'}, or ${remedy}.`);
}

function throwawayName(options: ContextOptions, listed: string[]): string | undefined {
  const name = options.text('throwaway', /^[A-Za-z0-9-]{1,40}$/, 'true, or a name of letters, digits and hyphens');
  if (name && listed.includes(name.toLowerCase())) {
    throw new Error(`throwaway is "${name}", which would make that stage's data deletable. Choose another name.`);
  }
  if (name === 'false') return undefined;
  return name === 'true' ? 'Throwaway' : name;
}

/** A stage's entry that was copied from production's options must not keep its tables or its domain. */
function refuseSharing(name: string, own: Context, production: Context): void {
  const claims = (context: Context): unknown[] => {
    const tables = new ContextOptions(context).object('existingTables', '{"artists":"NAME"}') ?? {};
    return [context.domainName, ...(Object.values(tables) as unknown[])].filter(Boolean);
  };
  const shared = claims(own).find((claim) => claims(production).includes(claim));
  if (shared) throw new Error(`stages.${name} names ${JSON.stringify(shared)}, as production does. Give it its own.`);
}

export class Stage {
  readonly stackName: string;
  readonly isThrowaway: boolean;
  readonly options: ContextOptions;
  private readonly name: string | undefined;
  /** This stage's entry in `stages`. */
  private readonly own: Context;
  private readonly ignored: string[];
  /** Without `stages`, nothing says whether the stack of this name is a lasting stage or a throwaway one. */
  private readonly isAmbiguous: boolean;

  constructor(context: Context) {
    refuseMisspeltOptions(context);
    const choice = new ContextOptions(context);
    const stages = choice.object('stages', '{"staging":{}}') as Context | undefined;
    const listed = stages && Object.keys(stages);
    const throwaway = throwawayName(choice, listed ?? []);
    const lasting = choice.text(
      'stage',
      STAGE_NAME,
      'a name such as staging, of lower-case letters, digits and hyphens',
    );
    if (lasting && throwaway) throw new Error('A stage keeps its data, and throwaway does not. Give one of the two.');
    if (lasting) refuseMisspeltStage(lasting, listed);
    const own = lasting && stages ? stages[lasting] : {};
    if (!isRecord(own)) throw new Error(`stages.${lasting} is ${JSON.stringify(own)}. Give an object of options.`);
    if (lasting) refuseSharing(lasting, own, context);

    this.name = lasting ?? throwaway;
    this.stackName = this.name ? `${PRODUCTION_STACK}-${this.name}` : PRODUCTION_STACK;
    this.isThrowaway = !!throwaway;
    this.isAmbiguous = !stages && STAGE_NAME.test(this.name ?? '');
    this.own = own;
    const withheld = this.name ? PRODUCTION_OPTIONS : [];
    this.ignored = withheld.filter((option) => context[option] && !Object.hasOwn(own, option));
    const shared = Object.entries(context).filter(
      ([key]) => !withheld.includes(key) && !CHOOSING_OPTIONS.includes(key),
    );
    this.options = new ContextOptions({ ...Object.fromEntries(shared), ...own });
  }

  /** Tells of options that went unused, so call it once all have been read, and of a name that could be mixed up. */
  report(stack: Stack): void {
    const unread = this.options.unread();
    const unknown = unread.find((option) => Object.hasOwn(this.own, option));
    if (unknown)
      throw new Error(`stages.${this.name} has "${unknown}", which is no option of a stage. Check its spelling.`);
    // The CDK's own keys have a colon, a slash or a hyphen in them.
    for (const option of unread.filter((key) => /^\w+$/.test(key))) {
      Annotations.of(stack).addWarningV2(`MusicCatalog:${option}`, `There is no option ${option}. It is ignored.`);
    }
    if (this.isAmbiguous) {
      Annotations.of(stack).addWarningV2(
        'MusicCatalog:stages',
        `stage=${this.name} and throwaway=${this.name} deploy the same stack, and the second makes its data deletable. ` +
          'To have such a mix-up refused, list the lasting stages in the option stages, or give {} for none.',
      );
    }
    if (this.ignored.length === 0) return;
    const ignored = this.ignored.join(', ');
    if (this.isThrowaway) return Annotations.of(stack).addInfo(`A throwaway stage ignores ${ignored}.`);
    // The context does not tell `-c` from `cdk.json`, so these may well have been meant for the stage.
    Annotations.of(stack).addWarningV2(
      'MusicCatalog:production',
      `A stage ignores production's ${ignored}. Give its own, or null for none, in stages.${this.name}.`,
    );
  }
}
