// Finds or installs the browser that drives the embedded editor in tests.
import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { findOnPath, IS_WINDOWS, runNode } from '../project.mjs';
import { installOnce } from './install.mjs';

const CHROMIUM_VERSION = '138.0.2';
const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];
const MAC_APPLICATIONS = ['Google Chrome', 'Chromium', 'Microsoft Edge'].flatMap((app) =>
  ['/', homedir()].map((parent) => join(parent, `Applications/${app}.app/Contents/MacOS/${app}`)),
);
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
].flatMap((program) =>
  ['ProgramFiles', 'ProgramFiles(x86)', 'LOCALAPPDATA'].map(
    (name) => process.env[name] && join(process.env[name], program),
  ),
);

// The package unpacks into the temporary folder, and unpacks its libraries only on AWS unless asked like this.
const UNPACK = `
  import { readdirSync } from 'node:fs';
  import { inflate } from './node_modules/@sparticuz/chromium/build/esm/lambdafs.js';
  const archives = 'node_modules/@sparticuz/chromium/bin';
  for (const name of readdirSync(archives)) await inflate(archives + '/' + name);`;

// The machine's fonts if it has any, and the package's own in case it has none.
const FONT_CONFIGURATION = `<fontconfig>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir prefix="relative">fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>`;

function starts(executable) {
  return spawnSync(executable, ['--version']).status === 0;
}

async function installChromium() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The tests need Chrome, Chromium or Edge. Install one, or set CHROME_PATH to it.');
  }
  const manifest = { dependencies: { '@sparticuz/chromium': CHROMIUM_VERSION } };
  const folder = await installOnce(`chromium-${CHROMIUM_VERSION}`, manifest, async (staging) => {
    const env = { ...process.env, TMPDIR: staging };
    const status = await runNode(['--input-type=module', '--eval', UNPACK], { cwd: staging, env });
    if (status !== 0) throw new Error('Chromium could not be unpacked.');
    writeFileSync(join(staging, 'fonts.conf'), FONT_CONFIGURATION);
  });
  const executablePath = join(folder, 'chromium');
  const env = { FONTCONFIG_FILE: join(folder, 'fonts.conf') };
  if (!starts(executablePath)) env.LD_LIBRARY_PATH = join(folder, 'al2023', 'lib');
  return { executablePath, env };
}

function findBrowser() {
  const exists = (path) => path && existsSync(path);
  // There, `--version` opens a window.
  if (IS_WINDOWS) return WINDOWS_PROGRAMS.find(exists);
  return [...COMMANDS.map((name) => findOnPath(name)), ...MAC_APPLICATIONS].filter(exists).find(starts);
}

/** Resolves to `{ executablePath, env }`, where `env` holds the variables that this browser needs. */
export async function installBrowser() {
  const executablePath = process.env.CHROME_PATH ?? findBrowser();
  return executablePath ? { executablePath, env: {} } : installChromium();
}
