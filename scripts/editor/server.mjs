// Runs the embedded editor, for `npm start` and (bundled, hence no `import.meta`) for the editor tests.
import { spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

// Each of these would override the address or password below, or hand the folder to another editor.
const OVERRIDING_VARIABLES = /^(PORT|PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;

function listeningOrigin(child) {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk) => {
      log = (log + chunk).slice(-10_000);
      const match = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log);
      if (match) resolve(match[1]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.once('error', reject);
    child.once('exit', () => reject(new Error(`The embedded editor stopped while starting:\n${log}`)));
  });
}

export function folderArguments(dataFolder, extensions) {
  return [
    ...['--config', join(dataFolder, 'config.yaml')],
    ...['--user-data-dir', dataFolder, '--extensions-dir', extensions],
  ];
}

/** Keeps the editor away from the user's own editor, and from any marketplace. */
export function isolatedEnvironment(dataFolder) {
  const inherited = Object.entries(process.env).filter(([name]) => !OVERRIDING_VARIABLES.test(name));
  return { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: dataFolder };
}

/** Starts code-server on a free loopback port. It gives a shell to whoever connects, so it always has a password. */
export async function startServer({ entry, extensions, dataFolder, workspaceTrust = false }) {
  mkdirSync(dataFolder, { recursive: true });
  const password = randomBytes(16).toString('hex');
  const child = spawn(
    process.execPath,
    [
      entry,
      ...['--bind-addr', '127.0.0.1:0', '--auth', 'password'],
      ...folderArguments(dataFolder, extensions),
      ...['--disable-telemetry', '--disable-update-check', '--disable-getting-started-override'],
      ...(workspaceTrust ? [] : ['--disable-workspace-trust']),
    ],
    {
      env: {
        ...isolatedEnvironment(dataFolder),
        // A plain PASSWORD costs an Argon2 hash per request. A long random one needs no slow hash.
        HASHED_PASSWORD: createHash('sha256').update(password).digest('hex'),
      },
      stdio: ['ignore', 'pipe', 'pipe'],
    },
  );
  const exited = new Promise((resolve) => child.once('exit', resolve));
  process.once('exit', () => child.kill());
  const origin = await listeningOrigin(child);

  return {
    password,
    exited,
    /** `paths` maps `openFile`, `extensionDevelopmentPath` or `extensionTestsPath` to an absolute path. */
    url(folder, paths) {
      const remote = (path) => origin.replace('http', 'vscode-remote') + pathToFileURL(path).pathname;
      const entries = Object.entries(paths);
      const payload = JSON.stringify(entries.map(([key, path]) => [key, remote(path)]));
      return `${origin}/?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(payload)}`;
    },
    async stop() {
      child.kill();
      await exited;
    },
  };
}
