import { Kind, ObjectField } from '../../heap/layout';
import { fromBoolean, fromInt, Special, toInt, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { field, newObjectOfKind, setField } from '../../vm/objects/objects';
import { Flag } from '../../vm/objects/shapes';
import { constant, method, type Library, type Native } from '../../vm/realm/library';
import { fromNumber, toNumber } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { familyOf, isIterator, modeOf, stepIterator } from './iterators';
import hosted from './lazy.hosted.js';

// Iterators that draw on another. Their state is in fields, not in a generator's frame, so that a retaining path
// names what one holds, and one that has finished holds nothing.

const enum HelperField {
  Source = ObjectField.First,
  Next = ObjectField.First + 1,
  /** The self-hosted function that gives its next value. A wrapper from `Iterator.from` has only the first two fields. */
  Step = ObjectField.First + 2,
  Callback = ObjectField.First + 3,
  /** How many values the callback has seen, or how many are left to take or to drop. */
  Count = ObjectField.First + 4,
  /** The iterator that `flatMap` is in the middle of, or undefined. */
  Inner = ObjectField.First + 5,
  InnerNext = ObjectField.First + 6,
  Status = ObjectField.First + 7,
}

const enum HelperStatus {
  Unstarted,
  Running,
  Paused,
  Finished,
}

/** The intrinsic's arguments are the first fields, in order. */
function newFrom(vm: Machine, args: Arguments, prototype: string): Value {
  const helper = newObjectOfKind(vm, Kind.IteratorHelper, vm.realm.named(prototype));
  for (let i = 0; i < args.count; i++) setField(vm, helper, HelperField.Source + i, args.at(i));
  return helper;
}

function newIteratorHelper(vm: Machine, args: Arguments): Value {
  const helper = newFrom(vm, args, 'IteratorHelperPrototype');
  setStatus(vm, helper, HelperStatus.Unstarted);
  return helper;
}

/** (value, method name) */
function requireInstance(vm: Machine, args: Arguments, isWrapper: boolean): Value {
  const value = args.at(0);
  const isKind = vm.heap.kindOfValue(value) === Kind.IteratorHelper;
  if (isKind && (field(vm, value, HelperField.Status) === Special.Undefined) === isWrapper) return value;
  const owner = isWrapper ? '%WrapForValidIteratorPrototype%' : 'Iterator Helper.prototype';
  throw typeError(
    `Method ${owner}.${args.text(1)} called on incompatible receiver ${describeValue(vm, value)}`,
  );
}

function statusOf(vm: Machine, helper: Value): HelperStatus {
  return toInt(field(vm, helper, HelperField.Status));
}

function setStatus(vm: Machine, helper: Value, status: HelperStatus): void {
  setField(vm, helper, HelperField.Status, fromInt(status));
}

/** (helper, method name) -> whether it is now running, which one that has finished is not. */
function enterHelper(vm: Machine, args: Arguments): Value {
  const helper = requireInstance(vm, args, false);
  const status = statusOf(vm, helper);
  if (status === HelperStatus.Running) throw typeError('Generator is already running');
  if (status !== HelperStatus.Finished) setStatus(vm, helper, HelperStatus.Running);
  return fromBoolean(status !== HelperStatus.Finished);
}

/** (helper, the value that it gives, or the end of iteration) */
function leaveHelper(vm: Machine, args: Arguments): Value {
  const helper = args.at(0);
  const hasEnded = args.at(1) === Special.Done;
  setStatus(vm, helper, hasEnded ? HelperStatus.Finished : HelperStatus.Paused);
  if (!hasEnded) return Special.Undefined;
  for (let at = HelperField.Source; at < HelperField.Status; at++)
    setField(vm, helper, at, Special.Undefined);
  return Special.Undefined;
}

/** (iterator, its `next`). A built-in iterator needs no result object. */
function stepDirectly(vm: Machine, args: Arguments): Value {
  const iterator = args.at(0);
  const isOriginal =
    isIterator(vm, iterator) && args.at(1) === vm.realm.named(familyOf(modeOf(vm, iterator)).next);
  return isOriginal ? stepIterator(vm, iterator) : Special.Fallback;
}

/** (helper, amount) -> its count before the amount was added. */
function addToHelperCount(vm: Machine, args: Arguments): Value {
  const count = field(vm, args.at(0), HelperField.Count);
  setField(vm, args.at(0), HelperField.Count, fromNumber(vm, toNumber(vm, count) + args.number(1)));
  return count;
}

/** (helper, iterator, its `next`) */
function setHelperInner(vm: Machine, args: Arguments): Value {
  setField(vm, args.at(0), HelperField.Inner, args.at(1));
  setField(vm, args.at(0), HelperField.InnerNext, args.at(2));
  return Special.Undefined;
}

function reader(offset: HelperField): Native {
  return (vm, args) => field(vm, args.at(0), offset);
}

export const lazyIteratorLibrary: Library = {
  hosted,
  objects: {
    IteratorHelperPrototype: {
      inherits: 'IteratorPrototype',
      members: {
        next: method(0, 'helperNext'),
        return: method(0, 'helperReturn'),
        '@@toStringTag': constant('Iterator Helper', Flag.Configurable),
      },
    },
    IteratorWrapperPrototype: {
      inherits: 'IteratorPrototype',
      members: { next: method(0, 'iteratorWrapperNext'), return: method(0, 'iteratorWrapperReturn') },
    },
  },
  intrinsics: {
    newIteratorHelper,
    newIteratorWrapper: (vm, args) => newFrom(vm, args, 'IteratorWrapperPrototype'),
    requireIteratorWrapper: (vm, args) => requireInstance(vm, args, true),
    isHelperUnstarted: (vm, args) =>
      fromBoolean(statusOf(vm, requireInstance(vm, args, false)) === HelperStatus.Unstarted),
    enterHelper,
    leaveHelper,
    stepDirectly,
    addToHelperCount,
    setHelperInner,
    helperSource: reader(HelperField.Source),
    helperSourceNext: reader(HelperField.Next),
    helperStep: reader(HelperField.Step),
    helperCallback: reader(HelperField.Callback),
    helperCount: reader(HelperField.Count),
    helperInner: reader(HelperField.Inner),
    helperInnerNext: reader(HelperField.InnerNext),
  },
};
