// Lends the tests' editor harness to the scripts that take pictures.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundleForDevelopment } from '../bundle.mjs';
import { ROOT, scratchFolder } from '../project.mjs';
import { editorEnvironment } from './environment.mjs';

const HARNESS = 'test/editor/harness/editor';

/** Builds and installs the extension, and starts an editor with it. */
export async function startDrivenEditor() {
  process.chdir(ROOT);
  const outdir = scratchFolder('harness');
  if (!(await bundleForDevelopment([`${HARNESS}.ts`], outdir))) process.exit(1);
  Object.assign(process.env, await editorEnvironment());
  const { Editor } = (await import(pathToFileURL(join(outdir, `${HARNESS}.js`)).href)).default;
  return Editor.start();
}
