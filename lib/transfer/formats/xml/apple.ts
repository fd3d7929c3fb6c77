import type { XmlFormat } from './elements.js';

/** Playlists are in an array, so only tracks are this deep in dictionaries. */
export const apple: XmlFormat = {
  name: 'an Apple Music library',
  path: ['plist', 'dict', 'dict', 'dict'],
  row({ children }) {
    const track = new Map<string, string>();
    for (const [index, { name, text }] of children.entries()) {
      const value = children[index + 1];
      if (name === 'key' && value) track.set(text, /^(true|false)$/.test(value.name) ? value.name : value.text);
    }
    return {
      Name: track.get('Name'),
      Artist: track.get('Artist'),
      Composer: track.get('Composer'),
      Album: track.get('Album'),
      'Album Artist': track.get('Album Artist'),
      Compilation: track.get('Compilation'),
      Genre: track.get('Genre'),
      'Total Time (ms)': track.get('Total Time'),
      'Release Date': track.get('Release Date')?.trim().slice(0, 10),
      Year: track.get('Year'),
      'Disc Number': track.get('Disc Number'),
      'Track Number': track.get('Track Number'),
      // A key that is false is left out.
      Explicit: track.get('Explicit') ?? 'false',
    };
  },
};
