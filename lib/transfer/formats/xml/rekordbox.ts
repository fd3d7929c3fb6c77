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
    TrackNumber: track.TrackNumber,
  }),
};
