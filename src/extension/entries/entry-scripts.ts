import * as vscode from 'vscode';
import type { Loaded } from '../../modules/loaded';
import { filesInTab, hasTab } from '../open-tabs';
import { uriOfPath } from '../run/script-place';
import { EntryList, type SavedEntries } from './entry-list';

const SAVED_STATE_KEY = 'entryScripts.v1';

/** Remembers the entry script of each program that has run, across closed tabs, renames and reloads. */
export class EntryScripts implements vscode.Disposable {
  private readonly list: EntryList;
  private readonly invalidated = new vscode.EventEmitter<vscode.Uri>();
  /** Fires for a script that was forgotten, or one of whose files was renamed or deleted. */
  readonly onDidInvalidate = this.invalidated.event;
  private readonly subscriptions = vscode.Disposable.from(
    this.invalidated,
    vscode.workspace.onDidDeleteFiles(({ files }) => {
      for (const file of files.map(String))
        this.invalidate(this.list.scriptsUsing(file), () => this.list.remove(file));
    }),
    vscode.workspace.onDidRenameFiles(({ files }) => {
      for (const { oldUri, newUri } of files) {
        const [from, to] = [oldUri.toString(), newUri.toString()];
        this.invalidate(this.list.scriptsUsing(from), () => this.list.rename(from, to));
      }
    }),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      for (const file of closed.flatMap(filesInTab)) if (!hasTab(file)) this.closed(file);
    }),
  );

  constructor(private readonly storage: vscode.Memento) {
    this.list = new EntryList(storage.get<SavedEntries>(SAVED_STATE_KEY));
  }

  /** The entries that are the file or load it. The first is the one that Run GC there means. */
  scriptsOf(file: vscode.Uri): vscode.Uri[] {
    return this.list.scriptsOf(file.toString()).map((script) => vscode.Uri.parse(script));
  }

  /** The same as documents, without those that are gone. The editor tells of no file that is deleted outside it. */
  async documentsOf(file: vscode.Uri): Promise<vscode.TextDocument[]> {
    return (await Promise.all(this.scriptsOf(file).map((script) => this.open(script)))).flat();
  }

  modulesOf(script: vscode.Uri): ReadonlySet<string> {
    return this.list.modulesOf(script.toString());
  }

  /** Whether the script or one of its modules has a tab. Findings last as long as that is so. */
  isOpen(script: vscode.Uri): boolean {
    const modules = this.modulesOf(script);
    return vscode.window.tabGroups.all
      .flatMap(({ tabs }) => tabs.flatMap(filesInTab))
      .some((file) => file === script.toString() || modules.has(file));
  }

  /** Whether the user has run it. */
  isChosen(script: vscode.Uri): boolean {
    return this.list.isChosen(script.toString());
  }

  choose(script: vscode.Uri): void {
    this.list.choose(script.toString());
    this.save();
  }

  noteLoaded(script: vscode.Uri, { files }: Loaded, isWhole: boolean): void {
    const modules = files.map(({ path }) => uriOfPath(path));
    this.list.noteLoaded(script.toString(), modules, isWhole);
    this.save();
  }

  forget(script: vscode.Uri): void {
    this.invalidate([script.toString()], () => this.list.remove(script.toString()));
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async open(script: vscode.Uri): Promise<vscode.TextDocument[]> {
    try {
      // A deleted file's document can stay in memory for minutes. With a tab, the user still sees its text.
      if (!hasTab(script.toString())) await vscode.workspace.fs.stat(script);
      return [await vscode.workspace.openTextDocument(script)];
    } catch {
      this.forget(script);
      return [];
    }
  }

  /** Only a file that the user has run is remembered past its tab. */
  private closed(file: string): void {
    const isLasting = this.list.isChosen(file) && !file.startsWith('untitled:');
    if (!isLasting && this.list.scriptsOf(file).includes(file)) this.forget(vscode.Uri.parse(file));
  }

  private invalidate(scripts: readonly string[], change: () => void): void {
    change();
    this.save();
    for (const script of scripts) this.invalidated.fire(vscode.Uri.parse(script));
  }

  private save(): void {
    void this.storage.update(SAVED_STATE_KEY, this.list.saved);
  }
}
