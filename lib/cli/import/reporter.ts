import type { Remark } from '../../transfer/import/source.js';
import { count } from '../../transfer/wording.js';

const MAX_WARNINGS = 20;
const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

// A log gets a line for each tenth of the file, unless the file is too small to wait for.
const LOGGED_STEPS = 10;
const MIN_LOGGED_ROWS = 1000;
const DRAWN_STEPS = 1000;

/** Shows progress, refusals and warnings on standard error. */
export class Reporter {
  private warnings = 0;
  private step = 0;
  private bar = '';

  constructor(
    private readonly rowCount: number,
    private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr,
  ) {}

  readonly onRemark = ({ kind, place, message }: Remark): void => {
    if (kind === 'refused') this.print(`Refused ${place}: ${message.replace(/\.$/, '')}.`);
    else if (++this.warnings <= MAX_WARNINGS) this.print(`Warning, ${place}: ${message}.`);
  };

  readonly onProgress = (rowsDone: number): void => {
    const share = Math.min(rowsDone / this.rowCount, 1);
    const step = Math.floor(share * (this.stream.isTTY ? DRAWN_STEPS : LOGGED_STEPS));
    if (step === this.step) return;
    this.step = step;
    const text = `${Math.floor(share * 100)}% (${count(rowsDone)} of ${count(this.rowCount, 'row')})`;
    if (this.stream.isTTY) {
      this.bar = `[${'#'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '.')}] ${text}`;
      this.stream.write(CLEAR_LINE + this.bar);
    } else if (this.rowCount >= MIN_LOGGED_ROWS) {
      this.print(text);
    }
  };

  close(): void {
    if (this.bar) this.stream.write(CLEAR_LINE);
    this.bar = '';
    if (this.warnings > MAX_WARNINGS) this.print(`Not shown: ${count(this.warnings - MAX_WARNINGS, 'more warning')}.`);
  }

  private print(line: string): void {
    this.stream.write(`${this.bar && CLEAR_LINE}${line}\n${this.bar}`);
  }
}
