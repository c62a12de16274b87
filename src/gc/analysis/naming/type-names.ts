import type { Heap } from '../../heap/heap';
import { FunctionField, Kind, ObjectField, ScopeField } from '../../heap/layout';
import { toInt, toReference, type Address } from '../../heap/values';
import { CoroutineField, isCoroutine } from '../../vm/interpreter/coroutines';
import type { Machine } from '../../vm/machine';
import { isDictionary } from '../../vm/objects/objects';
import { findOwn } from '../../vm/objects/properties';
import { typeNameOf } from './names';

/** Sorts blocks by type without naming them. The key is negative for a block that is the only one of its type. */
export function typeKeyOf(heap: Heap, block: Address): number {
  const kind = heap.kindOf(block);
  const keyOf = (detail: number): number => detail * (Kind.Last + 1) + kind;
  if (kind === Kind.Scope) return keyOf(heap.words[block + ScopeField.Layout]);
  if (kind < Kind.Scope || kind === Kind.Pair || kind === Kind.Reaction || kind === Kind.Registration)
    return kind;
  if (heap.isCondemned(block)) return kind;
  if (kind === Kind.Closure) return keyOf(toInt(heap.words[block + FunctionField.Code]));
  if (isCoroutine(kind)) return keyOf(heap.words[block + CoroutineField.Position]);
  // Prototypes and the other functions each have a name of their own.
  if (kind >= Kind.FirstCallable || !heap.isScriptObject(block)) return keyOf(-block);
  return keyOf(heap.words[block + ObjectField.Prototype]);
}

/** `typeNameOf` for a whole heap, where most blocks share a name. Valid while the machine stays where it is. */
export class TypeNames {
  private readonly byKey = new Map<number, string>();
  private readonly shapesWithoutConstructor = new Set<number>();

  constructor(private readonly vm: Machine) {}

  of(block: Address): string {
    const key = typeKeyOf(this.vm.heap, block);
    if (key < 0 || this.mayDifferFromItsType(block)) return typeNameOf(this.vm, block);
    let name = this.byKey.get(key);
    if (name === undefined) this.byKey.set(key, (name = typeNameOf(this.vm, block)));
    return name;
  }

  /** A function can be renamed, and an object with a `constructor` of its own goes by that. */
  private mayDifferFromItsType(block: Address): boolean {
    const { vm } = this;
    const kind = vm.heap.kindOf(block);
    if (kind >= Kind.FirstCallable || vm.heap.isCondemned(block)) return true;
    if (kind !== Kind.Object) return false;
    const shape = vm.heap.words[block + ObjectField.Shape];
    if (this.shapesWithoutConstructor.has(shape)) return false;
    if (findOwn(vm, toReference(block), vm.realm.constructorKey)) return true;
    if (!isDictionary(vm, toReference(block))) this.shapesWithoutConstructor.add(shape);
    return false;
  }
}
