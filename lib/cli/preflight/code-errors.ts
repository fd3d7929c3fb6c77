import type { EvaluateCodeErrorDetail } from '@aws-sdk/client-appsync';
import { locator } from '../../appsync/source-map.js';
import type { Evaluation } from './evaluators.js';

/** AppSync calls every bundle code.js, and counts lines and columns from 1. */
const PLACE = /(?:Error: )?code\.js[(:](\d+)[,:](\d+)\)?:? */;
const FROM_THE_COMPILER = /error TS\d+|@aws-appsync\/|metadata has exceeded|contains one or more errors/;

/** Whether AppSync found fault with the code, rather than failed while it ran. */
export function isCompileError({ message = '', codeErrors = [] }: EvaluateCodeErrorDetail): boolean {
  return FROM_THE_COMPILER.test(message) || codeErrors.some(({ errorType = '' }) => !/runtime/i.test(errorType));
}

/** A line for each error, under the source file and line that the bundle's source map gives. */
export function placeErrors(
  { file, code }: Evaluation,
  { message = '', codeErrors }: EvaluateCodeErrorDetail,
): string[] {
  const locate = locator(code, file);
  const describe = (text: string, line = 0, column = 1): string => {
    const place = line > 0 ? locate(line, Math.max(column - 1, 0)) : undefined;
    return `${place ? `${place.file}:${place.line}` : file}: ${text.replace(PLACE, '')}`;
  };
  const lines = message.split('\n').filter((line) => line.trim());
  if (codeErrors?.length) {
    // A type error has its text in the message alone.
    return codeErrors.map(({ value, errorType = 'Error', location }, index) =>
      describe(value ?? lines[index] ?? errorType, location?.line, location?.column),
    );
  }
  return (lines.length > 0 ? lines : ['AppSync gave no reason.']).map((text) => {
    const [, line = 0, column = 1] = PLACE.exec(text) ?? [];
    return describe(text, Number(line), Number(column));
  });
}
