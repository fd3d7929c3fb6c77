import { packClient } from '../lib/dev/client-package.js';

// The tarball goes where npm was called, and its path is the only output, for `npm install` to take.
console.log(`./${packClient(process.env.INIT_CWD ?? '.')}`);
