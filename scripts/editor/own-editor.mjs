// Opens the extension in the user's own VS Code, through whatever `code` is on their PATH.
import { dirname } from 'node:path';
import { findOnPath, MANIFEST, outputOfCommand, ROOT } from '../project.mjs';

export const NEXT_STEP = 'In the editor, press F1 and choose "Heap Script: Run GC".';

const EXTENSION_ID = `${MANIFEST.publisher}.${MANIFEST.name}`;
const OLDEST_VERSION = MANIFEST.engines.vscode.replace('^', '');
const DEVELOPMENT_OPTION = `--extensionDevelopmentPath=${ROOT}`;

class UnusableEditor extends Error {}

async function code(args, env) {
  const { status, stdout, stderr } = await outputOfCommand('code', args, { env });
  const said = `${stdout}${stderr}`.trim();
  if (status !== 0) throw new UnusableEditor(`"code" failed:\n${said}`);
  return { stdout, said };
}

/**
 * In a Remote-SSH, container, Codespaces or WSL window's terminal, `code` only sends requests to that window, and
 * says that it ignores the option. It is asked, since it may be behind a wrapper, and variables outlive windows.
 */
async function isRemote(env) {
  const { stdout, said } = await code([DEVELOPMENT_OPTION, '--version'], env);
  const [version] = /^\d+\.\d+\.\d+/m.exec(stdout) ?? [];
  if (version === undefined) throw new UnusableEditor(`"code" has no editor to open:\n${said}`);
  if (version.localeCompare(OLDEST_VERSION, 'en', { numeric: true }) < 0)
    throw new UnusableEditor(`Your VS Code is ${version}, and the extension needs ${OLDEST_VERSION}.`);
  return said.includes('extensionDevelopmentPath');
}

async function openInDesktop(file, env) {
  // From WSL it opens on Windows' screen.
  if (process.platform === 'linux' && !(env.DISPLAY || env.WAYLAND_DISPLAY || env.WSL_DISTRO_NAME))
    throw new UnusableEditor('There is no display for VS Code to open on.');
  await code([DEVELOPMENT_OPTION, dirname(file), file], env);
  return `Opening VS Code. ${NEXT_STEP}`;
}

async function installInRemote(file, makeVsix, env) {
  const isInstalled = async () =>
    (await code(['--list-extensions'], env)).stdout.split(/\s+/).includes(EXTENSION_ID);
  const wasInstalled = await isInstalled();
  const { said } = await code(['--install-extension', await makeVsix(), '--force'], env);
  // Its status is 0 even when the window refuses.
  if (!(await isInstalled())) throw new UnusableEditor(`VS Code did not install the extension:\n${said}`);
  await code(['--reuse-window', file], env);
  return [
    said,
    'A remote window cannot load an extension from a folder, so Heap Script is installed in it.',
    `To remove it: code --uninstall-extension ${EXTENSION_ID}\n`,
    ...(wasInstalled
      ? ['An earlier build may still be running, until you choose "Developer: Reload Window".']
      : []),
    NEXT_STEP,
  ].join('\n');
}

/** Resolves to `{ opened, message }`. If it did not open, the message says why. */
export async function openInOwnEditor(file, makeVsix, env = process.env) {
  if (!findOnPath('code', env)) return { opened: false, message: 'There is no "code" on the PATH.' };
  try {
    const opening = (await isRemote(env)) ? installInRemote(file, makeVsix, env) : openInDesktop(file, env);
    return { opened: true, message: await opening };
  } catch (error) {
    if (!(error instanceof UnusableEditor)) throw error;
    return { opened: false, message: error.message };
  }
}
