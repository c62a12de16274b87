import type { FieldName } from '../../../graph';
import {
  AccessorField,
  ArrayField,
  BoundField,
  ContentField,
  ElementsField,
  FIELD_NAMES,
  FrameField,
  FunctionField,
} from '../../heap/layout';
import { IteratorField, Kind, ObjectField, ScopeField, WeakCellField } from '../../heap/layout';
import { isString, readString } from '../../heap/strings';
import { Entry, entryOfSlot, forEachEntry } from '../../heap/tables';
import { isInt, Special, toAddress, toInt, toReference, type Address } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import { isCoroutine } from '../../vm/interpreter/coroutines';
import { capturedAt } from '../../vm/interpreter/variables';
import type { Machine } from '../../vm/machine';
import { arrayLength, capacityOf, elementsOf, firstElement, hasElements } from '../../vm/objects/arrays';
import { contentOf, isDictionary } from '../../vm/objects/objects';
import { storedProperties } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { isObject, isPrivateName, keyText, type Key } from '../../vm/values/conversions';
import { preview } from './names';
import { savedFrame, savedSlotName } from './suspended-calls';

// An object as the script thinks of it: named fields, wherever its backing stores keep them.

/** `slot` is a field of `block`, which is the object itself or one of its backing stores. */
export type FieldVisitor = (block: Address, slot: Address, weak: boolean) => void;

const MAX_KEY_LENGTH = 60;

/** Visits an object's or scope's fields in the order that people expect to see them. */
export function forEachField(vm: Machine, owner: Address, visit: FieldVisitor): void {
  const { heap } = vm;
  const kind = heap.kindOf(owner);
  const object = toReference(owner);
  const link = (offset: number): void => {
    if (heap.isCollectable(heap.words[owner + offset])) visit(owner, owner + offset, false);
  };
  if (heap.isCondemned(owner)) return;
  if (kind === Kind.Scope) {
    const { variables } = vm.program.scopes[heap.words[owner + ScopeField.Layout]];
    variables.forEach((_, index) => visit(owner, owner + ScopeField.First + index, false));
    return link(ScopeField.Parent);
  }
  if (kind < Kind.FirstObject || kind === Kind.Namespace) return;

  visitContent(vm, owner, visit);
  for (const { block, slot, flags, value } of storedProperties(vm, object)) {
    const hiddenPrimitive = !(flags & Flag.Enumerable) && kind >= Kind.FirstCallable && !isObject(vm, value);
    if (flags & Flag.Lazy) continue;
    if (!(flags & Flag.Accessor)) {
      if (!hiddenPrimitive) visit(block, slot, false);
    } else if (heap.isCollectable(value)) {
      for (const at of [toAddress(value) + AccessorField.Getter, toAddress(value) + AccessorField.Setter]) {
        if (heap.words[at] !== Special.Undefined) visit(toAddress(value), at, false);
      }
    }
  }
  if (kind === Kind.Closure) link(FunctionField.Scope);
  if (kind === Kind.Bound) [BoundField.Target, BoundField.This].forEach(link);
  if (kind === Kind.Iterator) [IteratorField.Source, IteratorField.Extra].forEach(link);
  const named = FIELD_NAMES[kind] ?? [];
  for (let offset = ObjectField.First; offset < ObjectField.First + named.length; offset++) {
    const held = heap.kindOfValue(heap.words[owner + offset]);
    if (held === Kind.WeakCell) visitWeakCell(toAddress(heap.words[owner + offset]), visit);
    else if (!isStore(held)) link(offset);
  }
  link(ObjectField.Prototype);
}

/** What such a block holds is shown in its place. */
function isStore(kind: Kind): boolean {
  return kind === Kind.Elements || kind === Kind.Table || kind === Kind.Frame;
}

function visitWeakCell(cell: Address, visit: FieldVisitor): void {
  visit(cell, cell + WeakCellField.Target, true);
}

function hasTable(kind: Kind): boolean {
  return (kind >= Kind.Map && kind <= Kind.WeakSet) || kind === Kind.FinalizationRegistry;
}

