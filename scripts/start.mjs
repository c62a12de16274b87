// `npm start`: runs the first example in the terminal, then opens it in an editor with the extension loaded.
import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installDependencies } from './dependencies.mjs';
import { EDITOR_FOLDER, installEditor } from './editor/install.mjs';
import { NEXT_STEP, openInOwnEditor } from './editor/own-editor.mjs';
import { startServer } from './editor/server.mjs';
import { build, ROOT, runNode } from './project.mjs';

const EXAMPLES = join(ROOT, 'examples');

async function runFirstExample() {
  const [name] = readdirSync(EXAMPLES)
    .filter((file) => file.endsWith('.heap'))
    .sort();
  if (name === undefined) throw new Error('There is no .heap file in examples/.');
  console.log(`\n$ heapscript run examples/${name}`);
  if ((await runNode(['dist/cli.js', 'run', `examples/${name}`])) !== 0)
    throw new Error('The example failed.');
  console.log();
  return join(EXAMPLES, name);
}

async function makeVsix() {
  // Imported late because it needs the installed packages.
  const { packageExtension } = await import('./vsix.mjs');
  return packageExtension();
}

function prepareUserData() {
  const dataFolder = join(EDITOR_FOLDER, 'user-data');
  const settings = join(dataFolder, 'User', 'settings.json');
  if (!existsSync(settings)) {
    mkdirSync(join(dataFolder, 'User'), { recursive: true });
    writeFileSync(
      settings,
      JSON.stringify(
        { 'workbench.startupEditor': 'none', 'git.enabled': false, 'telemetry.telemetryLevel': 'off' },
        null,
        2,
      ),
    );
  }
  return dataFolder;
}

async function openInBrowser(example) {
  const entry = await installEditor();
  const dataFolder = prepareUserData();
  // VS Code forces any theme found under the development path, and the project's folder holds the editor's own.
  const extensionDevelopmentPath = join(dataFolder, 'heapscript');
  rmSync(extensionDevelopmentPath, { force: true });
  symlinkSync(ROOT, extensionDevelopmentPath);
  const server = await startServer({ entry, dataFolder, extensions: join(dataFolder, 'extensions') });
  let interrupted = false;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      interrupted = true;
      server.stop();
    });
  }
  console.log('Open this address in your browser:\n');
  console.log(`  ${server.url(EXAMPLES, { extensionDevelopmentPath, openFile: example })}\n`);
  console.log(`  Password: ${server.password}\n`);
  console.log(`${NEXT_STEP} Press Ctrl+C here to stop.`);
  await server.exited;
  if (!interrupted) throw new Error('The embedded editor stopped unexpectedly.');
}

try {
  await installDependencies();
  if (!(await build())) throw new Error('The build failed.');
  const example = await runFirstExample();
  const { opened, message } = await openInOwnEditor(example, makeVsix);
  console.log(message);
  if (!opened) await openInBrowser(example);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
