import { join } from 'node:path';
import { bundleForDevelopment } from './bundle.mjs';
import { editorEnvironment } from './editor/environment.mjs';
import { build, runNode, scratchFolder } from './project.mjs';

const names = process.argv.slice(2);
const outdir = scratchFolder('bench');
if (!(await build()) || !(await bundleForDevelopment(['bench/main.ts'], outdir))) process.exit(1);
const env = names.length === 0 || names.includes('heap-view') ? await editorEnvironment() : process.env;
process.exitCode = await runNode([join(outdir, 'bench', 'main.js'), ...names], { env });
