import { ArrayField, Kind, ObjectField } from '../../heap/layout';
import { isString, readString, stringLength } from '../../heap/strings';
import { NO_ADDRESS, toAddress, toReference, type Address, type ObjectId } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { capacityOf, elementsOf, firstElement, hasElements } from '../../vm/objects/arrays';
import { isDictionary } from '../../vm/objects/objects';
import { storedProperties } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { keyText } from '../../vm/values/conversions';
import { scopeBindings } from './bindings';

// Finding things by id and by name. Nothing here changes the heap, not even by making a built-in.

export interface Cell {
  readonly block: Address;
  readonly slot: Address;
  readonly flags: Flag;
}

/** Takes a pass over the heap. */
export function addressOfId({ heap }: Machine, id: ObjectId): Address {
  let found = NO_ADDRESS;
  heap.forEachIntactBlock((block) => {
    if (heap.instruments.provenance?.idOf(block) === id && heap.kindOf(block) >= Kind.Scope) found = block;
  });
  return found;
}

/** An own property, an element or a captured variable. An element may hold the hole. */
export function cellNamed(vm: Machine, owner: Address, name: string): Cell | undefined {
  const { heap } = vm;
  const kind = heap.kindOf(owner);
  const object = toReference(owner);
  if (kind === Kind.Scope) {
    const binding = scopeBindings(vm, owner).find((each) => each.name === name);
    return binding && { block: owner, slot: binding.slot, flags: Flag.Ordinary };
  }
  if (kind < Kind.FirstObject) return undefined;
  if (kind === Kind.Array && name === 'length')
    return { block: owner, slot: owner + ArrayField.Length, flags: Flag.None };
  if (hasElements(kind) && !isDictionary(vm, object) && String(Number(name) >>> 0) === name) {
    if (Number(name) >= capacityOf(vm, object)) return undefined;
    return {
      block: elementsOf(vm, object),
      slot: firstElement(vm, object) + Number(name),
      flags: Flag.Ordinary,
    };
  }
  return storedProperties(vm, object).find(({ key }) =>
    isString(heap, key)
      ? stringLength(heap, key) === name.length && readString(heap, key) === name
      : keyText(vm, key) === name,
  );
}

/** Whether `block` is the object or one of the stores that hold its properties and elements. */
export function isPartOf({ heap }: Machine, block: Address, owner: Address): boolean {
  if (block === owner) return true;
  if (heap.kindOf(owner) < Kind.FirstObject) return false;
  const holds = (field: number): boolean => toAddress(heap.words[owner + field]) === block;
  return holds(ObjectField.Properties) || (hasElements(heap.kindOf(owner)) && holds(ArrayField.Elements));
}
