// Generated from schema.graphql by `npm run codegen`.
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string };
  String: { input: string; output: string };
  Boolean: { input: boolean; output: boolean };
  Int: { input: number; output: number };
  Float: { input: number; output: number };
  AWSDate: { input: string; output: string };
  AWSTime: { input: string; output: string };
  AWSDateTime: { input: string; output: string };
  AWSTimestamp: { input: number; output: number };
  AWSEmail: { input: string; output: string };
  AWSJSON: { input: unknown; output: unknown };
  AWSURL: { input: string; output: string };
  AWSPhone: { input: string; output: string };
  AWSIPAddress: { input: string; output: string };
};

export type Node = {
  id: Scalars['ID']['output'];
  version: Scalars['Int']['output'];
  createdAt: Scalars['AWSDateTime']['output'];
  updatedAt: Scalars['AWSDateTime']['output'];
};

export type Artist = Node & {
  id: Scalars['ID']['output'];
  name: Scalars['String']['output'];
  bio?: Maybe<Scalars['String']['output']>;
  imageUrl?: Maybe<Scalars['String']['output']>;
  trackCount: Scalars['Int']['output'];
  tracks?: Maybe<Array<Track>>;
  albums?: Maybe<Array<Album>>;
  version: Scalars['Int']['output'];
  createdAt: Scalars['AWSDateTime']['output'];
  updatedAt: Scalars['AWSDateTime']['output'];
};

export type ArtistTracksArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
};

export type ArtistAlbumsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
};

export type Album = Node & {
  id: Scalars['ID']['output'];
  title: Scalars['String']['output'];
  artistId?: Maybe<Scalars['ID']['output']>;
  artist?: Maybe<Artist>;
  releaseDate?: Maybe<Scalars['String']['output']>;
  imageUrl?: Maybe<Scalars['String']['output']>;
  recordLabel?: Maybe<Scalars['String']['output']>;
  tracks?: Maybe<Array<Track>>;
  version: Scalars['Int']['output'];
  createdAt: Scalars['AWSDateTime']['output'];
  updatedAt: Scalars['AWSDateTime']['output'];
};

export type AlbumTracksArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
};

export type Track = Node & {
  id: Scalars['ID']['output'];
  title: Scalars['String']['output'];
  artistId: Scalars['ID']['output'];
  artist: Artist;
  featuredArtistIds?: Maybe<Array<Scalars['ID']['output']>>;
  featuredArtists: Array<Artist>;
  album?: Maybe<Scalars['String']['output']>;
  albumId?: Maybe<Scalars['ID']['output']>;
  albumDetails?: Maybe<Album>;
  discNumber?: Maybe<Scalars['Int']['output']>;
  trackNumber?: Maybe<Scalars['Int']['output']>;
  isrc?: Maybe<Scalars['String']['output']>;
  explicit?: Maybe<Scalars['Boolean']['output']>;
  audioUrl?: Maybe<Scalars['String']['output']>;
  duration: Scalars['Int']['output'];
  genre?: Maybe<Scalars['String']['output']>;
  releaseDate?: Maybe<Scalars['String']['output']>;
  version: Scalars['Int']['output'];
  createdAt: Scalars['AWSDateTime']['output'];
  updatedAt: Scalars['AWSDateTime']['output'];
};

export type Deletion = {
  id: Scalars['ID']['output'];
  artistId: Scalars['ID']['output'];
  version: Scalars['Int']['output'];
  deletedAt: Scalars['AWSDateTime']['output'];
};

export type ArtistConnection = {
  items: Array<Artist>;
  nextToken?: Maybe<Scalars['String']['output']>;
};

export type AlbumConnection = {
  items: Array<Album>;
  nextToken?: Maybe<Scalars['String']['output']>;
};

export type Genre = {
  name: Scalars['String']['output'];
};

export type GenreConnection = {
  items: Array<Genre>;
  nextToken?: Maybe<Scalars['String']['output']>;
};

export type TrackConnection = {
  items: Array<Track>;
  nextToken?: Maybe<Scalars['String']['output']>;
};

export type SyncPage = {
  artists: Array<Artist>;
  albums: Array<Album>;
  tracks: Array<Track>;
  deletedArtists: Array<Deletion>;
  deletedAlbums: Array<Deletion>;
  deletedTracks: Array<Deletion>;
  cursor: Scalars['String']['output'];
  hasMore: Scalars['Boolean']['output'];
};

