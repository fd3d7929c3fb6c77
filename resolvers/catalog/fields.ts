import type { CreateArtistInput, CreateTrackInput } from '../generated/schema.js';

export type Rule = {
  format: 'text' | 'url' | 'date' | 'id' | 'integer';
  /** The most characters, or the highest value. */
  max?: number;
  required?: boolean;
};

/** A field that is added to a create input does not compile until it has a rule. */
type Rules<Input> = Record<Exclude<keyof Input, 'id' | 'restore'>, Rule>;

export const ARTIST_FIELDS: Rules<CreateArtistInput> = {
  name: { format: 'text', max: 500, required: true },
  bio: { format: 'text', max: 5000 },
  imageUrl: { format: 'url', max: 2000 },
};

export const TRACK_FIELDS: Rules<CreateTrackInput> = {
  title: { format: 'text', max: 500, required: true },
  artistId: { format: 'id', required: true },
  album: { format: 'text', max: 500 },
  duration: { format: 'integer', max: 604800, required: true },
  genre: { format: 'text', max: 200 },
  releaseDate: { format: 'date' },
};
