import { AccessorField, Kind } from '../../heap/layout';
import { isString, readString } from '../../heap/strings';
import { Special, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { stackText } from '../../vm/objects/errors';
import { field, prototypeOf, shapeOf } from '../../vm/objects/objects';
import { findOwn, findProperty, storedProperties, type Property } from '../../vm/objects/properties';
import { behindProxies } from '../../vm/objects/proxies';
import { Flag, Trait } from '../../vm/objects/shapes';
import { indexOfKey, isCallable, isPrivateName, isSymbol, type Key } from '../../vm/values/conversions';
import { nameOfFunction } from '../../vm/values/describe';
import { registered } from '../primitives/symbol';

export const CUSTOM_INSPECTION = 'nodejs.util.inspect.custom';

/** The result of calling a function on `self`, if it is known. `variant` stands for the arguments, if they vary. */
export type Ask = (callee: Value, self: Value, variant?: string, values?: () => Value[]) => Value | undefined;

/** Reads objects as the formatter needs to, without running the script's code. */
export class Reader {
  constructor(
    private readonly vm: Machine,
    readonly ask: Ask = () => undefined,
  ) {}

  /** `object[name]`. */
  get(object: Value, name: string): Value {
    return this.getKey(object, this.vm.realm.key(name));
  }

  getKey(object: Value, key: Key): Value {
    const property = findProperty(this.vm, object, key);
    if (!property) return Special.Undefined;
    if (!(property.flags & Flag.Accessor)) return property.value;
    const getter = field(this.vm, property.value, AccessorField.Getter);
    return getter === Special.Undefined ? getter : (this.ask(getter, object) ?? Special.Undefined);
  }

  /** `object[name]` if that is a string. */
  text(object: Value, name: string): string | undefined {
    const { vm } = this;
    if (name === 'stack' && this.isUnreadStack(findOwn(vm, object, vm.realm.key(name)))) {
      return stackText(vm, object, (key) => this.get(object, key));
    }
    const value = this.get(object, name);
    return isString(vm.heap, value) ? readString(vm.heap, value) : undefined;
  }

  /** An error's `stack` is a plain property to the script, but an accessor here. */
  isUnreadStack(property: Property | undefined): boolean {
    const { heap, realm } = this.vm;
    if (!property || heap.kindOfValue(property.holder) !== Kind.Error) return false;
    return property.value === realm.named('ErrorInstance.stack');
  }

  /** In the standard's order, without the elements of a backing store. */
  properties(object: Value, hidden: boolean): Property[] {
    const { vm } = this;
    if (hidden && isCallable(vm, object)) findOwn(vm, object, vm.realm.nameKey);
    const indices: Property[] = [];
    const names: Property[] = [];
    const symbols: Property[] = [];
    for (const stored of storedProperties(vm, object)) {
      const { key, flags } = stored;
      if (!(hidden || flags & Flag.Enumerable) || isPrivateName(vm, key)) continue;
      const property = (flags & Flag.Lazy && findOwn(vm, object, key)) || stored;
      (isSymbol(vm, key) ? symbols : indexOfKey(vm, key) < 0 ? names : indices).push(property);
    }
    indices.sort((a, b) => indexOfKey(vm, a.key) - indexOfKey(vm, b.key));
    vm.heap.work += (indices.length + names.length + symbols.length) * 20;
    return indices.concat(names, symbols);
  }

  /** The nearest named `constructor` that the object is really an instance of. */
  className(object: Value): string | undefined {
    const { vm } = this;
    const ancestors = new Set<Value>();
    const above = (link: Value): Value => behindProxies(vm, prototypeOf(vm, link));
    for (
      let link = object;
      link !== Special.Null && !ancestors.has(link);
      link = above(link), vm.heap.work += 20
    ) {
      if (link !== object) ancestors.add(link);
      const constructor = this.ownValue(link, vm.realm.constructorKey);
      if (!isCallable(vm, constructor) || shapeOf(vm, constructor).traits & Trait.Bare) continue;
      const prototype = this.ownValue(constructor, vm.realm.prototypeKey);
      const name = nameOfFunction(vm, constructor);
      if (name && (ancestors.has(prototype) || this.inherits(link, prototype))) return name;
    }
    return undefined;
  }

  /** The method with which an object says how Node should show it. A prototype has it only for its instances. */
  customInspection(object: Value): Value | undefined {
    const { vm } = this;
    const symbol = registered(vm, vm.atoms.intern(CUSTOM_INSPECTION));
    const method = symbol === undefined ? Special.Undefined : this.getKey(object, symbol);
    if (!isCallable(vm, method)) return undefined;
    const constructor = this.ownValue(object, vm.realm.constructorKey);
    const isPrototype =
      isCallable(vm, constructor) && this.ownValue(constructor, vm.realm.prototypeKey) === object;
    return isPrototype ? undefined : method;
  }

  inherits(object: Value, prototype: Value): boolean {
    const { vm } = this;
    for (let link = prototypeOf(vm, object); link !== Special.Null; link = prototypeOf(vm, link)) {
      if (link === prototype) return true;
      vm.heap.work++;
    }
    return false;
  }

  ownValue(object: Value, key: Key): Value {
    const property = findOwn(this.vm, object, key);
    return property && !(property.flags & Flag.Accessor) ? property.value : Special.Undefined;
  }
}