export type Playlist = {
  id: Scalars['ID']['output'];
  name: Scalars['String']['output'];
  description?: Maybe<Scalars['String']['output']>;
  entries?: Maybe<PlaylistEntryConnection>;
  createdAt: Scalars['AWSDateTime']['output'];
  updatedAt: Scalars['AWSDateTime']['output'];
};

export type PlaylistEntriesArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  nextToken?: InputMaybe<Scalars['String']['input']>;
};

export type PlaylistEntry = {
  id: Scalars['ID']['output'];
  playlistId: Scalars['ID']['output'];
  trackId: Scalars['ID']['output'];
  track?: Maybe<Track>;
  position: Scalars['String']['output'];
  addedAt: Scalars['AWSDateTime']['output'];
};

export type ItemKind = 'ARTIST' | 'ALBUM' | 'TRACK';

export type Like = {
  kind: ItemKind;
  itemId: Scalars['ID']['output'];
  item?: Maybe<Node>;
  likedAt: Scalars['AWSDateTime']['output'];
};

export type RemovedLike = {
  kind: ItemKind;
  itemId: Scalars['ID']['output'];
};

export type PlaylistConnection = {
  items: Array<Playlist>;
  nextToken?: Maybe<Scalars['String']['output']>;
};

export type PlaylistEntryConnection = {
  items: Array<PlaylistEntry>;
  nextToken?: Maybe<Scalars['String']['output']>;
};

export type LikeConnection = {
  items: Array<Like>;
  nextToken?: Maybe<Scalars['String']['output']>;
};

export type LibraryPage = {
  playlists: Array<Playlist>;
  entries: Array<PlaylistEntry>;
  likes: Array<Like>;
  deletedPlaylistIds: Array<Scalars['ID']['output']>;
  removedEntryIds: Array<Scalars['ID']['output']>;
  removedLikes: Array<RemovedLike>;
  cursor: Scalars['String']['output'];
  hasMore: Scalars['Boolean']['output'];
};

export type LibraryChange = {
  listenerId: Scalars['ID']['output'];
  playlistId?: Maybe<Scalars['ID']['output']>;
};

export type SearchResult = Artist | Album | Track;

export type SearchKind = 'ARTIST' | 'ALBUM' | 'TRACK';

export type SortOrder = 'ASC' | 'DESC';

