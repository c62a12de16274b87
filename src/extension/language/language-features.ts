import * as vscode from 'vscode';
import { type BuiltIn, codeBlock, documentationOf, signatureOf } from './built-ins';
import { builtInUnderCursor, type CodeChoices, codeChoices, enclosingCall } from './code-help';
import { type Slot, slotAt } from './comment-help';
import { type Surroundings, surroundingsAt } from './tokens';

const LANGUAGE = 'heapscript';
/** The editor suggests nothing in comments by itself, so these characters open the list in a directive. */
const COMMENT_TRIGGERS = [' ', '=', '-'];
const SUGGEST_AGAIN = { title: 'Suggest', command: 'editor.action.triggerSuggest' };
const SHOW_SIGNATURE = { title: 'Show Parameters', command: 'editor.action.triggerParameterHints' };
const SLOT_KINDS: Record<Slot['kind'], vscode.CompletionItemKind> = {
  opener: vscode.CompletionItemKind.Keyword,
  key: vscode.CompletionItemKind.Property,
  value: vscode.CompletionItemKind.Value,
  code: vscode.CompletionItemKind.EnumMember,
};

/** Completion, hover and signature help. All that they show is our own text, or a name from the script. */
export function registerLanguageFeatures(): vscode.Disposable {
  const { languages } = vscode;
  return vscode.Disposable.from(
    languages.registerCompletionItemProvider(LANGUAGE, { provideCompletionItems }, ...COMMENT_TRIGGERS),
    languages.registerHoverProvider(LANGUAGE, { provideHover }),
    languages.registerSignatureHelpProvider(LANGUAGE, { provideSignatureHelp }, '(', ','),
  );
}

function provideCompletionItems(
  document: vscode.TextDocument,
  position: vscode.Position,
  _cancellation: vscode.CancellationToken,
  { triggerKind }: vscode.CompletionContext,
): vscode.CompletionItem[] | undefined {
  const triggered = triggerKind === vscode.CompletionTriggerKind.TriggerCharacter;
  // Returns early, so that typing a space in code does not tokenize the script.
  if (triggered && !document.lineAt(position).text.includes('heap')) return undefined;
  const surroundings = surroundingsOf(document, position);
  const slot = slotAt(surroundings);
  if (slot)
    return triggered && slot.kind === 'opener' && slot.word === '' ? undefined : slotItems(document, slot);
  const choices = triggered ? undefined : codeChoices(surroundings);
  return choices && codeItems(document, choices);
}

function slotItems(document: vscode.TextDocument, slot: Slot): vscode.CompletionItem[] {
  return slot.terms.map(({ name, description }, index) => ({
    label: name,
    kind: SLOT_KINDS[slot.kind],
    documentation: new vscode.MarkdownString(description),
    insertText: name + slot.suffix,
    range: rangeOf(document, slot),
    sortText: String(index).padStart(3, '0'),
    command: slot.suffix ? SUGGEST_AGAIN : undefined,
  }));
}

function codeItems(
  document: vscode.TextDocument,
  { builtIns, words, called }: CodeChoices,
): vscode.CompletionItem[] {
  const wantsWords =
    vscode.workspace.getConfiguration('editor', document).get('wordBasedSuggestions') !== 'off';
  return [
    ...builtIns.map((builtIn) => builtInItem(builtIn, called)),
    ...(wantsWords ? words : []).map(
      (word) => new vscode.CompletionItem(word, vscode.CompletionItemKind.Text),
    ),
  ];
}

function builtInItem(builtIn: BuiltIn, called: boolean): vscode.CompletionItem {
  const item = new vscode.CompletionItem(builtIn.name, vscode.CompletionItemKind.Function);
  item.detail = signatureOf(builtIn);
  item.documentation = new vscode.MarkdownString(documentationOf(builtIn));
  if (called) return item;
  const takesArguments = builtIn.parameters.length > 0;
  item.insertText = new vscode.SnippetString(`${builtIn.name}(${takesArguments ? '$0' : ''})`);
  if (takesArguments) item.command = SHOW_SIGNATURE;
  return item;
}

function provideHover(document: vscode.TextDocument, position: vscode.Position): vscode.Hover | undefined {
  const surroundings = surroundingsOf(document, position);
  const slot = slotAt(surroundings);
  const term = slot?.terms.find(({ name }) => name === slot.word);
  if (slot && term)
    return new vscode.Hover(new vscode.MarkdownString(term.description), rangeOf(document, slot));
  const found = builtInUnderCursor(surroundings);
  if (!found) return undefined;
  const parts = [codeBlock(signatureOf(found.builtIn)), documentationOf(found.builtIn)];
  return new vscode.Hover(
    parts.map((part) => new vscode.MarkdownString(part)),
    rangeOf(document, found.token),
  );
}

function provideSignatureHelp(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.SignatureHelp | undefined {
  const call = enclosingCall(surroundingsOf(document, position));
  if (!call) return undefined;
  const { parameters, description } = call.builtIn;
  const signature = new vscode.SignatureInformation(
    signatureOf(call.builtIn),
    new vscode.MarkdownString(description),
  );
  signature.parameters = parameters.map(
    ([label, meaning]) => new vscode.ParameterInformation(label, new vscode.MarkdownString(meaning)),
  );
  const takesTheRest = parameters.at(-1)?.[0].startsWith('...');
  const activeParameter = takesTheRest ? Math.min(call.argument, parameters.length - 1) : call.argument;
  return { signatures: [signature], activeSignature: 0, activeParameter };
}

function surroundingsOf(document: vscode.TextDocument, position: vscode.Position): Surroundings {
  return surroundingsAt(document.getText(), document.offsetAt(position));
}

function rangeOf(
  document: vscode.TextDocument,
  { start, end }: { start: number; end: number },
): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}
