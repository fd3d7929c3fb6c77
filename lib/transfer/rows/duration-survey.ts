import { unitIn } from '../headers/header-names.js';
import type { RowOptions, Unit } from '../common/options.js';
import { quote } from '../common/wording.js';
import { type DurationStyle, readClock, readNumber, tidy } from './durations.js';

// More than eight hours, which few tracks last and most reach when counted in milliseconds.
const IMPLAUSIBLE_SECONDS = 30_000;
// From one minute to five hours in milliseconds: too long as seconds, and too short as microseconds.
const ONLY_MS = { from: 60_000, to: 18_000_000 };

type NumberShape = 'number' | 'huge' | 'onlyMs' | 'tiny' | 'decimal' | 'grouped';
type ClockShape = 'short' | 'long' | 'wholeMinutes' | 'hours' | 'days' | 'late';
type Shape = NumberShape | ClockShape;

function shapesOf(text: string): Partial<Record<Shape, boolean>> {
  const amount = readNumber(text, false);
  if (amount) {
    const grouped = /^[1-9][.,]\d{3}$/.test(text);
    const isFraction = !Number.isInteger(amount);
    return {
      number: true,
      huge: amount >= IMPLAUSIBLE_SECONDS,
      onlyMs: amount >= ONLY_MS.from && amount < ONLY_MS.to,
      tiny: isFraction && amount < 20,
      decimal: isFraction && !grouped,
      grouped,
    };
  }
  const clock = readClock(text);
  if (clock?.hours === undefined) return { short: clock !== undefined };
  const wholeMinutes = clock.seconds === 0;
  return {
    long: true,
    wholeMinutes,
    hours: wholeMinutes && clock.hours > 0,
    days: wholeMinutes && clock.hours >= 24,
    late: clock.hours * 3600 >= IMPLAUSIBLE_SECONDS,
  };
}

/** Looks at a whole column of durations, for signs that it does not hold what its header suggests. */
export class DurationSurvey {
  private readonly shapes = new Map<Shape, { count: number; example: string }>();

  observe(cell: string, location: string): void {
    for (const [shape, applies] of Object.entries(shapesOf(tidy(cell))) as [Shape, boolean][]) {
      if (!applies) continue;
      const seen = this.shapes.get(shape);
      if (seen) seen.count++;
      else this.shapes.set(shape, { count: 1, example: `${quote(cell)} (${location})` });
    }
  }

  settle(header: string, options: RowOptions): { style: DurationStyle; notes: string[] } {
    const notes: string[] = [];
    const unit = options.durationUnit ?? unitIn(header) ?? this.unstatedUnit(header);
    if (this.count('number') > 0) notes.push(`Plain numbers in ${quote(header)} are read as ${unit}.`);
    const groupsThousands = unit === 'seconds' && this.count('decimal') === 0;
    if (groupsThousands && this.count('grouped') > 0)
      notes.push(`${this.example('grouped')} is read as over a thousand.`);
    const chosenHours = options.clock && (options.clock === 'm:ss' ? 0 : Infinity);
    return { style: { unit, groupsThousands, misreadHoursFrom: chosenHours ?? this.misreadHoursFrom(notes) }, notes };
  }

  private unstatedUnit(header: string): Unit {
    const doubt = (shape: Shape, size: string, units: string): void => {
      if (this.count(shape) * 2 <= this.count('number')) return;
      throw new Error(
        `${quote(header)} names no unit, and most values, such as ${this.example(shape)}, are too ${size} for seconds. ` +
          `Use --duration-unit ${units}, or --duration-unit seconds.`,
      );
    };
    if (this.count('onlyMs') * 2 > this.count('number')) return 'ms';
    doubt('huge', 'large', 'ms');
    doubt('tiny', 'small', "minutes (3.75 for 3:45), m.ss (3.45 for 3:45) or days (a spreadsheet's times)");
    return 'seconds';
  }

  private misreadHoursFrom(notes: string[]): number {
    const clocks = this.count('short') + this.count('long');
    const reread = (shape: Shape, hours: number): number => {
      notes.push(
        `${this.example(shape)} is read as minutes and seconds, which a spreadsheet took for hours and minutes. If it is hours, use --clock h:mm:ss.`,
      );
      return hours;
    };
    if (this.count('wholeMinutes') === this.count('long') && this.count('hours') * 2 > clocks) {
      // Three real durations in a row seldom all end in :00.
      if (this.count('long') >= 3) return reread('hours', 0);
      throw new Error(
        `The duration ${this.example('hours')} may be hours, or minutes and seconds that a spreadsheet ` +
          'took for hours and minutes. Use --clock h:mm:ss or --clock m:ss.',
      );
    }
    // Spreadsheets write 3:45 back as it was, but 25:10 as 25:10:00.
    if (this.count('days') > 0 && this.count('short') > 0) return reread('days', 24);
    if (this.count('late') * 2 > clocks) {
      throw new Error(
        `Most durations, such as ${this.example('late')}, look like times of day. Name another column with ` +
          '--column duration=HEADER, none with --column duration=, or keep them with --clock h:mm:ss.',
      );
    }
    return Infinity;
  }

  private count(shape: Shape): number {
    return this.shapes.get(shape)?.count ?? 0;
  }

  private example(shape: Shape): string | undefined {
    return this.shapes.get(shape)?.example;
  }
}
