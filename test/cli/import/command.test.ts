import { describe, expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { Reporter } from '../../../lib/cli/import/reporter.js';
import { fileWith, withColumn } from '../../transfer/files.js';

describe('import --dry-run', () => {
  const twelve = (): string => fileWith(withColumn('Year', Array(12).fill('1998')));

  it('shows ten rows and what it chose, without an API', async () => {
    const { code, stdout, stderr } = await command('import', twelve(), '--dry-run', '--outputs', 'missing.json');
    expect(code).toBe(0);
    expect(stdout.match(/"title"/g)).toHaveLength(10);
    expect(stdout).toContain('12 tracks and 1 artist, 0 repeated, 0 refused. Nothing was written.');
    expect(stderr).toMatch(/UTF-8 text, separated by commas.*header at line 1.*releaseDate +"Year"/s);
  });

  it('shows every row with --all', async () => {
    expect((await command('import', twelve(), '--dry-run', '--all')).stdout.match(/"title"/g)).toHaveLength(12);
  });

  it('exits with 2 when a row is refused', async () => {
    const { code, stderr } = await command('import', fileWith('title,artist\nSong,\nOther,Band'), '--dry-run');
    expect(code).toBe(2);
    expect(stderr).toContain('Refused line 2: artist is missing.');
  });

  it('hands its flags to the reader', async () => {
    const flags = '--no-header --separator tab --quotes yes --duration-unit ms --date-order dmy --dry-run'.split(' ');
    const columns = ['title=1', 'artist=2', 'duration=3', 'release-date=4'].flatMap((column) => ['--column', column]);
    const { stdout } = await command('import', fileWith('"Song"\tBand\t9000\t1/2/2004'), ...flags, ...columns);
    expect(JSON.parse(stdout.split('\n')[0])).toMatchObject({ title: 'Song', duration: 9, releaseDate: '2004-02-01' });
  });

  it.each([
    [['--column', 'name=Title'], 'FIELD is one of title, artist'],
    [['--date-order', 'ymd'], 'Use one of dmy, mdy'],
    [['--encoding', 'klingon'], '"klingon" is unknown'],
    [['--separator', ';;'], 'one character'],
    [['second.csv'], 'There is no file second.csv'],
    [['--regroup'], 'cannot show what --regroup would change'],
  ])('refuses %j with the remedy', async (flags, remedy) => {
    expect(await command('import', twelve(), '--dry-run', ...flags)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(remedy),
    });
  });

  it('says when the file does not exist', async () => {
    expect((await command('import', 'missing.csv', '--dry-run')).stderr).toBe('There is no file missing.csv.');
  });
});

describe('progress', () => {
  function report(isTTY: boolean): string {
    let output = '';
    const reporter = new Reporter(2000, { isTTY, write: (text: string | Uint8Array) => Boolean((output += text)) });
    for (let row = 1; row <= 2000; row++) reporter.onProgress(row);
    reporter.close();
    return output;
  }

  it('is a bar that redraws itself on a terminal', () => {
    expect(report(true)).toContain('\r\x1b[K[###############...............] 50% (1,000 of 2,000 rows)');
    expect(report(true)).not.toContain('\n');
  });

  it('is ten plain lines elsewhere', () => {
    expect(report(false)).toMatch(/^(\d+% \([\d,]+ of 2,000 rows\)\n){10}$/);
  });
});
