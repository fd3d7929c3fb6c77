import type { Remark } from '../../transfer/common/source.js';
import { count } from '../../transfer/common/wording.js';

/** How many remarks of each type are shown. Every refusal is, and all that a playlist lacks. */
export const LIMITS = {
  import: { warning: 20, skipped: 10, merged: 0 },
  dryRun: { warning: 20, skipped: 10, merged: 10 },
  all: { warning: Infinity, skipped: Infinity, merged: Infinity },
};

const OPENINGS = {
  refused: 'Refused',
  warning: 'Warning,',
  merged: 'Merged',
  skipped: 'Skipped',
  unlisted: 'Left out',
};

const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

// A log gets a line for each tenth of the file, unless the file is too small to wait for.
const LOGGED_STEPS = 10;
const MIN_LOGGED_ROWS = 1000;
const DRAWN_STEPS = 1000;

/** Shows progress, refusals and warnings on standard error. */
export class Reporter {
  rowsWithoutArtist = 0;
  private readonly seen = { warning: 0, skipped: 0, merged: 0 };
  private step = 0;
  private bar = '';

  constructor(
    private readonly rowCount: number,
    private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr,
    private readonly limits = LIMITS.import,
  ) {}

  readonly onRemark = ({ type, location, message }: Remark): void => {
    if (type === 'refused' || type === 'unlisted' || ++this.seen[type] <= this.limits[type])
      this.print(`${OPENINGS[type]} ${location}: ${message.replace(/\.$/, '')}.`);
    if (type === 'refused' && message === 'artist is missing') this.rowsWithoutArtist++;
  };

  readonly onBlocked = (message: string): void => this.print(message);

  /** The list of changes is part of the result, so it goes to standard output. */
  readonly onRegrouped = (change: string): void => {
    if (this.bar) this.stream.write(CLEAR_LINE);
    console.log(change);
  };

  readonly onProgress = (rowsDone: number): void => {
    if (!this.stream.isTTY && this.rowCount < MIN_LOGGED_ROWS) return;
    this.show(rowsDone / this.rowCount, () => `${count(rowsDone)} of ${count(this.rowCount, 'row')}`);
  };

  /** Shows how far the work has come, if that is a step further. `isNews` redraws a terminal's bar in any case. */
  show(fraction: number, describe: () => string, isNews = false): void {
    const share = Math.min(fraction, 1);
    const step = Math.floor(share * (this.stream.isTTY ? DRAWN_STEPS : LOGGED_STEPS));
    if (step === this.step && !(isNews && this.stream.isTTY)) return;
    this.step = step;
    const text = `${Math.floor(share * 100)}% (${describe()})`;
    if (!this.stream.isTTY) return this.print(text);
    this.bar = `[${'#'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '.')}] ${text}`;
    this.stream.write(CLEAR_LINE + this.bar);
  }

  close(): void {
    if (this.bar) this.stream.write(CLEAR_LINE);
    this.bar = '';
    for (const [type, noun] of [
      ['warning', 'more warning'],
      ['skipped', 'more skipped row'],
      ['merged', 'more merged row'],
    ] as const) {
      const hidden = this.seen[type] - this.limits[type];
      if (this.limits[type] > 0 && hidden > 0)
        this.print(`Not shown: ${count(hidden, noun)}. --dry-run --all shows them.`);
    }
  }

  private print(line: string): void {
    this.stream.write(`${this.bar && CLEAR_LINE}${line}\n${this.bar}`);
  }
}
