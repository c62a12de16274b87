import { printable, type SourceLocation } from '../text';
import {
  type ContentVisitor,
  type Edges,
  type Field,
  type FieldName,
  type Link,
  type LinkName,
  nameOfRootLink,
  NO_NODE,
  type Node,
  NodeKind,
  ObjectGraph,
  type Origins,
  type Root,
} from './object-graph';

/** A graph as JSON can hold it. Nodes are referred to by their places in `nodes`. */
export interface GraphData {
  readonly nodes: readonly NodeData[];
  readonly roots: readonly RootData[];
}

export interface NodeData {
  /** `Widget`, `closure onTick`. For a value, its text. */
  readonly type: string;
  /** In bytes. */
  readonly size: number;
  /** An object, unless it says otherwise. */
  readonly kind?: keyof typeof KINDS;
  readonly label?: string;
  readonly fields?: readonly FieldData[];
  readonly allocatedAt?: SourceLocation;
}

/** A field holds either a node or a primitive. Its name is written as it is shown: `next`, `[0]`, `(scope)`. */
export type FieldData = EdgeData | { readonly name: string; readonly value: string | number };

interface EdgeData {
  readonly name: string;
  readonly to: Node;
  readonly weak?: boolean;
  readonly storedAt?: SourceLocation;
}

/** A global variable, unless it says otherwise. */
export type RootData = Pick<Root, 'name' | 'node'> & Partial<Pick<Root, 'group' | 'frame'>>;

const KINDS = {
  value: NodeKind.Value,
  store: NodeKind.Store,
  scope: NodeKind.Scope,
  internal: NodeKind.Internal,
  object: NodeKind.Object,
};

interface EdgeList extends Edges {
  readonly data: readonly EdgeData[];
}

/** An object's id is its place in `nodes`, counted from 1. */
export function buildGraph(data: GraphData): ObjectGraph {
  return new PlainGraph(data);
}

class PlainGraph extends ObjectGraph {
  readonly roots: readonly Root[];
  readonly weakEdges: EdgeList;
  readonly origins: Origins | undefined;
  private readonly nodes: readonly NodeData[];
  private readonly strongEdges: EdgeList;
  private readonly texts = new Numbering();

  constructor({ nodes, roots }: GraphData) {
    const strong = listEdges(nodes, false);
    super({
      ...strong,
      kinds: Uint8Array.from(nodes, ({ kind = 'object' }) => KINDS[kind]),
      sizes: Uint32Array.from(nodes, ({ size }) => size),
      rootNodes: Int32Array.from(roots, ({ name, node }) => checked(nodes, node, name)),
    });
    this.nodes = nodes;
    this.strongEdges = strong;
    this.weakEdges = listEdges(nodes, true);
    this.roots = roots.map(({ name, node, group = 'globals', frame }) => {
      return { name: printable(name), node, group, frame: frame && printable(frame), isFalse: false };
    });
    const hasOrigins =
      nodes.some(({ allocatedAt }) => allocatedAt) || strong.data.some(({ storedAt }) => storedAt);
    this.origins = hasOrigins ? this.listOrigins() : undefined;
  }

  id(node: Node): number {
    return this.isPart(node) ? 0 : node + 1;
  }

  typeName(node: Node): string {
    return this.kinds[node] === NodeKind.Value ? 'value' : printable(this.nodes[node].type);
  }

  typeKey(node: Node): number {
    return this.texts.numberOf(this.typeName(node));
  }

  label(node: Node): string | undefined {
    const { label } = this.nodes[node];
    return label && printable(label);
  }

  preview(node: Node): string {
    return this.kinds[node] === NodeKind.Value ? printable(this.nodes[node].type) : this.name(node);
  }

  belongsToNode(): boolean {
    return false;
  }

