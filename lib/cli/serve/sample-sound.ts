// A few seconds of music for each sample track, as a WAV file. A tune is a chord progression with a bass note, a broken
// chord and a melody. The melody wanders over the pentatonic scale, which has no note that clashes with these chords.
import { hash } from 'node:crypto';

const SAMPLE_RATE = 16_000;
const WAVE_SAMPLES = 2048;
const LAST_NOTE_SECONDS = 2;

// Semitones above the key's first note.
const PENTATONIC = [0, 2, 4, 7, 9, 12, 14, 16];
const [I, IV, V, VI] = [
  [0, 4, 7],
  [-7, -3, 0],
  [-5, -1, 2],
  [-3, 0, 4],
];
const PROGRESSIONS = [
  [I, V, VI, IV],
  [VI, IV, I, V],
  [I, VI, IV, V],
];
const STEPS_PER_BAR = 8;

export interface Instrument {
  /** The loudness of each harmonic, from the fundamental up. */
  harmonics: number[];
  /** The seconds in which a note swells, and then those in which it falls to a third. */
  attack: number;
  decay: number;
}

function waveFile(samples: Float32Array): Buffer {
  let peak = 0;
  for (let at = 0; at < samples.length; at++) peak = Math.max(peak, Math.abs(samples[at]!));
  const file = Buffer.alloc(44 + samples.length * 2);
  file.write('RIFF....WAVEfmt ');
  file.writeUInt32LE(file.length - 8, 4);
  // The length of this part; PCM in one channel; samples and bytes a second; two bytes or 16 bits a sample.
  [16, 0x1_0001, SAMPLE_RATE, SAMPLE_RATE * 2, 0x10_0002].forEach((word, at) => file.writeUInt32LE(word, 16 + at * 4));
  file.write('data', 36);
  file.writeUInt32LE(samples.length * 2, 40);
  const data = new DataView(file.buffer, file.byteOffset + 44);
  for (let at = 0; at < samples.length; at++) data.setInt16(at * 2, (samples[at]! / peak) * 16_000, true);
  return file;
}

/** The same title always gives the same tune. */
export function sampleSound(title: string, seconds: number, { harmonics, attack, decay }: Instrument): Buffer {
  const dice = hash('sha512', title, 'buffer');
  const samples = new Float32Array(seconds * SAMPLE_RATE);
  const wave = Float32Array.from({ length: WAVE_SAMPLES }, (_, at) =>
    harmonics.reduce((sum, level, index) => sum + level * Math.sin((2 * Math.PI * (index + 1) * at) / WAVE_SAMPLES), 0),
  );
  const key = 220 * 2 ** ((dice[0]! % 7) / 12);
  const stepSeconds = (seconds - LAST_NOTE_SECONDS) / (4 * STEPS_PER_BAR);
  const fading = Math.exp(-1 / (decay * SAMPLE_RATE));

  function play(step: number, semitones: number, loudness: number): void {
    const start = Math.round(step * stepSeconds * SAMPLE_RATE);
    const length = Math.min(samples.length - start, Math.round(4 * decay * SAMPLE_RATE));
    const stride = (key * 2 ** (semitones / 12) * WAVE_SAMPLES) / SAMPLE_RATE;
    const ramp = attack * SAMPLE_RATE;
    for (let at = 0, level = loudness; at < length; at++, level *= fading) {
      // A note that started or stopped at once would click.
      const edge = Math.min(1, at / ramp, (length - at) / 2000);
      samples[start + at]! += wave[(at * stride) & (WAVE_SAMPLES - 1)]! * level * edge;
    }
  }

  let degree = 3;
  for (const [bar, chord = []] of PROGRESSIONS[dice[1]! % PROGRESSIONS.length]!.entries()) {
    play(bar * STEPS_PER_BAR, chord[0]! - 12, 0.8);
    for (let beat = 0; beat < STEPS_PER_BAR; beat++) {
      const step = bar * STEPS_PER_BAR + beat;
      play(step, chord[[0, 1, 2, 1][beat % 4]!]!, 0.25);
      // The third and fourth bars repeat the rhythm and the moves of the first two.
      const throwOfDice = dice[2 + (step % (2 * STEPS_PER_BAR))]!;
      if (throwOfDice % 8 >= (beat % 2 === 0 ? 7 : 2)) continue;
      degree = Math.min(PENTATONIC.length - 1, Math.abs(degree + [-2, -1, 1, 2][(throwOfDice >> 4) % 4]!));
      play(step, PENTATONIC[degree]! + 12, 0.5);
    }
  }
  for (const semitones of [-12, ...I, 12]) play(4 * STEPS_PER_BAR, semitones, 0.4);
  return waveFile(samples);
}
