import { clipped, printable } from '../../../text';
import { BoundField, FunctionField, Kind, KIND_NAMES, ObjectField } from '../../heap/layout';
import { Special, toInt, toReference, type Address, type Value } from '../../heap/values';
import { isCoroutine } from '../../vm/interpreter/coroutines';
import type { Machine } from '../../vm/machine';
import { codeOf } from '../../vm/objects/functions';
import { field, prototypeOf } from '../../vm/objects/objects';
import { findOwn } from '../../vm/objects/properties';
import { nameOfOwnConstructor } from '../../vm/values/describe';
import type { KeptClass } from '../finding';

const MAX_NAME_LENGTH = 60;

export interface ObjectClass {
  /** The same at every moment of a run. */
  readonly key: string;
  /** Its constructor's. */
  readonly name: string;
  /** The constructor is written in one of the user's files, and not in a package or a built-in. */
  readonly isUsers: boolean;
}

export const STRING_CLASS: ObjectClass = { key: 'false String', name: 'String', isUsers: false };

/** The class of each object. Valid while the machine stays where it is. */
export class Classes {
  private readonly byPrototype = new Map<number, ObjectClass>();
  private readonly byKey = new Map<string, ObjectClass>();

  constructor(private readonly vm: Machine) {}

  of(block: Address): ObjectClass {
    const { heap } = this.vm;
    const kind = heap.kindOf(block);
    const goesByKind = kind >= Kind.Proxy || kind === Kind.Pair || isCoroutine(kind);
    const prototype = goesByKind ? Special.Null : heap.words[block + ObjectField.Prototype];
    const key = prototype === Special.Null ? -kind : prototype;
    let found = this.byPrototype.get(key);
    if (!found) this.byPrototype.set(key, (found = this.find(kind, prototype)));
    return found;
  }

  private find(kind: Kind, prototype: Value): ObjectClass {
    const { vm } = this;
    for (let link = prototype; link !== Special.Null; link = prototypeOf(vm, link)) {
      const name = nameOfOwnConstructor(vm, link);
      if (!name) continue;
      const constructor = findOwn(vm, link, vm.realm.constructorKey)?.value ?? Special.Undefined;
      const isUsers = vm.heap.kindOfValue(constructor) === Kind.Closure && codeOf(vm, constructor).isUsers;
      return this.named(printable(clipped(name, MAX_NAME_LENGTH)), isUsers);
    }
    return this.named(kind >= Kind.Closure ? 'Function' : kind === Kind.Object ? 'Object' : KIND_NAMES[kind]);
  }

  /** A class that is defined anew in each call is still one class to the user. */
  private named(name: string, isUsers = false): ObjectClass {
    const key = `${isUsers} ${name}`;
    const found = this.byKey.get(key) ?? { key, name, isUsers };
    this.byKey.set(key, found);
    return found;
  }
}

/** The index of the code that a closure or a bound closure runs; undefined for any other block. */
export function codeIndexOf(vm: Machine, block: Address): number | undefined {
  let callee = toReference(block);
  if (vm.heap.kindOf(block) === Kind.Bound) callee = field(vm, callee, BoundField.Target);
  return vm.heap.kindOfValue(callee) === Kind.Closure
    ? toInt(field(vm, callee, FunctionField.Code))
    : undefined;
}

export interface ClassShare {
  readonly type: ObjectClass;
  count: number;
  bytes: number;
  /** The bytes that it answers for, with those of the objects inside it. */
  weight: number;
}

/** Adds up what a finding keeps, by class. It holds no address, so it outlasts any collection. */
export class ClassTotals {
  private readonly totals = new Map<string, ClassShare>();

  /** Its total so far, to add to. */
  of(type: ObjectClass): ClassShare {
    let total = this.totals.get(type.key);
    if (!total) this.totals.set(type.key, (total = { type, count: 0, bytes: 0, weight: 0 }));
    return total;
  }

  add({ type, count, bytes, weight }: ClassShare): void {
    const total = this.of(type);
    total.count += count;
    total.bytes += bytes;
    total.weight += weight;
  }

  /** The user's own first, and among those a class before the classes that it holds. The rest go by size. */
  get kept(): KeptClass[] {
    const weightOf = ({ type, weight }: ClassShare): number => (type.isUsers ? 1 + weight : 0);
    return [...this.totals.values()]
      .sort((a, b) => weightOf(b) - weightOf(a) || b.bytes - a.bytes)
      .map(({ type: { name }, count, bytes }) => ({ name, count, bytes }));
  }
}
