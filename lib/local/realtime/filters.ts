import { isDeepStrictEqual } from 'node:util';
import { isRecord } from '../../json.js';
import { ownMember } from '../graphql/execution.js';

export type EventTest = (event: unknown) => boolean;

type Scalar = string | number;

interface Condition {
  fieldName: string;
  operator: string;
  value: unknown;
}

function holds(actual: unknown, value: unknown): boolean {
  return (typeof actual === 'string' || Array.isArray(actual)) && actual.includes(value as string);
}

const OPERATORS: Record<string, (actual: Scalar, value: never) => boolean> = {
  eq: (actual, value: Scalar) => actual === value,
  ne: (actual, value: Scalar) => actual !== value,
  le: (actual, value: Scalar) => actual <= value,
  lt: (actual, value: Scalar) => actual < value,
  ge: (actual, value: Scalar) => actual >= value,
  gt: (actual, value: Scalar) => actual > value,
  contains: holds,
  notContains: (actual, value) => !holds(actual, value),
  containsAny: (actual, values: Scalar[]) => values.some((value) => holds(actual, value)),
  beginsWith: (actual, value: string) => typeof actual === 'string' && actual.startsWith(value),
  in: (actual, values: Scalar[]) => values.includes(actual),
  notIn: (actual, values: Scalar[]) => !values.includes(actual),
  between: (actual, [low, high]: [Scalar, Scalar]) => low <= actual && actual <= high,
};

const MAX_VALUES: Record<string, number> = { in: 5, notIn: 5, containsAny: 20, between: 2 };

function conditionTest({ fieldName, operator, value }: Condition): EventTest {
  const compare = OPERATORS[operator];
  const path = fieldName.split('.');
  const maxValues = MAX_VALUES[operator];
  if (!compare) throw new Error(`There is no filter operator ${operator}`);
  if (value === undefined || value === null) throw new Error(`The filter on ${fieldName} has no value`);
  if (maxValues && !(Array.isArray(value) && value.length <= maxValues))
    throw new Error(`${operator} takes a list of up to ${maxValues} values`);
  if ([value].flat().some((each) => typeof each === 'string' && each.length > 256))
    throw new Error('A filter value may have 256 characters');
  if (path.length > 5) throw new Error('A filter path may be 5 levels deep');
  return (event) => {
    const actual = path.reduce(ownMember, event) ?? null;
    // A field that the mutation did not select matches nothing.
    return actual !== null && compare(actual as Scalar, value as never);
  };
}

/** An enhanced filter: any of its groups, each with all of its conditions. */
export function enhancedFilter(filter: unknown): EventTest {
  const groups =
    (filter as { filterGroup?: { filters?: Condition[] }[] } | null)?.filterGroup?.map(({ filters = [] }) => filters) ??
    [];
  if (groups.length === 0 || groups.some((group) => group.length === 0))
    throw new Error('A filter needs groups, each with a condition');
  if (groups.some((group) => new Set(group.map(({ fieldName }) => fieldName)).size > 5))
    throw new Error('Filters exceed maximum attributes limit 5');
  const tests = groups.map((group) => group.map(conditionTest));
  const weight = (group: Condition[]): number =>
    group.reduce((product, { operator, value }) => product * (operator === 'in' ? (value as unknown[]).length : 1), 1);
  if (groups.reduce((total, group) => total + weight(group), 0) > 10)
    throw new Error('Filters exceed maximum limit 10');
  return (event) => isRecord(event) && tests.some((group) => group.every((test) => test(event)));
}

/** Without an enhanced filter, each argument must equal the event's field, and null matches only an unset one. */
export function argumentFilter(args: Record<string, unknown>): EventTest {
  return (event) =>
    Object.entries(args).every(([name, value]) => isDeepStrictEqual(ownMember(event, name) ?? null, value));
}
