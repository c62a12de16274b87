import type { SourceLocation } from '../text';

/** An index into a graph's arrays. */
export type Node = number & { readonly unit?: 'node' };
export const NO_NODE: Node = -1;

/** People think of a value or a store as part of whatever holds it, so both are called parts. */
export const enum NodeKind {
  /** A string, a boxed number, the bytes of a buffer. */
  Value,
  /** Where an object keeps its elements, entries or properties. */
  Store,
  /** The variables that closures have captured. */
  Scope,
  /** An object that the engine made for itself, such as a prototype. */
  Internal,
  /** One of the program's own objects. Counts of objects count only these. */
  Object,
}

export type Role = 'part' | 'scope' | 'internal' | 'object';

const ROLES: readonly Role[] = ['part', 'part', 'scope', 'internal', 'object'];

/** A node's edges are numbered from `edgeStart[node]` up to `edgeStart[node + 1]`. */
export interface Edges {
  readonly edgeStart: Int32Array;
  readonly edgeTarget: Int32Array;
}

/** All that the algorithms read in their loops. The edges are those that keep their targets alive. */
export interface GraphArrays extends Edges {
  /** By node, a `NodeKind`. */
  readonly kinds: Uint8Array;
  /** By node, its own bytes. */
  readonly sizes: Uint32Array;
  /** By root, the node that it holds. */
  readonly rootNodes: Int32Array;
}

export interface Root {
  readonly node: Node;
  readonly group: 'globals' | 'frames' | 'stack' | 'engine';
  /** A variable's name, or else a description in brackets. */
  readonly name: string;
  /** The call that it belongs to. */
  readonly frame?: string;
  /** It holds a number that equals the node's address, which a conservative collector takes for a pointer. */
  readonly isFalse: boolean;
}

/** The name of the root by which a running call holds its scope. */
export const SCOPE_ROOT = '(scope)';

/** One reference as the program sees it: from a root, or from an object through any of its stores, to `target`. */
export interface Link {
  readonly kind: 'root' | 'strong' | 'weak';
  /** The number of the root, the edge or the weak edge. */
  readonly index: number;
  /** The node that the edge leaves; `NO_NODE` for a root. */
  readonly holder: Node;
  /** The object that `holder` is, or is part of. It is a part only if no object holds that part. */
  readonly owner: Node;
  readonly target: Node;
}

export interface FieldName {
  /** `accessor` follows a `.`, `subscript` stands by itself, and the rest are no part of the language. */
  readonly syntax: 'accessor' | 'subscript' | 'variable' | 'hidden';
  readonly text: string;
}

export interface LinkName extends FieldName {
  /** Of a link from a suspended call, that call: `generator walk`. */
  readonly call?: string;
  /** Of a link from a closure, that closure: `closure onTick`. */
  readonly closure?: string;
}

/** A property, an element, an entry or a captured variable, wherever the object's stores keep it. */
export interface Field {
  readonly name: string;
  /** A few characters that stand for its value. */
  readonly text: string;
  /** `NO_NODE` unless the value is an object or a scope of the graph. */
  readonly target: Node;
  readonly weak: boolean;
}

/** Is told what a search can find in an object or a scope. */
export interface ContentVisitor {
  /** A variable or a Map's key, which names the object that it holds. `target` is `NO_NODE` for a primitive. */
  variable(name: string, target: Node): void;
  integer(value: number): void;
  /** A property's key or any other primitive. `textOf` spells it out, so a text that recurs need be read only once. */
  text(key: number): void;
}

/** Where in the source things happened. A graph has this only if its source kept track. */
export interface Origins {
  /** Ids are handed out in order, so an object with a greater one is yet to be made. */
  readonly lastId: number;
  /** A cheap stand-in for `allocatedAt`: equal sites are equal locations. */
  site(node: Node): number;
  allocatedAt(node: Node): SourceLocation | undefined;
  /** The store that made a link. */
  storedAt(link: Link): SourceLocation | undefined;
}

/**
 * A heap at one moment, garbage included: nodes, edges, sizes and roots in flat arrays. A source of heaps fills
 * the arrays and implements the abstract members, which give names. Those are asked for only as they are shown,
 * so a heap of a million objects needs no million strings.
 */
