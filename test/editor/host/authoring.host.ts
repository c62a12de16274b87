import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../harness/eventually';

let scripts = 0;

/** Asks the providers behind `command` about the ‸ in `marked`. */
async function ask<Answer>(command: string, marked: string, ...rest: unknown[]): Promise<Answer> {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, `authoring-${++scripts}.heap`);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(marked.replace('‸', '')));
  const document = await vscode.workspace.openTextDocument(uri);
  return vscode.commands.executeCommand<Answer>(
    command,
    document.uri,
    document.positionAt(marked.indexOf('‸')),
    ...rest,
  );
}

async function suggestions(marked: string, trigger?: string) {
  const { items } = await ask<vscode.CompletionList>('vscode.executeCompletionItemProvider', marked, trigger);
  return items.map(
    ({ label, kind }) =>
      `${vscode.CompletionItemKind[kind!]} ${typeof label === 'string' ? label : label.label}`,
  );
}

async function hover(marked: string) {
  const hovers = await ask<vscode.Hover[]>('vscode.executeHoverProvider', marked);
  return hovers
    .flatMap(({ contents }) => contents.map((part) => (typeof part === 'string' ? part : part.value)))
    .join('\n');
}

describe('writing a script', () => {
  before(() => vscode.extensions.getExtension('heapscript.heapscript')!.activate());
  after(() => vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor'));

  it("suggests built-ins and snippets beside the script's own names", () =>
    eventually(async () => {
      const offered = await suggestions('const registry = [];\n‸');
      for (const item of ['Function expectFreed', 'Text registry', 'Snippet rounds'])
        assert.ok(offered.includes(item), item);
    }));

  it("leaves a member to the editor's words", async () => {
    const offered = await suggestions('const a = { parent: 1 };\na.pa‸');
    assert.deepEqual([offered.includes('Text parent'), offered.includes('Function pair')], [true, false]);
  });

  it('opens the list by itself in a directive, and not in code', async () => {
    assert.ok((await suggestions('// heap: collector=‸', '=')).includes('Value mark-sweep'));
    assert.ok(!(await suggestions('heap = ‸', ' ')).includes('Function pair'));
  });

  it('explains a built-in, a key and a code on hover', async () => {
    assert.match(await hover('g‸c();'), /gc\(\): number[^]*full collection/);
    assert.match(await hover('// heap: si‸ze=4KB'), /How large the heap may grow/);
    assert.match(await hover('// heap-ignore-file growing-l‸eak'), /keeps growing/);
  });

  it('shows which argument is being written', async () => {
    const help = (marked: string) => ask<vscode.SignatureHelp>('vscode.executeSignatureHelpProvider', marked);
    const { signatures, activeParameter } = await help('label(pair(1, 2), ‸)');
    assert.deepEqual([signatures[0].label, activeParameter], ['label(object, name): object', 1]);
    assert.equal((await help('print(1, 2, ‸)')).activeParameter, 0);
  });

  it('opens a new script', async () => {
    await vscode.commands.executeCommand('heapscript.newScript');
    const { document } = vscode.window.activeTextEditor!;
    assert.deepEqual([document.isUntitled, document.languageId], [true, 'heapscript']);
    assert.match(document.getText(), /gc\(\)/);
  });
});
