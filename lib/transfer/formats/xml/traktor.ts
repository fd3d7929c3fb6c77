import { child, type XmlFormat } from './elements.js';

export const traktor: XmlFormat = {
  name: 'a Traktor collection',
  path: ['NML', 'COLLECTION', 'ENTRY'],
  isDjLibrary: true,
  row(entry) {
    const [album, info] = ['ALBUM', 'INFO'].map((name) => child(entry, name)?.attributes);
    return {
      Title: entry.attributes.TITLE,
      Mix: info?.MIX,
      Artist: entry.attributes.ARTIST,
      Album: album?.TITLE,
      'Track Number': album?.TRACK,
      Label: info?.LABEL,
      Genre: info?.GENRE,
      'Duration (seconds)': info?.PLAYTIME ?? info?.PLAYTIME_FLOAT,
      // Traktor writes a bare year as its first day.
      'Release Date': info?.RELEASE_DATE?.replace(/\/1\/1$/, ''),
    };
  },
};
