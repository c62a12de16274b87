import type * as ast from 'acorn';
import { closeScope, enterScope, hoistFunctions } from './blocks';
import { sharedVariable, sharesVars, varTarget } from './dynamic-analysis';
import type { Emitter } from './emitter';
import { Op } from './opcodes';
import { THIS } from './scopes';
import { firstCharacter, lastCharacter } from './spans';
import { initVariable, loadVariable, overwriteVariable } from './variables';

/** The text of an `eval` is a function that returns the value of its last statement that has one. */
export function emitEvalCode(e: Emitter, program: ast.Program): void {
  const { scope } = e.info;
  e.reserve();
  const thisSlot = e.reserve();
  const open = enterScope(e, scope, firstCharacter(program));
  const receiver = scope.needed(THIS);
  if (receiver) {
    e.copy(thisSlot);
    initVariable(e, receiver);
  }
  if (sharesVars(scope)) declareShared(e);
  else hoistFunctions(e);

  e.emit(Op.PushUndefined);
  e.completionSlot = e.top;
  for (const statement of program.body) e.statement(statement);
  e.at(lastCharacter(program)).emit(Op.Return);
  closeScope(e, open);
}

/** A statement such as `if` or `while` gives undefined unless something inside it gives a value. */
export function resetCompletion(e: Emitter): void {
  if (e.completionSlot !== undefined) e.clear(e.completionSlot);
}

/** For a `finally` block, whose own value counts only if it is left by a jump. */
export function keepingCompletion(e: Emitter, body: () => void): void {
  if (e.completionSlot === undefined) return body();
  e.take(e.completionSlot);
  body();
  e.emit(Op.InitLocal, e.completionSlot);
}

function declareShared(e: Emitter): void {
  const { scope, sharedNames } = e.info;
  const target = varTarget(scope);
  const call = (
    runtime: 'checkGlobalFunction' | 'checkGlobalVariable' | 'declareGlobalVariable',
    name: string,
  ): void => {
    e.constant(name);
    e.runtime(runtime, 1);
    e.emit(Op.Pop);
  };
  if (!target) {
    // Nothing is declared unless everything can be.
    for (const { id } of scope.hoisted) call('checkGlobalFunction', id.name);
    for (const name of sharedNames) call('checkGlobalVariable', name);
  }
  for (const name of sharedNames) {
    if (!target) {
      call('declareGlobalVariable', name);
    } else if (target.object && !sharedVariable(target, name)) {
      loadVariable(e, target.object);
      e.constant(name);
      e.runtime('declareEvalVariable', 2);
      initVariable(e, target.object);
    }
  }
  for (const node of scope.hoisted) {
    e.closure(e.analysis.functions.of(node), node.id.name, node);
    if (target) {
      storeShared(e, node.id.name);
    } else {
      e.constant(node.id.name);
      e.runtime('declareGlobalFunction', 2);
      e.emit(Op.Pop);
    }
  }
}

/** value ->. Stores into one of a sloppy `eval`'s `var`s, whatever nearer has the same name. */
export function storeShared(e: Emitter, name: string): void {
  const target = varTarget(e.scope);
  const variable = sharedVariable(target, name);
  if (variable) return overwriteVariable(e, variable);
  if (!target?.object) return e.emitNamed(Op.SetName, name);
  loadVariable(e, target.object);
  e.emit(Op.Bury, 1);
  e.emitNamed(Op.SetField, name);
  e.emit(Op.Pop);
}
