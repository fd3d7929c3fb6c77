import type { Unit } from '../common/options.js';

export interface DurationStyle {
  /** Of plain numbers. */
  unit: Unit;
  /** 1,412 and 1.412 are more than a thousand. */
  groupsThousands: boolean;
  /** From this many "hours" up, 3:45:00 is a spreadsheet's misreading of 3:45. */
  misreadHoursFrom: number;
}

const SECONDS_IN: Record<Exclude<Unit, 'm.ss'>, number> = { ms: 0.001, seconds: 1, minutes: 60, days: 86_400 };
const CLOCK = /^(?:(?:0 days )?(\d+):)?(\d+):([0-5]\d(?:[.,]\d+)?)(?: ?([ap])m)?$/;
const AMOUNT = String.raw`(\d+(?:[.,]\d+)?) ?`;
const SPELLED = new RegExp(
  `^(?:pt)?(?:${AMOUNT}(?:h|hrs?|hours?),? ?)?(?:${AMOUNT}(?:m|mins?|minutes?|['’′]),? ?)?` +
    `(?:${AMOUNT}(?:s|secs?|seconds?|["”]|′′|'')?)?\\.?$`,
);

export function tidy(text: string): string {
  return text.normalize('NFKC').toLowerCase();
}

export function readNumber(text: string, groupsThousands: boolean): number | undefined {
  const grouped = /^([1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/.exec(text);
  if (grouped && (groupsThousands || !/^\d+[.,]\d+$/.test(text))) {
    return Number(`${grouped[1]?.replace(/\D/g, '')}.${grouped[3] ?? 0}`);
  }
  return /^\+?\d+([.,]\d+)?(e[+-]?\d+)?$/.test(text) ? Number(text.replace(',', '.')) : undefined;
}

function sumOf(...parts: (string | number | undefined)[]): number {
  return parts.reduce<number>((sum, part) => sum * 60 + Number(String(part ?? 0).replace(',', '.')), 0);
}

export function readClock(text: string): { hours?: number; minutes: number; seconds: number } | undefined {
  const [, hours, minutes, seconds, half] = CLOCK.exec(text) ?? [];
  if (!seconds || (hours ? Number(minutes) > 59 : half)) return undefined;
  // A spreadsheet shows 0:03:45 as the time of day 12:03:45 AM.
  const fullHours = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  return { hours: hours ? fullHours : undefined, minutes: Number(minutes), seconds: sumOf(seconds) };
}

function inSeconds(amount: number, unit: Unit): number | undefined {
  if (unit !== 'm.ss') return amount * SECONDS_IN[unit];
  const seconds = Math.round((amount % 1) * 100);
  return seconds < 60 ? sumOf(Math.floor(amount), seconds) : undefined;
}

function exactSeconds(text: string, { unit, groupsThousands, misreadHoursFrom }: DurationStyle): number | undefined {
  const clock = readClock(text);
  if (clock) {
    const { hours, minutes, seconds } = clock;
    const isMisread = hours !== undefined && hours >= misreadHoursFrom && seconds === 0;
    return isMisread ? sumOf(hours, minutes) : sumOf(hours, minutes, seconds);
  }
  const isMs = unit === 'ms' || text.endsWith('ms');
  const amount = readNumber(text.replace(/ ?ms$/, ''), isMs || groupsThousands);
  if (amount !== undefined) return isMs ? amount / 1000 : inSeconds(amount, unit);
  const [, ...parts] = SPELLED.exec(text) ?? [];
  return parts.some(Boolean) ? sumOf(...parts) : undefined;
}

/** Gives whole seconds, or undefined for text that is no duration. */
export function readDuration(cell: string, style: DurationStyle): number | undefined {
  const seconds = exactSeconds(tidy(cell), style);
  return seconds === undefined ? undefined : Math.round(seconds);
}
