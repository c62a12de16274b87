import type { Restore } from '../../heap/checkpoint';
import { ElementsField, internalFieldCount, Kind, ObjectField } from '../../heap/layout';
import type { Value } from '../../heap/values';

export const enum Flag {
  None = 0,
  Writable = 1,
  Enumerable = 2,
  Configurable = 4,
  /** The slot holds an `Accessor` block. */
  Accessor = 8,
  /** A built-in not yet made: the slot holds its number. Only dictionaries have these. */
  Lazy = 16,
  /** An export of a module's namespace: the slot holds the address of its variable. Only in dictionaries. */
  Binding = 32,
  /** Not enumerable, as a method is. */
  Hidden = Writable | Configurable,
  Ordinary = Writable | Enumerable | Configurable,
}

export const enum Trait {
  None = 0,
  /** All properties, an array's elements too, are in a hash table. */
  Dictionary = 1,
  NotExtensible = 2,
  FixedLength = 4,
  /** A function whose `length`, `name` and `prototype` have not been made yet. */
  Bare = 8,
}

export const MAX_INLINE_PROPERTIES = 32;
const MAX_PROPERTIES = 64;
const MAX_SHAPES = 100_000;
/** What an inline cache holds before it is filled. Shapes are numbered downwards from just below it. */
export const NO_SHAPE = -1;

/**
 * Which properties an object has and where they are: its parent's, plus one. Objects that gain the same
 * properties in the same order share a shape. Keys are all in the boot space, so a shape keeps nothing alive.
 */
export class Shape {
  transitions: Map<number, Shape> | undefined = undefined;
  private index: Map<Value, Shape> | undefined = undefined;
  readonly count: number;
  /** Positive: a field of the object. Negative: minus the field of its `Properties` store. */
  readonly offset: number;
  /** Of an object of this shape, in words. */
  readonly size: number;

  constructor(
    readonly word: number,
    readonly kind: Kind,
    readonly inlineCapacity: number,
    readonly traits: Trait,
    readonly parent: Shape | undefined = undefined,
    readonly key: Value = 0,
    readonly flags: Flag = Flag.None,
  ) {
    const position = parent?.count ?? -1;
    this.count = position + 1;
    this.size = ObjectField.First + internalFieldCount(kind) + inlineCapacity;
    this.offset =
      position < inlineCapacity
        ? ObjectField.First + internalFieldCount(kind) + position
        : -(ElementsField.First + position - inlineCapacity);
  }

  /** The shape that added this key. */
  find(key: Value): Shape | undefined {
    if (this.count > 8) return (this.index ??= new Map(this.properties().map((p) => [p.key, p]))).get(key);
    return findAmong(this, key);
  }

  /** In the order they were added. */
  properties(): Shape[] {
    if (!this.parent) return [];
    const all = this.parent.properties();
    all.push(this);
    return all;
  }
}

export class Shapes {
  private all: Shape[] = [];
  private readonly roots = new Map<number, Shape>();
  /** The roots of plain objects, by inline capacity: these are asked for on every allocation. */
  private readonly plainRoots = new Array<Shape | undefined>(MAX_INLINE_PROPERTIES + 1).fill(undefined);

  of(word: number): Shape {
    return this.all[NO_SHAPE - 1 - word];
  }

  root(kind: Kind, inlineCapacity: number, traits: Trait = Trait.None): Shape {
    return (
      this.roots.get(rootKey(kind, inlineCapacity, traits)) ??
      this.add(new Shape(this.nextWord, kind, inlineCapacity, traits))
    );
  }

  /** With room in the object itself for about so many properties. */
  plain(properties: number): Shape {
    const capacity = (Math.min(properties, MAX_INLINE_PROPERTIES) + 1) & ~1;
    return (this.plainRoots[capacity] ??= this.root(Kind.Object, capacity));
  }

  /** Undefined when the object should become a dictionary instead. */
  extend(shape: Shape, key: Value, flags: Flag): Shape | undefined {
    const known = shape.transitions?.get(transitionKey(key, flags));
    if (known || shape.count >= MAX_PROPERTIES || this.all.length >= MAX_SHAPES) return known;
    return this.add(
      new Shape(this.nextWord, shape.kind, shape.inlineCapacity, shape.traits, shape, key, flags),
    );
  }

  checkpoint(): Restore {
    const saved = this.all.slice();
    return () => {
      if (this.all.at(-1) === saved.at(-1)) return;
      this.all = [];
      this.roots.clear();
      this.plainRoots.fill(undefined);
      for (const shape of saved) {
        shape.transitions = undefined;
        this.add(shape);
      }
    };
  }

  private get nextWord(): number {
    return NO_SHAPE - 1 - this.all.length;
  }

  private add(shape: Shape): Shape {
    this.all.push(shape);
    if (shape.parent)
      (shape.parent.transitions ??= new Map()).set(transitionKey(shape.key, shape.flags), shape);
    else this.roots.set(rootKey(shape.kind, shape.inlineCapacity, shape.traits), shape);
    return shape;
  }
}

function findAmong(last: Shape, key: Value): Shape | undefined {
  for (let shape = last; shape.parent !== undefined; shape = shape.parent)
    if (shape.key === key) return shape;
  return undefined;
}

function rootKey(kind: Kind, inlineCapacity: number, traits: Trait): number {
  return (inlineCapacity << 12) | (traits << 6) | kind;
}

/** A reference's low four bits are always the same, which leaves room for the flags. */
function transitionKey(key: Value, flags: Flag): number {
  return (key & ~15) | flags;
}
