/** Something that AppSync would refuse. The message ends with the remedy. */
export interface Problem {
  file: string;
  line?: number;
  message: string;
}

export function throwOnProblems(problems: Problem[], heading = 'AppSync would refuse this API'): void {
  // A shared file is part of many bundles, and each reports its faults.
  const lines = new Set(problems.map(({ file, line, message }) => `  ${file}:${line ?? 1}: ${message}`));
  if (lines.size > 0) throw new Error(`${heading}:\n${[...lines].join('\n')}`);
}
