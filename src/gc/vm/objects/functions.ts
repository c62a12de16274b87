import type { FunctionCode } from '../../compiler/bytecode';
import { FunctionKind } from '../../compiler/function-kind';
import { BoundField, FunctionField, Kind } from '../../heap/layout';
import { fromInt, Special, toAddress, toInt, type Value } from '../../heap/values';
import type { Machine } from '../machine';
import type { LoadedFunction } from '../program/program';
import type { Intrinsic } from '../realm/registry';
import { field, newObjectOfShape } from './objects';
import { ProxyField } from './proxies';

/** The prefix of the name of a function's constructor, such as `Async` in `AsyncFunction`. */
export function familyOf({
  isAsync,
  isGenerator,
}: FunctionCode): '' | 'Async' | 'Generator' | 'AsyncGenerator' {
  if (isGenerator) return isAsync ? 'AsyncGenerator' : 'Generator';
  return isAsync ? 'Async' : '';
}

export function newClosure(vm: Machine, code: LoadedFunction, scope: Value): Value {
  const family = familyOf(code.code);
  const prototype = family ? vm.realm.named(`${family}Function.prototype`) : vm.realm.functionPrototype;
  const closure = newObjectOfShape(vm, vm.realm.functionShapes.bareClosure, prototype);
  vm.heap.words[toAddress(closure) + FunctionField.Code] = fromInt(code.index);
  vm.heap.words[toAddress(closure) + FunctionField.Scope] = scope;
  return closure;
}

export function codeOf(vm: Machine, closure: Value): LoadedFunction {
  return vm.program.functions[toInt(field(vm, closure, FunctionField.Code))];
}

export function intrinsicOf(vm: Machine, builtin: Value): Intrinsic {
  return vm.realm.registry.intrinsics[toInt(field(vm, builtin, FunctionField.Code))];
}

/** The name that a closure or built-in was made with, whatever its `name` property says now. */
export function functionName(vm: Machine, callee: Value): string {
  const kind = vm.heap.kindOfValue(callee);
  if (kind === Kind.Closure) return codeOf(vm, callee).code.name;
  return kind === Kind.Builtin ? intrinsicOf(vm, callee).title : '';
}

/** What `Function.prototype.toString` gives. */
export function functionSource(vm: Machine, callee: Value): string {
  const kind = vm.heap.kindOfValue(callee);
  if (kind === Kind.Closure) {
    const { file, code } = codeOf(vm, callee);
    if (file) return file.text.slice(code.start, code.end);
  }
  return `function ${functionName(vm, callee)}() { [native code] }`;
}

export function functionArity(vm: Machine, callee: Value): number {
  if (vm.heap.kindOfValue(callee) === Kind.Closure) return codeOf(vm, callee).code.arity;
  return intrinsicOf(vm, callee).function?.length ?? 0;
}

/** Whether the function gets a `prototype` on demand. A class does not: it gets one when it is defined. */
export function hasOwnPrototype(vm: Machine, callee: Value): boolean {
  return vm.heap.kindOfValue(callee) === Kind.Closure && codeOf(vm, callee).code.kind === FunctionKind.Plain;
}

/** The intrinsic name of what a generator function's `prototype` inherits from; undefined for other values. */
export function generatorPrototypeOf(vm: Machine, callee: Value): string | undefined {
  const code = vm.heap.kindOfValue(callee) === Kind.Closure ? codeOf(vm, callee).code : undefined;
  return code?.isGenerator ? `${familyOf(code)}Prototype` : undefined;
}

export function isClassConstructor({ kind }: FunctionCode): boolean {
  return kind >= FunctionKind.BaseConstructor;
}

export function isClass(vm: Machine, value: Value): boolean {
  return vm.heap.kindOfValue(value) === Kind.Closure && isClassConstructor(codeOf(vm, value).code);
}

export function isConstructor(vm: Machine, value: Value): boolean {
  for (; vm.heap.kindOfValue(value) === Kind.Bound; vm.heap.work++)
    value = field(vm, value, BoundField.Target);
  if (vm.heap.kindOfValue(value) === Kind.CallableProxy)
    return field(vm, value, ProxyField.Constructs) === Special.True;
  if (vm.heap.kindOfValue(value) === Kind.Builtin)
    return intrinsicOf(vm, value).function?.constructs === true;
  return hasOwnPrototype(vm, value) || isClass(vm, value);
}
