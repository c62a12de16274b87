import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../harness/eventually';

const LEAK = 'const kept = [];\nlet a = {};\nkept.push(a);\nexpectFreed(a);\na = null;\n';
const { executeCommand } = vscode.commands;
const WHOLE = new vscode.Range(0, 0, 100, 0);

async function open(name: string, text: string) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  return (await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One })).document;
}

async function replace({ uri }: vscode.TextDocument, range: vscode.Range, text: string) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uri, range, text);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

const prepend = (document: vscode.TextDocument, text: string) =>
  replace(document, new vscode.Range(0, 0, 0, 0), text);
const set = (name: string, value: unknown) =>
  vscode.workspace.getConfiguration('heapscript').update(name, value, vscode.ConfigurationTarget.Workspace);
const findings = ({ uri }: vscode.TextDocument) =>
  vscode.languages
    .getDiagnostics(uri)
    .filter(({ source }) => source === 'heapscript')
    .map(({ code, range }) => `${typeof code === 'object' && code.value}:${range.start.line + 1}`);
const expectFindings = (document: vscode.TextDocument, ...expected: string[]) =>
  eventually(() => assert.deepEqual(findings(document), expected), 20_000);
const fixes = ({ uri }: vscode.TextDocument) =>
  executeCommand<vscode.CodeAction[]>('vscode.executeCodeActionProvider', uri, WHOLE, 'quickfix');
const hints = async ({ uri }: vscode.TextDocument) =>
  (await executeCommand<vscode.InlayHint[]>('vscode.executeInlayHintProvider', uri, WHOLE)).map(
    ({ position, label }) => `${position.line + 1}: ${label}`,
  );

describe('Findings', () => {
  before(() => vscode.extensions.getExtension('heapscript.heapscript')!.activate());
  afterEach(async () => {
    for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
      await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
      await executeCommand('workbench.action.revertAndCloseActiveEditor');
    }
    await executeCommand('workbench.action.closeAllEditors');
    const configuration = vscode.workspace.getConfiguration('heapscript');
    for (const name of ['checkOn', 'maxSteps', 'allocationHints']) {
      if (configuration.inspect(name)?.workspaceValue !== undefined) await set(name, undefined);
    }
  });

  it('shows a compile error once, offers no way to suppress it, and drops it when it is repaired', async () => {
    const document = await open('typing.heap', 'let a;\n@a class B {}\n');
    await expectFindings(document, 'unsupported:2');
    await executeCommand('heapscript.runGC', document.uri);
    assert.deepEqual([findings(document), await fixes(document)], [['unsupported:2'], []]);
    await replace(document, new vscode.Range(1, 0, 1, 0), '// ');
    await expectFindings(document);
    await prepend(document, 'let a;\n');
    await expectFindings(document, 'syntax-error:2');
    await vscode.languages.setTextDocumentLanguage(document, 'plaintext');
    await expectFindings(document);
  });

  it('puts findings and hints in the modules that a script loads, from their unsaved text', async () => {
    const cache = await open('cache.mjs', 'const kept = [];\nexport function keep(item) {\n}\n');
    await replace(cache, new vscode.Range(2, 0, 2, 0), '  kept.push(item);\n');
    const text = "import { keep } from './cache.mjs';\nlet a = {};\nkeep(a);\nexpectFreed(a);\na = null;\n";
    const script = await open('importer.heap', text);
    await executeCommand('heapscript.runGC', script.uri);
    // The script has the mark on its call of `keep`.
    assert.deepEqual(
      [findings(script), findings(cache)],
      [['lingering-reference:3'], ['lingering-reference:3']],
    );
    assert.ok((await hints(cache)).includes('1: 1 allocated, 1 live'));

    const allocation = () =>
      vscode.languages
        .getDiagnostics(cache.uri)
        .flatMap(({ relatedInformation = [] }) => relatedInformation)
        .filter(({ location }) => location.uri.path === script.uri.path)
        .map(({ location }) => location.range.start.line + 1)[0];
    await prepend(script, '\n\n');
    await prepend(cache, '\n');
    assert.deepEqual([allocation(), findings(cache)], [4, ['lingering-reference:4']]);

    // The finding's own code stays, so only a new check of the importer can clear it.
    await replace(cache, new vscode.Range(4, 0, 4, 0), '  kept.pop();\n');
    await cache.save();
    await expectFindings(cache);
    await replace(cache, new vscode.Range(4, 0, 5, 0), '');
    await cache.save();
    await expectFindings(cache, 'lingering-reference:4');
    await vscode.window.showTextDocument(script, vscode.ViewColumn.One);
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
    assert.deepEqual(findings(cache), ['lingering-reference:4']);
    await executeCommand('workbench.action.closeAllEditors');
    await expectFindings(cache);
  });

  it('checks on save without opening anything, but not JavaScript, nor when set to manual', async () => {
    async function saved(name: string) {
      const document = await open(name, LEAK);
      await prepend(document, '\n');
      await document.save();
      return document;
    }
    await set('checkOn', 'manual');
    const manual = await saved('manual.heap');
    await set('checkOn', undefined);
    const javascript = await saved('plain.js');
    await expectFindings(await saved('saved.heap'), 'lingering-reference:4');
    assert.deepEqual(
      [findings(manual), findings(javascript), vscode.window.tabGroups.all.length],
      [[], [], 1],
    );
  });

  it('checks unsaved text when set to idle', async () => {
    await set('checkOn', 'idle');
    const document = await open('idle.heap', '');
    await prepend(document, LEAK);
    await expectFindings(document, 'lingering-reference:3');
  });

  it('cancels older checks, which would otherwise leave no room for the newest', async () => {
    await set('maxSteps', 0);
    const document = await open('endless.heap', '');
    for (const text of ['while (true);', 'for (;;);', LEAK]) {
      await replace(document, WHOLE, text);
      await document.save();
    }
    await expectFindings(document, 'lingering-reference:3');
  });

  for (const where of ['here', 'in this file']) {
    it(`suppresses a finding ${where}, at once and in the next run`, async () => {
      const document = await open(`suppress ${where}.heap`, `#!/bin/heapscript\n${LEAK}`);
      await executeCommand('heapscript.runGC', document.uri);
      const { edit, command } = (await fixes(document)).find(({ title }) => title.endsWith(where))!;
      assert.ok(await vscode.workspace.applyEdit(edit!));
      await executeCommand(command!.command, ...command!.arguments!);
      assert.deepEqual(findings(document), []);
      await executeCommand('heapscript.runGC', document.uri);
      assert.deepEqual(findings(document), []);
    });
  }

  it('keeps hints on their lines, explains them on hover, and lets them be turned off', async () => {
    const document = await open('hinted.heap', LEAK);
    await executeCommand('heapscript.runGC', document.uri);
    await prepend(document, '\n');
    assert.deepEqual(await hints(document), ['2: 1 allocated, 1 live', '3: 1 allocated, 1 live']);
    const hovers = await executeCommand<vscode.Hover[]>(
      'vscode.executeHoverProvider',
      document.uri,
      new vscode.Position(2, 8),
    );
    const contents = hovers.flatMap((hover) => hover.contents);
    assert.ok(contents.some((part) => typeof part === 'object' && part.value.includes('kept[0]')));
    await replace(document, new vscode.Range(1, 0, 1, 0), '// ');
    assert.deepEqual(await hints(document), ['3: 1 allocated, 1 live']);
    await set('allocationHints', false);
    assert.deepEqual(await hints(document), []);
  });
});