export abstract class ObjectGraph implements GraphArrays {
  readonly count: number;
  readonly kinds: Uint8Array;
  readonly sizes: Uint32Array;
  readonly edgeStart: Int32Array;
  readonly edgeTarget: Int32Array;
  readonly rootNodes: Int32Array;
  /** In the order of `rootNodes`. */
  abstract readonly roots: readonly Root[];
  /** The references that keep nothing alive. */
  abstract readonly weakEdges: Edges;
  abstract readonly origins: Origins | undefined;
  private owners: Int32Array | undefined;
  private readonly nodesById = new Map<number, Node>();

  protected constructor(arrays: GraphArrays) {
    this.count = arrays.kinds.length;
    this.kinds = arrays.kinds;
    this.sizes = arrays.sizes;
    this.edgeStart = arrays.edgeStart;
    this.edgeTarget = arrays.edgeTarget;
    this.rootNodes = arrays.rootNodes;
  }

  /** Positive, and the same in every graph of one run. 0 for a part. */
  abstract id(node: Node): number;

  /** In the program's names: `Widget`, `Array`, `closure onTick`, `scope of f`. */
  abstract typeName(node: Node): string;

  /** An integer that is a cheap stand-in for `typeName`: nodes with equal keys are of one type. */
  abstract typeKey(node: Node): number;

  /** The name that the program gave it with `label()`. */
  abstract label(node: Node): string | undefined;

  /** A few characters for a value: a string's start, a number, an object's name. */
  abstract preview(node: Node): string;

  /** Whether it is one of Node's modules' own, and so of little interest to the user. */
  abstract belongsToNode(node: Node): boolean;

  abstract linkName(link: Link): LinkName;

  abstract fieldCount(node: Node): number;

  /** `count` of them at most, in the order that people expect. */
  abstract fields(node: Node, from: number, count: number): Field[];

  abstract visitContents(node: Node, visitor: ContentVisitor): void;

  /** The text behind a key that a `ContentVisitor` was given. A string is in quotes. */
  abstract textOf(key: number): string;

  role(node: Node): Role {
    return ROLES[this.kinds[node]];
  }

  isPart(node: Node): boolean {
    return this.kinds[node] < NodeKind.Scope;
  }

  /** Its label, or else its type and id: `Widget #12`. */
  name(node: Node): string {
    return displayName(this.label(node), this.typeName(node), this.id(node));
  }

  /** For a part, the first object or scope that holds it, if any does. Anything else is its own owner. */
  owner(node: Node): Node {
    return this.isPart(node) ? (this.owners ??= this.findOwners())[node] : node;
  }

  /** `NO_NODE` if there is none. The first time, it takes a pass over the nodes. */
  nodeOfId(id: number): Node {
    let node = this.nodesById.get(id);
    if (node === undefined) {
      for (node = id > 0 ? this.count - 1 : NO_NODE; node !== NO_NODE && this.id(node) !== id;) node--;
      this.nodesById.set(id, node);
    }
    return node;
  }

  /** The name of the field by which one object or scope holds another. */
  edgeName(owner: Node, target: Node): string {
    const { kinds, edgeStart, edgeTarget } = this;
    const holders = new Set([owner]);
    for (const holder of holders) {
      for (let index = edgeStart[holder]; index < edgeStart[holder + 1]; index++) {
        const next = edgeTarget[index];
        if (next === target) return this.linkName({ kind: 'strong', index, holder, owner, target }).text;
        if (kinds[next] === NodeKind.Store) holders.add(next);
      }
    }
    return '(value)';
  }

  private findOwners(): Int32Array {
    const { count, edgeStart, edgeTarget } = this;
    const owners = new Int32Array(count).fill(NO_NODE);
    const pending: Node[] = [];
    for (let owner = 0; owner < count; owner++) {
      if (this.isPart(owner)) continue;
      for (let holder: Node | undefined = owner; holder !== undefined; holder = pending.pop()) {
        for (let edge = edgeStart[holder]; edge < edgeStart[holder + 1]; edge++) {
          const part = edgeTarget[edge];
          if (!this.isPart(part) || owners[part] !== NO_NODE) continue;
          owners[part] = owner;
          pending.push(part);
        }
      }
    }
    return owners;
  }
}

/** `id` is 0 for what has none. */
export function displayName(label: string | undefined, type: string, id: number): string {
  return label ?? (id ? `${type} #${id}` : type);
}

export function nameOfRootLink(name: string): FieldName {
  return { syntax: name.startsWith('(') ? 'hidden' : 'variable', text: name };
}
