import { Kind } from '../../heap/layout';
import { HeapFull } from '../../heap/memory';
import { fromBoolean, fromInt, Special, WORD_BYTES, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { rangeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { firstElement, newArray, storeElement } from '../../vm/objects/arrays';
import { adopt, newObject } from '../../vm/objects/objects';
import { addProperty } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { constant, link, method, type Library } from '../../vm/realm/library';
import { fromNumber, fromText, isCallable, toKey, type Key } from '../../vm/values/conversions';
import { constructorName } from '../../vm/values/describe';
import { withScriptErrors } from '../error/host-errors';
import { unwrap } from '../primitives/primitive-wrappers';
import { indentation, quote, stringifyPlainData } from './json-plain';
import { mayReadSource, newRawJson, parseOnHost, quotePrimitives, type Json } from './json-source';
import hosted from './json.hosted.js';

const VALUE_COST = 50;
const CONTAINER_COST = 150;
/**
 * The host parses first, into memory that no option limits. So the result of a text this long is estimated beforehand.
 */
const LONG_TEXT = 2 ** 20;
const MAX_DEPTH = 1_000_000;
const LEAST_CONTAINER_BYTES = 24;

function parse(vm: Machine, args: Arguments): Value {
  const text = args.text(0);
  vm.heap.work += 2 * text.length;
  if (text.length >= LONG_TEXT) checkRoomFor(vm, text);
  return copyToHeap(vm, parseOnHost(text), true);
}

/** For a text that has been parsed: the same arrays and objects, with the text of each primitive in its place. */
function parseSources(vm: Machine, args: Arguments): Value {
  const text = args.text(0);
  vm.heap.work += 12 * text.length;
  return copyToHeap(vm, parseOnHost(withScriptErrors(() => quotePrimitives(text))), false);
}

function isRawJson(vm: Machine, args: Arguments): Value {
  return fromBoolean(vm.heap.kindOfValue(args.at(0)) === Kind.RawJson);
}

function checkRoomFor({ heap }: Machine, text: string): void {
  let bytes = 0;
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') isInString = !isInString;
    else if (isInString) at += Number(character === '\\');
    else if (character === ',') bytes += WORD_BYTES;
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{') {
      bytes += LEAST_CONTAINER_BYTES;
      if (++depth > MAX_DEPTH) throw rangeError('JSON text can nest at most 1,000,000 levels deep');
    }
  }
  if (bytes > (heap.greatestExtent - heap.allocator.usedWords) * WORD_BYTES)
    throw new HeapFull(bytes, 'arena');
}

/** Breadth first, so the depth of the data does not matter. */
function copyToHeap(vm: Machine, root: Json, isForScript: boolean): Value {
  const containers: [Json[] | Record<string, Json>, Value][] = [];
  const keys = new Map<string, Key>();
  const create = (data: Json): Value => {
    vm.heap.work += VALUE_COST;
    if (data === null) return Special.Null;
    if (typeof data === 'boolean') return fromBoolean(data);
    if (typeof data === 'number') return fromNumber(vm, data);
    if (typeof data === 'string') return fromText(vm, data);
    vm.heap.work += CONTAINER_COST;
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
  if (isForScript) for (const [, container] of containers) adopt(vm, container);
  return result;
}

/** `(list, count, object)`: where the object is among the first `count` of the list, or -1. */
function findOpen(vm: Machine, args: Arguments): Value {
  const first = firstElement(vm, args.at(0));
  const count = args.integer(1);
  vm.heap.work += 2 * CONTAINER_COST + (count >> 3);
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
        rawJSON: method(1, newRawJson),
        isRawJSON: method(1, isRawJson),
        '@@toStringTag': constant('JSON', Flag.Configurable),
      },
    },
  },
  intrinsics: {
    jsonParseText: parse,
    jsonParseSources: parseSources,
    jsonMayReadSource: (vm, args) => fromBoolean(mayReadSource(vm, args.at(0))),
    jsonIsRaw: isRawJson,
    jsonFindOpen: findOpen,
    jsonQuote: (vm, args) => fromText(vm, quote(vm, args.at(0))),
    jsonIndentation: (vm, args) => fromText(vm, indentation(vm, args.at(0))),
    jsonUnwrap: (vm, args) => unwrap(vm, args.at(0)),
    jsonConstructorName: (vm, args) => fromText(vm, constructorName(vm, args.at(0)) ?? 'Object'),
  },
  hosted,
};
