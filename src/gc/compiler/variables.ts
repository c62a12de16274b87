import type * as ast from 'acorn';
import { CompileError } from './bytecode';
import type { Emitter } from './emitter';
import { Op } from './opcodes';
import type { Mapping, Variable } from './scopes';
import type { Span } from './spans';

/** `init` gives a variable its first value; `assign` must find it initialised and not constant. */
export type StoreMode = 'init' | 'assign';

const ACCESS = {
  get: { global: Op.GetGlobal, local: Op.GetLocal, scoped: Op.GetScoped, outer: Op.GetOuter },
  assign: { global: Op.SetGlobal, local: Op.SetLocal, scoped: Op.SetScoped, outer: Op.SetOuter },
  init: { global: Op.InitGlobal, local: Op.InitLocal, scoped: Op.InitScoped, outer: Op.InitOuter },
};

function access(e: Emitter, variable: Variable, how: keyof typeof ACCESS): void {
  const ops = ACCESS[how];
  const { scope, index } = variable;
  if (variable.global) e.emit(ops.global, index);
  else if (!variable.captured) e.emit(ops.local, index);
  else if (scope.owner === e.info) e.emit(ops.scoped, scope.slot, index);
  else e.emit(ops.outer, (e.info.scope.parent?.level ?? 0) - scope.level, index);
}

/** -> value */
export function loadVariable(e: Emitter, variable: Variable): void {
  access(e, variable, 'get');
}

/** value -> */
export function initVariable(e: Emitter, variable: Variable): void {
  access(e, variable, 'init');
}

/** value ->. As `initVariable`, for a function's declaration, which may have the name of a parameter. */
export function overwriteVariable(e: Emitter, variable: Variable): void {
  if (variable.mapping) useMapping(e, variable.mapping, 'storeArgument');
  initVariable(e, variable);
}

/** A variable that the grammar or the analysis guarantees. */
export function knownVariable(e: Emitter, name: string): Variable {
  const variable = e.scope.lookup(name);
  // Only a direct `eval` or a debugger's fragment can name a private field that the parser has not checked.
  if (!variable) throw new CompileError('syntax-error', `${name} is not declared here.`, e.unit.reached);
  return variable;
}

export function loadKnown(e: Emitter, name: string): void {
  loadVariable(e, knownVariable(e, name));
}

/** -> value, from the name's variable or else the global object. With `forTypeof`, a missing one is undefined. */
export function loadDeclared(e: Emitter, node: ast.Identifier, forTypeof = false): void {
  const { name } = node;
  const variable = e.scope.lookup(name);
  e.at(node);
  if (variable) {
    loadVariable(e, variable);
    if (variable.mapping?.mayChange) useMapping(e, variable.mapping, 'loadArgument');
  } else if (name === 'undefined') e.emit(Op.PushUndefined);
  else if (name === 'NaN' || name === 'Infinity') e.constant(Number(name));
  else if (e.unit.hosted) e.emitNamed(Op.PushIntrinsic, name.replace(/^\$/, ''));
  else e.emitNamed(forTypeof ? Op.GetNameOrUndefined : Op.GetName, name);
}

/** value -> */
export function storeDeclared(e: Emitter, node: ast.Identifier, mode: StoreMode, store: Span): void {
  const variable = e.scope.lookup(node.name);
  e.at(store);
  if (!variable) {
    if (e.unit.hosted) {
      throw new CompileError('syntax-error', `The intrinsic ${node.name} cannot be assigned to.`, node);
    }
    e.emitNamed(Op.SetName, node.name);
  } else if (variable === variable.scope.owner.self && !e.scope.isStrict) {
    e.emit(Op.Pop);
  } else if (mode === 'assign' && variable.kind === 'const') {
    // Reading it first lets an uninitialised constant throw its ReferenceError instead.
    loadVariable(e, variable);
    e.emit(Op.Drop, 2);
    e.throwError('TypeError', 'Assignment to constant variable.');
  } else {
    if (variable.mapping && mode === 'assign') useMapping(e, variable.mapping, 'storeArgument');
    access(e, variable, mode);
  }
}

/** value -> value */
function useMapping(e: Emitter, { all, position }: Mapping, call: 'loadArgument' | 'storeArgument'): void {
  if (!all.captured && all.scope.owner !== e.info) return;
  loadVariable(e, all);
  e.constant(position);
  e.runtime(call, 3);
}
