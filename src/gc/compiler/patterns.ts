import type * as ast from 'acorn';
import { Label } from './assembler';
import { enterScopeAdopting, enterScopeUnderValue, type OpenScope } from './blocks';
import { storeIdentifier } from './dynamic-names';
import type { Emitter } from './emitter';
import { keyOf, pushConvertedKey, pushKey } from './keys';
import { Op } from './opcodes';
import { getMember, pushReference } from './references';
import type { Scope } from './scopes';
import type { Span } from './spans';
import { subjectOf } from './subjects';
import { closeIterationOn, guarded } from './unwinding';
import type { StoreMode } from './variables';

/** How every store of one pattern is made, and what it is blamed on. */
export interface PatternStore {
  readonly mode: StoreMode;
  readonly at: Span;
}

/** The name that `target = function () {}` gives the function. A target in parentheses gives none. */
export function inferredName(target: ast.Pattern, whole: Span): string {
  return target.type === 'Identifier' && target.start === whole.start ? target.name : '';
}

/** value ->. `source` is the expression that gave the value, for error messages. */
export function bindPattern(
  e: Emitter,
  pattern: ast.Pattern,
  binding: PatternStore,
  source?: ast.Expression,
): void {
  switch (pattern.type) {
    case 'Identifier':
      return storeIdentifier(e, pattern, binding.mode, binding.at);
    case 'ArrayPattern':
      return bindArray(e, pattern, binding, source);
    case 'ObjectPattern':
      return bindObject(e, pattern, binding, source);
    case 'AssignmentPattern':
      applyDefault(e, pattern);
      return bindPattern(e, pattern.left, binding);
    case 'RestElement':
      return bindPattern(e, pattern.argument, binding);
    case 'MemberExpression': {
      const slot = e.top;
      bindElement(e, pattern, binding, () => e.copy(slot));
      e.emit(Op.Pop);
    }
  }
}

/** value ->. Opens the scope of a `catch` clause or of one round of a loop, and binds the value in it. */
export function enterScopeBinding(
  e: Emitter,
  scope: Scope,
  pattern: ast.Pattern,
  binding: PatternStore,
): OpenScope {
  const variable = pattern.type === 'Identifier' ? scope.variables.get(pattern.name) : undefined;
  if (variable && !variable.captured) return enterScopeAdopting(e, variable, binding.at);
  const open = enterScopeUnderValue(e, scope, binding.at);
  bindPattern(e, pattern, binding);
  return open;
}

/** value -> the value, or the default in place of undefined */
function applyDefault(e: Emitter, pattern: ast.AssignmentPattern): void {
  const present = new Label();
  e.emit(Op.Dup);
  e.jump(Op.JumpIfNotUndefined, present);
  e.emit(Op.Pop);
  e.value(pattern.right, inferredName(pattern.left, pattern));
  e.bind(present);
}

/** A target's object and key are evaluated before `fetch` pushes its value. */
function bindElement(e: Emitter, element: ast.Pattern, binding: PatternStore, fetch: () => void): void {
  const target = element.type === 'AssignmentPattern' ? element.left : element;
  const isSimple = target.type === 'MemberExpression' || target.type === 'Identifier';
  const reference = isSimple ? pushReference(e, target, binding.mode) : undefined;
  fetch();
  if (element.type === 'AssignmentPattern') applyDefault(e, element);
  if (reference) reference.store(binding.at, false);
  else bindPattern(e, target, binding);
}

function bindArray(
  e: Emitter,
  pattern: ast.ArrayPattern,
  binding: PatternStore,
  source?: ast.Expression,
): void {
  e.at(source ?? pattern).about(source && subjectOf(source));
  e.runtime('iterate', 1);
  const slot = e.top;
  const step = (call: 'skipIteration' | 'iterationValue' | 'iterationRest', at: Span): void => {
    e.at(at).copy(slot);
    e.runtime(call, 1);
  };
  const exits = guarded(e, e.depth, () => {
    for (const element of pattern.elements) {
      if (!element) {
        step('skipIteration', pattern);
        e.emit(Op.Pop);
      } else if (element.type === 'RestElement') {
        bindElement(e, element.argument, binding, () => step('iterationRest', element));
      } else {
        bindElement(e, element, binding, () => step('iterationValue', element));
      }
    }
  });
  const finished = new Label();
  e.at(pattern).jump(Op.Jump, finished);
  closeIterationOn(e, exits, slot);
  e.bind(finished);
  e.runtime('closeIteration', 1);
  e.emit(Op.Pop);
}

function bindObject(
  e: Emitter,
  pattern: ast.ObjectPattern,
  binding: PatternStore,
  source?: ast.Expression,
): void {
  e.at(pattern).about(source && subjectOf(source));
  e.runtime('requireDestructurable', 1);
  const slot = e.top;
  const hasRest = pattern.properties.at(-1)?.type === 'RestElement';
  const pushTakenKeys: (() => void)[] = [];

  for (const property of pattern.properties) {
    if (property.type === 'RestElement') {
      bindElement(e, property.argument, binding, () => {
        e.at(property).emit(Op.NewObject, 0);
        e.copy(slot);
        for (const push of pushTakenKeys) push();
        e.runtime('copyProperties', 2 + pushTakenKeys.length);
      });
      continue;
    }
    const key = keyOf(property.key, property.computed);
    const keySlot = e.depth;
    const push = key.type === 'computed' ? () => e.copy(keySlot) : () => pushKey(e, key);
    if (key.type === 'computed') pushConvertedKey(e, key);
    bindElement(e, property.value, binding, () => {
      e.at(property).copy(slot);
      if (key.type !== 'field') push();
      getMember(e, key);
    });
    if (hasRest) pushTakenKeys.push(push);
    else e.dropTo(keySlot);
  }
  e.dropTo(slot);
}
