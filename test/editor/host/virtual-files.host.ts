import assert from 'node:assert/strict';
import * as vscode from 'vscode';

const FILES: Record<string, string> = {
  '/class/main.heap': 'import { ring } from "./ring %231.js";\nring();\ngc();\n',
  '/class/ring #1.js': 'export function ring() {\n  const x = {};\n  x.next = { x };\n}\n',
};

function refuse(): never {
  throw vscode.FileSystemError.NoPermissions();
}

const provider: vscode.FileSystemProvider = {
  onDidChangeFile: new vscode.EventEmitter<vscode.FileChangeEvent[]>().event,
  watch: () => new vscode.Disposable(() => undefined),
  stat: ({ path }) => ({
    type: path in FILES ? vscode.FileType.File : vscode.FileType.Directory,
    ...{ ctime: 0, mtime: 0, size: FILES[path]?.length ?? 0 },
  }),
  readDirectory: ({ path }) =>
    Object.keys(FILES)
      .filter((file) => file.startsWith(`${path}/`))
      .map((file) => [file.slice(path.length + 1), vscode.FileType.File]),
  readFile: ({ path }) => Buffer.from(FILES[path]),
  ...{ createDirectory: refuse, writeFile: refuse, delete: refuse, rename: refuse },
};

describe('a script on no disk', () => {
  it('imports the files beside it, which show their own findings', async () => {
    const registration = vscode.workspace.registerFileSystemProvider('lesson', provider);
    try {
      const [main, module] = Object.keys(FILES).map((path) => vscode.Uri.from({ scheme: 'lesson', path }));
      await vscode.commands.executeCommand('heapscript.runGC', main);
      const lines = (uri: vscode.Uri) =>
        vscode.languages.getDiagnostics(uri).map(({ range }) => range.start.line + 1);
      assert.deepEqual([lines(main), lines(module)], [[], [3]]);
    } finally {
      await vscode.commands.executeCommand('workbench.action.closeAllEditors');
      registration.dispose();
    }
  });
});
