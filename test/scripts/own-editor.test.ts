import assert from 'node:assert/strict';
import { chmodSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { useFolder } from '../modules/folder';

/** Answers as VS Code's desktop or remote command does, and notes what it was asked. */
const STAND_IN = `const fs = require('node:fs');
const state = JSON.parse(fs.readFileSync(__dirname + '/state.json', 'utf8'));
const args = process.argv.slice(2);
if (state.remote && args.some((arg) => arg.startsWith('--extensionDevelopmentPath')))
  console.error("Ignoring option 'extensionDevelopmentPath': not supported for code.");
if (state.only) {
  console.log(state.only);
  process.exitCode = state.status;
} else if (args.includes('--version')) console.log((state.version ?? '1.104.2') + '\\nabc123\\nx64');
else if (state.closed) {
  console.error('Unable to connect to VS Code server');
  process.exitCode = 1;
} else if (args.includes('--list-extensions'))
  console.log('other.heapscript.heapscript-theme' + (state.installed ? '\\nheapscript.heapscript' : ''));
else {
  state.requests.push(args);
  if (args.includes('--install-extension')) {
    if (state.refuses) console.error('Not allowed here');
    else state.installed = true;
  }
}
fs.writeFileSync(__dirname + '/state.json', JSON.stringify(state));`;

describe('npm start, with the user’s own editor', () => {
  const folder = useFolder({
    'a bin/stand-in.cjs': STAND_IN,
    'a bin/code': `#!/bin/sh\nexec "${process.execPath}" "\${0%/*}/stand-in.cjs" "$@"\n`,
    'a bin/code.cmd': `@"${process.execPath}" "%~dp0stand-in.cjs" %*\r\n`,
  });
  before(() => chmodSync(folder.path('a bin/code'), 0o755));
  const [examples, vsix] = [resolve('my examples'), resolve('my build.vsix')];
  const file = join(examples, 'a.heap');

  async function open(state: object, variables: object = { DISPLAY: ':0' }) {
    folder.write({ 'a bin/state.json': { requests: [], ...state } });
    // Loaded from its place, because it finds the project's folder from its own address.
    const { openInOwnEditor } = await import(pathToFileURL(resolve('scripts/editor/own-editor.mjs')).href);
    const outcome = await openInOwnEditor(file, async () => vsix, {
      PATH: folder.path('a bin'),
      ...variables,
    });
    return {
      ...outcome,
      requests: JSON.parse(readFileSync(folder.path('a bin/state.json'), 'utf8')).requests,
    };
  }

  const DESKTOPS = {
    'on a desktop': { DISPLAY: ':0' },
    'from a WSL shell': { WSL_DISTRO_NAME: 'Ubuntu' },
    'whatever a closed remote window left in the environment': { DISPLAY: ':0', VSCODE_IPC_HOOK_CLI: 'gone' },
  };
  for (const [where, variables] of Object.entries(DESKTOPS)) {
    it(`loads the project's folder, and installs nothing, ${where}`, async () => {
      const { opened, requests } = await open({}, variables);
      assert.deepEqual(
        [opened, requests],
        [true, [[`--extensionDevelopmentPath=${resolve()}`, examples, file]]],
      );
    });
  }

  it('installs the VSIX in a remote window, and opens the example there', async () => {
    const { opened, requests, message } = await open({ remote: true }, {});
    assert.equal(opened, true);
    assert.deepEqual(requests, [
      ['--install-extension', vsix, '--force'],
      ['--reuse-window', file],
    ]);
    assert.match(message, /--uninstall-extension heapscript\.heapscript[^]*Run GC/);
    assert.doesNotMatch(message, /Reload/);
  });

  it('asks for a reload if it has replaced an earlier build', async () => {
    assert.match((await open({ remote: true, installed: true })).message, /Reload Window/);
  });

  const UNUSABLE: [string, object, RegExp, object?][] = [
    ['there is none', {}, /no "code"/, { PATH: examples }],
    [
      'it is a container’s wrapper around nothing',
      { only: 'code is not installed', status: 127 },
      /not installed/,
    ],
    [
      'it is remote, outside a window',
      { only: 'Only available in a terminal.', status: 0 },
      /Only available/,
    ],
    ['its window has closed', { remote: true, closed: true }, /Unable to connect/],
    ['its window refuses the VSIX', { remote: true, refuses: true }, /Not allowed here/],
    ['it is too old', { version: '1.99.3' }, /1\.99\.3.*1\.100\.0/],
  ];
  if (process.platform === 'linux') UNUSABLE.push(['it has no display', {}, /no display/, {}]);
  for (const [why, state, reason, variables] of UNUSABLE) {
    it(`names no command, and leaves it to the embedded editor, if ${why}`, async () => {
      const { opened, message, requests } = await open(state, variables);
      assert.deepEqual([opened, requests.flat().includes(file)], [false, false]);
      assert.match(message, reason);
      assert.doesNotMatch(message, /Run GC/);
    });
  }
});
