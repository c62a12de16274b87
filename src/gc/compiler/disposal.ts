import type * as ast from 'acorn';
import { Label } from './assembler';
import { awaitOutcome } from './coroutines';
import type { Emitter } from './emitter';
import { Op } from './opcodes';
import type { Span } from './spans';
import { emitFinally, THREW } from './unwinding';

// `using` and `await using`. The code that declares resources runs as the body of a `try` whose `finally` disposes of them.

export function isUsing(node: ast.AnyNode | null | undefined): node is ast.VariableDeclaration & {
  kind: 'using' | 'await using';
} {
  return node?.type === 'VariableDeclaration' && (node.kind === 'using' || node.kind === 'await using');
}

/** The statements of a block, a function or a file. */
export function emitStatementList(
  e: Emitter,
  list: readonly (ast.Statement | ast.ModuleDeclaration)[],
): void {
  withResources(e, list, () => {
    for (const statement of list) e.statement(statement);
  });
}

/** Emits `body`, and then disposes of what the `using` declarations among `nodes` have added. */
export function withResources(
  e: Emitter,
  nodes: readonly (ast.AnyNode | null | undefined)[],
  body: () => void,
): void {
  const declarations = nodes.filter(isUsing);
  if (declarations.length === 0) return body();
  const [place] = declarations;
  const outerSlot = e.resourcesSlot;
  e.at(place).runtime('newResources', 0);
  const slot = (e.resourcesSlot = e.top);
  const awaits = declarations.some(({ kind }) => kind === 'await using');
  emitFinally(e, place, body, () => dispose(e.at(place), slot, awaits));
  e.emit(Op.Pop);
  e.resourcesSlot = outerSlot;
}

/** value -> value */
export function addResource(e: Emitter, { kind }: ast.VariableDeclaration, at: Span): void {
  e.at(at).copy(e.resourcesSlot);
  e.emit(kind === 'await using' ? Op.PushTrue : Op.PushFalse);
  e.runtime('addResource', 3);
}

/** Above the resources in `slot` are the three values of a finaliser. */
function dispose(e: Emitter, slot: number, awaits: boolean): void {
  const note = (): void => {
    e.copy(slot);
    e.runtime('noteOutcome', 3);
    e.emit(Op.Pop);
  };
  e.copy(slot + 1);
  e.copy(slot + 3);
  e.constant(THREW);
  e.emit(Op.StrictEqual);
  note();

  const [next, done] = [e.loopLabel(), new Label()];
  e.bind(next);
  e.copy(slot);
  e.runtime('disposeUntilAwait', 1);
  if (awaits) {
    e.emit(Op.Dup);
    e.copy(slot);
    e.emit(Op.StrictEqual);
    e.jump(Op.JumpIfTrue, done);
    awaitOutcome(e);
    note();
    e.jump(Op.Jump, next);
    e.bind(done);
  }
  e.emit(Op.Pop);
}
