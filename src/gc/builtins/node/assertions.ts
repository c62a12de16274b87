import { fromBoolean, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { innermostVisibleSite } from '../../vm/interpreter/frames';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayOf } from '../../vm/objects/arrays';
import { storedProperties } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { hostArrayOf, requireTypedArray } from '../../vm/objects/typed-arrays';
import { method, type Library } from '../../vm/realm/library';
import {
  fromKey,
  fromText,
  indexOfKey,
  isObject,
  isPrivateName,
  isSymbol,
} from '../../vm/values/conversions';

// What `assert` and deep equality cannot do for themselves, or only slowly.

const MAX_CALL_TEXT = 1000;

/** The source of the innermost call that is not in one of Node's modules. */
function callText(vm: Machine): Value {
  const site = innermostVisibleSite(vm);
  const [file, span] = [vm.program.functionAt(site)?.file, vm.program.spanAt(site)];
  if (!file || !span) return Special.Undefined;
  return fromText(vm, file.text.slice(span.start, Math.min(span.end, span.start + MAX_CALL_TEXT)));
}

/** (object, whether with symbols). Its own enumerable keys other than indices, which are never listed. */
function namedKeys(vm: Machine, args: Arguments): Value {
  if (!isObject(vm, args.at(0))) throw typeError('Only an object has keys');
  const keys = storedProperties(vm, args.at(0))
    .filter(({ key, flags }) => flags & Flag.Enumerable && !isPrivateName(vm, key))
    .map(({ key }) => key)
    .filter((key) => (isSymbol(vm, key) ? args.at(1) === Special.True : indexOfKey(vm, key) < 0));
  vm.heap.work += keys.length * 8;
  return arrayOf(
    vm,
    keys.map((key) => fromKey(vm, key)),
  );
}

/** (typed array, typed array). By `===`. */
function sameElements(vm: Machine, args: Arguments): Value {
  const [left, right] = [0, 1].map((index) => hostArrayOf(vm, requireTypedArray(vm, args.at(index))));
  if (left.length !== right.length) return Special.False;
  let index = 0;
  while (index < left.length && left[index] === right[index]) index++;
  vm.heap.work += index;
  return fromBoolean(index === left.length);
}

export const assertionLibrary: Library = {
  objects: {
    AssertionNatives: {
      members: {
        callText: method(0, callText),
        namedKeys: method(2, namedKeys),
        sameElements: method(2, sameElements),
      },
    },
  },
};
