import * as vscode from 'vscode';

/** The files a tab shows, as strings that can be compared. */
export function filesInTab({ input }: vscode.Tab): string[] {
  if (input instanceof vscode.TabInputText) return [input.uri.toString()];
  if (input instanceof vscode.TabInputTextDiff) return [input.original.toString(), input.modified.toString()];
  return [];
}

/** A preview tab gives way to the next file that is opened, and a program's findings would go with its last tab. */
export function keepTab(uri: vscode.Uri): void {
  const group = vscode.window.tabGroups.all.find(
    ({ activeTab }) => activeTab?.isPreview && filesInTab(activeTab).includes(uri.toString()),
  );
  if (group)
    void vscode.window.showTextDocument(uri, {
      viewColumn: group.viewColumn,
      preview: false,
      preserveFocus: true,
    });
}

/** What the user means by "open": a document can outlive its last tab by minutes. */
export function hasTab(file: string): boolean {
  return vscode.window.tabGroups.all.some(({ tabs }) => tabs.some((tab) => filesInTab(tab).includes(file)));
}
