import type * as ast from 'acorn';
import { Label } from './assembler';
import { enterScope, leaveScope, leaveScopeWithValue } from './blocks';
import { emitDeclaration, storeModeOf } from './declarations';
import { closeAsyncOn, stepAsync } from './delegation';
import { addResource, isUsing, withResources } from './disposal';
import type { JumpTarget, Emitter } from './emitter';
import { emitBranch, emitEffect } from './expressions';
import { Op } from './opcodes';
import { enterScopeBinding } from './patterns';
import type { Span } from './spans';
import { subjectOf } from './subjects';
import { closeIterationOn, destinationHere, guarded } from './unwinding';
import { loadKnown } from './variables';

function emitBody(
  e: Emitter,
  body: ast.Statement,
  labels: readonly string[],
  breakTo: JumpTarget,
  continueTo: JumpTarget,
): void {
  e.breakables.push({ labels, takesPlainBreak: true, breakTo, continueTo });
  e.statement(body);
  e.breakables.pop();
}

/** The test is emitted below the body, so that an iteration costs one jump. */
export function emitTestedLoop(
  e: Emitter,
  node: ast.WhileStatement | ast.DoWhileStatement | ast.ForStatement,
  labels: readonly string[],
  advance?: () => void,
): void {
  const top = e.loopLabel();
  const next = new Label();
  const test = new Label();
  const end = new Label();
  if (node.test && node.type !== 'DoWhileStatement') e.at(node.test).jump(Op.Jump, test);
  e.bind(top);
  emitBody(e, node.body, labels, destinationHere(e, end), destinationHere(e, next));
  e.bind(next);
  advance?.();
  e.bind(test);
  e.beginStatement(node.test ?? e.head(node, node.body));
  if (node.test) emitBranch(e, node.test, true, top);
  else e.jump(Op.Jump, top);
  e.endStatement();
  e.bind(end);
  e.endLoop(node, top.offset);
}

export function emitFor(e: Emitter, node: ast.ForStatement, labels: readonly string[]): void {
  const head = e.head(node, node.body);
  const open = enterScope(e, e.analysis.scopes.of(node), head);
  withResources(e, [node.init], () => emitRounds(e, node, labels, head));
  leaveScope(e.at(head), open);
}

function emitRounds(e: Emitter, node: ast.ForStatement, labels: readonly string[], head: Span): void {
  const { init, update } = node;
  const { scope } = e;
  const perRound = [...scope.variables.values()].filter(({ captured, kind }) => captured && kind === 'let');
  if (init) {
    e.beginStatement(init);
    if (init.type === 'VariableDeclaration') emitDeclaration(e, init);
    else emitEffect(e, init);
    e.endStatement();
    // The first iteration needs its own copy of the scope only if a closure in the initialiser captures a variable.
    if (perRound.some(({ firstCapture }) => firstCapture < init.end))
      e.at(head).emit(Op.CopyScope, scope.slot);
  }
  emitTestedLoop(e, node, labels, () => {
    if (perRound.length > 0) e.at(head).emit(Op.CopyScope, scope.slot);
    if (!update) return;
    e.beginStatement(update);
    emitEffect(e, update);
  });
}

export function emitForEach(
  e: Emitter,
  node: ast.ForInStatement | ast.ForOfStatement,
  labels: readonly string[],
): void {
  const { left, right } = node;
  const head = e.head(node, node.body);
  e.beginStatement(right);
  // Only the `var` of a sloppy `for...in` can have an initialiser.
  if (left.type === 'VariableDeclaration' && left.kind === 'var') emitDeclaration(e, left);
  const subjectScope = enterScope(e, e.analysis.subjectScopes.of(node), head);
  e.value(right);
  leaveScopeWithValue(e, subjectScope);
  e.at(right).about(subjectOf(right));
  const isAsync = node.type === 'ForOfStatement' && node.await;
  e.runtime(isAsync ? 'openAsyncIterator' : node.type === 'ForOfStatement' ? 'iterate' : 'iterateKeys', 1);

  const slot = e.top;
  const next = new Label();
  const done = new Label();
  const breakTo = destinationHere(e, done);
  const emitRound = (): void => {
    const continueTo = { ...destinationHere(e, next), depth: slot + 1 };
    const declares = left.type === 'VariableDeclaration';
    const open = enterScopeBinding(e, e.analysis.scopes.of(node), declares ? left.declarations[0].id : left, {
      mode: declares ? storeModeOf(left) : 'assign',
      at: head,
    });
    withResources(e, [left], () => {
      if (isUsing(left)) addRoundResource(e, left);
      emitBody(e, node.body, labels, breakTo, continueTo);
    });
    leaveScope(e.at(head), open);
  };

  e.bind(next);
  e.beginStatement(left);
  if (isAsync) {
    stepAsync(e.at(head), slot, done);
  } else {
    e.at(head).emit(Op.IterateNext, slot);
    e.jump(Op.JumpIfDone, done);
  }
  const top = e.offset;
  if (node.type === 'ForOfStatement') {
    const exits = guarded(e, slot + 1, emitRound);
    e.jump(Op.Jump, next);
    (isAsync ? closeAsyncOn : closeIterationOn)(e, exits, slot);
  } else {
    emitRound();
    e.jump(Op.Jump, next);
  }
  e.bind(done);
  e.endLoop(node, top);
  e.emit(Op.Pop);
}

/** For `for (using x of ...)`: adds the loop's variable, which has its value already, to the resources. */
function addRoundResource(e: Emitter, declaration: ast.VariableDeclaration): void {
  for (const name of e.scope.variables.keys()) loadKnown(e, name);
  addResource(e, declaration, declaration);
  e.emit(Op.Pop);
}
