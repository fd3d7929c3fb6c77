// In APPSYNC_JS, the pattern of `replace`, `replaceAll` and `util.matches` is a Java regular expression.
import { util } from '@aws-appsync/utils';

export function matchesWhole(pattern: string, text: string): boolean {
  return util.matches('^(?:' + pattern + ')\\z', text);
}

/** `length` counts an emoji twice. */
export function characterCount(text: string): number {
  return text.replaceAll('[\\x{10000}-\\x{10FFFF}]', '_').length;
}

/** The start of the text that `pattern` matches. Unlike `slice` alone, this never splits a character. */
export function leading(pattern: string, text: string): string {
  return text.slice(0, text.length - text.replace(`^${pattern}`, '').length);
}

/** A client's text, short enough for a message. */
export function quote(text: string): string {
  const start = leading('.{0,60}', text);
  return start === text ? `"${text}"` : `"${start}..."`;
}
