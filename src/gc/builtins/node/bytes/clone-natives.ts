import { Kind } from '../../../heap/layout';
import { Special, type Value } from '../../../heap/values';
import type { Arguments } from '../../../vm/interpreter/arguments';
import type { Machine } from '../../../vm/machine';
import { ViewField } from '../../../vm/objects/buffers';
import { contentOf, field } from '../../../vm/objects/objects';
import { elementTypeOf, isTypedArray } from '../../../vm/objects/typed-arrays';
import type { Library } from '../../../vm/realm/library';

// What `structuredClone` must know of an object, and no property can be trusted to say.

const CLONEABLE: Readonly<Partial<Record<Kind, string>>> = {
  [Kind.Object]: 'Object',
  [Kind.Pair]: 'Object',
  [Kind.Array]: 'Array',
  [Kind.Map]: 'Map',
  [Kind.Set]: 'Set',
  [Kind.Date]: 'Date',
  [Kind.RegExp]: 'RegExp',
  [Kind.Wrapper]: 'Wrapper',
  [Kind.Error]: 'Error',
  [Kind.ArrayBuffer]: 'ArrayBuffer',
  [Kind.DataView]: 'DataView',
  [Kind.Proxy]: 'Proxy',
};

function cloneKind(vm: Machine, args: Arguments): Value {
  const value = args.at(0);
  const name = isTypedArray(vm, value)
    ? elementTypeOf(vm, value).name
    : CLONEABLE[vm.heap.kindOfValue(value)];
  return vm.atoms.intern(name ?? 'Other');
}

function unboxed(vm: Machine, args: Arguments): Value {
  return vm.heap.kindOfValue(args.at(0)) === Kind.Wrapper ? contentOf(vm, args.at(0)) : args.at(0);
}

function fixedViewLength(vm: Machine, args: Arguments): Value {
  const kind = vm.heap.kindOfValue(args.at(0));
  const isView = kind === Kind.TypedArray || kind === Kind.DataView;
  return isView ? field(vm, args.at(0), ViewField.Length) : Special.Undefined;
}

export const cloneLibrary: Library = { intrinsics: { cloneKind, unboxed, fixedViewLength } };
