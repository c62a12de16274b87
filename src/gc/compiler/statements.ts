import type * as ast from 'acorn';
import { Label } from './assembler';
import { emitBlock, enterScope, enterScopeUnderValue, hoistFunctions, leaveScope } from './blocks';
import { emitClass } from './classes';
import { emitReturn } from './coroutines';
import { emitDeclaration } from './declarations';
import { sharesVars, WITH_OBJECT } from './dynamic-analysis';
import type { Emitter } from './emitter';
import { keepingCompletion, resetCompletion, storeShared } from './eval-code';
import { emitBranch, emitEffect } from './expressions';
import { emitFor, emitForEach, emitTestedLoop } from './loops';
import { Op } from './opcodes';
import { enterScopeBinding } from './patterns';
import { unexpectedNode } from './refusals';
import { firstCharacter, lastCharacter } from './spans';
import { destinationHere, emitFinally, exitTo } from './unwinding';
import { initVariable, knownVariable, loadKnown, overwriteVariable, storeDeclared } from './variables';

/** The statements that give an `eval` a value even if nothing inside them does. */
const ALWAYS_COMPLETES: ReadonlySet<string> = new Set(
  ['If', 'While', 'DoWhile', 'For', 'ForIn', 'ForOf', 'Switch', 'Try', 'With'].map(
    (name) => `${name}Statement`,
  ),
);

/** `labels` are those written directly before the statement. */
export function emitStatement(
  e: Emitter,
  node: ast.Statement | ast.ModuleDeclaration,
  labels: readonly string[],
): void {
  if (ALWAYS_COMPLETES.has(node.type)) resetCompletion(e);
  switch (node.type) {
    case 'EmptyStatement':
      return;
    case 'FunctionDeclaration':
      return promote(e, node);
    case 'BlockStatement':
      return emitBlock(e, node);
    case 'IfStatement':
      return emitIf(e, node);
    case 'WhileStatement':
    case 'DoWhileStatement':
      return emitTestedLoop(e, node, labels);
    case 'ForStatement':
      return emitFor(e, node, labels);
    case 'ForInStatement':
    case 'ForOfStatement':
      return emitForEach(e, node, labels);
    case 'LabeledStatement':
      return emitLabelled(e, node);
    case 'SwitchStatement':
      return emitSwitch(e, node);
    case 'TryStatement':
      return emitTry(e, node);
    case 'WithStatement':
      return emitWith(e, node);
  }
  e.beginStatement(node);
  switch (node.type) {
    case 'ExpressionStatement':
      if (e.completionSlot === undefined) return emitEffect(e, node.expression);
      e.value(node.expression);
      return e.emit(Op.InitLocal, e.completionSlot);
    case 'VariableDeclaration':
      return emitDeclaration(e, node);
    case 'ClassDeclaration':
      emitClass(e, node, '');
      return storeDeclared(e, node.id, 'init', node);
    case 'BreakStatement':
    case 'ContinueStatement':
      return emitJump(e, node);
    case 'ReturnStatement':
      if (node.argument) {
        e.value(node.argument);
        e.depart();
        return emitReturn(e.at(node));
      }
      e.emit(Op.PushUndefined);
      e.depart();
      return exitTo(e.at(node), e.returnTo);
    case 'ThrowStatement':
      e.value(node.argument);
      return e.at(node).emit(Op.Throw);
    case 'DebuggerStatement':
      return e.emit(Op.Debugger);
    default:
      throw unexpectedNode(node);
  }
}

/** In sloppy code, a function that is declared in a block is also known outside it from here on. */
function promote(e: Emitter, node: ast.FunctionDeclaration): void {
  const variable = e.analysis.promoted.get(node);
  if (!variable) return;
  loadKnown(e.at(node.id), node.id.name);
  if (sharesVars(variable.scope)) storeShared(e, variable.name);
  else overwriteVariable(e, variable);
}

function emitWith(e: Emitter, node: ast.WithStatement): void {
  const head = e.head(node, node.body);
  e.beginStatement(head);
  e.value(node.object);
  e.at(head).runtime('toObject', 1);
  const open = enterScopeUnderValue(e, e.analysis.scopes.of(node), head);
  initVariable(e, knownVariable(e, WITH_OBJECT));
  e.statement(node.body);
  leaveScope(e.at(head), open);
}

