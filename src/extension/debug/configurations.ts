import * as vscode from 'vscode';
import type { LaunchAttributes } from '../../dap/protocol';
import { isUri } from '../../modules/paths';
import { withoutLinks } from '../notification-text';
import { chooseFile, NothingToRunError, openScript, scriptName } from '../run/choose-script';
import { placedScript, requestRun } from '../run/run-request';
import { pathOf, uriOf } from '../run/script-place';
import { workspaceModules } from '../run/workspace-modules';

export const DEBUG_TYPE = 'heapscript';

const CURRENT_SCRIPT: vscode.DebugConfiguration = {
  type: DEBUG_TYPE,
  request: 'launch',
  name: 'Debug the current heap script',
  program: '${file}',
};
const ABSOLUTE_PATH = /^(?:[a-z]:)?[\\/]/i;

export function registerConfigurations(lastScript: () => vscode.Uri | undefined): vscode.Disposable {
  const { debug, DebugConfigurationProviderTriggerKind: Trigger } = vscode;
  return vscode.Disposable.from(
    debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      // With no launch.json the configuration is empty. `${file}` would fail with the focus in the heap view.
      async resolveDebugConfiguration(_folder, configuration) {
        if (configuration.program !== undefined && configuration.program !== '${file}') return configuration;
        const document = await scriptToDebug(undefined, lastScript());
        return document && { ...configurationOf(document), ...configuration, program: pathOf(document.uri) };
      },
      resolveDebugConfigurationWithSubstitutedVariables(folder, configuration) {
        const { program, cwd } = configuration;
        if (typeof program !== 'string') return configuration;
        if (typeof cwd !== 'string' || cwd === '')
          return { ...configuration, program: pathIn(folder?.uri, program) };
        const start = pathIn(folder?.uri, cwd);
        return { ...configuration, cwd: start, program: pathIn(uriOf(start), program) };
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

/** The text in the editor, saved or not, the user's settings for it, and the collector chosen in the heap view. */
export async function readLaunch({
  program,
  collector,
}: LaunchAttributes): Promise<
  Pick<LaunchAttributes, 'text' | 'typescript' | 'place' | 'settings' | 'collector'>
> {
  if (typeof program !== 'string') return {};
  const document = await vscode.workspace.openTextDocument(uriOf(program)).then(undefined, () => undefined);
  // The adapter will read the file itself, and report what is wrong with it.
  if (!document) return {};
  const request = requestRun(document);
  const { layers } = request;
  const { text, typescript, place } = await workspaceModules.fetchAhead(
    placedScript(request),
    layers.settings?.maxSourceSize,
  );
  return {
    text,
    typescript,
    place,
    settings: layers.settings,
    collector: collector ?? layers.overrides?.collector,
  };
}

/** `${workspaceFolder}` gives only a path, even where the folder is on no disk. */
function pathIn(folder: vscode.Uri | undefined, path: string): string {
  if (!folder || isUri(path)) return path;
  if (!ABSOLUTE_PATH.test(path)) return pathOf(vscode.Uri.joinPath(folder, path));
  return folder.scheme === 'file' ? path : pathOf(folder.with({ path: vscode.Uri.file(path).path }));
}

function configurationOf({ uri }: vscode.TextDocument): vscode.DebugConfiguration {
  return { ...CURRENT_SCRIPT, name: `Debug ${scriptName(uri)}`, program: pathOf(uri) };
}

async function scriptToDebug(
  target: unknown,
  last: vscode.Uri | undefined,
): Promise<vscode.TextDocument | undefined> {
  try {
    return await openScript(chooseFile(target, last));
  } catch (error) {
    if (!(error instanceof NothingToRunError)) throw error;
    void vscode.window.showInformationMessage(withoutLinks(error.message));
    return undefined;
  }
}
