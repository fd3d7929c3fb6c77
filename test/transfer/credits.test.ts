import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../lib/transfer/common/options.js';
import { read } from './files.js';

async function creditsIn(content: string, options?: ReadOptions) {
  const [{ artist, featuredArtists = [] }] = (await read(content, options)).rows as any[];
  return [artist, ...featuredArtists];
}

const withCredit = (credit: string) => `Title,Artist\nSong,"${credit.replaceAll('"', '""')}"`;

describe('a credit', () => {
  it.each([
    ['Ash feat. Elm', ['Ash', 'Elm']],
    ['Ash Ft.Elm', ['Ash', 'Elm']],
    ['Ash FEATURING Elm & Oak', ['Ash', 'Elm & Oak']],
    ['Ash (feat. Elm)', ['Ash', 'Elm']],
    ['Ash feat. Elm (UK)', ['Ash', 'Elm (UK)']],
    ['Ash; Elm feat. Oak;', ['Ash', 'Elm', 'Oak']],
    ['Ash;ash;Elm;ELM', ['Ash', 'Elm']],
    [`["Ash's Band", 'Elm; Oak']`, ["Ash's Band", 'Elm; Oak']],
  ])('%s is split', async (credit, names) => {
    expect(await creditsIn(withCredit(credit))).toEqual(names);
  });

  it.each([
    'Ash, Elm',
    'Ash & The Elms',
    'Ash/Elm',
    'Ash x Elm',
    'Small Feat & Friends',
    'Swift. Elm',
    'Ash &amp; Elm',
  ])('%s is left whole', async (credit) => {
    expect(await creditsIn(withCredit(credit))).toEqual([credit]);
  });

  it('is counted when it is left joined', async () => {
    const { notes } = await read('Title,Artist\nOne,Ash & Elm\nTwo,Ash & Elm\nThree,Oak/Yew\nFour,Oak');
    expect(notes).toContain('2 credits, such as "Ash & Elm", were left joined');
  });

  it.each([
    ['a:1', 'Ash, the Elder', ['Ash, the Elder']],
    ['a:1, a:2', 'Ash\\, the Elder, Elm', ['Ash, the Elder', 'Elm']],
    ['a:1, a:2', 'Ash, the Elder, Elm', ['Ash, the Elder, Elm']],
  ])('with the ids %s, %s splits at a comma only if the counts agree', async (uris, credit, names) => {
    expect(await creditsIn(`Track-Name,Künstler-URI(s),Künstlername(n)\nSong,"${uris}","${credit}"`)).toEqual(names);
  });

  it.each([
    ['Ash, Elm', ['Ash', 'Elm']],
    ['Ash & The Elms', ['Ash & The Elms']],
    ['Ash, Jr.', ['Ash, Jr.']],
  ])('%s on an album by Ash gives %j', async (credit, names) => {
    expect(await creditsIn(`Title,Artist,Album Artist\nSong,"${credit}",Ash`)).toEqual(names);
  });

  it("of an album splits in Exportify's dialect too", async () => {
    const { rows } = await read(
      'Track Name,Artist URI(s),Artist Name(s),Album Name,Album Artist Name(s)\nOne,a:1,Oak,Hits,"Ash\\, Jr., Elm"',
    );
    expect(rows).toMatchObject([{ albumArtist: 'Ash, Jr.' }]);
  });

  it('comes from a JSON list, numbered columns or a column of guests', async () => {
    const names = ['Ash', 'Elm, Jr.', 'Oak'];
    expect(
      await creditsIn(JSON.stringify([{ name: 'Song', artists: names.map((name) => ({ id: 'x', name })) }])),
    ).toEqual(names);
    expect(await creditsIn(JSON.stringify([{ title: 'Song', artist: names }]))).toEqual(names);
    expect(await creditsIn('title,artists/1/name,artists/0/name,artists/2/name\nSong,"Elm, Jr.",Ash,Oak')).toEqual(
      names,
    );
    expect(await creditsIn('Title,Artist,Featured Artists\nSong,Ash,"Elm, Jr.; Oak"')).toEqual(names);
  });

  it('costs a warning, and not the row, past the limit', async () => {
    const { rows, warnings } = await read(withCredit([...'ABCDEFGHIJKL'].join(';')));
    expect(rows).toMatchObject([{ artist: 'A', featuredArtists: [...'BCDEFGHIJK'] }]);
    expect(warnings).toEqual([expect.stringContaining('can feature 10 artists, and "L"')]);
  });

  it('stays whole with noSplit', async () => {
    expect(await creditsIn(withCredit('Ash feat. Elm; Oak'), { noSplit: true })).toEqual(['Ash feat. Elm; Oak']);
  });

  it("is the release's artist where Track Artist is empty", async () => {
    const { rows } = await read('Artist,Album,Track Artist,Track Title\nAsh,Record,Elm,One\nAsh,Record,,Two');
    expect(rows).toMatchObject([{ artist: 'Elm', albumArtist: 'Ash' }, { artist: 'Ash' }]);
  });

  it('can be given for the rows that have none', async () => {
    const artist = 'Ash; Elm';
    await expect(read('Title,Length\nOne,1')).rejects.toThrow('--artist NAME');
    expect((await read('Title\nOne\nTwo', { artist })).rows).toMatchObject([{ artist }, { artist }]);
    expect((await read('Title,Artist\nOne,Oak\nTwo,', { artist })).rows).toMatchObject([{ artist: 'Oak' }, { artist }]);
  });
});
