import { build } from '../lib/dev/build.js';

await build();
