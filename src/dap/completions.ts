import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { Children, StoppedRun } from '../gc/execution/debug';

const NAME = String.raw`[\p{ID_Start}$_#][\p{ID_Continue}$]*`;
const IS_NAME = new RegExp(`^${NAME}$`, 'u');
/** A chain of plain accesses, and the start of one more. */
const MEMBER = new RegExp(
  String.raw`(${NAME}(?:\s*\??\.\s*${NAME}|\[\d+\])*)\s*\??\.\s*(?:#|${NAME})?$`,
  'u',
);
const LOOK_BACK = 200;

/** The text before a place in it. Lines and columns start at 1. */
export function textBefore(text: string, line: number, column: number): string {
  const lines = text.split(/\r\n?|\n/).slice(0, Math.max(1, line));
  const last = lines.pop() ?? '';
  return [...lines, last.slice(0, Math.max(0, column - 1))].join('\n');
}

/** The names that can follow what has been typed, in a frame or else in the global scope. */
export function completionsAfter(
  stopped: StoppedRun,
  frame: number | undefined,
  typed: string,
): Dap.CompletionItem[] {
  const owner = MEMBER.exec(typed.slice(-LOOK_BACK))?.[1];
  // The collector's frame evaluates in the script's innermost call.
  const call = frame === 0 && stopped.collector ? 1 : frame;
  const lists = owner ? [] : stopped.scopes(call).map(({ children }) => namesIn(children));
  let children = stopped.evaluate(frame, owner ?? 'globalThis', false).row?.children;
  while (children) {
    const rows = children.named();
    lists.push(namesIn(children, rows));
    children = rows.find(({ name, isVirtual }) => isVirtual && name === '[[Prototype]]')?.children;
  }
  const names = new Set(lists.flat().filter((name) => IS_NAME.test(name)));
  return [...names].map((label) => ({ label, type: owner ? 'property' : 'variable' }));
}

function namesIn(children: Children, rows = children.named()): string[] {
  return [...(children.keys?.() ?? []), ...rows.flatMap(({ name, isVirtual }) => (isVirtual ? [] : name))];
}
