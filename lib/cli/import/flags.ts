import { parseArgs } from 'node:util';
import { OUTPUTS_OPTION } from '../outputs.js';
import { judge } from '../../client/rules.js';
import { headerKey } from '../../transfer/headers/header-names.js';
import { COLUMN_FIELDS, COLUMN_RULES } from '../../transfer/common/fields.js';
import { CLOCKS, DATE_ORDERS, DURATION_UNITS, type ReadOptions, ROW_KINDS } from '../../transfer/common/options.js';
import { quote } from '../../transfer/common/wording.js';

export const USAGE = `Usage: music-catalog import FILE...|FOLDER [--dry-run] [--update] [--listener EMAIL] [--column FIELD=HEADER ...]

Adds the artists, albums and tracks in files: CSV or a zip of it, tab-separated text, xlsx, JSON, JSON Lines, or the
XML of Apple Music, Rekordbox, Traktor or XSPF. Text may be compressed with gzip. It is safe to run again.
Given a folder, it reads the tags of the audio files below it, and uploads them and their covers.

  --dry-run              Check every row, show the first ten as they would be stored, and write nothing
  --all                  With --dry-run, show every row, every warning and the line of every merged row
  --update               Also fill in what the catalog's tracks and albums lack, and move a track
                         off an artist such as "A feat. B". No value is overwritten
  --regroup              Also join the albums that an earlier import left in pieces, move tracks off artists
                         such as "A & B", and delete what that leaves empty. Edited items are left alone
  --listener EMAIL       Also put the playlists and likes into this listener's library. It signs in as them
  --no-split             Keep each credit, such as "A feat. B", as one artist, and "Artist - Title" as a title
  --artist NAME          The artist of every row that names none
  --outputs FILE         The API to use (default ${OUTPUTS_OPTION.outputs.default})

These are detected, and a flag overrides the guess:

  --column FIELD=HEADER  HEADER may be a column's number, or empty to leave the field out.
                         FIELD is one of ${COLUMN_FIELDS.join(', ').replace(/(.{55,}?,) /g, `$1\n${' '.repeat(25)}`)}
  --rows tracks|albums   What each row is
  --no-header            The first row is a track. Give the columns by number
  --encoding NAME        Such as utf-8, windows-1250, macintosh or shift_jis
  --separator CHARACTER  Such as ";" or tab
  --quotes yes|no        Whether quotes wrap cells, or are part of the text
  --sheet NAME           The sheet of a workbook
  --duration-unit UNIT   Of plain numbers: ${DURATION_UNITS.join(', ')}
  --clock h:mm:ss|m:ss   Whether 3:45:00 is hours, or a spreadsheet's misreading of 3:45
  --date-order dmy|mdy   Whether 01/02/2024 is in February or January

The exit code is 0 when no row was refused, 2 when some were, and 1 when the import could not finish.`;

const TEXT = { type: 'string' } as const;
const SWITCH = { type: 'boolean', default: false } as const;

const OPTIONS = {
  ...OUTPUTS_OPTION,
  'dry-run': SWITCH,
  all: SWITCH,
  update: SWITCH,
  regroup: SWITCH,
  listener: TEXT,
  'no-split': SWITCH,
  artist: TEXT,
  rows: TEXT,
  column: { type: 'string', multiple: true },
  'no-header': SWITCH,
  encoding: TEXT,
  separator: TEXT,
  quotes: TEXT,
  sheet: TEXT,
  'duration-unit': TEXT,
  clock: TEXT,
  'date-order': TEXT,
} as const;

export interface Flags {
  path: string;
  /** The files after the first. */
  morePaths: string[];
  regroup: boolean;
  listener?: string;
  outputs: string;
  isDryRun: boolean;
  showsAll: boolean;
  read: ReadOptions;
}

export function parseFlags(args: string[]): Flags {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [path, ...morePaths] = positionals;
  if (!path) throw new Error(`Name a file to import.\n\n${USAGE}`);
  if (values.regroup && values['dry-run'])
    throw new Error(
      '--dry-run does not read the catalog, so it cannot show what --regroup would change. Export a backup first.',
    );
  if (values.listener?.trim() === '') throw new Error('--listener needs the email address of a listener.');
  if (values.all && !values['dry-run']) throw new Error('--all goes with --dry-run.');
  const quotes = oneOf('--quotes', values.quotes, ['yes', 'no']);
  const read: ReadOptions = {
    columns: Object.fromEntries((values.column ?? []).map(parseColumn)),
    noHeader: values['no-header'],
    encoding: values.encoding,
    separator: parseSeparator(values.separator),
    quotes: quotes && quotes === 'yes',
    sheet: values.sheet,
    durationUnit: oneOf('--duration-unit', values['duration-unit'], DURATION_UNITS),
    clock: oneOf('--clock', values.clock, CLOCKS),
    dateOrder: oneOf('--date-order', values['date-order'], DATE_ORDERS),
    rows: oneOf('--rows', values.rows, ROW_KINDS),
    noSplit: values['no-split'],
    artist: parseArtist(values.artist),
    update: values.update,
  };
  const { outputs, regroup, listener } = values;
  return { path, morePaths, outputs, regroup, listener, isDryRun: values['dry-run'], showsAll: values.all, read };
}

function oneOf<Choice extends string>(
  flag: string,
  given: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((each) => each === given?.toLowerCase());
  if (given === undefined || choice) return choice;
  throw new Error(`${flag} is ${quote(given)}. Use one of ${choices.join(', ')}.`);
}

function parseColumn(text: string): [string, string] {
  const [, name = '', header = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const field = COLUMN_FIELDS.find((each) => headerKey(each) === headerKey(name));
  if (field) return [field, header.trim()];
  throw new Error(`--column is ${quote(text)}. Use FIELD=HEADER, where FIELD is one of ${COLUMN_FIELDS.join(', ')}.`);
}

function parseArtist(text: string | undefined): string | undefined {
  const breach = text !== undefined && judge(COLUMN_RULES.artist!, text).breach;
  if (breach) throw new Error(`--artist ${breach}`);
  return text?.normalize().trim();
}

function parseSeparator(text: string | undefined): string | undefined {
  if (text === 'tab' || text === '\\t') return '\t';
  if (text === undefined || /^[^"\r\n]$/u.test(text)) return text;
  throw new Error(`--separator is ${quote(text)}. Use one character, or the word tab.`);
}
