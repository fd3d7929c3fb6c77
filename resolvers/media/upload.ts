// What may be uploaded, and what the resolver asks of the signing function. The importer reads the same limits.
import type { Context } from '@aws-appsync/utils';
import type { MutationCreateUploadArgs, Upload } from '../generated/schema.js';

// No type here is one that a browser would run. That rules out SVG, which can hold scripts.
const AUDIO_TYPES = [
  'audio/aac',
  'audio/aiff',
  'audio/flac',
  'audio/mp4',
  'audio/mpeg',
  'audio/ogg',
  'audio/wav',
  'audio/webm',
  'audio/x-aiff',
  'audio/x-ape',
  'audio/x-dff',
  'audio/x-dsf',
  'audio/x-flac',
  'audio/x-m4a',
  'audio/x-matroska',
  'audio/x-ms-wma',
  'audio/x-musepack',
  'audio/x-wav',
  'audio/x-wavpack',
];
const IMAGE_TYPES = ['image/avif', 'image/gif', 'image/jpeg', 'image/png', 'image/webp'];

const MEGABYTE = 1048576;

export type UploadRequest = {
  /** In lower case. */
  sha256: string;
  size: number;
  contentType: string;
};

export type UploadContext = Context<
  MutationCreateUploadArgs,
  { request: UploadRequest; upload: Upload },
  undefined,
  undefined,
  Upload
>;

// These give '' where the rule is kept. Each breach is worded to follow the field's name.

export function typeBreach(contentType: string): string {
  const types = AUDIO_TYPES.concat(IMAGE_TYPES);
  return types.indexOf(contentType) < 0 ? 'is not a type that can be stored. Use one of ' + types.join(', ') + '.' : '';
}

export function sizeBreach(contentType: string, size: number): string {
  if (size < 1) return 'is less than one byte.';
  if (AUDIO_TYPES.indexOf(contentType) >= 0)
    return size > 500 * MEGABYTE ? 'is over the 500 MB that audio may have.' : '';
  return size > 20 * MEGABYTE ? 'is over the 20 MB that an image may have.' : '';
}
