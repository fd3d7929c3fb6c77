import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { read } from './files.js';

const HEADER = ['Title', 'Artist', 'Length', 'Released'];
const time = (seconds: number, format: string): object => ({ value: seconds / 86_400, type: Number, format });
const date = (text: string): object => ({ value: new Date(text), type: Date, format: 'dd/mm/yyyy' });

function workbook(sheets: Record<string, any[][]>): Promise<Buffer> {
  return writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
}

describe('an xlsx workbook', () => {
  it('gives its number, time and date cells as they were meant', async () => {
    const Tracks = [
      ['My music'],
      [null],
      HEADER,
      [1984, 'Band', time(225, 'mm:ss'), date('2004-02-01')],
      ['Long', 311, time(3723, '[h]:mm:ss'), 1998],
    ];
    expect((await read(await workbook({ Notes: [['Nothing here']], Tracks }))).rows).toMatchObject([
      { title: '1984', duration: 225, releaseDate: '2004-02-01' },
      { artist: '311', duration: 3723, releaseDate: '1998' },
    ]);
  });

  it('gives minutes and seconds that the spreadsheet took for hours and minutes', async () => {
    const lengths = [225, 250, 1510];
    const Tracks = [HEADER, ...lengths.map((seconds) => ['Song', 'Band', time(seconds * 60, 'h:mm')])];
    const { rows, notes } = await read(await workbook({ Tracks }));
    expect(rows.map(({ duration }) => duration)).toEqual(lengths);
    expect(notes).toContain('--clock h:mm:ss');
  });

  it('has a title that became a date refused, by its row', async () => {
    const { refused } = await read(await workbook({ Tracks: [HEADER, [null], [date('2024-01-02'), 'Band']] }));
    expect(refused).toEqual([expect.stringMatching(/^row 3: title .* was turned into a date/)]);
  });

  it('needs --sheet when several sheets list tracks', async () => {
    const file = await workbook({ Rock: [HEADER, ['One', 'Band']], Jazz: [HEADER, ['Two', 'Trio']] });
    await expect(read(file)).rejects.toThrow('"Rock", "Jazz". Import each with --sheet');
    await expect(read(file, { sheet: 'Pop' })).rejects.toThrow('no sheet "Pop"');
    expect((await read(file, { sheet: 'jazz' })).rows).toMatchObject([{ title: 'Two' }]);
  });
});
