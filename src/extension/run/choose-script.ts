import * as vscode from 'vscode';
import { messageOf, syntaxOfName } from '../../gc/execution/run';
import type { EntryScripts } from '../entries/entry-scripts';
import { hasTab } from '../open-tabs';

/** Its message tells the user what to do. */
export class NothingToRunError extends Error {}

const LANGUAGES = ['heapscript', 'javascript', 'typescript'];
/** Schemes of things that can have focus but are not files. */
const VIEW_SCHEMES = ['output', 'webview-panel', 'debug'];
const WHAT_RUNS =
  'Open a .heap, JavaScript or TypeScript file, or type a script into a new file, then run it.';

/** The documents that can have results. */
export const RUNNABLE: vscode.DocumentSelector = [
  ...LANGUAGES,
  { scheme: 'untitled' },
  { pattern: '**/*.{heap,js,mjs,cjs,jsx,ts,mts,cts,tsx}' },
];

/**
 * The file that a menu passed, else the one being edited. With focus in the heap view or the output,
 * the script that ran last.
 */
export function chooseFile(target: unknown, last: vscode.Uri | undefined): vscode.Uri {
  const named = [target, vscode.window.activeTextEditor?.document.uri].find(isFile);
  const uri = named ?? stillThere(last) ?? visibleScript();
  if (!uri) throw new NothingToRunError(`There is no script to run. ${WHAT_RUNS}`);
  return uri;
}

/** The entry script that has loaded the file, or else the file itself. */
export async function openEntry(file: vscode.Uri, entries: EntryScripts): Promise<vscode.TextDocument> {
  return openScript((await entries.documentsOf(file)).at(0)?.uri ?? file, entries);
}

/** Gives the script a tab, since findings last only while it is open. One of its modules in `entries` will do. */
export async function openScript(uri: vscode.Uri, entries?: EntryScripts): Promise<vscode.TextDocument> {
  const document = await open(uri);
  if (!isScript(document)) throw new NothingToRunError(`${scriptName(uri)} is not a script. ${WHAT_RUNS}`);
  if (!hasTab(uri.toString()) && !entries?.isOpen(uri))
    await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
  return document;
}

export function scriptName(uri: vscode.Uri): string {
  return uri.scheme === 'untitled' ? uri.path : vscode.workspace.asRelativePath(uri);
}

function isFile(candidate: unknown): candidate is vscode.Uri {
  return candidate instanceof vscode.Uri && !VIEW_SCHEMES.includes(candidate.scheme);
}

/** The language of an untitled file is only the editor's guess. */
function isScript({ isUntitled, languageId, uri }: vscode.TextDocument): boolean {
  return isUntitled || LANGUAGES.includes(languageId) || syntaxOfName(uri.path) !== undefined;
}

function stillThere(uri: vscode.Uri | undefined): vscode.Uri | undefined {
  return uri?.scheme === 'untitled' && !hasTab(uri.toString()) ? undefined : uri;
}

function visibleScript(): vscode.Uri | undefined {
  return vscode.window.visibleTextEditors.map(({ document }) => document).find(isScript)?.uri;
}

async function open(uri: vscode.Uri): Promise<vscode.TextDocument> {
  try {
    return await vscode.workspace.openTextDocument(uri);
  } catch (error) {
    const detail = messageOf(error).replace(/^.*Detail: /s, '');
    throw new NothingToRunError(`${scriptName(uri)} could not be opened. ${detail}`);
  }
}
