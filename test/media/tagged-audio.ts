import { hash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { sampleSound } from '../../lib/cli/serve/sample-sound.js';

export interface Tags {
  title?: string;
  artist?: string;
  album?: string;
  albumArtist?: string;
  track?: number;
  disc?: number;
  year?: number;
  genre?: string;
  /** Default: 1. */
  seconds?: number;
  cover?: Buffer;
}

const FRAMES = {
  title: 'TIT2',
  artist: 'TPE1',
  album: 'TALB',
  albumArtist: 'TPE2',
  track: 'TRCK',
  disc: 'TPOS',
  year: 'TYER',
  genre: 'TCON',
};

function frame(id: string, ...parts: Buffer[]) {
  const whole = Buffer.concat([Buffer.from(id), Buffer.alloc(6), ...parts]);
  whole.writeUInt32BE(whole.length - 10, 4);
  return whole;
}

/** An ID3v2.3 tag, with its text in UTF-16. */
export function id3(tags: Tags) {
  const frames = Object.entries(FRAMES).flatMap(([name, id]) => {
    const value = tags[name as keyof Tags];
    return value === undefined ? [] : frame(id, Buffer.of(1), Buffer.from(`\ufeff${value}`, 'utf16le'));
  });
  if (tags.cover) frames.push(frame('APIC', Buffer.from('\0image/png\0\x03\0'), tags.cover));
  const body = Buffer.concat(frames);
  const size = [21, 14, 7, 0].map((shift) => (body.length >> shift) & 127);
  return Buffer.concat([Buffer.from('ID3\x03\0\0'), Buffer.from(size), body]);
}

/** An MP3's frames of silence, at 128 kbit/s. Each holds 26 ms. */
function silentFrames(seconds: number) {
  const one = Buffer.concat([Buffer.of(0xff, 0xfb, 0x90, 0), Buffer.alloc(413)]);
  return Buffer.alloc(Math.round((seconds * 44_100) / 1152) * one.length, one);
}

function taggedWave(tags: Tags, seconds: number) {
  const tune = sampleSound(hash('sha256', tags.title ?? ''), 4, { harmonics: [1], attack: 0.01, decay: 0.2 });
  const samples = Buffer.alloc(Math.round(seconds * 16_000) * 2, tune.subarray(44));
  const tag = id3(tags);
  const file = Buffer.concat([
    tune.subarray(0, 44),
    samples,
    Buffer.from('id3 ....'),
    tag,
    Buffer.alloc(tag.length % 2),
  ]);
  file.writeUInt32LE(file.length - 8, 4);
  file.writeUInt32LE(samples.length, 40);
  file.writeUInt32LE(tag.length, 48 + samples.length);
  return file;
}

/** Writes a file that Chromium can play, and its folders: an MP3 if the path says so, and otherwise a WAV. */
export function writeTaggedAudio(path: string, tags: Tags) {
  const { seconds = 1 } = tags;
  const bytes = /\.mp3$/i.test(path) ? Buffer.concat([id3(tags), silentFrames(seconds)]) : taggedWave(tags, seconds);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes);
  return bytes;
}
