// Usage: node scripts/fuzz.mjs [--seed N] [--minutes M] [--print]
import { join } from 'node:path';
import { bundleForDevelopment } from './bundle.mjs';
import { runNode, scratchFolder } from './project.mjs';

const outdir = scratchFolder('fuzz');
if (!(await bundleForDevelopment(['test/fuzz/main.ts'], outdir))) process.exit(1);
// Each run reserves a heap. This keeps glibc from clearing all of it, when few pages are touched.
const env = { ...process.env, MALLOC_MMAP_THRESHOLD_: '262144' };
const main = join(outdir, 'test', 'fuzz', 'main.js');
process.exitCode = await runNode(['--enable-source-maps', main, ...process.argv.slice(2)], { env });
