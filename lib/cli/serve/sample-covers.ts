// The sample albums' covers, painted pixel by pixel. A scene is a function of x and y, which run from 0 to 1 from the
// top left. It lays colours over one another, each with a cover from 0 (none) to 1 (opaque).
import { crc32, deflateSync } from 'node:zlib';

const SIZE = 480;

type Paint = (colour: number, cover?: number) => void;
export type Scene = (x: number, y: number, paint: Paint) => void;

const { abs, max, min, sin, sqrt } = Math;
const distance = (dx: number, dy: number): number => sqrt(dx * dx + dy * dy);
const fraction = (value: number): number => value - Math.floor(value);
const zigzag = (value: number): number => abs(fraction(value) - 0.5);
/** The cover of a shape at this depth inside its edge, which is blended over one pixel. */
const inside = (depth: number): number => depth * SIZE + 0.5;

/** A low sun over the sea, and a ferry on the horizon. */
export const nightCrossing: Scene = (x, y, paint) => {
  paint(0x1b1450);
  paint(0xc2387f, y * 1.9 - 0.1);
  paint(0xff9a5c, y * 4 - 1.6);
  paint(0xffe3a3, inside(0.2 - distance(x - 0.58, y - 0.5)));
  const sea = inside(y - 0.62);
  if (sea > 0) {
    paint(0x151a4f, sea);
    paint(0x070b26, (y - 0.62) * 2.4);
    const ripple = sin(sqrt(abs(y - 0.6)) * 110);
    paint(0xffb877, min(inside(0.34 - y * 0.3 + 0.03 * sin(y * 47) - abs(x - 0.58)), ripple * 4) * min(1, sea));
  }
  const halfWidth = y > 0.597 ? 0.707 - y : y > 0.575 ? 0.065 : 0.012;
  paint(0x151a4f, inside(min(y - 0.55, 0.625 - y, halfWidth - abs(x - 0.25))));
};

/** The sun at noon over an arcade, in flat colours. */
export const noon: Scene = (x, y, paint) => {
  const fromSun = distance(x - 0.5, y - 0.36);
  paint(0xf6e7c8);
  paint(0xf3c969, inside(0.44 - fromSun));
  paint(0xee9b3a, inside(0.33 - fromSun));
  paint(0xd9482b, inside(0.22 - fromSun));
  const arch = distance(fraction(x * 4) / 4 - 0.125, min(0, y - 0.86)) - 0.08;
  paint(0x0f4c5c, inside(y - 0.7));
  paint(0xf6e7c8, inside(-arch));
  paint(0x5f9ea0, inside(min(-arch, y - 0.8 - fraction(x * 4) * 0.2)));
};

const KITES = [
  { left: 0.62, top: 0.27, size: 0.22, light: 0xff6b4a, dark: 0xc9302c },
  { left: 0.24, top: 0.24, size: 0.1, light: 0xffd45c, dark: 0xf0a020 },
];

/** Two kites over hills. */
export const kites: Scene = (x, y, paint) => {
  paint(0x2b8fc4);
  paint(0xd9f1ee, y * 1.25);
  for (const { left, top, size, light, dark } of KITES) {
    // The kite's own coordinates, tilted by the wind.
    const across = ((x - left) * 0.91 + (y - top) * 0.41) / size;
    const down = ((y - top) * 0.91 - (x - left) * 0.41) / size;
    if (down > 1.4) paint(0xffffff, inside(0.004 - abs(across - 0.14 * sin((down - 1.4) * 5)) * size));
    const depth = 1 - abs(across) / 0.75 - max(down / 1.5, -down / 0.7);
    paint(light, inside(depth * size * 0.6));
    paint(dark, inside(min(depth, down > 0 ? across : -across) * size * 0.6));
  }
  paint(0x6aa66a, inside(y - 0.8 - 0.04 * sin(x * 5 + 1)));
  paint(0x2f6b4f, inside(y - 0.89 - 0.05 * sin(x * 4 + 4)));
};

/** Northern lights over mountains. */
export const aurora: Scene = (x, y, paint) => {
  paint(0x050b24);
  paint(0x0c3550, y * 1.2);
  if (fraction(sin(x * 129.9 + y * 782.3) * 43_758.5) > 0.9985) paint(0xffffff, 0.8);
  const hem = 0.5 + 0.09 * sin(x * 6 + 0.6) - 0.16 * x - y;
  const folds = 0.8 + 0.12 * sin(x * 55 + 3 * sin(x * 13)) + 0.08 * sin(x * 131);
  paint(0x9b5de5, (0.45 - abs(hem - 0.22) * 2.4) * folds);
  paint(0x4dffb8, max(0, min(1 + hem * 22, 1 - hem * 3.4)) ** 2 * folds);
  paint(0xbfdcec, inside(y - 0.6 - 0.3 * zigzag(x * 2.1 + 0.1) - 0.05 * zigzag(x * 7 + 0.3)));
  paint(0x35597c, inside(y - 0.65 - 0.2 * zigzag(x * 2.1 + 0.1) - 0.07 * zigzag(x * 11 + 0.6)));
  paint(0x0a1730, inside(y - 0.8 - 0.22 * zigzag(x * 1.4 + 0.55) - 0.03 * zigzag(x * 9)));
};

function chunk(type: string, data: Buffer): Buffer {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length);
  whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
  return whole;
}

/** The scene as a PNG file. */
export function sampleCover(scene: Scene): Buffer {
  const pixel = { red: 0, green: 0, blue: 0 };
  const paint: Paint = (colour, cover = 1) => {
    if (!(cover > 0)) return;
    const share = min(1, cover);
    pixel.red += ((colour >> 16) - pixel.red) * share;
    pixel.green += (((colour >> 8) & 255) - pixel.green) * share;
    pixel.blue += ((colour & 255) - pixel.blue) * share;
  };
  // Each row begins with a zero, for "not filtered".
  const rows = Buffer.alloc(SIZE * (1 + SIZE * 3));
  for (let row = 0, at = 1; row < SIZE; row++, at++) {
    for (let column = 0; column < SIZE; column++) {
      scene(column / SIZE, row / SIZE, paint);
      rows[at++] = pixel.red;
      rows[at++] = pixel.green;
      rows[at++] = pixel.blue;
    }
  }
  // The width, the height, and eight bits each of red, green and blue.
  const header = Buffer.from([0, 0, SIZE >> 8, SIZE & 255, 0, 0, SIZE >> 8, SIZE & 255, 8, 2, 0, 0, 0]);
  const parts = [chunk('IHDR', header), chunk('IDAT', deflateSync(rows)), chunk('IEND', Buffer.alloc(0))];
  return Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), ...parts]);
}
