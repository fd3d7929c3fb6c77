import { describe, expect, it } from 'vitest';
import { read, valuesOf } from './files.js';

const playlist = (title: string, prolog = '') =>
  `${prolog}<playlist><trackList>\n<track><title>${title}</title><creator>Ash</creator></track></trackList></playlist>`;

describe('XML', () => {
  it.each([
    ['declared in the file', '<!DOCTYPE playlist [<!ENTITY name "Song">]>'],
    ['that names another file', '<!DOCTYPE playlist [<!ENTITY name SYSTEM "other.txt">]>'],
  ])('is refused for an entity %s', async (_, doctype) => {
    await expect(read(playlist('&name;', doctype))).rejects.toThrow(/line 2.*expands no entities/);
  });

  it.each([
    ['a DOCTYPE', playlist('Été', '<!DOCTYPE playlist SYSTEM "missing.dtd">')],
    ['a blank first line', playlist('Été', '\n<?xml version="1.0"?>')],
    ['CDATA and references', playlist('<![CDATA[É]]>t&#233;')],
    ['control characters', playlist('Ét\x01&#x1;é')],
    ['prefixes', playlist('Été').replace(/<(\/?)/g, '<$1x:')],
    ['a declared encoding', Buffer.from(playlist('\x83t\x8e', '<?xml version="1.0" encoding="macintosh"?>'), 'latin1')],
    ['a declaration that is out of date', playlist('Été', '<?xml version="1.0" encoding="ISO-8859-1"?>')],
  ])('is read with %s', async (_, file) => {
    expect(await valuesOf('title', file)).toEqual(['Été']);
  });

  it.each(
    [
      [playlist('Song').slice(0, -15), 'cut short'],
      [playlist('Ash & Elm'), 'not written as &amp;'],
      [playlist('<b>Song'), 'not valid XML at line 2'],
      [playlist('x'.repeat(1_200_000)), 'longer than the limit'],
      [playlist('<b>'.repeat(300)), 'nested more than 200 deep'],
      ['<plist><dict><key>Name</key><string>App</string></dict></plist>', 'has no tracks'],
    ].map(([file, cause]) => ({ file, cause })),
  )('is refused with "$cause"', async ({ file, cause }) => {
    await expect(read(file)).rejects.toThrow(cause);
  });

  it('warns of a value with a stray byte', async () => {
    const [start, end] = playlist('Été Été Été').split('</track>');
    const file = Buffer.concat([
      Buffer.from(start),
      Buffer.from('<album>Caf\xe9</album></track>', 'latin1'),
      Buffer.from(end),
    ]);
    expect((await read(file)).warnings).toEqual([expect.stringMatching(/^line 2, item 1: album .* damaged character/)]);
  });

  it('loses only a track without an artist', async () => {
    const file =
      '<NML><COLLECTION>\n<ENTRY TITLE="One"/>\n<ENTRY TITLE="Two" ARTIST="Ash"><ALBUM TITLE="Hits" TRACK="4"/><INFO LABEL="Gull"/></ENTRY></COLLECTION></NML>';
    expect(await read(file)).toMatchObject({
      rows: [{ title: 'Two', trackNumber: 4, albumRecordLabel: 'Gull' }],
      refused: ['line 2, item 1: artist is missing'],
    });
  });

  it("takes a key that Apple's library leaves out for false", async () => {
    const track = (more: string) =>
      `<key>1</key><dict><key>Name</key><string>One</string><key>Artist</key><string>Ash</string><key>Album</key><string>Hits</string>${more}</dict>`;
    const tracks =
      track('<key>Explicit</key><true/><key>Compilation</key><true/>') +
      track('<key>Year</key><integer>1994</integer>').replace('Hits', 'Solo');
    expect((await read(`<plist><dict><key>Tracks</key><dict>${tracks}</dict></dict></plist>`)).rows).toMatchObject([
      { explicit: true, albumArtist: null },
      { explicit: false, albumArtist: 'Ash', releaseDate: '1994' },
    ]);
  });
});
