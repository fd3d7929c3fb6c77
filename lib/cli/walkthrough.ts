// The first thing that a user tries. The query editor opens with these steps, and `verify` runs all but the fifth.

export const CREATE_ARTIST = `# 1. Create an artist. With an id of
# your own, it is safe to send twice.
mutation CreateArtist($artistId: ID!) {
  createArtist(
    input: {
      id: $artistId
      name: "The Paper Lanterns"
      bio: "A brass band that records outdoors."
      imageUrl: "https://example.com/paper-lanterns.jpg"
    }
  ) {
    id
    name
    bio
    imageUrl
    createdAt
  }
}
`;

export const ON_TRACK_CREATED = `# 2. Listen for the artist's tracks.
# Leave this running, and go on in
# a second browser tab.
subscription OnTrackCreated($artistId: ID) {
  onTrackCreated(artistId: $artistId) {
    id
    title
    duration
    genre
    artist {
      name
    }
    createdAt
  }
}
`;

export const CREATE_TRACK = `# 3. Create a track. The subscriber gets
# its duration and genre too, though
# they are not selected here.
mutation CreateTrack($artistId: ID!, $trackId: ID) {
  createTrack(
    input: {
      id: $trackId
      title: "Towpath March"
      artistId: $artistId
      album: "Lock Gates"
      duration: 214
      genre: "Brass"
      releaseDate: "2021–09–26"
    }
  ) {
    id
    title
    artist {
      name
    }
    createdAt
  }
}
`;

export const READ_BACK = `# 4. Read it back, from both sides.
query ReadBack($artistId: ID!) {
  getTracksByArtist(artistId: $artistId) {
    id
    title
    artist {
      name
    }
  }
  getArtist(id: $artistId) {
    name
    tracks {
      title
    }
  }
}
`;

const READ_ALBUM = `# 5. Read an album of the sample catalog,
# in order of disc and track.
query ReadAlbum($albumId: ID!) {
  getAlbum(id: $albumId) {
    title
    artist {
      name
    }
    tracks {
      discNumber
      trackNumber
      title
      featuredArtists {
        name
      }
    }
  }
}
`;

export const MAKE_PLAYLIST = `# 6. Make a playlist of sample tracks.
# The editor and the reader each get
# their own, and the API key gets none.
mutation MakePlaylist(
  $playlistId: ID!
  $entries: [NewPlaylistEntry!]!
) {
  createPlaylist(
    input: { id: $playlistId, name: "By the Water" }
  ) {
    id
    name
  }
  addToPlaylist(
    input: { playlistId: $playlistId, entries: $entries }
  ) {
    id
    track {
      title
      artist {
        name
      }
    }
  }
}
`;

// The manual's examples and the sample catalog use other ids and names, so all three fit in one catalog.
const artist = { artistId: 'paper-lanterns' };
// With ids of their own, the entries are added once, however often the step is run.
const entries = [
  { id: 'by-the-water-1', trackId: 'glass-ferry-1' },
  { id: 'by-the-water-2', trackId: 'the-gravel-kites-3' },
];

export const WALKTHROUGH: { query: string; variables: object }[] = [
  ...[CREATE_ARTIST, ON_TRACK_CREATED, CREATE_TRACK, READ_BACK].map((query) => ({ query, variables: artist })),
  { query: READ_ALBUM, variables: { albumId: 'timetables' } },
  { query: MAKE_PLAYLIST, variables: { playlistId: 'by-the-water', entries } },
];
