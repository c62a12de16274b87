import type { ScopeLayout } from '../../../compiler/bytecode';
import { Kind, ScopeField } from '../../../heap/layout';
import { toAddress, type Address, type Site, type Value } from '../../../heap/values';
import { activeFrames, FrameSlot, type ActiveFrame } from '../../../vm/interpreter/frames';
import type { Machine } from '../../../vm/machine';
import { arrayLength, firstElement } from '../../../vm/objects/arrays';
import { isCallable } from '../../../vm/values/conversions';

/** The header and the word after it hold no value. */
const FIRST_VALUE = 2;
/** Far enough for a listener in a record in a copied list, or in the scope of a `once` wrapper. */
const MAX_HOPS = 3;
/** Only the end of a long list is looked at, since that is where it was added to. */
const MAX_SLOTS = 16;
const MAX_FRAMES = 50;

/**
 * If the user's code is storing what it was given, as an emitter's `on` does: the call that gave it. Calls within the
 * holder, such as from `once` to `on`, are passed over. Undefined if the code made what it stores, as a cache does.
 */
export function handoverOf(vm: Machine, stored: Value): Site | undefined {
  const [storing, ...callers] = usersFrames(vm);
  if (!storing || callers.length === 0) return undefined;
  const kept = keptWith(vm, stored);
  const given = (frame: ActiveFrame): Value[] => argumentsOf(vm, frame).filter((value) => kept.has(value));
  if (given(storing).length === 0) return undefined;

  const self = selfOf(vm, storing);
  const isWithinHolder = (frame: ActiveFrame): boolean =>
    self === undefined
      ? frame.function?.file === storing.function?.file && given(frame).some((each) => isCallable(vm, each))
      : selfOf(vm, frame) === self && given(frame).length > 0;
  return callers.find((frame) => !isWithinHolder(frame))?.pc;
}

function usersFrames(vm: Machine): ActiveFrame[] {
  const frames: ActiveFrame[] = [];
  let walked = 0;
  for (const frame of activeFrames(vm)) {
    if (frame.function?.isVisible && !frame.function.isPackage) frames.push(frame);
    if (++walked === MAX_FRAMES) break;
  }
  return frames;
}

/** The stored object, what it holds if it is a mere record or list, and the functions that it wraps. */
function keptWith(vm: Machine, stored: Value): Set<Value> {
  const kept = new Set<Value>();
  const visit = (value: Value, hops: number, isDirect: boolean): void => {
    const { heap } = vm;
    if (!heap.isCollectable(value)) return;
    const kind = heap.kindOfValue(value);
    if (kind < Kind.Elements) return;
    const isObject = kind >= Kind.FirstObject;
    if (isObject && (isDirect || isCallable(vm, value))) kept.add(value);
    if (hops === MAX_HOPS) return;
    const holdsDirectly = isDirect && (hops === 0 ? !isCallable(vm, value) : !isObject);
    const block = toAddress(value);
    let taken = 0;
    for (let slot = heap.sizeOf(block) - 1; slot >= FIRST_VALUE && taken < MAX_SLOTS; slot--) {
      const held: Value = heap.words[block + slot];
      if (!heap.isCollectable(held)) continue;
      taken++;
      visit(held, hops + 1, holdsDirectly);
    }
  };
  for (const value of storedTogether(vm, stored)) visit(value, 0, true);
  return kept;
}

/** A map's key is stored apart from its value, but both are arguments of the call that is under way. */
function storedTogether({ args }: Machine, stored: Value): Value[] {
  const values = args.count <= MAX_SLOTS ? args.from(0) : [];
  return values.includes(stored) ? values : [stored];
}

function argumentsOf(vm: Machine, frame: ActiveFrame): Value[] {
  if (!frame.function || frame.function.isTopLevel) return [];
  const { parameterCount, hasRest } = frame.function.code;
  const first = frame.fp + FrameSlot.FirstArgument;
  const rest: Value = vm.heap.words[first + parameterCount];
  const restCount = hasRest && vm.heap.kindOfValue(rest) === Kind.Array ? arrayLength(vm, rest) : 0;
  const valuesAt = (slot: Address, count: number): Value[] =>
    Array.from({ length: Math.min(count, MAX_SLOTS) }, (_, index) => vm.heap.words[slot + index]);
  return [
    ...valuesAt(first, parameterCount),
    ...(restCount > 0 ? valuesAt(firstElement(vm, rest), restCount) : []),
    ...captured(vm, frame, ({ parameters }) => parameters),
  ];
}

function selfOf(vm: Machine, frame: ActiveFrame): Value | undefined {
  const moved = captured(vm, frame, ({ variables }) =>
    variables.flatMap(({ name }, index) => (name === 'this' ? index : [])),
  );
  return [vm.heap.words[frame.fp + FrameSlot.This], ...moved].find((self) => vm.heap.isCollectable(self));
}

/** What a closure captures leaves its slot on the stack for one of the call's scopes. */
function captured(
  { heap, program }: Machine,
  { function: loaded, pc, fp, end }: ActiveFrame,
  choose: (layout: ScopeLayout) => readonly number[],
): Value[] {
  const offset = pc - (loaded?.start ?? 0);
  return (loaded?.code.scopeSlots ?? [])
    .filter(({ from, to, slot }) => from <= offset && offset < to && fp + slot < end)
    .flatMap(({ slot }) => {
      const scope = toAddress(heap.words[fp + slot]);
      const layout = program.scopes[heap.words[scope + ScopeField.Layout]];
      return choose(layout).map((index) => heap.words[scope + ScopeField.First + index]);
    });
}
