import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { CustomRequests, VariableArguments } from '../../dap/protocol';
import { messageOf } from '../../gc/execution/run';
import type { DebugView } from '../../view/controller/script-presenter';
import type { DebugLaunch } from '../../view/controller/shown-debug-run';
import { withoutLinks } from '../notification-text';
import type { HeapPanel } from '../panel/heap-panel';
import { placeOf, uriOf, uriOfPath } from '../run/script-place';
import { workspaceModules } from '../run/workspace-modules';
import { spawnWorker } from '../worker/node-host';
import { AdapterProxy } from './adapter-proxy';
import { DEBUG_TYPE, readLaunch, registerConfigurations } from './configurations';
import { SessionFollower } from './session-follower';
import { registerValueProviders } from './value-providers';

/** What the menus of the Variables and Watch views pass to a command. */
interface VariableContext {
  readonly container?: { readonly variablesReference?: number; readonly expression?: string };
  readonly variable?: { readonly name: string };
}

const NOTICE_MS = 5000;

/** Joins the debug adapter to VS Code: its worker, the commands that only it has, and the heap view. */
export class Debugging implements vscode.Disposable {
  private readonly followers = new Map<string, SessionFollower>();
  private readonly subscription: vscode.Disposable;
  private lastScript: vscode.Uri | undefined;

  constructor(private readonly panel: HeapPanel) {
    const { commands, debug } = vscode;
    this.subscription = vscode.Disposable.from(
      registerConfigurations(() => this.lastScript),
      registerValueProviders(),
      debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
        createDebugAdapterDescriptor: (session) =>
          new vscode.DebugAdapterInlineImplementation(this.startAdapter(session)),
      }),
      commands.registerCommand('heapscript.debug.collect', () => this.collect()),
      commands.registerCommand('heapscript.debug.whyAlive', (context?: VariableContext) =>
        this.whilePaused((session) => this.explain(session, context)),
      ),
      commands.registerCommand('heapscript.debug.breakWhenFreed', (context?: VariableContext) =>
        this.whilePaused((session) => breakWhenFreed(session, context)),
      ),
    );
  }

  /** Whether Run GC on `target` means a collection at the debugger's stop, and not a run of its own. */
  isPausedIn(target: unknown): boolean {
    const session = this.pausedSession();
    if (!session) return false;
    const uri = target instanceof vscode.Uri ? target : vscode.window.activeTextEditor?.document.uri;
    const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri?.toString());
    const isScript = document
      ? /^(heapscript|javascript|typescript)$/.test(document.languageId)
      : uri?.scheme === 'file';
    const isLoaded = (path: string): boolean => uriOfPath(path) === uri?.toString();
    const paths = this.followers.get(session.id)?.loadedPaths ?? [];
    return !isScript || uri?.toString() === scriptOf(session).toString() || paths.some(isLoaded);
  }

  async collect(): Promise<void> {
    await this.whilePaused(async (session) => {
      await request(session, 'heapscript/collect', {});
      this.panel.show();
    });
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private startAdapter(session: vscode.DebugSession): vscode.DebugAdapter {
    const sent = new vscode.EventEmitter<vscode.DebugProtocolMessage>();
    const follower = new SessionFollower(
      () => (this.lastScript = scriptOf(session)).toString(),
      openingOnFirstStop(this.panel),
      (time) => request(session, 'heapscript/seek', { time }),
    );
    const proxy = new AdapterProxy(spawnWorker('debug'), readLaunch, (message) => {
      sent.fire(message);
      follower.heardAdapter(message);
      if ('event' in message && message.event === 'heapscript/loaded' && message.body.missed)
        workspaceModules.learn(placeOf(scriptOf(session)).path, message.body);
    });
    this.followers.set(session.id, follower);
    return {
      onDidSendMessage: sent.event,
      handleMessage: (message: DebugProtocol.Request) => {
        follower.heardRequest(message);
        proxy.handle(message);
      },
      dispose: () => {
        this.followers.delete(session.id);
        follower.ended();
        proxy.dispose();
        sent.dispose();
      },
    };
  }

  private pausedSession(): vscode.DebugSession | undefined {
    const session = vscode.debug.activeDebugSession;
    return session && this.followers.get(session.id)?.isPaused ? session : undefined;
  }

  private async whilePaused(act: (session: vscode.DebugSession) => Promise<unknown>): Promise<void> {
    const session = this.pausedSession();
    if (!session)
      return void vscode.window.showInformationMessage('Pause a heap script in the debugger first.');
    try {
      await act(session);
    } catch (error) {
      void vscode.window.showWarningMessage(withoutLinks(messageOf(error)));
    }
  }

  private async explain(session: vscode.DebugSession, context: VariableContext | undefined): Promise<void> {
    const variable = await chooseVariable(context);
    if (!variable) return;
    const { id } = await request(session, 'heapscript/whyAlive', variable);
    this.followers.get(session.id)?.reclaim();
    this.panel.controller.inspect(id);
    this.panel.show();
  }
}

/** Each launch opens the panel once. After that, a user who closes or hides it is left alone. */
function openingOnFirstStop(panel: HeapPanel): DebugView {
  let openedFor: DebugLaunch | undefined;
  return {
    showStop(launch, ...stop) {
      panel.scripts.showStop(launch, ...stop);
      if (launch !== openedFor) panel.show();
      openedFor = launch;
    },
    debuggerIs: (launch, activity) => panel.scripts.debuggerIs(launch, activity),
  };
}

function scriptOf(session: vscode.DebugSession): vscode.Uri {
  return uriOf(String(session.configuration.program));
}

async function request<Name extends keyof CustomRequests>(
  session: vscode.DebugSession,
  name: Name,
  args: CustomRequests[Name]['args'],
): Promise<CustomRequests[Name]['result']> {
  return session.customRequest(name, args);
}

async function breakWhenFreed(
  session: vscode.DebugSession,
  context: VariableContext | undefined,
): Promise<void> {
  const variable = await chooseVariable(context);
  if (!variable) return;
  const { name, isSet } = await request(session, 'heapscript/breakWhenFreed', variable);
  const notice = `The debugger will ${isSet ? '' : 'no longer '}stop when ${name} is freed.`;
  // The status bar would turn `$(name)` into an icon.
  vscode.window.setStatusBarMessage(notice.replaceAll('$(', '\\$('), NOTICE_MS);
}

/** The row that was clicked; from the palette, an expression in the frame that has the focus. */
async function chooseVariable(context: VariableContext | undefined): Promise<VariableArguments | undefined> {
  const item = vscode.debug.activeStackItem;
  const frameId = item instanceof vscode.DebugStackFrame ? item.frameId : undefined;
  const { container, variable } = context ?? {};
  if (variable) return { variablesReference: container?.variablesReference, name: variable.name, frameId };
  const editor = vscode.window.activeTextEditor;
  const range = editor?.selection.isEmpty
    ? editor.document.getWordRangeAtPosition(editor.selection.active)
    : editor?.selection;
  const name = await vscode.window.showInputBox({
    prompt: 'An expression for the object, such as cache.entries[0]',
    value: range && editor?.document.getText(range),
  });
  return name?.trim() ? { name, frameId } : undefined;
}
