import { Op, OP_LENGTH } from '../../compiler/opcodes';
import { fromBoolean, isNullish, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { isSloppy } from '../../vm/interpreter/frames';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { setPrototype } from '../../vm/objects/objects';
import { PRIVATE_NAMES } from '../../vm/objects/private-names';
import { defineProperty, ownKeys } from '../../vm/objects/properties';
import { isProxy } from '../../vm/objects/proxies';
import type { Library } from '../../vm/realm/library';
import { isObject, keyText, strictEquals, toKey, toText, type Key } from '../../vm/values/conversions';
import { elementValues } from '../function/function';
import { dataProperties } from '../object/enumeration';
import { deleteOwnProperty, handOver } from '../object/internal-methods';
import { toObject } from '../primitives/wrappers';
import hosted from './syntax.hosted.js';

/** The target is a literal still being built, so a second attempt may define its properties again. */
function copyProperties(vm: Machine, args: Arguments): Value {
  const target = args.at(0);
  if (isNullish(args.at(1))) return target;
  const excluded: Key[] = [];
  for (let index = 2; index < args.count; index++) excluded.push(args.key(index));
  const source = toObject(vm, args.at(1));
  if (isProxy(vm, source)) return Special.Fallback;
  const keys = ownKeys(vm, source, true).filter(
    (key) => !excluded.some((other) => strictEquals(vm, key, other)),
  );
  const properties = dataProperties(vm, source, keys);
  if (!properties) return Special.Fallback;
  for (const { key, value } of properties) defineProperty(vm, target, toKey(vm, key), value);
  return target;
}

function requireDestructurable(vm: Machine, args: Arguments): Value {
  const value = args.at(0);
  if (!isNullish(value)) return value;
  const subject = vm.program.subjectAt(vm.pc) ?? (value === Special.Null ? 'object null' : 'undefined');
  const key = firstKeyOfPattern(vm);
  const property = key === undefined ? '' : `property '${keyText(vm, key)}' of `;
  throw typeError(`Cannot destructure ${property}'${subject}' as it is ${toText(vm, value)}.`);
}

/** A pattern that starts with a plain name goes on, after its check, to copy the value and get that field. */
function firstKeyOfPattern({ program, pc }: Machine): Key | undefined {
  const dup = pc + OP_LENGTH[Op.Runtime];
  const get = dup + OP_LENGTH[Op.Dup];
  return program.opAt(dup) === Op.Dup && program.opAt(get) === Op.GetField
    ? program.code[get + 1]
    : undefined;
}

function deleteProperty(vm: Machine, args: Arguments): Value {
  const object = toObject(vm, args.at(0));
  const key = args.key(1);
  const throws = fromBoolean(!isSloppy(vm));
  if (isProxy(vm, object)) return handOver(vm, args, 'deleteOwnProperty', object, key, throws);
  return deleteOwnProperty(vm, object, key, throws);
}

function setLiteralPrototype(vm: Machine, args: Arguments): Value {
  const prototype = args.at(1);
  if (prototype === Special.Null || isObject(vm, prototype)) setPrototype(vm, args.at(0), prototype);
  return args.at(0);
}

/** The runtime calls behind literals, patterns, `delete` and spread arguments. */
export const syntaxLibrary: Library = {
  hosted,
  objects: { [PRIVATE_NAMES]: { inherits: null, members: {} } },
  intrinsics: {
    copyProperties,
    requireDestructurable,
    setLiteralPrototype,
    deleteProperty,
    callWithList: (vm, args) => args.forward(args.at(0), args.at(1), elementValues(vm, args.at(2))),
    constructWithList: (vm, args) =>
      args.forward(args.at(0), args.at(1), elementValues(vm, args.at(2)), true),
  },
};
