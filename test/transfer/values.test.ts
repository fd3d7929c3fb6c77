import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../lib/transfer/common/options.js';
import { read, valuesOf, withColumn } from './files.js';

describe('durations', () => {
  it.each<[string, string[], number[]]>([
    ['Time', ['225', '225.4', '225,5', '2.25e2', '２２５', '', 'NA'], [225, 225, 226, 225, 225, 0, 0]],
    ['Time', ['3:45', '03:45.6', '1:02:03', '75:00', '12:03:45 AM'], [225, 226, 3723, 4500, 225]],
    ['Time', ['3m 45s', '3 min', 'PT3M45S', `3'45"`, '225 sec', '225000 ms'], [225, 180, 225, 225, 225, 225]],
    ['Length', ['1,412', '201', '64'], [1412, 201, 64]],
    ['Length', ['1.412', '201.499', '64.5'], [1, 201, 65]],
    ['Length', ['3:45', '4:10', '25:10:00'], [225, 250, 1510]],
    ['Length', ['03:45:00', '04:10:00', '00:59:00'], [225, 250, 59]],
    ['Length', ['0:03:00', '0:04:00', '1:00:00'], [180, 240, 3600]],
    ['Length', ['-5', '604801', '3:75', '10', '20'], [0, 0, 0, 10, 20]],
    ['Duration (ms)', ['187500', '201,499', '201.499', '1 201 499', '201499.0'], [188, 201, 201, 1201, 201]],
    ['trackTimeMillis', ['225000'], [225]],
    ['Duration (min)', ['3.75', '3:45'], [225, 225]],
  ])('under %s, %j are %j seconds', async (header, cells, seconds) => {
    expect(await valuesOf('duration', withColumn(header, cells))).toEqual(seconds);
  });

  it.each<[string[], string, ReadOptions, number[]]>([
    [['45000', '37500'], '--duration-unit ms', { durationUnit: 'ms' }, [45, 38]],
    [['3.75', '4.5'], '--duration-unit minutes', { durationUnit: 'minutes' }, [225, 270]],
    [['3.45', '4.1'], 'm.ss', { durationUnit: 'm.ss' }, [225, 250]],
    [['0.002604167'], 'days', { durationUnit: 'days' }, [225]],
    [['3:45:00'], '--clock m:ss', { clock: 'm:ss' }, [225]],
    [['21:04:10', '21:08:55'], '--column duration=', { columns: { duration: '' } }, [0, 0]],
  ])('%j are in doubt until %s settles them', async (cells, flag, options, seconds) => {
    await expect(read(withColumn('Time', cells))).rejects.toThrow(flag);
    expect(await valuesOf('duration', withColumn('Time', cells), options)).toEqual(seconds);
  });

  it('are milliseconds when they can be nothing else', async () => {
    expect(await valuesOf('duration', withColumn('Time', ['225000', '187500', '9000']))).toEqual([225, 188, 9]);
    await expect(read(withColumn('Time', ['225000000', '187500000']))).rejects.toThrow('names no unit');
  });

  it('take their unit from a row below the header', async () => {
    expect(await valuesOf('duration', 'Title,Artist,Length\n,,min\nSong,Band,4')).toEqual([240]);
  });

  it('are 0 without a column, which is said once', async () => {
    const { notes, warnings } = await read('Title,Artist\nOne,Band\nTwo,Band');
    expect(notes).toContain('every duration is 0');
    expect(warnings).toEqual([]);
  });
});

describe('release dates', () => {
  const datesOf = (cells: string[], options?: ReadOptions): Promise<unknown[]> =>
    valuesOf('releaseDate', withColumn('Released', cells), options);

  it.each([
    ['2004-11-30', ['2004–11–30', '2004/11/30', '20041130', '2004-11-30T23:00:00-08:00', '2004年11月30日', '38321']],
    ['2004-11-30', ['30 Nov 2004', 'November 30th, 2004', '30-Nov-04', '30. November 2004', '30.11.2004 00:00']],
    ['1998-06', ['1998-6', '06/1998', 'June 1998', 'Jun-98', '1998-06-00']],
    ['1998', ['1998.0', '1,998', '1998-00-00']],
    [null, ['', '0', '0000', '0000-00-00', 'NA']],
  ])('%s can be written as %j', async (date, cells) => {
    const { rows, warnings } = await read(withColumn('Released', cells));
    expect(rows.map(({ releaseDate }) => releaseDate)).toEqual(cells.map(() => date));
    expect(warnings).toEqual([]);
  });

  it('that are not real are left out with a warning', async () => {
    const cells = ['2', '2023-02-29', '1998-13', 'Jun-04', 'soon', '1998-2001', '31/31/2004', '2004.5'];
    expect((await read(withColumn('Released', cells))).warnings).toHaveLength(cells.length);
  });

  it('are not counts of days under a header that says year', async () => {
    expect(await valuesOf('releaseDate', withColumn('Year', ['19988']))).toEqual([null]);
  });

  it('take the order of day and month from the whole column', async () => {
    expect(await datesOf(['01/02/2004', '30/11/2004'])).toEqual(['2004-02-01', '2004-11-30']);
    expect(await datesOf(['1/2/04', '11/30/98'])).toEqual(['2004-01-02', '1998-11-30']);
    expect(await datesOf(['05/05/2004'])).toEqual(['2004-05-05']);
  });

  it('need --date-order when the column leaves the order open, or has both', async () => {
    await expect(datesOf(['01/02/2004'])).rejects.toThrow('"01/02/2004" (line 2). Use --date-order');
    await expect(datesOf(['30/11/2004', '11/30/2004'])).rejects.toThrow('--date-order');
    expect(await datesOf(['01/02/2004'], { dateOrder: 'mdy' })).toEqual(['2004-01-02']);
  });
});
