import type * as ast from 'acorn';
import { emitStatementList } from './disposal';
import type { Emitter } from './emitter';
import { Op } from './opcodes';
import { UNPLACED, type Scope, type Variable } from './scopes';
import { firstCharacter, lastCharacter, type Span } from './spans';
import { initVariable, knownVariable, overwriteVariable } from './variables';

/** A scope whose code is being emitted, and what leaving it restores. */
export interface OpenScope {
  /** The stack depth outside it. */
  readonly depth: number;
  readonly from: number;
  readonly locals: readonly Variable[];
  readonly layout: number | undefined;
  readonly outer: Scope;
  readonly outerSlot: number;
}

/**
 * Gives each variable of the scope its place: among the globals, in a new scope object if it is captured, or
 * else in a new stack slot. A variable that already has a slot keeps it.
 */
export function enterScope(e: Emitter, scope: Scope, head: Span): OpenScope {
  const { depth, scope: outer, scopeSlot: outerSlot } = e;
  const variables = [...scope.variables.values()].filter(({ needed, index }) => needed && index === UNPLACED);
  const captured = variables.filter((variable) => variable.captured);
  const locals = variables.filter((variable) => !variable.captured && !variable.global);
  let layout: number | undefined;

  e.at(head);
  e.scope = scope;
  scope.level = scope.parent?.level ?? 0;
  if (captured.length > 0) {
    captured.forEach((variable, index) => (variable.index = index));
    const parameters = captured.filter(({ kind }) => kind === 'parameter').map(({ index }) => index);
    layout =
      e.unit.scopes.push({ variables: captured.map((v) => v.declaration), parameters, owner: e.name }) - 1;
    e.emit(Op.NewScope, layout, outerSlot);
    e.scopeSlot = scope.slot = e.top;
    scope.level++;
  }
  pushLocals(e, locals);
  const from = e.offset;
  for (const variable of variables) {
    if (variable.global) variable.index = e.unit.globals.push(variable.declaration) - 1;
    if (variable.kind === 'var' && (variable.global || variable.captured)) {
      e.at(variable.span).emit(Op.PushUndefined);
      initVariable(e, variable);
    }
  }
  return { depth, from, locals, layout, outer, outerSlot };
}

function pushLocals(e: Emitter, locals: readonly Variable[]): void {
  const lexical = locals.filter(({ kind }) => kind !== 'var');
  lexical.forEach((variable, position) => (variable.index = e.depth + position));
  if (lexical.length > 0) e.emit(Op.PushHoles, lexical.length);
  for (const variable of locals) {
    if (variable.kind !== 'var') continue;
    e.emit(Op.PushUndefined);
    variable.index = e.top;
  }
}

/** Enters a scope while a value is on top of the stack, and brings that value to the top again. */
export function enterScopeUnderValue(e: Emitter, scope: Scope, head: Span): OpenScope {
  const slot = e.top;
  const open = enterScope(e, scope, head);
  if (e.top > slot) e.take(slot);
  return { ...open, depth: slot };
}

/** Enters a scope in which the value on top of the stack becomes `variable` where it lies. */
export function enterScopeAdopting(e: Emitter, variable: Variable, head: Span): OpenScope {
  variable.index = e.top;
  const open = enterScope(e, variable.scope, head);
  return { ...open, depth: variable.index, locals: [variable, ...open.locals] };
}

export function hoistFunctions(e: Emitter): void {
  for (const node of e.scope.hoisted) {
    e.closure(e.analysis.functions.of(node), node.id.name, node);
    overwriteVariable(e, knownVariable(e, node.id.name));
  }
}

/** Records that the slot is known by the variable's name from `from` up to here. */
export function nameSlot(e: Emitter, variable: Variable, slot: number, from: number): void {
  const { name, constant, start, end } = variable.declaration;
  const parameter = variable.kind === 'parameter';
  e.locals.push({ name, constant, start, end, slot, parameter, from, to: e.offset });
}

/** Ends the scope without emitting code, which leaves its slots for the caller to drop. */
export function closeScope(e: Emitter, open: OpenScope): void {
  const { from, layout } = open;
  for (const variable of open.locals) nameSlot(e, variable, variable.index, from);
  if (layout !== undefined) e.scopeSlots.push({ slot: e.scopeSlot, scope: layout, from, to: e.offset });
  e.scope = open.outer;
  e.scopeSlot = open.outerSlot;
}

export function leaveScope(e: Emitter, open: OpenScope): void {
  closeScope(e, open);
  e.dropTo(open.depth);
}

/** Leaves a scope that an expression opened, keeping its result. */
export function leaveScopeWithValue(e: Emitter, open: OpenScope): void {
  closeScope(e, open);
  e.keepAt(open.depth);
}

export function emitBlock(e: Emitter, node: ast.BlockStatement | ast.StaticBlock): void {
  const open = enterScope(e, e.analysis.scopes.of(node), firstCharacter(node));
  hoistFunctions(e);
  emitStatementList(e, node.body);
  e.at(lastCharacter(node));
  if (e.depth > open.depth) e.depart(open);
  leaveScope(e, open);
}
