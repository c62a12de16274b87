import assert from 'node:assert/strict';
import { HeapDebugAdapter } from '../../src/dap/adapter';
import type { FileSystem } from '../../src/modules/file-system';

/** A disk that ignores case, on which a real path keeps the case that it was asked in, as Node's does. */
function diskOf(texts: Record<string, string>): FileSystem {
  const stored = (path) => Object.keys(texts).find((each) => each.toLowerCase() === path.toLowerCase());
  const isFolder = (path) =>
    Object.keys(texts).some((each) => each.toLowerCase().startsWith(`${path}/`.toLowerCase()));
  return {
    absolute: (path) => path.replaceAll('\\', '/'),
    kindOf: (path) => (stored(path) ? 'file' : isFolder(path) ? 'folder' : undefined),
    realPath: (path) => path,
    storedPath: (path) => (path.startsWith('/Users') ? (stored(path) ?? path) : path),
    read: (path) => Buffer.from(texts[stored(path)!]),
  };
}

function connect(files: FileSystem) {
  const adapter = new HeapDebugAdapter(files);
  const heard = [];
  let wake = () => undefined;
  adapter.onDidSendMessage((message) => {
    heard.push(message);
    wake();
  });
  const ask = (command, args = {}) => {
    adapter.handleMessage({ type: 'request', seq: 1, command, arguments: args });
    return heard.findLast(({ type }) => type === 'response');
  };
  const halt = async (command) => {
    const from = heard.length;
    ask(command);
    for (;;) {
      const event = heard.slice(from).find(({ event }) => event === 'stopped' || event === 'exited');
      if (event) return event.body.reason ?? 'exit';
      await new Promise((resolve) => (wake = resolve));
    }
  };
  return { heard, ask, halt };
}

describe('paths in the debugger', () => {
  const LIBRARY = 'let n = 1;\nn++;\n';

  for (const [system, root, program, path] of [
    ['a Windows drive', 'c:/Work/App', 'c:\\work\\app\\main.cjs', 'C:\\Work\\App\\Lib\\a.cjs'],
    [
      'a Windows share',
      '//Host/Share/App',
      '\\\\host\\share\\app\\main.cjs',
      '\\\\Host\\Share\\App\\Lib\\a.cjs',
    ],
    ['macOS', '/Users/me/App', '/Users/me/app/main.cjs', '/Users/me/App/Lib/a.cjs'],
  ]) {
    const disk = diskOf({ [`${root}/main.cjs`]: '', [`${root}/Lib/a.cjs`]: LIBRARY });

    it(`stops in a module that is loaded later under another case, on ${system}`, async () => {
      const { heard, ask, halt } = connect(disk);
      ask('launch', { program, text: 'require("./lib/a.cjs");\nrequire("./LIB/a.cjs");' });
      const set = ask('setBreakpoints', { source: { path }, breakpoints: [{ line: 2 }] });
      assert.equal(set.body.breakpoints[0].reason, 'pending');
      assert.equal(await halt('configurationDone'), 'breakpoint');
      assert.equal(heard.findLast(({ event }) => event === 'breakpoint').body.breakpoint.verified, true);
      assert.equal(ask('breakpointLocations', { source: { path }, line: 2 }).body.breakpoints.length, 1);
      assert.deepEqual([await halt('continue'), await halt('continue')], ['breakpoint', 'exit']);
    });

    it(`runs the unsaved text of such a module, on ${system}`, async () => {
      const { ask, halt } = connect(disk);
      const place = { path: program, unsaved: { [path]: 'debugger;' } };
      ask('launch', { program, place, text: 'require("./lib/a.cjs");' });
      assert.notEqual(await halt('configurationDone'), 'exit');
    });
  }

  it('keeps files apart where case matters', async () => {
    const { ask, halt } = connect(diskOf({ '/app/main.cjs': '', '/app/lib/a.cjs': LIBRARY }));
    ask('launch', { program: '/app/main.cjs', text: 'require("./lib/a.cjs");' });
    ask('setBreakpoints', { source: { path: '/app/Lib/a.cjs' }, breakpoints: [{ line: 2 }] });
    assert.equal(await halt('configurationDone'), 'exit');
  });

  it('puts the text of an error in its format, with no variables for a client to expand', () => {
    const { message, body } = connect(diskOf({})).ask('launch', { program: '/100%1 {text}.heap' });
    assert.equal(message, 'The text of /100%1 {text}.heap was not supplied.');
    assert.deepEqual(body.error, { id: 1, format: message, showUser: true });
  });
});
