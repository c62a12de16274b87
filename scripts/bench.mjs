import { join } from 'node:path';
import { bundleForDevelopment } from './bundle.mjs';
import { runNode, scratchFolder } from './project.mjs';

const outdir = scratchFolder('bench');
if (!(await bundleForDevelopment(['bench/main.ts'], outdir))) process.exit(1);
process.exitCode = await runNode([join(outdir, 'bench', 'main.js'), ...process.argv.slice(2)]);
