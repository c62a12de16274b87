import { isAbsolute } from 'node:path';
import * as vscode from 'vscode';
import type { LaunchAttributes } from '../../dap/protocol';
import { withoutLinks } from '../notification-text';
import { chooseScript, NothingToRunError, scriptName } from '../run/choose-script';
import { requestRun } from '../run/run-request';
import { placeOf } from '../run/script-place';

export const DEBUG_TYPE = 'heapscript';

const CURRENT_SCRIPT: vscode.DebugConfiguration = {
  type: DEBUG_TYPE,
  request: 'launch',
  name: 'Debug the current heap script',
  program: '${file}',
};
/** Two letters at least, so that a drive is not taken for one. */
const URI_SCHEME = /^[a-z][a-z\d+.-]+:/i;

export function registerConfigurations(lastScript: () => vscode.Uri | undefined): vscode.Disposable {
  const { debug, DebugConfigurationProviderTriggerKind: Trigger } = vscode;
  return vscode.Disposable.from(
    debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      // With no launch.json the configuration is empty. `${file}` would fail with the focus in the heap view.
      async resolveDebugConfiguration(_folder, configuration) {
        if (configuration.program !== undefined && configuration.program !== '${file}') return configuration;
        const document = await scriptToDebug(undefined, lastScript());
        return (
          document && { ...configurationOf(document), ...configuration, program: programOf(document.uri) }
        );
      },
      resolveDebugConfigurationWithSubstitutedVariables(folder, configuration) {
        const { program } = configuration;
        if (typeof program !== 'string' || !folder || isAbsolute(program) || URI_SCHEME.test(program)) {
          return configuration;
        }
        return { ...configuration, program: programOf(vscode.Uri.joinPath(folder.uri, program)) };
      },
    }),
    debug.registerDebugConfigurationProvider(
      DEBUG_TYPE,
      { provideDebugConfigurations: () => [CURRENT_SCRIPT] },
      Trigger.Dynamic,
    ),
    vscode.commands.registerCommand('heapscript.debug', async (target: unknown) => {
      const document = await scriptToDebug(target, lastScript());
      if (!document) return false;
      const folder = vscode.workspace.getWorkspaceFolder(document.uri);
      return debug.startDebugging(folder, configurationOf(document), {
        suppressSaveBeforeStart: document.isUntitled,
      });
    }),
  );
}

export function uriOf(program: string): vscode.Uri {
  return URI_SCHEME.test(program) ? vscode.Uri.parse(program) : vscode.Uri.file(program);
}

/** The text in the editor, saved or not, the user's settings for it, and the collector chosen in the heap view. */
export async function readLaunch({
  program,
  collector,
}: LaunchAttributes): Promise<Pick<LaunchAttributes, 'text' | 'place' | 'settings' | 'collector'>> {
  if (typeof program !== 'string') return {};
  const document = await vscode.workspace.openTextDocument(uriOf(program)).then(undefined, () => undefined);
  // The adapter then tries the file itself, and says what is wrong with it.
  if (!document) return {};
  const { script, layers } = requestRun(document);
  return {
    text: script.text,
    place: placeOf(document.uri),
    settings: layers.settings,
    collector: collector ?? layers.overrides?.collector,
  };
}

function programOf(uri: vscode.Uri): string {
  return uri.scheme === 'file' ? uri.fsPath : uri.toString();
}

function configurationOf({ uri }: vscode.TextDocument): vscode.DebugConfiguration {
  return { ...CURRENT_SCRIPT, name: `Debug ${scriptName(uri)}`, program: programOf(uri) };
}

async function scriptToDebug(
  target: unknown,
  last: vscode.Uri | undefined,
): Promise<vscode.TextDocument | undefined> {
  try {
    return await chooseScript(target, last);
  } catch (error) {
    if (!(error instanceof NothingToRunError)) throw error;
    void vscode.window.showInformationMessage(withoutLinks(error.message));
    return undefined;
  }
}
