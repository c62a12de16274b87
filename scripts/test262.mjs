// Usage: node scripts/test262.mjs CHECKOUT [FOLDER...] [--jobs N] [--failures FILE]
import { join } from 'node:path';
import { bundleForDevelopment } from './bundle.mjs';
import { runNode, scratchFolder } from './project.mjs';

const outdir = scratchFolder('test262');
if (!(await bundleForDevelopment(['test/test262/main.ts'], outdir))) process.exit(1);
// npm starts a script in the project's root, and says in INIT_CWD where the user's paths start from.
const cwd = process.env.INIT_CWD ?? process.cwd();
// Each test reserves a heap. This keeps glibc from clearing all of it, when few pages are touched.
const env = { ...process.env, MALLOC_MMAP_THRESHOLD_: '262144' };
process.exitCode = await runNode(
  ['--single-threaded-gc', join(outdir, 'test', 'test262', 'main.js'), ...process.argv.slice(2)],
  {
    cwd,
    env,
  },
);