function visitContent(vm: Machine, owner: Address, visit: FieldVisitor): void {
  const { heap } = vm;
  const kind = heap.kindOf(owner);
  const object = toReference(owner);
  const visitStore = (store: Address, from: Address, to: Address): void => {
    for (let slot = from; slot < to; slot++) if (heap.words[slot] !== Special.Hole) visit(store, slot, false);
  };
  if (hasElements(kind) || kind === Kind.Promise) {
    const first = firstElement(vm, object);
    visitStore(
      elementsOf(vm, object),
      first,
      first + Math.min(arrayLength(vm, object), capacityOf(vm, object)),
    );
  } else if (hasTable(kind)) {
    const table = contentOf(vm, object);
    const isMap = kind === Kind.Map || kind === Kind.WeakMap;
    const weak = kind === Kind.WeakMap || kind === Kind.WeakSet;
    forEachEntry(heap, table, (entry) => {
      if (!isMap || isObject(vm, heap.words[entry + Entry.Key]))
        visit(toAddress(table), entry + Entry.Key, weak);
      if (isMap) visit(toAddress(table), entry + Entry.Value, weak);
    });
  } else if (kind === Kind.WeakRef) {
    visitWeakCell(toAddress(contentOf(vm, object)), visit);
  } else if (isCoroutine(kind)) {
    const frame = savedFrame(vm, owner);
    for (let i = 0; frame !== undefined && i < heap.words[frame + FrameField.Count]; i++) {
      const slot = frame + FrameField.First + i;
      const isVariable = !/^(?:\(|this$)/.test(savedSlotName(vm, owner, frame, slot));
      if (isVariable ? heap.words[slot] !== Special.Hole : heap.isCollectable(heap.words[slot]))
        visit(frame, slot, false);
    }
  } else if (kind === Kind.Wrapper) {
    visit(owner, owner + ContentField.Content, false);
  } else if (kind === Kind.Bound && heap.words[owner + BoundField.Arguments] !== Special.Undefined) {
    const store = toAddress(heap.words[owner + BoundField.Arguments]);
    visitStore(store, store + ElementsField.First, store + heap.sizeOf(store));
  }
}

/** Names a slot of `block`, which is `owner` or one of its backing stores. */
export function fieldName(vm: Machine, owner: Address, block: Address, slot: Address): FieldName {
  const { heap } = vm;
  const kind = heap.kindOf(owner);
  const object = toReference(owner);
  if (kind === Kind.Scope) {
    const name = capturedAt(vm, owner, slot)?.name;
    if (name === undefined) return hidden('outer scope');
    return name.startsWith('%') ? hidden(name.slice(1)) : { syntax: 'variable', text: name };
  }
  const isAt = (offset: number): boolean => heap.words[owner + offset] === toReference(block);
  if (hasElements(kind) && isAt(ArrayField.Elements))
    return subscript(String(slot - firstElement(vm, object)));
  if (kind === Kind.Promise && isAt(ArrayField.Elements))
    return hidden(`reaction ${slot - firstElement(vm, object)}`);
  if (heap.kindOf(block) === Kind.Frame) {
    const text = savedSlotName(vm, owner, block, slot);
    return { syntax: text.startsWith('(') ? 'hidden' : 'variable', text };
  }
  if (hasTable(kind) && isAt(ContentField.Content)) {
    const entry = entryOfSlot(heap, block, slot);
    if (kind === Kind.FinalizationRegistry) return hidden('registration');
    if (object === vm.engineRoot(EngineRoot.Timers)) return hidden(`timer ${toInt(heap.words[entry])}`);
    if (slot === entry + Entry.Value)
      return { syntax: 'accessor', text: `get(${preview(vm, heap.words[entry])})` };
    return hidden(kind === Kind.Map || kind === Kind.WeakMap ? 'key' : 'member');
  }
  if (isDictionary(vm, object) && isAt(ObjectField.Properties)) {
    const entry = entryOfSlot(heap, block, slot);
    return slot === entry + Entry.Key ? hidden('key') : propertyName(vm, heap.words[entry + Entry.Key]);
  }
  if (heap.kindOf(block) === Kind.Accessor) {
    const key = storedProperties(vm, object).find(({ value }) => value === toReference(block))?.key;
    const role = slot === block + AccessorField.Getter ? 'get' : 'set';
    return hidden(key === undefined ? role : `${role} ${propertyName(vm, key).text}`);
  }
  const property = isDictionary(vm, object)
    ? undefined
    : storedProperties(vm, object).find((p) => p.slot === slot);
  if (property) return propertyName(vm, property.key);
  const offset =
    block === owner
      ? slot - owner
      : ObjectField.First + (FIELD_NAMES[kind] ?? []).findIndex((_, i) => isAt(ObjectField.First + i));
  return hidden(
    FIELD_NAMES[kind]?.[offset - ObjectField.First] ?? internalName(kind, block === owner ? offset : -1),
  );
}

function internalName(kind: Kind, offset: number): string {
  if (offset === ObjectField.Prototype) return 'prototype';
  switch (kind) {
    case Kind.Closure:
      return 'scope';
    case Kind.Bound:
      return offset === BoundField.Target
        ? 'bound function'
        : offset === BoundField.This
          ? 'bound this'
          : 'bound argument';
    case Kind.WeakRef:
      return 'target';
    case Kind.Iterator:
      return 'iterating';
    default:
      return 'value';
  }
}

function propertyName(vm: Machine, key: Key): FieldName {
  if (isInt(key)) return subscript(String(toInt(key)));
  if (isPrivateName(vm, key)) return { syntax: 'accessor', text: keyText(vm, key) };
  const text = isString(vm.heap, key) ? readString(vm.heap, key, MAX_KEY_LENGTH) : '';
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text)
    ? { syntax: 'accessor', text }
    : subscript(preview(vm, key));
}

function subscript(text: string): FieldName {
  return { syntax: 'subscript', text: `[${text}]` };
}

function hidden(text: string): FieldName {
  return { syntax: 'hidden', text: `(${text})` };
}