export type CreateArtistInput = {
  id?: InputMaybe<Scalars['ID']['input']>;
  restore?: InputMaybe<Scalars['Boolean']['input']>;
  name: Scalars['String']['input'];
  bio?: InputMaybe<Scalars['String']['input']>;
  imageUrl?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateArtistInput = {
  id: Scalars['ID']['input'];
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  bio?: InputMaybe<Scalars['String']['input']>;
  imageUrl?: InputMaybe<Scalars['String']['input']>;
};

export type CreateAlbumInput = {
  id?: InputMaybe<Scalars['ID']['input']>;
  restore?: InputMaybe<Scalars['Boolean']['input']>;
  title: Scalars['String']['input'];
  artistId?: InputMaybe<Scalars['ID']['input']>;
  releaseDate?: InputMaybe<Scalars['String']['input']>;
  imageUrl?: InputMaybe<Scalars['String']['input']>;
  recordLabel?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateAlbumInput = {
  id: Scalars['ID']['input'];
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  title?: InputMaybe<Scalars['String']['input']>;
  artistId?: InputMaybe<Scalars['ID']['input']>;
  releaseDate?: InputMaybe<Scalars['String']['input']>;
  imageUrl?: InputMaybe<Scalars['String']['input']>;
  recordLabel?: InputMaybe<Scalars['String']['input']>;
};

export type CreateTrackInput = {
  id?: InputMaybe<Scalars['ID']['input']>;
  restore?: InputMaybe<Scalars['Boolean']['input']>;
  title: Scalars['String']['input'];
  artistId: Scalars['ID']['input'];
  album?: InputMaybe<Scalars['String']['input']>;
  duration: Scalars['Int']['input'];
  genre?: InputMaybe<Scalars['String']['input']>;
  releaseDate?: InputMaybe<Scalars['String']['input']>;
  featuredArtistIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  albumId?: InputMaybe<Scalars['ID']['input']>;
  discNumber?: InputMaybe<Scalars['Int']['input']>;
  trackNumber?: InputMaybe<Scalars['Int']['input']>;
  isrc?: InputMaybe<Scalars['String']['input']>;
  explicit?: InputMaybe<Scalars['Boolean']['input']>;
  audioUrl?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateTrackInput = {
  id: Scalars['ID']['input'];
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  title?: InputMaybe<Scalars['String']['input']>;
  artistId?: InputMaybe<Scalars['ID']['input']>;
  album?: InputMaybe<Scalars['String']['input']>;
  duration?: InputMaybe<Scalars['Int']['input']>;
  genre?: InputMaybe<Scalars['String']['input']>;
  releaseDate?: InputMaybe<Scalars['String']['input']>;
  featuredArtistIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  albumId?: InputMaybe<Scalars['ID']['input']>;
  discNumber?: InputMaybe<Scalars['Int']['input']>;
  trackNumber?: InputMaybe<Scalars['Int']['input']>;
  isrc?: InputMaybe<Scalars['String']['input']>;
  explicit?: InputMaybe<Scalars['Boolean']['input']>;
  audioUrl?: InputMaybe<Scalars['String']['input']>;
};

export type CreatePlaylistInput = {
  id?: InputMaybe<Scalars['ID']['input']>;
  name: Scalars['String']['input'];
  description?: InputMaybe<Scalars['String']['input']>;
};

export type UpdatePlaylistInput = {
  id: Scalars['ID']['input'];
  name?: InputMaybe<Scalars['String']['input']>;
  description?: InputMaybe<Scalars['String']['input']>;
};

export type NewPlaylistEntry = {
  id?: InputMaybe<Scalars['ID']['input']>;
  trackId: Scalars['ID']['input'];
};

export type AddToPlaylistInput = {
  playlistId: Scalars['ID']['input'];
  entries: Array<NewPlaylistEntry>;
  before?: InputMaybe<Scalars['ID']['input']>;
};

export type Header = {
  name: Scalars['String']['output'];
  value: Scalars['String']['output'];
};

export type Upload = {
  url: Scalars['String']['output'];
  putUrl?: Maybe<Scalars['String']['output']>;
  headers: Array<Header>;
};

export type CreateUploadInput = {
  sha256: Scalars['String']['input'];
  size: Scalars['Int']['input'];
  contentType: Scalars['String']['input'];
};

export type Query = {
  getArtist?: Maybe<Artist>;
  getAlbum?: Maybe<Album>;
  getTrack?: Maybe<Track>;
  getTracks?: Maybe<Array<Maybe<Track>>>;
  getTracksByIsrc?: Maybe<Array<Track>>;
  node?: Maybe<Node>;
  getTracksByArtist?: Maybe<Array<Track>>;
  getTracksByGenre?: Maybe<Array<Track>>;
  listArtists?: Maybe<ArtistConnection>;
  listTracks?: Maybe<TrackConnection>;
  listTracksByArtist?: Maybe<TrackConnection>;
  listTracksByGenre?: Maybe<TrackConnection>;
  listTracksFeaturing?: Maybe<TrackConnection>;
  listAlbums?: Maybe<AlbumConnection>;
  listGenres?: Maybe<GenreConnection>;
  search?: Maybe<Array<SearchResult>>;
  sync?: Maybe<SyncPage>;
  getPlaylist?: Maybe<Playlist>;
  listPlaylists?: Maybe<PlaylistConnection>;
  listLikes?: Maybe<LikeConnection>;
  areLiked?: Maybe<Array<Scalars['Boolean']['output']>>;
  syncLibrary?: Maybe<LibraryPage>;
};

export type QueryGetArtistArgs = {
  id: Scalars['ID']['input'];
};

export type QueryGetAlbumArgs = {
  id: Scalars['ID']['input'];
};

export type QueryGetTrackArgs = {
  id: Scalars['ID']['input'];
};

export type QueryGetTracksArgs = {
  ids: Array<Scalars['ID']['input']>;
};

export type QueryGetTracksByIsrcArgs = {
  isrc: Scalars['String']['input'];
};

export type QueryNodeArgs = {
  id: Scalars['ID']['input'];
};

export type QueryGetTracksByArtistArgs = {
  artistId: Scalars['ID']['input'];
  limit?: InputMaybe<Scalars['Int']['input']>;
};

export type QueryGetTracksByGenreArgs = {
  genre: Scalars['String']['input'];
  limit?: InputMaybe<Scalars['Int']['input']>;
};

export type QueryListArtistsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  nextToken?: InputMaybe<Scalars['String']['input']>;
  order?: InputMaybe<SortOrder>;
};

export type QueryListTracksArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  nextToken?: InputMaybe<Scalars['String']['input']>;
  order?: InputMaybe<SortOrder>;
};

export type QueryListTracksByArtistArgs = {
  artistId: Scalars['ID']['input'];
  limit?: InputMaybe<Scalars['Int']['input']>;
  nextToken?: InputMaybe<Scalars['String']['input']>;
  order?: InputMaybe<SortOrder>;
};

export type QueryListTracksByGenreArgs = {
  genre: Scalars['String']['input'];
  limit?: InputMaybe<Scalars['Int']['input']>;
  nextToken?: InputMaybe<Scalars['String']['input']>;
  order?: InputMaybe<SortOrder>;
};

export type QueryListTracksFeaturingArgs = {
  artistId: Scalars['ID']['input'];
  limit?: InputMaybe<Scalars['Int']['input']>;
  nextToken?: InputMaybe<Scalars['String']['input']>;
};

export type QueryListAlbumsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  nextToken?: InputMaybe<Scalars['String']['input']>;
  order?: InputMaybe<SortOrder>;
};

