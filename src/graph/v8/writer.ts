import { type Node, NodeKind, type ObjectGraph, type Root } from '../object-graph';
import { SnapshotFile, type V8EdgeName, type V8NodeName } from './format';
import { BUILT_INS_ID, GC_ROOTS_ID, holderIds, ROOT_ID } from './ids';

/**
 * What V8 would call a graph's nodes and edges, which only the graph's source knows. A field may hold a constant
 * that is no node of the graph. Those are numbered on from the graph's `count` as they are met.
 */
export interface V8Terms {
  readonly constantCount: number;
  nodeName(node: Node): V8NodeName;
  id(node: Node): number;
  /** `isFolded` tells the stores that are written as part of their one holder. */
  forEachField(
    node: Node,
    isFolded: (store: Node) => boolean,
    visit: (name: V8EdgeName, target: Node) => void,
  ): void;
  /** Undefined for an edge that `forEachField` has already given as a field. */
  edgeName(holder: Node, edge: number): V8EdgeName | undefined;
}

export interface WrittenSnapshot {
  readonly file: SnapshotFile;
  /** The program's own. */
  readonly objects: number;
  readonly bytes: number;
}

/** The roots of one kind, which viewers show as the fields of one object. */
type RootHolder = [name: string, roots: [edge: V8EdgeName, node: Node][]];

const NODES_PER_SLICE = 20_000;
/** The root of the file and "(GC roots)" come before the holders. */
const FIRST_HOLDER = 2;
const NOT_LISTED = 0;
const MANY = 2;

/** Makes a `.heapsnapshot` of what the roots reach. It yields the share that is done. */
export function writeSnapshot(graph: ObjectGraph, terms: V8Terms): Generator<number, WrittenSnapshot> {
  return new SnapshotWriter(graph, terms).run();
}

class SnapshotWriter {
  private readonly file = new SnapshotFile();
  /** By node, how many hold it: none, one or `MANY`. */
  private readonly holders: Uint8Array;
  /** By node, its number in the file. */
  private readonly numbers: Int32Array;
  private firstConstant = 0;

  constructor(
    private readonly graph: ObjectGraph,
    private readonly terms: V8Terms,
  ) {
    this.holders = countHolders(graph);
    this.numbers = new Int32Array(graph.count);
  }

  *run(): Generator<number, WrittenSnapshot> {
    const { graph, terms, file, numbers } = this;
    const rootHolders = groupRoots(graph.roots);
    let listed = FIRST_HOLDER + rootHolders.length;
    for (let node = 0; node < graph.count; node++) {
      if (this.holders[node] > 0 && !this.isFolded(node)) numbers[node] = listed++;
    }

    const builtIns = listed;
    this.firstConstant = builtIns + 1;
    this.addRoots(rootHolders, builtIns);
    let [objects, bytes] = [0, 0];
    for (let node = 0; node < graph.count; node++) {
      if (node % NODES_PER_SLICE === 0) yield node / graph.count;
      if (numbers[node] === NOT_LISTED) continue;
      bytes += this.addNode(node);
      if (graph.kinds[node] === NodeKind.Object) objects++;
    }
    // VS Code's viewer fails if the last node dominates another, so this and the constants, which hold nothing, end the file.
    file.addNode({ type: 'synthetic', name: '(built-ins)' }, BUILT_INS_ID, 0);
    for (let node = graph.count; node < graph.count + terms.constantCount; node++)
      file.addNode(terms.nodeName(node), terms.id(node), 0);
    return { file, objects, bytes };
  }

  /** A store with one holder is no node of the file, but part of that holder. */
  private readonly isFolded = (node: Node): boolean =>
    this.graph.kinds[node] === NodeKind.Store && this.holders[node] === 1;

  private readonly addField = (name: V8EdgeName, target: Node): void => {
    const { count } = this.graph;
    const number = target < count ? this.numbers[target] : this.firstConstant + target - count;
    if (number !== NOT_LISTED) this.file.addEdge(name, number);
  };

  /** DevTools counts as the program's own only what the root's shortcuts reach, so each holder has one. */
  private addRoots(holders: readonly RootHolder[], builtIns: number): void {
    const { file } = this;
    file.addEdge({ type: 'element', name: 1 }, 1);
    holders.forEach(([name], index) => file.addEdge({ type: 'shortcut', name }, FIRST_HOLDER + index));
    file.addNode({ type: 'synthetic', name: '' }, ROOT_ID, 0);
    holders.forEach((_, index) => file.addEdge({ type: 'element', name: index + 1 }, FIRST_HOLDER + index));
    file.addEdge({ type: 'element', name: holders.length + 1 }, builtIns);
    file.addNode({ type: 'synthetic', name: '(GC roots)' }, GC_ROOTS_ID, 0);
    const ids = holderIds(holders.map(([name]) => name));
    holders.forEach(([name, roots], index) => {
      for (const [edge, node] of roots) file.addEdge(edge, this.numbers[node]);
      file.addNode({ type: 'object', name }, ids[index], 0);
    });
  }

  /** Returns its size, with the stores that are folded into it. */
  private addNode(node: Node): number {
    const { graph, terms, file, numbers } = this;
    terms.forEachField(node, this.isFolded, this.addField);
    let bytes = 0;
    const parts = [node];
    for (const part of parts) {
      bytes += graph.sizes[part];
      for (let edge = graph.edgeStart[part]; edge < graph.edgeStart[part + 1]; edge++) {
        const target = graph.edgeTarget[edge];
        if (numbers[target] === NOT_LISTED) {
          parts.push(target);
        } else {
          const name = terms.edgeName(part, edge);
          if (name) file.addEdge(name, numbers[target]);
        }
      }
    }
    file.addNode(terms.nodeName(node), terms.id(node), bytes);
    return bytes;
  }
}

/** Garbage does not count as a holder, and a root counts as many. */
function countHolders({ count, rootNodes, edgeStart, edgeTarget }: ObjectGraph): Uint8Array {
  const holders = new Uint8Array(count);
  const pending = [...new Set(rootNodes)];
  for (const node of pending) holders[node] = MANY;
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    for (let edge = edgeStart[node]; edge < edgeStart[node + 1]; edge++) {
      const target = edgeTarget[edge];
      if (holders[target] === 0) pending.push(target);
      if (holders[target] < MANY) holders[target]++;
    }
  }
  return holders;
}

function groupRoots(roots: readonly Root[]): RootHolder[] {
  const holders = new Map<RootHolder[0], RootHolder[1]>([['global', []]]);
  for (const root of roots) {
    const name = root.isFalse ? `${root.name} (false pointer)` : root.name;
    const holder = holderName(root);
    const held = holders.get(holder) ?? [];
    held.push([{ type: root.group === 'frames' ? 'context' : 'property', name }, root.node]);
    holders.set(holder, held);
  }
  return [...holders];
}

function holderName({ group, frame }: Root): string {
  if (group === 'globals') return 'global';
  if (group === 'engine') return '(engine)';
  return frame === undefined ? '(stack)' : `(stack) ${frame}`;
}
