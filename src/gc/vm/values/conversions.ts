import { bigIntOf, digitCount, isBigInt, sameBigInt } from '../../heap/bigints';
import { Kind, SymbolField } from '../../heap/layout';
import { isNumber, newNumber, numberOf } from '../../heap/numbers';
import { compareStrings, concatenate, firstUnit, flatten, isString } from '../../heap/strings';
import { MAX_STRING_LENGTH, newString, readString, stringLength } from '../../heap/strings';
import { fitsInt, fromInt, isBoolean, isInt, Special, toAddress, toInt, type Value } from '../../heap/values';
import { rangeError, ScriptError, typeError } from '../interpreter/signals';
import type { Machine } from '../machine';
import { bigIntText, parseBigInt } from './bigint-arithmetic';

// The standard's conversions and comparisons, for primitives. Objects are converted by `vm.primitiveAt`.

/** A property key: a small integer for an index, else a symbol or a flat string, which is an atom if one exists. */
export type Key = Value;

export function isObject(vm: Machine, value: Value): boolean {
  return vm.heap.kindOfValue(value) >= Kind.FirstObject;
}

export function isCallable(vm: Machine, value: Value): boolean {
  return vm.heap.kindOfValue(value) >= Kind.FirstCallable;
}

export function isSymbol(vm: Machine, value: Value): boolean {
  return vm.heap.kindOfValue(value) === Kind.Symbol;
}

export function isPrivateName(vm: Machine, key: Key): boolean {
  return isSymbol(vm, key) && vm.heap.words[toAddress(key) + SymbolField.Private] === 1;
}

export function typeOf(vm: Machine, value: Value): string {
  if (value === Special.Undefined) return 'undefined';
  if (value === Special.True || value === Special.False) return 'boolean';
  if (isNumber(vm.heap, value)) return 'number';
  if (isString(vm.heap, value)) return 'string';
  if (isSymbol(vm, value)) return 'symbol';
  if (isBigInt(vm.heap, value)) return 'bigint';
  return isCallable(vm, value) ? 'function' : 'object';
}

export function toBoolean({ heap }: Machine, value: Value): boolean {
  switch (heap.kindOfValue(value)) {
    case Kind.Free:
      return isInt(value) ? value !== 0 : value === Special.True;
    case Kind.String:
      return stringLength(heap, value) > 0;
    case Kind.Number:
      return Boolean(numberOf(heap, value));
    case Kind.BigInt:
      return digitCount(heap, value) > 0;
    default:
      return true;
  }
}

export function toNumber(vm: Machine, primitive: Value): number {
  if (isNumber(vm.heap, primitive)) return numberOf(vm.heap, primitive);
  if (isSymbol(vm, primitive)) throw typeError('Cannot convert a Symbol value to a number');
  if (isBigInt(vm.heap, primitive)) throw typeError('Cannot convert a BigInt value to a number');
  if (isString(vm.heap, primitive)) return Number(toText(vm, primitive));
  return primitive === Special.Undefined ? NaN : primitive === Special.True ? 1 : 0;
}

export function toNumeric(vm: Machine, primitive: Value): number | bigint {
  return isBigInt(vm.heap, primitive) ? bigIntOf(vm.heap, primitive) : toNumber(vm, primitive);
}

/** The standard's ToBigInt, which takes no numbers. */
export function toBigInt(vm: Machine, primitive: Value): bigint {
  if (isBigInt(vm.heap, primitive)) return bigIntOf(vm.heap, primitive);
  if (isBoolean(primitive)) return BigInt(primitive === Special.True);
  const text = keyText(vm, primitive);
  if (!isString(vm.heap, primitive)) throw typeError(`Cannot convert ${text} to a BigInt`);
  const integer = parseBigInt(vm, text);
  if (integer === undefined) throw new ScriptError('SyntaxError', `Cannot convert ${text} to a BigInt`);
  return integer;
}

