import { splitLines } from './text-file.js';

export const FORMATS =
  'Import reads CSV, a zip of CSV files, tab-separated text, xlsx, JSON, JSON Lines, and the XML of Apple Music, Rekordbox, Traktor and XSPF.';

const EXPORT_PLAYLIST = 'Export the playlist as CSV, tab-separated text or XSPF instead.';
const AUDIO_FILE = /^[^\t]*\.(mp3|m4[abp]|flac|ogg|opus|wav|aiff?|wma|aac|ape|wv)\s*$|^(https?|file):\/\/[^\s,;]+\s*$/i;

type Kinds = [signature: RegExp, advice: string][];

/* eslint-disable no-control-regex -- binary formats begin with control characters */
const BY_START: Kinds = [
  [/^\xd0\xcf/, 'It is an .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.'],
  [
    /^(BZh\d|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\(\xb5\/\xfd|\x1f\x8b|PK\x03\x04)|^.{257}ustar[\0 ]/s,
    'It is an archive. Unpack it first.',
  ],
  [/^%PDF/, `It is a PDF. ${FORMATS}`],
  [/^\{\\rtf/, 'It is a rich-text document. Save it as plain text or CSV.'],
  [/^SQLite format/, 'It is an SQLite database. Export its tracks as CSV.'],
  [/^PAR1[\0-\x1f]/, 'It is a Parquet table. Save it as CSV.'],
  [
    /^(bplist0|(hdfm|hfma)[\0-\x1f\x80-\xff])/,
    'It is a binary Apple library or property list. In Music, choose File > Library > Export Library.',
  ],
  [
    /^(ID3[\x02-\x04]|fLaC|OggS|RIFF....WAVE|....ftyp)/s,
    'It is an audio file. Export the tags of your files as CSV with a tag editor.',
  ],
  [/^\s*#EXTM3U/, `It is an M3U playlist, which lists files. ${EXPORT_PLAYLIST}`],
  [/^\s*\[playlist\]\s/i, `It is a PLS playlist, which lists files. ${EXPORT_PLAYLIST}`],
  [
    /^\s*(<!--.*?-->\s*)?<(!doctype html|html|head|body|table|meta)\b/is,
    'It is an HTML page. Open it in a spreadsheet, and save the table as CSV.',
  ],
  [/^(?!.{0,200}artist)([^\0-\x08]*[\0-\x08]){16}/is, `It is not text. ${FORMATS}`],
];
/* eslint-enable no-control-regex */

const BY_LINES: Kinds = [
  [/^\s*TRACK \d+ AUDIO/m, `It is a cue sheet. ${EXPORT_PLAYLIST}`],
  [
    /^(?=.*\b(artist|title)\b)[^,;\t|\r\n]*\S {2,}\S[^,;\t|\r\n]*$/im,
    'It is fixed-width text, whose columns are lined up with spaces. Export it as CSV or tab-separated text instead.',
  ],
];

function refuse(kinds: Kinds, text: string): void {
  const kind = kinds.find(([signature]) => signature.test(text.slice(0, 4096)));
  if (kind) throw new Error(kind[1]);
}

/** Names a kind of file that import does not read. */
export function refuseOtherFormats(start: string): void {
  refuse(BY_START, start);
}

/** As `refuseOtherFormats`, for text in which no header was found. */
export function refuseOtherText(head: string): void {
  refuse(BY_LINES, head);
  const lines = splitLines(head)
    .filter((line) => /^[^#\s]/.test(line))
    .slice(0, 20);
  const isPaths = lines.every((line) => AUDIO_FILE.test(line) && !/^[^\\/]*[,;][^\\/]*[,;]/.test(line));
  if (lines.length > 0 && isPaths)
    throw new Error(`It is an M3U playlist, or another list of file paths. ${EXPORT_PLAYLIST}`);
}
