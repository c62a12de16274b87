import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../harness/eventually';

const CYCLE = 'let x = pair();\nlet y = pair();\nx.left = y;\ny.left = x;\nx = y = null;\ngc();\n';

async function writeScript(name: string, text: string) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  return uri;
}

const runGC = (uri?: vscode.Uri) => vscode.commands.executeCommand('heapscript.runGC', uri);
const diagnostics = (uri: vscode.Uri) =>
  vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'heapscript');
const codeOf = ({ code }: vscode.Diagnostic) => (typeof code === 'object' ? code.value : code);
const findings = (uri: vscode.Uri) =>
  diagnostics(uri).map((found) => `${codeOf(found)}:${found.range.start.line + 1}`);
const set = (name: string, value: unknown) =>
  vscode.workspace.getConfiguration('heapscript').update(name, value, vscode.ConfigurationTarget.Workspace);

async function replace(uri: vscode.Uri, range: vscode.Range, text: string) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uri, range, text);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

describe('Run GC', () => {
  afterEach(async () => {
    for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
      await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
      await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    }
    await vscode.commands.executeCommand('workbench.action.closeAllEditors');
  });

  it('opens and runs the file it is given, and describes a finding in full', async () => {
    const uri = await writeScript('given.heap', CYCLE);
    await runGC(uri);
    const [found] = diagnostics(uri);
    const { severity, range, relatedInformation } = found;
    assert.deepEqual([codeOf(found), severity], ['unreachable-cycle', vscode.DiagnosticSeverity.Information]);
    assert.match((await vscode.workspace.openTextDocument(uri)).getText(range), /^y\.left = x;?$/);
    assert.equal(relatedInformation![0].location.uri.toString(), uri.toString());
    assert.ok(vscode.window.visibleTextEditors.some(({ document }) => document.uri.path === uri.path));
  });

  it('runs a JavaScript file', async () => {
    const uri = await writeScript('module.mjs', CYCLE);
    await vscode.window.showTextDocument(uri);
    await runGC();
    assert.deepEqual(findings(uri), ['unreachable-cycle:4']);
  });

  it('runs an untitled file', async () => {
    const document = await vscode.workspace.openTextDocument({ content: CYCLE });
    await vscode.window.showTextDocument(document);
    await runGC();
    assert.deepEqual(findings(document.uri), ['unreachable-cycle:4']);
  });

  it('moves a finding with its line, and drops it when the line changes', async () => {
    const uri = await writeScript('edited.heap', CYCLE);
    await runGC(uri);
    await replace(uri, new vscode.Range(0, 0, 0, 0), '// one\n// two\n');
    await eventually(() => assert.deepEqual(findings(uri), ['unreachable-cycle:6']));
    await replace(uri, new vscode.Range(5, 9, 5, 10), 'null');
    await eventually(() => assert.deepEqual(findings(uri), []));
  });

  it('allows for an edit made while the script runs', async () => {
    const uri = await writeScript('slow.heap', `${CYCLE}for (let i = 0; i < 5e7; i++);`);
    await vscode.window.showTextDocument(uri);
    const running = runGC(uri);
    await eventually(() => assert.ok(vscode.window.tabGroups.all.length > 1));
    await replace(uri, new vscode.Range(0, 0, 0, 0), 'throw 1;\n');
    await running;
    await eventually(() => assert.deepEqual(findings(uri), ['unreachable-cycle:5']));
  });

  it('forgets findings when their file is closed', async () => {
    const uri = await writeScript('closed.heap', CYCLE);
    await runGC(uri);
    assert.equal(findings(uri).length, 1);
    await vscode.commands.executeCommand('workbench.action.closeAllEditors');
    await eventually(() => assert.deepEqual(findings(uri), []));
  });

  it('cancels an older run for a newer one', async () => {
    await set('maxSteps', 0);
    try {
      const older = runGC(await writeScript('older.heap', 'while (true) {}'));
      await eventually(() => assert.ok(vscode.window.tabGroups.all.length > 1));
      const newer = await writeScript('newer.heap', CYCLE);
      await Promise.all([older, runGC(newer)]);
      assert.deepEqual(findings(newer), ['unreachable-cycle:4']);
    } finally {
      await set('maxSteps', undefined);
    }
  });

  it('takes the heap size from the settings, unless the script names its own', async () => {
    const source = 'let a = null;\nfor (let i = 0; i < 1000; i++) a = pair(a);';
    const [plain, own] = [
      await writeScript('plain.heap', source),
      await writeScript('own.heap', `// heap: size=1MB\n${source}`),
    ];
    await set('heapSize', '4KB');
    try {
      await runGC(plain);
      await runGC(own);
      assert.deepEqual(
        [findings(plain), findings(own)],
        [['growing-leak:2', 'out-of-memory:2'], ['growing-leak:3']],
      );
    } finally {
      await set('heapSize', undefined);
    }
  });
});
