import type * as ast from 'acorn';
import { Label } from './assembler';
import type { Emitter } from './emitter';
import { Op } from './opcodes';
import type { Span } from './spans';
import { loadDeclared, loadVariable, storeDeclared, type StoreMode } from './variables';

// Names that may be properties of an object: inside `with`, or where a sloppy `eval` may have declared them.

export function isDynamic(e: Emitter, name: string): boolean {
  return e.analysis.hasObjectScopes && e.scope.objectsBefore(name).length > 0;
}

/** -> the object that has the name, or undefined if none has. */
export function pushHolder(e: Emitter, node: ast.Identifier): void {
  const found = new Label();
  e.at(node);
  e.scope.objectsBefore(node.name).forEach((object, index) => {
    if (index > 0) {
      e.emit(Op.Dup);
      e.jump(Op.JumpIfObject, found);
      e.emit(Op.Pop);
    }
    loadVariable(e, object);
    e.constant(node.name);
    e.runtime('holderOfName', 2);
  });
  e.bind(found);
}

/** holder -> what either branch leaves. `held` starts with the holder on the stack, and `declared` without. */
export function branchOnHolder(e: Emitter, held: () => void, declared: () => void): void {
  const [isHeld, end] = [new Label(), new Label()];
  e.emit(Op.Dup);
  e.jump(Op.JumpIfObject, isHeld);
  e.emit(Op.Pop);
  declared();
  e.jump(Op.Jump, end);
  e.bind(isHeld);
  held();
  e.bind(end);
}

/** holder -> value */
export function loadFromHolder(e: Emitter, node: ast.Identifier, forTypeof = false): void {
  branchOnHolder(
    e,
    () => e.at(node).emitNamed(Op.GetField, node.name),
    () => loadDeclared(e, node, forTypeof),
  );
}

/** value holder -> */
export function storeInHolder(e: Emitter, node: ast.Identifier, mode: StoreMode, store: Span): void {
  const held = (): void => {
    e.at(store);
    if (e.scope.isStrict) {
      e.constant(node.name);
      e.runtime('requireName', 2);
    }
    e.emit(Op.Bury, 1);
    e.emitNamed(Op.SetField, node.name);
    e.emit(Op.Pop);
  };
  branchOnHolder(e, held, () => storeDeclared(e, node, mode, store));
}

/** -> value. `forTypeof` makes an undeclared name undefined rather than an error. */
export function loadIdentifier(e: Emitter, node: ast.Identifier, forTypeof = false): void {
  if (!isDynamic(e, node.name)) return loadDeclared(e, node, forTypeof);
  pushHolder(e, node);
  loadFromHolder(e, node, forTypeof);
}

/** value -> */
export function storeIdentifier(e: Emitter, node: ast.Identifier, mode: StoreMode, store: Span): void {
  if (!isDynamic(e, node.name)) return storeDeclared(e, node, mode, store);
  pushHolder(e, node);
  storeInHolder(e, node, mode, store);
}

/** -> function this */
export function loadDynamicCallee(e: Emitter, node: ast.Identifier): void {
  pushHolder(e, node);
  e.emit(Op.Dup);
  loadFromHolder(e, node);
  e.emit(Op.Bury, 1);
  // The object of a `with` is the call's `this`, but the one that holds an `eval`'s variables is never seen.
  for (const object of e.scope.objectsBefore(node.name)) {
    if (object.scope.varScope !== object.scope) continue;
    const other = new Label();
    e.emit(Op.Dup);
    loadVariable(e, object);
    e.emit(Op.StrictEqual);
    e.jump(Op.JumpIfFalse, other);
    e.clear(e.top);
    e.bind(other);
  }
}
