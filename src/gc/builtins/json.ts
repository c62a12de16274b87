import { fromBoolean, fromInt, Special, type Value } from '../heap/values';
import type { Arguments } from '../vm/arguments';
import { firstElement, newArray, storeElement } from '../vm/arrays';
import { fromNumber, fromText, isCallable, toKey, type Key } from '../vm/conversions';
import { constructorName } from '../vm/describe';
import { constant, link, method, type Library } from '../vm/library';
import type { Machine } from '../vm/machine';
import { adopt, newObject } from '../vm/objects';
import { addProperty } from '../vm/properties';
import { Flag } from '../vm/shapes';
import { withScriptErrors } from './host-errors';
import { indentation, quote, stringifyPlainData } from './json-plain';
import hosted from './json.hosted.js';
import { unwrap } from './primitive-wrappers';

type Json = null | boolean | number | string | Json[] | { [name: string]: Json };

const VALUE_COST = 20;

function parse(vm: Machine, args: Arguments): Value {
  const text = args.text(0);
  vm.heap.work += text.length;
  return copyToHeap(
    vm,
    withScriptErrors((): Json => JSON.parse(text)),
  );
}

/** Breadth first, so the depth of the data does not matter. */
function copyToHeap(vm: Machine, root: Json): Value {
  const containers: [Json[] | Record<string, Json>, Value][] = [];
  const keys = new Map<string, Key>();
  const create = (data: Json): Value => {
    vm.heap.work += VALUE_COST;
    if (data === null) return Special.Null;
    if (typeof data === 'boolean') return fromBoolean(data);
    if (typeof data === 'number') return fromNumber(vm, data);
    if (typeof data === 'string') return fromText(vm, data);
    const container = Array.isArray(data)
      ? newArray(vm, data.length)
      : newObject(vm, Object.keys(data).length);
    containers.push([data, container]);
    return container;
  };

  const result = create(root);
  for (const [data, container] of containers) {
    if (Array.isArray(data)) {
      data.forEach((element, index) => storeElement(vm, container, index, create(element)));
      continue;
    }
    for (const name of Object.keys(data)) {
      const key = keys.get(name) ?? toKey(vm, fromText(vm, name));
      keys.set(name, key);
      addProperty(vm, container, key, create(data[name]));
    }
  }
  // Only now, so that an attempt that ran out of room leaves no script objects behind.
  for (const [, container] of containers) adopt(vm, container);
  return result;
}

/** `(list, count, object)`: where the object is among the first `count` of the list, or -1. */
function findOpen(vm: Machine, args: Arguments): Value {
  const first = firstElement(vm, args.at(0));
  const count = args.integer(1);
  vm.heap.work += count >> 3;
  return fromInt(vm.heap.words.subarray(first, first + count).indexOf(args.at(2)));
}

export const jsonLibrary: Library = {
  globals: { JSON: link('JSON') },
  objects: {
    JSON: {
      members: {
        parse: method(
          2,
          (vm, args) => (isCallable(vm, args.at(1)) ? Special.Fallback : parse(vm, args)),
          'jsonParse',
        ),
        stringify: method(3, stringifyPlainData, 'jsonStringify'),
        '@@toStringTag': constant('JSON', Flag.Configurable),
      },
    },
  },
  intrinsics: {
    jsonParseText: parse,
    jsonFindOpen: findOpen,
    jsonQuote: (vm, args) => fromText(vm, quote(vm, args.at(0))),
    jsonIndentation: (vm, args) => fromText(vm, indentation(vm, args.at(0))),
    jsonUnwrap: (vm, args) => unwrap(vm, args.at(0)),
    jsonConstructorName: (vm, args) => fromText(vm, constructorName(vm, args.at(0)) ?? 'Object'),
  },
  hosted,
};
