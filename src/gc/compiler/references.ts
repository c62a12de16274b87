import type * as ast from 'acorn';
import { isDynamic, loadFromHolder, pushHolder, storeInHolder } from './dynamic-names';
import type { Emitter } from './emitter';
import { keyOf, pushKey, type KeySyntax } from './keys';
import { Op } from './opcodes';
import { unexpectedNode } from './refusals';
import { THIS } from './scopes';
import type { Span } from './spans';
import { loadDeclared, loadKnown, loadVariable, storeDeclared, type StoreMode } from './variables';

/** Something to store into, whose operands (an object, a key) are on the stack. */
export interface AssignmentTarget {
  readonly operands: number;
  /** operands -> operands value */
  load(): void;
  /** operands value -> the value if `keep`, else nothing */
  store(at: Span, keep: boolean): void;
}

/** -> operands. `read` says that the reference will be loaded as well, so its key must be converted only once. */
export function pushReference(
  e: Emitter,
  target: ast.AnyNode,
  mode: StoreMode,
  read = false,
): AssignmentTarget {
  if (target.type === 'MemberExpression') return pushMemberReference(e, target, read);
  if (target.type !== 'Identifier') throw unexpectedNode(target);
  if (isDynamic(e, target.name)) return pushDynamicReference(e, target, mode);
  return {
    operands: 0,
    load: () => loadDeclared(e, target),
    store(at, keep) {
      if (keep) e.emit(Op.Dup);
      storeDeclared(e, target, mode, at);
    },
  };
}

function pushDynamicReference(e: Emitter, node: ast.Identifier, mode: StoreMode): AssignmentTarget {
  pushHolder(e, node);
  const slot = e.top;
  return {
    operands: 1,
    load() {
      e.copy(slot);
      loadFromHolder(e, node);
    },
    store(at, keep) {
      if (keep) {
        e.emit(Op.Dup);
        e.emit(Op.Bury, 2);
      }
      e.emit(Op.Bury, 1);
      storeInHolder(e, node, mode, at);
    },
  };
}

function pushMemberReference(e: Emitter, node: ast.MemberExpression, read: boolean): AssignmentTarget {
  const base = e.depth;
  const key = keyOf(node.property, node.computed);
  const isSuper = node.object.type === 'Super';
  if (node.object.type === 'Super') pushSuperBase(e, node);
  else e.value(node.object);
  if (isSuper || key.type !== 'field') pushKey(e, key);
  if (read && key.type === 'computed') e.at(key.node).emit(isSuper ? Op.ToKey : Op.ToElementKey);
  const operands = e.depth - base;
  return {
    operands,
    load() {
      for (let operand = 0; operand < operands; operand++) e.copy(base + operand);
      e.at(node);
      if (isSuper) e.runtime('getSuper', 3);
      else getMember(e, key);
    },
    store(at, keep) {
      e.at(at);
      if (isSuper) e.runtime('setSuper', 4);
      else if (key.type === 'field') e.emitNamed(Op.SetField, key.name);
      else e.emit(key.type === 'private' ? Op.SetPrivate : Op.SetElement);
      if (!keep) e.emit(Op.Pop);
    },
  };
}

/** object, and the key unless it is a field -> value */
export function getMember(e: Emitter, key: KeySyntax): void {
  if (key.type === 'field') e.emitNamed(Op.GetField, key.name);
  else e.emit(key.type === 'private' ? Op.GetPrivate : Op.GetElement);
}

/** -> homeObject this */
export function pushSuperBase(e: Emitter, node: ast.MemberExpression): void {
  const { home } = e.info.receiver;
  if (!home) throw unexpectedNode(node.object);
  e.at(node.object);
  loadVariable(e, home);
  loadKnown(e, THIS);
}
