import { parseArgs } from 'node:util';
import type { Answers } from '../../../resolvers/probes/probe.js';
import { PACKAGE_ROOT } from '../../package-root.js';
import { PIPELINES } from '../../stack/pipelines.js';
import { loadSources } from '../../stack/sources.js';
import { isCompileError, placeErrors } from './code-errors.js';
import { AppSyncEvaluator, evaluateLocally, type Evaluation } from './evaluators.js';
import { differences, probeFile, PROBES } from './probes.js';

export const USAGE = `Usage: music-catalog preflight [--region REGION]

Asks AppSync to compile every resolver, and runs probes of their shared helpers there and on the local runtime.
It needs AWS credentials that allow appsync:EvaluateCode. It needs no stack, and creates nothing.
It runs no resolver against a table; "verify" does that, after a deployment.`;

/** Enough for most response handlers to come to their end. */
const BARE_CONTEXT = { arguments: {}, stash: { intent: {} }, prev: { result: {} }, result: { items: [], data: {} } };

const NOT_SHOWN = `Not shown: what a deployed handler does with a real request. None was given one, and none called a data
source. Nor were the schema, the permissions, the subscriptions or the Lambda functions tried.
To check those, deploy a throwaway stage and run "music-catalog verify".`;

/** AppSync compiles the whole bundle, whichever handler it is to run. */
async function checkBundle(appSync: AppSyncEvaluator, file: string, code: string): Promise<string[]> {
  const evaluation: Evaluation = { file, code, handler: 'response', context: BARE_CONTEXT };
  const { error, isRefused } = await appSync.evaluate(evaluation);
  // A handler that fails here too has only missed its real context.
  const isFault = error && (isRefused || isCompileError(error) || evaluateLocally(evaluation));
  return isFault ? placeErrors(evaluation, error) : [];
}

async function checkProbe(appSync: AppSyncEvaluator, evaluation: Evaluation, samples: unknown[]): Promise<string[]> {
  const local = evaluateLocally(evaluation);
  if (!local) return [`${evaluation.file} fails on the local runtime.`];
  const { error, evaluationResult } = await appSync.evaluate(evaluation);
  return error ? placeErrors(evaluation, error) : differences(samples, local.value as Answers, evaluationResult);
}

export async function run(args: string[]): Promise<number> {
  const { values } = parseArgs({ args, options: { region: { type: 'string' } } });
  const probeFiles = Object.keys(PROBES).map(probeFile);
  const { bundles } = loadSources(PACKAGE_ROOT, PIPELINES, probeFiles);
  const resolvers = [...bundles].filter(([file]) => !probeFiles.includes(file));

  let failures = 0;
  // A shared file is part of many bundles, and its fault is shown once.
  const shown = new Set<string>();
  const report = (name: string, problems: string[]): void => {
    if (problems.length > 0) failures++;
    const fresh = [...new Set(problems)].filter((problem) => !shown.has(problem));
    for (const problem of fresh) shown.add(problem);
    const note = problems.length > 0 && fresh.length === 0 ? ', as above' : '';
    console.log([`${problems.length > 0 ? 'FAIL' : 'ok  '}  ${name}${note}`, ...fresh].join('\n        '));
  };

  const appSync = new AppSyncEvaluator(values.region);
  try {
    const region = await appSync.region();
    for (const [file, code] of resolvers) report(`compiling ${file}`, await checkBundle(appSync, file, code));
    for (const [name, samples] of Object.entries(PROBES)) {
      const file = probeFile(name);
      const context = { arguments: { samples } };
      const evaluation: Evaluation = { file, code: bundles.get(file) ?? '', handler: 'request', context };
      report(`probe of ${name}`, await checkProbe(appSync, evaluation, samples));
    }
    const shownToWork =
      `Shown in ${region}: AppSync compiles all ${resolvers.length} bundles. In ${probeFiles.length} probes, the ` +
      "helpers that check, write and read items give the local runtime's answers.";
    const checked = `${resolvers.length} bundles and ${probeFiles.length} probes`;
    console.log(failures > 0 ? `${failures} of ${checked} failed in ${region}.` : `${shownToWork}\n${NOT_SHOWN}`);
  } finally {
    appSync.close();
  }
  return failures > 0 ? 1 : 0;
}
