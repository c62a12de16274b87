import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { scratchFolder } from '../project.mjs';
import { packageExtension } from '../vsix.mjs';
import { installBrowser } from './browser.mjs';
import { installEditor } from './install.mjs';
import { folderArguments, isolatedEnvironment } from './server.mjs';

const INSTALL_LIMIT_MS = 3 * 60_000;

/** Builds and packs the extension, and installs it as a user would. Resolves to the editor's folder of extensions. */
async function installExtension(entry) {
  const folder = scratchFolder('installed');
  const [vsix, extensions] = [join(folder, 'heapscript.vsix'), join(folder, 'extensions')];
  await packageExtension(vsix);
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [entry, ...folderArguments(folder, extensions), '--install-extension', vsix],
    { env: isolatedEnvironment(folder), encoding: 'utf8', timeout: INSTALL_LIMIT_MS },
  );
  if (status !== 0) throw new Error(`The VSIX could not be installed:\n${stdout}${stderr}`);
  return extensions;
}

/** Installs the embedded editor, its browser and the VSIX. The test harness finds them by these variables. */
export async function editorEnvironment() {
  const [entry, browser] = await Promise.all([installEditor(), installBrowser()]);
  const extensions = await installExtension(entry);
  return { ...process.env, HEAPSCRIPT_TEST_EDITOR: JSON.stringify({ entry, browser, extensions }) };
}
