import { checkpointRange, type Restore } from '../../heap/checkpoint';
import { ArrayField, ContentField, FunctionField, Kind, ObjectField } from '../../heap/layout';
import { newNumber } from '../../heap/numbers';
import { appendEntry, newTable } from '../../heap/tables';
import { fromBoolean, fromInt, Special, type Value } from '../../heap/values';
import { unsupported } from '../interpreter/signals';
import type { Machine } from '../machine';
import { newElements } from '../objects/arrays';
import { newAccessor, newObjectOfShape, newSymbol, setField, watch } from '../objects/objects';
import { Flag, Trait, type Shape } from '../objects/shapes';
import type { Key } from '../values/conversions';
import type { Member, ObjectDefinition } from './library';
import { featureName, seemsAbsent } from './missing-features';
import { memberName, type Intrinsic, type Registry } from './registry';

const NOT_MADE: Value = Special.Hole;

/** One run's built-ins. Each is made in the boot space the first time that something asks for it. */
export class Realm {
  private readonly values: Int32Array;
  readonly noElements: Value;
  readonly nan: Value;
  readonly lengthKey: Key;
  readonly nameKey: Key;
  readonly prototypeKey: Key;
  readonly constructorKey: Key;
  readonly objectPrototype: Value;
  readonly functionPrototype: Value;
  readonly arrayPrototype: Value;
  readonly arrayShape: Shape;
  readonly pairShape: Shape;
  readonly functionShapes: Readonly<Record<'bareClosure' | 'closure' | 'withPrototype' | 'builtin', Shape>>;

  constructor(
    private readonly vm: Machine,
    readonly registry: Registry,
  ) {
    const { heap, atoms, shapes } = vm;
    this.values = new Int32Array(registry.intrinsics.length).fill(NOT_MADE);
    this.noElements = heap.inBootSpace(() => newElements(vm, 0));
    this.nan = heap.inBootSpace(() => newNumber(heap, NaN));
    this.lengthKey = atoms.intern('length');
    this.nameKey = atoms.intern('name');
    this.prototypeKey = atoms.intern('prototype');
    this.constructorKey = atoms.intern('constructor');
    this.objectPrototype = this.named('Object.prototype');
    this.functionPrototype = this.named('Function.prototype');
    this.arrayPrototype = this.named('Array.prototype');

    const extend = (shape: Shape, names: string[], flags: Flag): Shape =>
      names.reduce((parent, name) => shapes.extend(parent, atoms.intern(name), flags) ?? parent, shape);
    const named = (kind: Kind): Shape => extend(shapes.root(kind, 0), ['length', 'name'], Flag.Configurable);
    this.arrayShape = shapes.root(Kind.Array, 0);
    this.pairShape = extend(shapes.root(Kind.Pair, 2), ['left', 'right'], Flag.Ordinary);
    this.functionShapes = {
      bareClosure: shapes.root(Kind.Closure, 0, Trait.Bare),
      closure: named(Kind.Closure),
      withPrototype: extend(named(Kind.Closure), ['prototype'], Flag.Writable),
      builtin: named(Kind.Builtin),
    };
  }

  /** The original, whatever the script has since put in its place. */
  named(name: string): Value {
    return this.get(this.registry.find(name).index);
  }

  ifMade(name: string): Value | undefined {
    const value = this.values[this.registry.find(name).index];
    return value === NOT_MADE ? undefined : value;
  }

  get(index: number): Value {
    if (this.values[index] === NOT_MADE) {
      this.values[index] = this.vm.heap.inBootSpace(() => this.create(this.registry.intrinsics[index]));
    }
    return this.values[index];
  }

  /** Whether it is something that the VM lacks, and the running code is to be told that it is not there. */
  seemsAbsent(index: number): boolean {
    const intrinsic = this.registry.intrinsics[index];
    return intrinsic.member?.type === 'missing' && seemsAbsent(this.vm, intrinsic);
  }

  /** The key for a fixed name, such as `value` or `@@iterator`. */
  key(name: string): Key {
    return name.startsWith('@@') ? this.named(`Symbol.${name.slice(2)}`) : this.vm.atoms.intern(name);
  }

  /** The objects and functions made so far, with their intrinsic names. */
  made(): [name: string, value: Value][] {
    return this.registry.intrinsics
      .filter(({ index, object, function: body }) => this.values[index] !== NOT_MADE && (object ?? body))
      .map(({ index, name }) => [name, this.values[index]]);
  }

  checkpoint(): Restore {
    return checkpointRange(() => this.values, 0, this.values.length);
  }

  private create(intrinsic: Intrinsic): Value {
    const { vm } = this;
    if (intrinsic.object) return this.createObject(intrinsic, intrinsic.object);
    if (intrinsic.symbol) return newSymbol(vm, vm.atoms.intern(intrinsic.name));
    if (intrinsic.member && !intrinsic.function) return this.createMember(intrinsic, intrinsic.member);
    const shape = vm.shapes.root(Kind.Builtin, 0, Trait.Bare);
    const builtin = newObjectOfShape(vm, shape, this.named('Function.prototype'));
    setField(vm, builtin, FunctionField.Code, fromInt(intrinsic.index));
    return builtin;
  }

  private createMember(intrinsic: Intrinsic, member: Member): Value {
    const { name } = intrinsic;
    switch (member.type) {
      case 'accessor': {
        const getter = member.get ? this.named(`get ${name}`) : Special.Undefined;
        return newAccessor(this.vm, getter, member.set ? this.named(`set ${name}`) : Special.Undefined);
      }
      case 'constant':
        return this.primitive(member.value);
      case 'link':
        return this.named(member.intrinsic);
      case 'computed':
        return member.make(this.vm);
      default:
        throw unsupported(featureName(intrinsic));
    }
  }

  private createObject({ index, name, title }: Intrinsic, definition: ObjectDefinition): Value {
    const { vm } = this;
    const { function: body, members } = definition;
    const { inherits = body ? 'Function.prototype' : 'Object.prototype' } = definition;
    const kind = definition.kind ?? (body ? Kind.Builtin : Kind.Object);
    const prototype = inherits === null ? Special.Null : this.named(inherits);
    const object = newObjectOfShape(vm, vm.shapes.root(kind, 0, Trait.Dictionary), prototype);
    const keys = Object.keys(members);
    const table = newTable(vm.heap, Kind.Table, keys.length + 2);
    setField(vm, object, ObjectField.Properties, table);
    watch(vm, object);

    if (body) {
      setField(vm, object, FunctionField.Code, fromInt(index));
      appendEntry(vm.heap, table, this.lengthKey, fromInt(body.length), Flag.Configurable);
      appendEntry(vm.heap, table, this.nameKey, vm.atoms.intern(title), Flag.Configurable);
    } else if (kind === Kind.Array) {
      setField(vm, object, ArrayField.Elements, this.noElements);
      setField(vm, object, ArrayField.Length, fromInt(0));
    } else if (kind === Kind.Wrapper) {
      setField(vm, object, ContentField.Content, this.primitive(definition.content));
    }
    for (const key of keys) {
      const member = this.registry.find(memberName(name, key));
      appendEntry(vm.heap, table, this.key(key), fromInt(member.index), members[key].flags | Flag.Lazy);
    }
    return object;
  }

  private primitive(value: string | number | boolean | undefined): Value {
    if (typeof value === 'string') return this.vm.atoms.intern(value);
    if (typeof value === 'number') return newNumber(this.vm.heap, value);
    return value === undefined ? Special.Undefined : fromBoolean(value);
  }
}