export type QueryListGenresArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  nextToken?: InputMaybe<Scalars['String']['input']>;
};

export type QuerySearchArgs = {
  text: Scalars['String']['input'];
  limit?: InputMaybe<Scalars['Int']['input']>;
  kinds?: InputMaybe<Array<SearchKind>>;
};

export type QuerySyncArgs = {
  cursor?: InputMaybe<Scalars['String']['input']>;
  limit?: InputMaybe<Scalars['Int']['input']>;
};

export type QueryGetPlaylistArgs = {
  id: Scalars['ID']['input'];
};

export type QueryListPlaylistsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  nextToken?: InputMaybe<Scalars['String']['input']>;
};

export type QueryListLikesArgs = {
  kind: ItemKind;
  limit?: InputMaybe<Scalars['Int']['input']>;
  nextToken?: InputMaybe<Scalars['String']['input']>;
};

export type QueryAreLikedArgs = {
  kind: ItemKind;
  ids: Array<Scalars['ID']['input']>;
};

export type QuerySyncLibraryArgs = {
  cursor?: InputMaybe<Scalars['String']['input']>;
  limit?: InputMaybe<Scalars['Int']['input']>;
};

export type Mutation = {
  createArtist?: Maybe<Artist>;
  updateArtist?: Maybe<Artist>;
  deleteArtist?: Maybe<Deletion>;
  createAlbum?: Maybe<Album>;
  updateAlbum?: Maybe<Album>;
  deleteAlbum?: Maybe<Deletion>;
  createTrack?: Maybe<Track>;
  updateTrack?: Maybe<Track>;
  deleteTrack?: Maybe<Deletion>;
  createPlaylist?: Maybe<Playlist>;
  updatePlaylist?: Maybe<Playlist>;
  deletePlaylist?: Maybe<Scalars['ID']['output']>;
  addToPlaylist?: Maybe<Array<PlaylistEntry>>;
  movePlaylistEntry?: Maybe<PlaylistEntry>;
  removeFromPlaylist?: Maybe<Array<Scalars['ID']['output']>>;
  like?: Maybe<Array<Like>>;
  unlike?: Maybe<Array<Scalars['ID']['output']>>;
  eraseLibrary?: Maybe<Scalars['Boolean']['output']>;
  createUpload?: Maybe<Upload>;
  publishArtistCreated?: Maybe<Artist>;
  publishArtistUpdated?: Maybe<Artist>;
  publishArtistDeleted?: Maybe<Deletion>;
  publishAlbumCreated?: Maybe<Album>;
  publishAlbumUpdated?: Maybe<Album>;
  publishAlbumDeleted?: Maybe<Deletion>;
  publishTrackCreated?: Maybe<Track>;
  publishTrackUpdated?: Maybe<Track>;
  publishTrackDeleted?: Maybe<Deletion>;
  publishLibraryChanged?: Maybe<LibraryChange>;
};

