import { type IAudioMetadata, parseFile, parseStream } from 'music-metadata';
import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { sizeBreach } from '../../../resolvers/media/upload.js';

const BROWSER_TYPES: Record<string, string> = {
  '.aac': 'audio/aac',
  '.flac': 'audio/flac',
  '.m4a': 'audio/mp4',
  '.m4b': 'audio/mp4',
  '.mp3': 'audio/mpeg',
  '.oga': 'audio/ogg',
  '.ogg': 'audio/ogg',
  '.opus': 'audio/ogg',
  '.wav': 'audio/wav',
  '.weba': 'audio/webm',
};
const OTHER_TYPES: Record<string, string> = {
  '.aif': 'audio/aiff',
  '.aifc': 'audio/aiff',
  '.aiff': 'audio/aiff',
  '.ape': 'audio/x-ape',
  '.dff': 'audio/x-dff',
  '.dsf': 'audio/x-dsf',
  '.mka': 'audio/x-matroska',
  '.mp2': 'audio/mpeg',
  '.mpc': 'audio/x-musepack',
  '.spx': 'audio/ogg',
  '.wma': 'audio/x-ms-wma',
  '.wv': 'audio/x-wavpack',
};

/** How each kind of picture begins. A tag's or a file name's word for the type is often wrong. */
const PICTURE_STARTS = {
  'image/jpeg': /^\xff\xd8\xff/,
  'image/png': /^\x89PNG/,
  'image/gif': /^GIF8/,
  'image/webp': /^RIFF.{4}WEBP/s,
  'image/avif': /^.{4}ftypavif/s,
};

/** The columns that a file's tags make. */
export const TAG_COLUMNS = {
  Title: ({ common }) => common.title,
  Artist: (tags) => creditOf(tags) ?? tags.common.albumartist,
  Album: ({ common }) => common.album,
  'Album Artist': ({ common }) => common.albumartist,
  Compilation: ({ common }) => common.compilation,
  Genre: ({ common }) => common.genre?.[0],
  'Release Date': ({ common }) => /^\d{4}([-./]\d\d\b){1,2}/.exec(common.date ?? '')?.[0] ?? (common.year || undefined),
  'Disc Number': ({ common }) => common.disk.no,
  'Track Number': ({ common }) => common.track.no,
  ISRC: ({ common }) => common.isrc?.[0],
  Label: ({ common }) => common.label?.[0],
  Duration: ({ format }) => `${Math.round(format.duration || 0)} s`,
} satisfies Record<string, (tags: IAudioMetadata) => string | number | boolean | null | undefined>;

export interface AudioTags {
  cells: Record<keyof typeof TAG_COLUMNS, string>;
  /** The type of its embedded picture, if it has one that can be stored. */
  pictureType?: string;
  playsInBrowsers: boolean;
}

/** Undefined for a file that is not audio, going by its extension. */
export function audioTypeOf(path: string): string | undefined {
  const extension = extname(path).toLowerCase();
  return BROWSER_TYPES[extension] ?? OTHER_TYPES[extension];
}

/** Undefined unless these bytes begin a picture that can be stored. */
export function pictureTypeOf(start: Uint8Array, size: number): string | undefined {
  const text = Buffer.from(start.subarray(0, 12)).toString('latin1');
  return Object.entries(PICTURE_STARTS).find(([type, begins]) => begins.test(text) && !sizeBreach(type, size))?.[0];
}

/** The artists as one credit, which the importer splits by its own rules. */
function creditOf({ common: { artist, artists = [] }, native, quality }: IAudioMetadata): string | undefined {
  // Before ID3v2.4, a slash separates artists, and the parser cuts AC/DC in two.
  const parts = (native['ID3v2.3'] ?? native['ID3v2.2'] ?? []).filter(({ id }) => id === 'TPE1' || id === 'TP1');
  const wasCutAtNulls = quality.warnings.some(({ message }) => /TPE?1 uses non standard null/.test(message));
  if (parts.length > 1 && !wasCutAtNulls) return [...new Set(parts.map(({ value }) => value as string))].join('/');
  // A file may have a credit such as "A feat. B" beside its list of artists, or only the list.
  return artists.every((name) => artist?.includes(name)) ? artist : artists.join('; ');
}

function coverIn({ common }: IAudioMetadata): Uint8Array | undefined {
  const pictures = (common.picture ?? []).filter(({ data }) => pictureTypeOf(data, data.length));
  return (pictures.find(({ type }) => /front/i.test(type ?? '')) ?? pictures[0])?.data;
}

/** Ogg files and some MP3s do not state their length, so they are read to the end, which a stream does fastest. */
async function measure(path: string, size: number): Promise<number | undefined> {
  const stream = createReadStream(path, { highWaterMark: 1024 * 1024 });
  try {
    return (await parseStream(stream, { path, size }, { duration: true, skipCovers: true })).format.duration;
  } catch {
    // The tags are sound, and a track may have no duration.
    return undefined;
  } finally {
    stream.destroy();
  }
}

/** Rejects if the file is damaged. */
export async function readTags(path: string, size: number): Promise<AudioTags> {
  const parsed = await parseFile(path);
  const { container, codec, hasAudio, duration } = parsed.format;
  if (!container || hasAudio === false) throw new Error('No audio was found');
  const tags = { ...parsed, format: { ...parsed.format, duration: duration ?? (await measure(path, size)) } };
  const cells = Object.entries(TAG_COLUMNS).map(([name, read]) => [name, String(read(tags) ?? '').trim()]);
  const cover = coverIn(tags);
  return {
    cells: Object.fromEntries(cells) as AudioTags['cells'],
    pictureType: cover && pictureTypeOf(cover, cover.length),
    playsInBrowsers: extname(path).toLowerCase() in BROWSER_TYPES && codec !== 'ALAC',
  };
}

/** Pictures are read again when they are needed, since a library's would not fit in memory. */
export async function readEmbeddedCover(path: string): Promise<Uint8Array> {
  const cover = coverIn(await parseFile(path));
  if (!cover) throw new Error('its picture is gone');
  return cover;
}
