import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../harness/eventually';

async function writeScript(name: string, text: string): Promise<vscode.Uri> {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  return uri;
}

describe('a .heap file', () => {
  it('has the language heapscript', async () => {
    const document = await vscode.workspace.openTextDocument(await writeScript('language.heap', 'gc();'));
    assert.equal(document.languageId, 'heapscript');
  });

  it('treats a private name as one word', async () => {
    const { document } = await vscode.window.showTextDocument(
      await writeScript('words.heap', 'this.#size++;'),
    );
    await eventually(() => {
      assert.equal(document.getText(document.getWordRangeAtPosition(new vscode.Position(0, 8))), '#size');
    });
  });
});