export type MutationCreateArtistArgs = {
  input: CreateArtistInput;
};

export type MutationUpdateArtistArgs = {
  input: UpdateArtistInput;
};

export type MutationDeleteArtistArgs = {
  id: Scalars['ID']['input'];
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
};

export type MutationCreateAlbumArgs = {
  input: CreateAlbumInput;
};

export type MutationUpdateAlbumArgs = {
  input: UpdateAlbumInput;
};

export type MutationDeleteAlbumArgs = {
  id: Scalars['ID']['input'];
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
};

export type MutationCreateTrackArgs = {
  input: CreateTrackInput;
};

export type MutationUpdateTrackArgs = {
  input: UpdateTrackInput;
};

export type MutationDeleteTrackArgs = {
  id: Scalars['ID']['input'];
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
};

export type MutationCreatePlaylistArgs = {
  input: CreatePlaylistInput;
};

export type MutationUpdatePlaylistArgs = {
  input: UpdatePlaylistInput;
};

export type MutationDeletePlaylistArgs = {
  id: Scalars['ID']['input'];
};

export type MutationAddToPlaylistArgs = {
  input: AddToPlaylistInput;
};

export type MutationMovePlaylistEntryArgs = {
  id: Scalars['ID']['input'];
  before?: InputMaybe<Scalars['ID']['input']>;
};

export type MutationRemoveFromPlaylistArgs = {
  ids: Array<Scalars['ID']['input']>;
};

export type MutationLikeArgs = {
  kind: ItemKind;
  ids: Array<Scalars['ID']['input']>;
};

export type MutationUnlikeArgs = {
  kind: ItemKind;
  ids: Array<Scalars['ID']['input']>;
};

export type MutationCreateUploadArgs = {
  input: CreateUploadInput;
};

export type MutationPublishArtistCreatedArgs = {
  event: Scalars['AWSJSON']['input'];
};

export type MutationPublishArtistUpdatedArgs = {
  event: Scalars['AWSJSON']['input'];
};

export type MutationPublishArtistDeletedArgs = {
  event: Scalars['AWSJSON']['input'];
};

export type MutationPublishAlbumCreatedArgs = {
  event: Scalars['AWSJSON']['input'];
};

export type MutationPublishAlbumUpdatedArgs = {
  event: Scalars['AWSJSON']['input'];
};

export type MutationPublishAlbumDeletedArgs = {
  event: Scalars['AWSJSON']['input'];
};

export type MutationPublishTrackCreatedArgs = {
  event: Scalars['AWSJSON']['input'];
};

export type MutationPublishTrackUpdatedArgs = {
  event: Scalars['AWSJSON']['input'];
};

export type MutationPublishTrackDeletedArgs = {
  event: Scalars['AWSJSON']['input'];
};

export type MutationPublishLibraryChangedArgs = {
  event: Scalars['AWSJSON']['input'];
};

export type Subscription = {
  onArtistCreated?: Maybe<Artist>;
  onArtistUpdated?: Maybe<Artist>;
  onArtistDeleted?: Maybe<Deletion>;
  onAlbumCreated?: Maybe<Album>;
  onAlbumUpdated?: Maybe<Album>;
  onAlbumDeleted?: Maybe<Deletion>;
  onTrackCreated?: Maybe<Track>;
  onTrackUpdated?: Maybe<Track>;
  onTrackDeleted?: Maybe<Deletion>;
  onLibraryChanged?: Maybe<LibraryChange>;
};

export type SubscriptionOnArtistUpdatedArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
};

export type SubscriptionOnArtistDeletedArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
};

export type SubscriptionOnAlbumCreatedArgs = {
  artistId?: InputMaybe<Scalars['ID']['input']>;
};

export type SubscriptionOnAlbumUpdatedArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  artistId?: InputMaybe<Scalars['ID']['input']>;
};

export type SubscriptionOnAlbumDeletedArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  artistId?: InputMaybe<Scalars['ID']['input']>;
};

export type SubscriptionOnTrackCreatedArgs = {
  artistId?: InputMaybe<Scalars['ID']['input']>;
};

export type SubscriptionOnTrackUpdatedArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  artistId?: InputMaybe<Scalars['ID']['input']>;
};

export type SubscriptionOnTrackDeletedArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  artistId?: InputMaybe<Scalars['ID']['input']>;
};
