import type {
  Album,
  Artist,
  Like,
  Mutation,
  Playlist,
  PlaylistEntry,
  Query,
  Subscription,
  Track,
} from '../../resolvers/generated/schema.js';

/** This file, as build errors name it. */
export const PIPELINES_FILE = 'lib/stack/pipelines.ts';

export type DataSourceName =
  | 'artists'
  | 'albums'
  | 'tracks'
  | 'search'
  | 'searchFunction'
  | 'libraries'
  | 'eraser'
  | 'uploadFunction'
  | 'self'
  | 'none';

/** Each AppSync function: its data source, and its file in `resolvers/functions/` where that has another name. */
export const FUNCTIONS = {
  getArtist: { source: 'artists', file: 'getItem' },
  getAlbum: { source: 'albums', file: 'getItem' },
  getTrack: { source: 'tracks', file: 'getItem' },
  getItems: { source: 'tracks' },
  queryArtists: { source: 'artists', file: 'queryIndex' },
  queryAlbums: { source: 'albums', file: 'queryIndex' },
  queryTracks: { source: 'tracks', file: 'queryIndex' },
  queryLookups: { source: 'search' },
  findMoreByIsrc: { source: 'searchFunction' },
  // A batch reads 100 items. Nothing says that a pipeline may name one function twice.
  loadRelated: { source: 'tracks', id: 'loadArtists' },
  loadRelated2: { source: 'tracks', file: 'loadRelated' },
  loadRelated3: { source: 'tracks', file: 'loadRelated' },
  matchRows: { source: 'search', id: 'matchStarts' },
  matchRows2: { source: 'search', file: 'matchRows', id: 'matchLaterWords' },
  matchRows3: { source: 'search', file: 'matchRows' },
  checkMatches: { source: 'none' },
  findSimilar: { source: 'searchFunction' },
  queryGenres: { source: 'search' },
  nameGenres: { source: 'searchFunction' },
  changedArtists: { source: 'artists' },
  changedAlbums: { source: 'albums' },
  changedTracks: { source: 'tracks' },

  checkArtist: { source: 'artists', file: 'checkItem' },
  checkAlbum: { source: 'albums', file: 'checkItem' },
  checkTrack: { source: 'tracks', file: 'checkItem' },
  writeArtist: { source: 'artists', file: 'writeItem' },
  writeAlbum: { source: 'albums', file: 'writeItem' },
  writeTrack: { source: 'tracks', file: 'writeItem' },
  recheckArtist: { source: 'artists', file: 'recheckItem' },
  recheckAlbum: { source: 'albums', file: 'recheckItem' },
  recheckTrack: { source: 'tracks', file: 'recheckItem' },
  reserveArtist: { source: 'artists' },
  releaseArtist: { source: 'artists' },
  listOwnTracks: { source: 'tracks' },
  requireNoTracks: { source: 'tracks' },
  addRows: { source: 'search', id: 'addSearchRows' },
  addMoreRows: { source: 'search' },
  removeSearchRows: { source: 'search' },
  publish: { source: 'self' },
  signUpload: { source: 'uploadFunction' },

  readLibrary: { source: 'libraries' },
  queryList: { source: 'libraries' },
  changedRows: { source: 'libraries' },
  writePlaylist: { source: 'libraries' },
  checkMove: { source: 'libraries' },
  findGap: { source: 'libraries' },
  putEntries: { source: 'libraries' },
  moveEntry: { source: 'libraries' },
  findNewestLike: { source: 'libraries' },
  putLikes: { source: 'libraries' },
  removeRows: { source: 'libraries' },
  sweepEntries: { source: 'eraser' },
  eraseRows: { source: 'eraser' },
  checkAdd: { source: 'none' },
  linkItems: { source: 'none' },
  publishLibrary: { source: 'self' },
} satisfies Record<string, FunctionSpec>;

export interface FunctionSpec {
  source: DataSourceName;
  file?: string;
  /** The construct id, where the function was released under another name. */
  id?: string;
}

