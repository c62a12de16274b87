// Installs the embedded editor (code-server: VS Code's own workbench and extension host) into `.editor/`.
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm } from '../dependencies.mjs';
import { IS_WINDOWS, ROOT } from '../project.mjs';

export const EDITOR_FOLDER = join(ROOT, '.editor');

// VS Code 1.100, the oldest that the extension supports. Later releases need a newer Node.
const CODE_SERVER_VERSION = '4.100.3';
// With the release that it comes with, unpacking a VSIX never ends on Node 24.16.
const YAUZL_VERSION = '3.4.0';

/**
 * Resolves to `.editor/NAME`, filling it first if it is missing. The folder gets its name only once it is
 * complete, so neither an interrupted install nor a concurrent one can leave half of it in use.
 */
export async function installOnce(name, manifest, finish) {
  const folder = join(EDITOR_FOLDER, name);
  if (existsSync(folder)) return folder;
  console.log(`Installing ${name} into .editor/ (first run only)...`);
  mkdirSync(EDITOR_FOLDER, { recursive: true });
  const staging = mkdtempSync(join(EDITOR_FOLDER, 'incomplete-'));
  try {
    writeFileSync(join(staging, 'package.json'), JSON.stringify({ private: true, ...manifest }));
    await npm(['install'], staging);
    await finish(staging);
    if (!existsSync(folder)) renameSync(staging, folder);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return folder;
}

/** Resolves to the path of code-server's entry script. */
export async function installEditor() {
  if (IS_WINDOWS) {
    throw new Error(
      'The embedded editor does not run on Windows. Put VS Code\'s "code" on the PATH, or use WSL.',
    );
  }
  const manifest = {
    dependencies: { 'code-server': CODE_SERVER_VERSION },
    // This release ships its binary, so no compiler is needed.
    overrides: { argon2: '0.44.0' },
  };
  const name = `code-server-${CODE_SERVER_VERSION}-yauzl-${YAUZL_VERSION}`;
  const folder = await installOnce(name, manifest, async (staging) => {
    const vscode = join(staging, 'node_modules/code-server/lib/vscode');
    await npm(['install', '--omit=dev', `yauzl@${YAUZL_VERSION}`], vscode);
    await npm(['install', '--omit=dev'], join(vscode, 'extensions'));
    const logger = join(vscode, 'node_modules/@vscode/spdlog/index.js');
    copyFileSync(join(ROOT, 'scripts/editor/file-logger.cjs'), logger);
  });
  return join(folder, 'node_modules/code-server/out/node/entry.js');
}