  linkName(link: Link): LinkName {
    if (link.kind === 'root') return nameOfRootLink(this.roots[link.index].name);
    const text = printable(this.edgeOf(link).name);
    const owner = this.typeName(link.owner);
    return {
      syntax: this.syntaxOf(link.owner, text),
      text,
      closure: owner.startsWith('closure') ? owner : undefined,
    };
  }

  fieldCount(node: Node): number {
    return this.fieldsOf(node).length;
  }

  fields(node: Node, from: number, count: number): Field[] {
    return this.fieldsOf(node)
      .slice(from, from + count)
      .map((field) => ({
        name: printable(field.name),
        text: this.valueText(field),
        target: this.targetOf(field),
        weak: 'to' in field && field.weak === true,
      }));
  }

  visitContents(node: Node, visitor: ContentVisitor): void {
    for (const field of this.fieldsOf(node)) {
      const target = this.targetOf(field);
      const syntax = this.syntaxOf(node, field.name);
      if (syntax === 'variable') visitor.variable(field.name, target);
      if (syntax === 'accessor') visitor.text(this.texts.numberOf(field.name));
      if ('value' in field && Number.isInteger(field.value)) visitor.integer(Number(field.value));
      else if (target === NO_NODE) visitor.text(this.texts.numberOf(this.valueText(field)));
    }
  }

  textOf(key: number): string {
    return this.texts.all[key];
  }

  /** A store's fields stand in the place of the field that holds it. */
  private fieldsOf(node: Node, seen = new Set<Node>()): FieldData[] {
    seen.add(node);
    return (this.nodes[node].fields ?? []).flatMap((field) => {
      if (!('to' in field) || this.kinds[field.to] !== NodeKind.Store) return field;
      return seen.has(field.to) ? [] : this.fieldsOf(field.to, seen);
    });
  }

  private targetOf(field: FieldData): Node {
    return 'to' in field && !this.isPart(field.to) ? field.to : NO_NODE;
  }

  private valueText(field: FieldData): string {
    if ('to' in field) return this.preview(field.to);
    return typeof field.value === 'string' ? printable(JSON.stringify(field.value)) : String(field.value);
  }

  private syntaxOf(owner: Node, name: string): FieldName['syntax'] {
    if (name.startsWith('(')) return 'hidden';
    if (name.startsWith('[')) return 'subscript';
    return this.kinds[owner] === NodeKind.Scope ? 'variable' : 'accessor';
  }

  private edgeOf({ kind, index }: Link): EdgeData {
    return (kind === 'weak' ? this.weakEdges : this.strongEdges).data[index];
  }

  private listOrigins(): Origins {
    const places = new Numbering();
    const sites = this.nodes.map(({ allocatedAt }) => places.numberOf(JSON.stringify(allocatedAt ?? null)));
    return {
      lastId: this.count,
      site: (node) => sites[node],
      allocatedAt: (node) => this.nodes[node].allocatedAt,
      storedAt: (link) => (link.kind === 'root' ? undefined : this.edgeOf(link).storedAt),
    };
  }
}

/** Gives equal texts equal numbers. */
class Numbering {
  readonly all: string[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(text: string): number {
    let number = this.numbers.get(text);
    if (number === undefined) this.numbers.set(text, (number = this.all.push(text) - 1));
    return number;
  }
}

function listEdges(nodes: readonly NodeData[], areWeak: boolean): EdgeList {
  const edgeStart = new Int32Array(nodes.length + 1);
  const data: EdgeData[] = [];
  nodes.forEach(({ fields = [] }, node) => {
    for (const field of fields) if ('to' in field && (field.weak ?? false) === areWeak) data.push(field);
    edgeStart[node + 1] = data.length;
  });
  return { edgeStart, edgeTarget: Int32Array.from(data, ({ name, to }) => checked(nodes, to, name)), data };
}

function checked(nodes: readonly NodeData[], node: Node, name: string): Node {
  if (nodes[node] === undefined)
    throw new RangeError(`${printable(name)} holds node ${node}, which the graph lacks.`);
  return node;
}
