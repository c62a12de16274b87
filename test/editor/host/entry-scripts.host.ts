import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../harness/eventually';

const { executeCommand } = vscode.commands;
const { fs } = vscode.workspace;

const STORE = `const first = [], second = [];
export function keep(a, b) {
  first.push(a);
  second.push(b);
}
`;
const MAIN = `import './setup.js';
import { keep } from './store.js';
let a = {}, b = {};
keep(a, b);
expectFreed(a); expectFreed(b);
a = b = null;
`;

describe('the entry script', () => {
  let folder: vscode.Uri;
  let count = 0;
  const at = (name: string) => vscode.Uri.joinPath(folder, name);
  const write = (name: string, text: string) => fs.writeFile(at(name), Buffer.from(text));
  const show = (name: string) => vscode.window.showTextDocument(at(name), { viewColumn: 1, preview: false });
  const run = (name: string, command = 'runGC') => executeCommand(`heapscript.${command}`, at(name));
  const tabs = (name: string) =>
    vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).filter(({ label }) => label === name);
  const lines = (name: string) =>
    vscode.languages
      .getDiagnostics(at(name))
      .filter(({ source, severity }) => source === 'heapscript' && severity <= 1)
      .map(({ range }) => range.start.line + 1);
  const expectLines = (name: string, ...expected: number[]) =>
    eventually(() => assert.deepEqual(lines(name), expected), 20_000);

  /** Leaves the marked code as it is, so that only a new run can change the findings. */
  async function append(name: string, line: number, text: string) {
    const editor = await show(name);
    await editor.edit((edit) => edit.insert(editor.document.lineAt(line - 1).range.end, text));
    return editor.document;
  }

  beforeEach(async () => {
    folder = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, `entry${count++}`);
    await Promise.all([write('main.js', MAIN), write('store.js', STORE), write('setup.js', '\n')]);
    await run('main.js');
    await show('store.js');
    assert.deepEqual(lines('store.js'), [3, 4]);
  });

  afterEach(async () => {
    await vscode.workspace.saveAll();
    await executeCommand('workbench.action.closeAllEditors');
  });

  it('runs again from a module, and on saving one, with its own tab closed', async () => {
    await vscode.window.tabGroups.close(tabs('main.js'));
    await append('store.js', 3, ' first.pop();');
    await executeCommand('heapscript.runGC');
    assert.deepEqual([lines('store.js'), tabs('main.js')], [[4], []]);
    await (await append('store.js', 4, ' second.pop();\n  first.push(a);')).save();
    await expectLines('store.js', 5);
    await executeCommand('workbench.action.closeAllEditors');
    await expectLines('store.js');
  });

  it('still owns the modules that a syntax error kept it from loading', async () => {
    await (await append('main.js', 1, ' @')).save();
    await expectLines('store.js');
    const editor = await show('main.js');
    await editor.edit((edit) => edit.delete(new vscode.Range(0, 20, 0, 22)));
    await run('store.js');
    assert.deepEqual([lines('main.js'), lines('store.js')], [[], [3, 4]]);
  });

  it('shares a module with another, and both are checked', async () => {
    await write('other.js', MAIN);
    await run('other.js');
    await append('store.js', 3, ' first.pop();');
    await run('store.js');
    await expectLines('store.js', 4);
  });

  it('gives way to the module when asked, when it stops loading it, and when it is deleted', async () => {
    const heapView = () =>
      vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).find(({ label }) => /^Heap: /.test(label));
    async function expectRun(name: string, command: string, ran: string) {
      await run(name, command);
      await eventually(() => assert.match(heapView()!.label, new RegExp(`\\b${ran}$`)));
    }
    await expectRun('store.js', 'runAlone', 'store.js');
    await expectRun('main.js', 'runGC', 'main.js');
    await expectRun('store.js', 'runGC', 'main.js');

    const editor = await show('main.js');
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), '// '));
    await expectRun('setup.js', 'runGC', 'setup.js');

    await editor.document.save();
    await expectRun('main.js', 'runGC', 'main.js');
    await vscode.window.tabGroups.close(tabs('main.js'));
    await fs.delete(at('main.js'));
    await expectRun('store.js', 'runGC', 'store.js');
    assert.deepEqual(lines('store.js'), []);
  });

  it('has its calls marked, where a finding can be suppressed', async () => {
    const marks = () =>
      vscode.languages
        .getDiagnostics(at('main.js'))
        .filter(({ source }) => source === 'heapscript')
        .map(({ range, severity, message }) => [range.start.line + 1, severity, message.split('/').at(-1)]);
    await append('store.js', 1, '\n');
    assert.deepEqual(marks(), [[4, vscode.DiagnosticSeverity.Information, 'store.js:4.']]);
    await show('main.js');
    const fixes = (
      await executeCommand<vscode.CodeAction[]>(
        'vscode.executeCodeActionProvider',
        at('main.js'),
        new vscode.Range(3, 1, 3, 1),
        'quickfix',
      )
    ).filter(({ title }) => title.includes('lingering-reference'));
    assert.deepEqual(
      fixes.map(({ title }) => title),
      ['Show lingering-reference in the heap view', 'Suppress lingering-reference here'],
    );
    const { edit, command } = fixes[1];
    await vscode.workspace.applyEdit(edit!);
    await executeCommand(command!.command, ...command!.arguments!);
    assert.deepEqual([marks(), lines('store.js')], [[], []]);
    await run('store.js');
    assert.deepEqual([marks(), lines('store.js')], [[], []]);
  });

  it('is followed to a new name, and can be forgotten', async () => {
    const edit = new vscode.WorkspaceEdit();
    edit.renameFile(at('main.js'), at('index.js'));
    await vscode.workspace.applyEdit(edit);
    await expectLines('store.js');
    await run('store.js');
    assert.deepEqual(lines('store.js'), [3, 4]);
    await run('store.js', 'forgetScript');
    await run('store.js');
    assert.deepEqual(lines('store.js'), []);
  });
});
