import * as vscode from 'vscode';
import type { OptionLayers, Script } from '../../gc/execution/run';
import { readSettings } from '../settings';
import { scriptName } from './choose-script';
import { chosenCollector } from './chosen-collectors';
import type { PlacedScript } from './run-service';
import { placeOf } from './script-place';

/** A document's text, settings and chosen collector at one moment, which with its modules is all that a run depends on. */
export interface RunRequest {
  readonly uri: vscode.Uri;
  readonly script: Script;
  readonly layers: OptionLayers;
}

/** Throws a `SettingError` if a setting is not valid. */
export function requestRun(document: vscode.TextDocument): RunRequest {
  const configuration = vscode.workspace.getConfiguration('heapscript', document);
  const collector = chosenCollector(document.uri.toString());
  return {
    uri: document.uri,
    script: scriptOf(document),
    layers: {
      settings: readSettings((name) => configuration.get(name)),
      overrides: collector && { collector },
    },
  };
}

export function scriptOf(document: vscode.TextDocument): Script {
  const script = { file: scriptName(document.uri), text: document.getText() };
  return document.languageId === 'typescript' ? { ...script, typescript: {} } : script;
}

/** Adds the script's present place, from which a worker finds its modules. */
export function placedScript({ uri, script }: RunRequest): PlacedScript {
  return { ...script, place: placeOf(uri) };
}

/** Runs are deterministic, so equal requests that load the same modules give the same objects the same ids. */
export function isSameRun(a: RunRequest | undefined, b: RunRequest): boolean {
  return (
    a?.uri.toString() === b.uri.toString() &&
    a.script.text === b.script.text &&
    JSON.stringify([a.layers, a.script.typescript]) === JSON.stringify([b.layers, b.script.typescript])
  );
}
