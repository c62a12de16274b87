import * as vscode from 'vscode';
import { messageOf } from '../../gc/execution/run';
import { lineName } from '../../text';
import type { EntryScripts } from '../entries/entry-scripts';
import { withoutLinks } from '../notification-text';
import { chooseFile, NothingToRunError, openEntry, scriptName } from '../run/choose-script';
import { RunProgress } from '../run/run-progress';
import { placedScript, requestRun, type RunRequest } from '../run/run-request';
import { workspaceModules } from '../run/workspace-modules';
import { SettingError } from '../settings';
import type { WorkerConnection } from '../worker/connection';
import { replaceFile } from './replace-file';
import type { SnapshotService, SnapshotTurn } from './snapshot-service';

const EXTENSION = 'heapsnapshot';
/** It comes with VS Code on the desktop and on a server, but not in a browser. */
const VIEWER = 'ms-vscode.vscode-js-profile-table';

/** "Save Heap Snapshot". A caller may pass the script, where to save it and a collection; the user is asked the rest. */
export class SnapshotCommand implements vscode.Disposable {
  private readonly workers = new Set<WorkerConnection<SnapshotService>>();
  private readonly subscription = vscode.Disposable.from(
    vscode.commands.registerCommand(
      'heapscript.snapshot',
      (script: unknown, to: unknown, collection: unknown) =>
        this.save(script, to, async () => (typeof collection === 'number' ? { collection } : {})),
    ),
    vscode.commands.registerCommand('heapscript.snapshotAtCollection', (script: unknown) =>
      this.save(script, undefined, askForCollection),
    ),
  );

  constructor(
    private readonly startWorker: () => WorkerConnection<SnapshotService>,
    private readonly entries: EntryScripts,
  ) {}

  dispose(): void {
    this.subscription.dispose();
    for (const worker of this.workers) worker.terminate();
  }

  private async save(
    script: unknown,
    to: unknown,
    chooseMoment: () => Promise<{ collection?: number } | undefined>,
  ): Promise<void> {
    try {
      const request = requestRun(await openEntry(chooseFile(script, undefined), this.entries));
      const moment = await chooseMoment();
      const target =
        moment && (to instanceof vscode.Uri ? to : await askForFile(request.uri, moment.collection));
      if (!moment || !target) return;
      if (target.toString() === request.uri.toString()) return complain(target, 'It is the script itself.');
      await this.write(request, moment.collection, target);
    } catch (error) {
      if (error instanceof NothingToRunError)
        void vscode.window.showInformationMessage(withoutLinks(error.message));
      else if (error instanceof SettingError)
        void vscode.window.showErrorMessage(withoutLinks(error.message));
      else throw error;
    }
  }

  private async write(
    request: RunRequest,
    collection: number | undefined,
    target: vscode.Uri,
  ): Promise<void> {
    const worker = this.startWorker();
    this.workers.add(worker);
    const cancellation = new AbortController();
    const progress = new RunProgress(`Taking a snapshot of ${request.script.file}`, () => {
      cancellation.abort();
      worker.terminate();
    });
    try {
      const { layers } = request;
      const end = await workspaceModules.supply(
        placedScript(request),
        layers,
        cancellation.signal,
        async (script) => {
          await worker.remote.beginSnapshot(script, layers, collection);
          return pull(worker, progress);
        },
      );
      worker.terminate();
      const cause = end.error ? ` On ${lineName(end.error, request.script.file)}: ${end.error.message}` : '';
      if (end.kind === 'refused') return complain(target, end.reason + cause);
      await replaceFile(target, end.pieces);
      void announce(target, `${end.summary}.${cause}`, end.error !== undefined);
    } catch (error) {
      if (!cancellation.signal.aborted) complain(target, messageOf(error));
    } finally {
      progress.dispose();
      worker.terminate();
      this.workers.delete(worker);
    }
  }
}

async function pull(
  worker: WorkerConnection<SnapshotService>,
  progress: RunProgress,
): Promise<NonNullable<SnapshotTurn['end']> & Pick<SnapshotTurn, 'pieces'>> {
  const pieces: Uint8Array[] = [];
  for (;;) {
    const turn = await worker.remote.continueSnapshot();
    progress.report(turn.progress);
    pieces.push(...turn.pieces);
    if (turn.end) return { ...turn.end, pieces };
  }
}

async function announce(target: vscode.Uri, summary: string, hasFailed: boolean): Promise<void> {
  const hasViewer = vscode.extensions.getExtension(VIEWER) !== undefined;
  const advice = hasViewer ? '' : ' Load it in the Memory tab of Chrome DevTools.';
  const message = withoutLinks(`Saved ${scriptName(target)}: ${summary}${advice}`);
  const actions = hasViewer ? ['Open'] : [];
  const chosen = await (hasFailed
    ? vscode.window.showWarningMessage(message, ...actions)
    : vscode.window.showInformationMessage(message, ...actions));
  if (chosen) await vscode.commands.executeCommand('vscode.open', target);
}

function complain(target: vscode.Uri, reason: string): void {
  void vscode.window.showErrorMessage(withoutLinks(`Did not save ${scriptName(target)}. ${reason}`));
}

async function askForCollection(): Promise<{ collection: number } | undefined> {
  const answer = await vscode.window.showInputBox({
    title: 'Save Heap Snapshot at Collection',
    prompt: 'The number of the collection, as the heap view counts them',
    value: '1',
    validateInput: (text) => (/^\s*[1-9]\d{0,14}\s*$/.test(text) ? undefined : 'Type a whole number from 1.'),
  });
  return answer === undefined ? undefined : { collection: Number(answer) };
}

function askForFile(script: vscode.Uri, collection: number | undefined): Thenable<vscode.Uri | undefined> {
  const isUntitled = script.scheme === 'untitled';
  const folder = isUntitled
    ? vscode.workspace.workspaceFolders?.at(0)?.uri
    : vscode.Uri.joinPath(script, '..');
  const stem = script.path.replace(/^.*\//, '').replace(/\.\w+$/, '');
  const name = `${stem}${collection === undefined ? '' : `-${collection}`}.${EXTENSION}`;
  return vscode.window.showSaveDialog({
    title: 'Save Heap Snapshot',
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
    filters: { 'Heap snapshot': [EXTENSION] },
  });
}