/** A host string. Allocates nothing in the heap. */
export function toText(vm: Machine, primitive: Value): string {
  const { heap } = vm;
  if (isString(heap, primitive)) {
    return heap.isCollectable(primitive) ? readString(heap, primitive) : vm.atoms.textOf(primitive);
  }
  if (isNumber(heap, primitive)) return String(numberOf(heap, primitive));
  if (isSymbol(vm, primitive)) throw typeError('Cannot convert a Symbol value to a string');
  if (isBigInt(heap, primitive)) return bigIntText(vm, primitive);
  if (primitive === Special.Undefined) return 'undefined';
  return primitive === Special.Null ? 'null' : String(primitive === Special.True);
}

/** A string value, perhaps a rope. */
export function toString(vm: Machine, primitive: Value): Value {
  return isString(vm.heap, primitive) ? primitive : fromText(vm, toText(vm, primitive));
}

export function checkStringLength(length: number): void {
  if (length > MAX_STRING_LENGTH) throw rangeError('Invalid string length');
}

export function fromText(vm: Machine, text: string): Value {
  if (text.length === 0 || (text.length === 1 && text.charCodeAt(0) < 256)) return vm.atoms.intern(text);
  checkStringLength(text.length);
  return newString(vm.heap, text);
}

export function fromNumber(vm: Machine, number: number): Value {
  return Number.isNaN(number) ? vm.realm.nan : newNumber(vm.heap, number);
}

export function join(vm: Machine, left: Value, right: Value): Value {
  checkStringLength(stringLength(vm.heap, left) + stringLength(vm.heap, right));
  return concatenate(vm.heap, left, right);
}

export function toKey(vm: Machine, primitive: Value): Key {
  if ((isInt(primitive) && primitive >= 0) || isSymbol(vm, primitive)) return primitive;
  const { heap } = vm;
  const flat = flatten(heap, toString(vm, primitive));
  const length = stringLength(heap, flat);
  if (length > 0 && length <= 10 && (heap.units[firstUnit(flat)] ^ 48) < 10) {
    const index = arrayIndexIn(readString(heap, flat));
    if (index >= 0 && fitsInt(index)) return fromInt(index);
  }
  return vm.atoms.canonical(flat);
}

/** The array index that a key stands for, or -1. Those from 2 ** 30 up are strings. */
export function indexOfKey(vm: Machine, key: Key): number {
  if (isInt(key)) return toInt(key);
  const mayBeLarge = isString(vm.heap, key) && stringLength(vm.heap, key) === 10;
  return mayBeLarge ? arrayIndexIn(toText(vm, key)) : -1;
}

/** As the script sees the key: a string or a symbol. */
export function fromKey(vm: Machine, key: Key): Value {
  return isInt(key) ? toString(vm, key) : key;
}

/** As Node's messages show a key. */
export function keyText(vm: Machine, key: Key): string {
  if (!isSymbol(vm, key)) return toText(vm, key);
  const description = vm.heap.words[toAddress(key) + SymbolField.Description];
  const text = description === Special.Undefined ? '' : toText(vm, description);
  return isPrivateName(vm, key) ? text : `Symbol(${text})`;
}

/** `===`. Comparing ropes flattens them, which allocates. */
export function strictEquals({ heap }: Machine, a: Value, b: Value): boolean {
  if (isNumber(heap, a)) return isNumber(heap, b) && numberOf(heap, a) === numberOf(heap, b);
  if (a === b) return true;
  if (isBigInt(heap, a)) return isBigInt(heap, b) && sameBigInt(heap, a, b);
  if (!isString(heap, a) || !isString(heap, b) || stringLength(heap, a) !== stringLength(heap, b))
    return false;
  return compareStrings(heap, flatten(heap, a), flatten(heap, b)) === 0;
}

/** `Object.is`. */
export function sameValue(vm: Machine, a: Value, b: Value): boolean {
  const { heap } = vm;
  if (isNumber(heap, a) && isNumber(heap, b)) return Object.is(numberOf(heap, a), numberOf(heap, b));
  return strictEquals(vm, a, b);
}

function arrayIndexIn(text: string): number {
  const index = Number(text) >>> 0;
  return index !== 2 ** 32 - 1 && String(index) === text ? index : -1;
}
