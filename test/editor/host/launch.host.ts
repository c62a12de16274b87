import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../harness/eventually';

describe('a launch configuration', () => {
  it('starts cwd at the workspace folder, and the program at cwd', async () => {
    const [folder] = vscode.workspace.workspaceFolders!;
    const home = vscode.Uri.joinPath(folder.uri, 'launched');
    const script = vscode.Uri.joinPath(home, 'src', 'main.heap');
    await vscode.workspace.fs.writeFile(script, Buffer.from('print(process.cwd());'));
    let printed = '';
    const tracking = vscode.debug.registerDebugAdapterTrackerFactory('heapscript', {
      createDebugAdapterTracker: () => ({
        onDidSendMessage: ({ event, body }) => void (printed += event === 'output' ? body.output : ''),
      }),
    });
    try {
      const launch = {
        type: 'heapscript',
        request: 'launch',
        name: 'cwd',
        cwd: 'launched',
        program: 'src/main.heap',
      };
      assert.ok(await vscode.debug.startDebugging(folder, launch));
      await eventually(async () => assert.match(printed, /\/launched\n$/));
      await eventually(async () => assert.equal(vscode.debug.activeDebugSession, undefined));
    } finally {
      tracking.dispose();
      await vscode.workspace.fs.delete(home, { recursive: true });
    }
  });
});
