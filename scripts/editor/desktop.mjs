// Runs the in-host tests in desktop VS Code, with the VSIX installed.
import {
  downloadAndUnzipVSCode,
  resolveCliPathFromVSCodeExecutablePath,
  runTests,
} from '@vscode/test-electron';
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { quotedForShell, runCommand } from '../project.mjs';
import { packageExtension } from '../vsix.mjs';
import { emptyExtension } from './test-extension.mjs';

// The oldest that the extension supports. The newest have a macOS binary whose name this runner does not know.
const VSCODE_VERSION = '1.100.3';

/** Resolves to the editor's exit status. */
export async function runInDesktop(extensionTestsPath) {
  const vscodeExecutablePath = await downloadAndUnzipVSCode(VSCODE_VERSION);
  // Not in the project: the user data holds a socket, whose path must be short.
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'hs-')));
  try {
    const workspace = join(folder, 'workspace');
    mkdirSync(workspace);
    const profile = (quote) => [
      `--user-data-dir=${quote(join(folder, 'data'))}`,
      `--extensions-dir=${quote(join(folder, 'extensions'))}`,
    ];
    const vsix = await packageExtension(join(folder, 'heapscript.vsix'));
    const cli = resolveCliPathFromVSCodeExecutablePath(vscodeExecutablePath);
    if ((await runCommand(cli, [...profile(String), '--install-extension', vsix])) !== 0)
      throw new Error('The VSIX could not be installed.');
    // On Windows the runner gives these to a shell as they are.
    return await runTests({
      vscodeExecutablePath,
      extensionDevelopmentPath: quotedForShell(emptyExtension(folder)),
      extensionTestsPath: quotedForShell(extensionTestsPath),
      launchArgs: [quotedForShell(workspace), ...profile(quotedForShell)],
    }).catch((error) => {
      console.error(error.message);
      return 1;
    });
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  }
}
