import { child, type XmlFormat } from './elements.js';

export const xspf: XmlFormat = {
  name: 'an XSPF playlist',
  path: ['playlist', 'trackList', 'track'],
  row(track) {
    const text = (name: string): string | undefined => child(track, name)?.text;
    // Most playlists point at files on one computer.
    const link = (name: string): string | undefined => /^\s*https?:.*/is.exec(text(name) ?? '')?.[0];
    return {
      Title: text('title'),
      Artist: text('creator'),
      Album: text('album'),
      'Track Number': text('trackNum'),
      'Duration (ms)': text('duration'),
      'Album Image URL': link('image'),
      'Audio URL': link('location'),
    };
  },
};
