import type { Element, XmlFormat } from './elements.js';

const NOT_PLAYLISTS = ['Master', 'Distinguished Kind', 'Folder'];
const NOT_MUSIC = ['Podcast', 'Movie', 'TV Show', 'Audiobook'];

function valueOf({ name, text }: Element): string {
  return name === 'true' || name === 'false' ? name : text;
}

/** Playlists are in an array, so only tracks are this deep in dictionaries. */
export const apple: XmlFormat = {
  name: 'an Apple Music library',
  path: ['plist', 'dict', 'dict', 'dict'],
  row({ children }) {
    const track = new Map<string, string>();
    for (const [index, { name, text }] of children.entries()) {
      const value = children[index + 1];
      if (name === 'key' && value) track.set(text, valueOf(value));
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
      Type: NOT_MUSIC.find((key) => track.get(key) === 'true'),
      key: track.get('Track ID'),
      isLiked: [track.get('Loved'), track.get('Favorited')].find((value) => value === 'true'),
    };
  },
  playlists(found) {
    let [list, trackKeys, key] = [new Map<string, string>(), [] as string[], ''];
    return (element, parents) => {
      // A playlist is at plist/dict/array/dict, and its tracks' ids are three levels further down.
      if (parents[2]?.name !== 'array') return;
      if (parents.length === 6 && element.name !== 'key') trackKeys.push(element.text.trim());
      if (parents.length === 4 && element.name === 'key') key = element.text;
      else if (parents.length === 4) list.set(key, valueOf(element));
      if (parents.length > 3) return;
      const [name = '', description] = [list.get('Name'), list.get('Description')];
      if (NOT_PLAYLISTS.every((mark) => (list.get(mark) ?? 'false') === 'false'))
        found({ key: `apple ${list.get('Playlist Persistent ID') ?? name}`, name, description, trackKeys });
      [list, trackKeys] = [new Map<string, string>(), []];
    };
  },
};
