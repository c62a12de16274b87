import type * as ast from 'acorn';
import { Label } from './assembler';
import { emitBlock, enterScope, leaveScopeWithValue } from './blocks';
import type { Emitter, InferredName } from './emitter';
import { keyOf, pushConvertedKey, pushKey } from './keys';
import { defineField, defineMember, defineMethod, methodKind, pushMethod } from './literals';
import { Op } from './opcodes';
import { CALLEE, NEW_TARGET, SUPER_CALLED, THIS, type ClassInfo, type Variable } from './scopes';
import type { Span } from './spans';
import { initVariable, knownVariable, loadKnown, loadVariable } from './variables';

/** -> constructor */
export function emitClass(e: Emitter, node: ast.Class, inferred: InferredName): void {
  const info = e.analysis.classes.of(node);
  const head = e.head(node, node.body);
  const open = enterScope(e, info.scope, head);
  const constructorSlot = e.depth;
  const remember = (variable: Variable | undefined, slot: number): void => {
    if (!variable?.needed) return;
    e.at(head).copy(slot);
    initVariable(e, variable);
  };

  createPrivateNames(e, info);
  createConstructor(e, node, info, node.id?.name ?? inferred);
  remember(info.staticHome, constructorSlot);
  remember(info.home, e.top);
  for (const member of node.body.body) {
    if (member.type !== 'StaticBlock') evaluateMember(e, member, info, constructorSlot);
  }
  e.emit(Op.Pop);
  remember(info.binding, constructorSlot);
  if (info.instanceInitialiser && info.construct.fields) {
    e.closure(info.instanceInitialiser, '%fields', node);
    initVariable(e, info.construct.fields);
  }
  if (info.staticInitialiser) {
    e.closure(info.staticInitialiser, '%static', node);
    e.at(head).copy(constructorSlot);
    e.emit(Op.Call, 0);
    e.emit(Op.Pop);
  }
  leaveScopeWithValue(e, open);
}

function createPrivateNames(e: Emitter, info: ClassInfo): void {
  for (const variable of info.scope.variables.values()) {
    if (!variable.name.startsWith('#')) continue;
    e.at(variable.span).constant(variable.name);
    e.runtime('newPrivateName', 1);
    initVariable(e, variable);
  }
}

/** -> constructor prototype */
function createConstructor(e: Emitter, node: ast.Class, info: ClassInfo, name: InferredName): void {
  if (node.superClass) e.value(node.superClass);
  e.closure(info.construct, name, node);
  e.emit(Op.Dup);
  if (!node.superClass) return e.runtime('createClass', 1);
  e.emit(Op.Bury, 2);
  e.emit(Op.Bury, 1);
  e.runtime('createSubclass', 2);
}

/** prototype -> prototype. The part of a member that runs once, when the class is defined. */
function evaluateMember(
  e: Emitter,
  member: ast.MethodDefinition | ast.PropertyDefinition,
  info: ClassInfo,
  constructorSlot: number,
): void {
  const saved = info.saved.get(member);
  e.at(member);
  if (saved) {
    if (member.type === 'MethodDefinition') pushMethod(e, member, member);
    else pushConvertedKey(e, keyOf(member.key, true));
    initVariable(e, saved);
  } else if (member.type === 'MethodDefinition' && member.static) {
    e.copy(constructorSlot);
    defineMethod(e, member, withoutStatic(e.unit.text, member));
    e.emit(Op.Pop);
  } else if (member.type === 'MethodDefinition' && member.kind !== 'constructor') {
    defineMethod(e, member, member);
  }
}

/** A method's source text starts after `static` and whatever space and comments follow it. */
function withoutStatic(text: string, member: Span): Span {
  const gap = /\s+|\/\/.*|\/\*[^]*?\*\//y;
  let start = (gap.lastIndex = member.start + 'static'.length);
  while (gap.test(text)) start = gap.lastIndex;
  return { start, end: member.end };
}

/** The body of `%fields` or `%static`. */
export function emitInitialiser(e: Emitter, node: ast.Class, isStatic: boolean): void {
  const { saved } = e.analysis.classes.of(node);
  const members = node.body.body.filter(
    (member) => (member.type === 'StaticBlock' || member.static) === isStatic,
  );
  loadKnown(e, THIS);
  for (const member of members) {
    const method = saved.get(member);
    if (member.type !== 'MethodDefinition' || !method) continue;
    pushKey(e.at(member), keyOf(member.key, false));
    loadVariable(e, method);
    defineMember(e, methodKind(member));
  }
  for (const member of members) {
    if (member.type === 'StaticBlock') emitBlock(e, member);
    if (member.type !== 'PropertyDefinition') continue;
    const key = saved.get(member);
    e.beginStatement(member);
    defineField(
      e,
      keyOf(member.key, member.computed),
      member.value,
      member,
      key && (() => loadVariable(e, key)),
    );
  }
  e.emit(Op.Pop);
}

/** Gives `this` the fields and private methods of the class under construction. */
export function initialiseInstance(e: Emitter): void {
  const { fields } = e.info.receiver;
  if (!fields) return;
  loadVariable(e, fields);
  loadKnown(e, THIS);
  e.emit(Op.Call, 0);
  e.emit(Op.Pop);
}

/** -> callee newTarget */
export function pushSuperConstructor(e: Emitter): void {
  loadKnown(e, CALLEE);
  e.runtime('superConstructor', 1);
  loadKnown(e, NEW_TARGET);
}

/** object ->. What follows the construction in `super(...)`. */
export function bindThis(e: Emitter): void {
  const called = e.info.receiver.scope.needed(SUPER_CALLED);
  if (called) {
    const first = new Label();
    loadVariable(e, called);
    e.jump(Op.JumpIfFalse, first);
    e.throwError('ReferenceError', 'Super constructor may only be called once');
    e.bind(first);
    e.emit(Op.PushTrue);
    initVariable(e, called);
  }
  initVariable(e, knownVariable(e, THIS));
  initialiseInstance(e);
}
