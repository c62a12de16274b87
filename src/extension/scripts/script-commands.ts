import * as vscode from 'vscode';
import { exampleDescription, exampleTitle } from './example-text';
import { STARTER } from './starter';

interface Example extends vscode.QuickPickItem {
  readonly text: string;
}

export function registerScriptCommands(extension: vscode.Uri): vscode.Disposable {
  const examples = vscode.Uri.joinPath(extension, 'examples');
  return vscode.Disposable.from(
    vscode.commands.registerCommand('heapscript.newScript', () => openUntitled(STARTER)),
    vscode.commands.registerCommand('heapscript.openExample', () => openExample(examples)),
  );
}

/** Opens a copy, since the original belongs to the installed extension. */
async function openExample(folder: vscode.Uri): Promise<void> {
  const example = await vscode.window.showQuickPick(readExamples(folder), {
    title: 'Open Example',
    placeHolder: 'Choose an example to open as a new script',
    matchOnDescription: true,
    matchOnDetail: true,
  });
  if (example) await openUntitled(example.text);
}

async function readExamples(folder: vscode.Uri): Promise<Example[]> {
  const { fs } = vscode.workspace;
  const names = (await fs.readDirectory(folder))
    .map(([name]) => name)
    .filter((name) => name.endsWith('.heap'));
  return Promise.all(
    names.sort().map(async (name) => {
      const text = new TextDecoder().decode(await fs.readFile(vscode.Uri.joinPath(folder, name)));
      return { label: exampleTitle(name), description: name, detail: exampleDescription(text), text };
    }),
  );
}

async function openUntitled(content: string): Promise<void> {
  const document = await vscode.workspace.openTextDocument({ language: 'heapscript', content });
  await vscode.window.showTextDocument(document);
}