/** Loops over an `else if` ladder, which may be longer than the host's stack is deep. */
function emitIf(e: Emitter, node: ast.IfStatement): void {
  const end = new Label();
  let rest: ast.Statement | null | undefined = node;
  for (; rest?.type === 'IfStatement'; rest = rest.alternate) {
    const otherwise = new Label();
    e.beginStatement(e.head(rest, rest.consequent));
    emitBranch(e, rest.test, false, otherwise);
    e.endStatement();
    e.statement(rest.consequent);
    if (rest.alternate) e.jump(Op.Jump, end);
    e.bind(otherwise);
  }
  if (rest) e.statement(rest);
  e.bind(end);
}

function emitLabelled(e: Emitter, node: ast.LabeledStatement): void {
  const labels: string[] = [];
  let body: ast.Statement = node;
  for (; body.type === 'LabeledStatement'; body = body.body) labels.push(body.label.name);
  const end = new Label();
  e.breakables.push({ labels, takesPlainBreak: false, breakTo: destinationHere(e, end) });
  e.statement(body, labels);
  e.breakables.pop();
  e.bind(end);
}

function emitJump(e: Emitter, node: ast.BreakStatement | ast.ContinueStatement): void {
  const isBreak = node.type === 'BreakStatement';
  const target = e.breakables.findLast(({ labels, takesPlainBreak, continueTo }) => {
    if (node.label) return labels.includes(node.label.name);
    return isBreak ? takesPlainBreak : continueTo !== undefined;
  });
  const destination = isBreak ? target?.breakTo : target?.continueTo;
  if (!destination) throw unexpectedNode(node);
  exitTo(e, destination);
}

function emitSwitch(e: Emitter, node: ast.SwitchStatement): void {
  const head = e.head(node, node.cases[0] ?? lastCharacter(node));
  e.beginStatement(head);
  e.value(node.discriminant);
  const open = enterScopeUnderValue(e, e.analysis.scopes.of(node), head);
  hoistFunctions(e);

  const end = new Label();
  const bodies = node.cases.map(() => new Label());
  let fallback = end;
  node.cases.forEach(({ test }, index) => {
    if (!test) {
      fallback = bodies[index];
      return;
    }
    const next = new Label();
    e.at(test).emit(Op.Dup);
    e.value(test);
    e.emit(Op.StrictEqual);
    e.jump(Op.JumpIfFalse, next);
    e.emit(Op.Pop);
    e.jump(Op.Jump, bodies[index]);
    e.bind(next);
  });
  e.at(head).emit(Op.Pop);
  e.jump(Op.Jump, fallback);

  e.breakables.push({ labels: [], takesPlainBreak: true, breakTo: destinationHere(e, end) });
  node.cases.forEach(({ consequent }, index) => {
    e.bind(bodies[index]);
    for (const statement of consequent) e.statement(statement);
  });
  e.breakables.pop();
  e.bind(end);
  leaveScope(e.at(lastCharacter(node)), open);
}

function emitTry(e: Emitter, { block, handler, finalizer }: ast.TryStatement): void {
  const attempt = (): void => (handler ? emitCatching(e, block, handler) : emitBlock(e, block));
  if (finalizer)
    emitFinally(e, firstCharacter(finalizer), attempt, () =>
      keepingCompletion(e, () => emitBlock(e, finalizer)),
    );
  else attempt();
}

function emitCatching(e: Emitter, block: ast.BlockStatement, clause: ast.CatchClause): void {
  const { depth } = e;
  const head = e.head(clause, clause.body);
  const end = new Label();
  const caught = e.protect(depth, true, () => emitBlock(e, block));
  e.jump(Op.Jump, end);
  e.bind(caught);
  const scope = e.analysis.scopes.of(clause);
  e.at(head).dropTo(clause.param ? depth + 1 : depth);
  resetCompletion(e);
  // With no parameter the clause's scope is empty, but it still stands in the chain of those inside it.
  const open = clause.param
    ? enterScopeBinding(e, scope, clause.param, { mode: 'init', at: head })
    : enterScope(e, scope, head);
  emitBlock(e, clause.body);
  leaveScope(e, open);
  e.bind(end);
}
