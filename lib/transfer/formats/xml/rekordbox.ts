import type { XmlFormat } from './elements.js';

export const rekordbox: XmlFormat = {
  name: 'a Rekordbox collection',
  path: ['DJ_PLAYLISTS', 'COLLECTION', 'TRACK'],
  row: ({ attributes: track }) => ({
    Name: track.Name,
    Mix: track.Mix,
    Artist: track.Artist,
    Composer: track.Composer,
    Album: track.Album,
    Label: track.Label,
    Genre: track.Genre,
    'TotalTime (seconds)': track.TotalTime,
    Year: track.Year,
    DiscNumber: track.DiscNumber,
    // Rekordbox writes 0 for every track without a number.
    TrackNumber: track.TrackNumber?.replace(/^0$/, ''),
    key: track.TrackID,
    otherKey: track.Location,
  }),
  isDjLibrary: true,
  playlists(found) {
    const trackKeys: string[] = [];
    return ({ name, attributes }, parents) => {
      if (name === 'TRACK') trackKeys.push(attributes.Key ?? '');
      if (name !== 'NODE' || attributes.Type !== '1') return;
      const key = ['rekordbox', ...parents.map((folder) => folder.attributes.Name), attributes.Name].join('/');
      found({ key, name: attributes.Name ?? '', trackKeys: trackKeys.splice(0) });
    };
  },
};
