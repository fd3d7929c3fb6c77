// The files here are never deployed. `music-catalog preflight` runs each on AppSync and on the local runtime, and
// compares the answers. Their samples are in lib/cli/preflight/probes.ts.
import type { Context } from '@aws-appsync/utils';

export type ProbeContext<Sample> = Context<{ samples: Sample[] }>;

/** For each sample, what each of the assumptions gave. */
export type Answers = Record<string, unknown>[];
