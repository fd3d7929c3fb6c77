export function isAbsent(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** `===` has been reported false for equal numbers read from DynamoDB. */
export function sameNumber(left: number, right: number): boolean {
  return left <= right && left >= right;
}

/** APPSYNC_JS has no `Set`. */
export function distinct(texts: string[]): string[] {
  return texts.filter((text, index) => texts.indexOf(text) === index);
}
