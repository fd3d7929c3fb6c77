import { describe, expect, it } from 'vitest';
import { guard, unguard } from '../../lib/transfer/common/spreadsheet-guard.js';

describe('text in a .csv', () => {
  it.each([
    '=1+1',
    '+44',
    '-M-',
    '@home',
    "'=1+1",
    '1984',
    '007',
    '1/2',
    '4:44',
    '1e5',
    '100%',
    'May 16',
    "'39",
    'NA',
    'True',
  ])('%s gets an apostrophe, and loses only that', (text) => {
    expect(guard(text)).toBe(`'${text}`);
    expect(unguard(guard(text), 'all')).toBe(text);
  });

  it.each(["'Round Midnight", '7 Rivers', 'U2', 'May', '!!!', 'Östra Kören'])('%s is written as it is', (text) => {
    expect(guard(text)).toBe(text);
    expect(unguard(text, 'all')).toBe(text);
  });
});
