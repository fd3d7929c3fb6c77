export function isAbsent(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** `===` has been reported false for equal numbers read from DynamoDB. */
export function sameNumber(left: number, right: number): boolean {
  return left <= right && left >= right;
}