export type FunctionName = keyof typeof FUNCTIONS;

/** The functions that follow `resolvers/Type.field.ts`, or the one file of a resolver that needs no data. */
export type Pipeline = FunctionName[] | { file: string };

type FieldOf<Name extends string, Type> = `${Name}.${keyof Type & string}`;
type RootField = FieldOf<'Query', Query> | FieldOf<'Mutation', Mutation> | FieldOf<'Subscription', Subscription>;
type NestedField =
  | FieldOf<'Artist', Artist>
  | FieldOf<'Album', Album>
  | FieldOf<'Track', Track>
  | FieldOf<'Playlist', Playlist>
  | FieldOf<'PlaylistEntry', PlaylistEntry>
  | FieldOf<'Like', Like>;

const loadAllRelated: FunctionName[] = ['loadRelated', 'loadRelated2', 'loadRelated3'];
const loadRowItems: FunctionName[] = ['getItems', ...loadAllRelated, 'linkItems'];
const publisher = { file: 'Mutation.publish' };
const subscriber = { file: 'Subscription.filter' };

/** Every field with a resolver. A function that has nothing to do skips its data source. */
// prettier-ignore
export const PIPELINES: Record<RootField, Pipeline> & Partial<Record<NestedField, Pipeline>> = {
  'Query.getArtist':           ['getArtist'],
  'Query.getAlbum':            ['getAlbum', 'loadRelated'],
  'Query.getTrack':            ['getTrack', 'loadRelated'],
  'Query.getTracks':           ['getItems', ...loadAllRelated],
  'Query.getTracksByIsrc':     ['queryLookups', 'getItems', 'findMoreByIsrc', ...loadAllRelated],
  'Query.node':                ['getItems'],
  'Query.getTracksByArtist':   ['queryTracks', ...loadAllRelated],
  'Query.getTracksByGenre':    ['queryTracks', ...loadAllRelated],
  'Query.listArtists':         ['queryArtists'],
  'Query.listAlbums':          ['queryAlbums', 'loadRelated'],
  'Query.listTracks':          ['queryTracks', ...loadAllRelated],
  'Query.listTracksByArtist':  ['queryTracks', ...loadAllRelated],
  'Query.listTracksByGenre':   ['queryTracks', ...loadAllRelated],
  'Query.listTracksFeaturing': ['queryLookups', 'getItems', ...loadAllRelated],
  'Query.listGenres':          ['queryGenres', 'nameGenres'],
  'Query.search':              ['matchRows', 'matchRows2', 'matchRows3', 'getItems', 'checkMatches', 'findSimilar', 'loadRelated'],
  'Query.sync':                ['changedArtists', 'changedAlbums', 'changedTracks', ...loadAllRelated],

  'Artist.albums':             ['queryAlbums'],
  'Artist.tracks':             ['queryTracks', ...loadAllRelated],
  'Album.artist':              ['getArtist'],
  'Album.tracks':              ['queryTracks', ...loadAllRelated],
  'Track.artist':              ['getArtist'],
  'Track.featuredArtists':     ['getItems'],
  'Track.albumDetails':        ['getAlbum'],

  // The order of the steps is what makes a failure between any two harmless: see docs/architecture.md.
  'Mutation.createArtist': ['checkArtist', 'addRows', 'writeArtist', 'recheckArtist', 'removeSearchRows', 'publish'],
  'Mutation.updateArtist': ['checkArtist', 'addRows', 'writeArtist', 'recheckArtist', 'removeSearchRows', 'publish'],
  'Mutation.deleteArtist': ['checkArtist', 'listOwnTracks', 'requireNoTracks', 'writeArtist', 'recheckArtist', 'removeSearchRows', 'publish'],
  'Mutation.createAlbum':  ['checkAlbum', 'addRows', 'writeAlbum', 'recheckAlbum', 'removeSearchRows', 'publish'],
  'Mutation.updateAlbum':  ['checkAlbum', 'addRows', 'writeAlbum', 'recheckAlbum', 'removeSearchRows', 'loadRelated', 'publish'],
  'Mutation.deleteAlbum':  ['checkAlbum', 'writeAlbum', 'recheckAlbum', 'removeSearchRows', 'publish'],
  'Mutation.createTrack':  ['checkTrack', 'reserveArtist', 'addRows', 'addMoreRows', 'writeTrack', 'recheckTrack', 'releaseArtist', 'removeSearchRows', 'loadRelated', 'publish'],
  'Mutation.updateTrack':  ['checkTrack', 'reserveArtist', 'addRows', 'addMoreRows', 'writeTrack', 'recheckTrack', 'releaseArtist', 'removeSearchRows', 'loadRelated', 'publish'],
  'Mutation.deleteTrack':  ['checkTrack', 'writeTrack', 'recheckTrack', 'releaseArtist', 'removeSearchRows', 'publish'],

  'Mutation.createUpload': ['signUpload'],

  'Mutation.publishArtistCreated': publisher,
  'Mutation.publishArtistUpdated': publisher,
  'Mutation.publishArtistDeleted': publisher,
  'Mutation.publishAlbumCreated':  publisher,
  'Mutation.publishAlbumUpdated':  publisher,
  'Mutation.publishAlbumDeleted':  publisher,
  'Mutation.publishTrackCreated':  publisher,
  'Mutation.publishTrackUpdated':  publisher,
  'Mutation.publishTrackDeleted':  publisher,

  'Subscription.onArtistCreated': subscriber,
  'Subscription.onArtistUpdated': subscriber,
  'Subscription.onArtistDeleted': subscriber,
  'Subscription.onAlbumCreated':  subscriber,
  'Subscription.onAlbumUpdated':  subscriber,
  'Subscription.onAlbumDeleted':  subscriber,
  'Subscription.onTrackCreated':  subscriber,
  'Subscription.onTrackUpdated':  subscriber,
  'Subscription.onTrackDeleted':  subscriber,

  // A listener's library.
  'Query.getPlaylist':              ['readLibrary'],
  'Query.listPlaylists':            ['queryList'],
  'Query.listLikes':                ['queryList', ...loadRowItems],
  'Query.areLiked':                 ['readLibrary'],
  'Query.syncLibrary':              ['readLibrary', 'changedRows', ...loadRowItems],
  'Playlist.entries':               ['queryList', ...loadRowItems],
  'PlaylistEntry.track':            ['getTrack'],
  'Like.item':                      ['getItems'],
  'Mutation.createPlaylist':        ['writePlaylist', 'publishLibrary'],
  'Mutation.updatePlaylist':        ['writePlaylist', 'publishLibrary'],
  'Mutation.deletePlaylist':        ['writePlaylist', 'sweepEntries', 'publishLibrary'],
  'Mutation.addToPlaylist':         ['readLibrary', 'checkAdd', 'findGap', 'putEntries', 'publishLibrary', ...loadAllRelated, 'linkItems'],
  'Mutation.movePlaylistEntry':     ['readLibrary', 'checkMove', 'findGap', 'moveEntry', 'publishLibrary'],
  'Mutation.removeFromPlaylist':    ['readLibrary', 'removeRows', 'publishLibrary'],
  'Mutation.like':                  ['readLibrary', 'findNewestLike', 'putLikes', 'publishLibrary', ...loadAllRelated, 'linkItems'],
  'Mutation.unlike':                ['readLibrary', 'removeRows', 'publishLibrary'],
  'Mutation.eraseLibrary':          ['eraseRows', 'publishLibrary'],
  'Mutation.publishLibraryChanged': publisher,
  'Subscription.onLibraryChanged':  { file: 'Subscription.onLibraryChanged' },
};

export function functionFile(name: string, { file }: FunctionSpec): string {
  return `resolvers/functions/${file ?? name}.ts`;
}

export function resolverFile(field: string, pipeline: Pipeline): string {
  return `resolvers/${Array.isArray(pipeline) ? field : pipeline.file}.ts`;
}
