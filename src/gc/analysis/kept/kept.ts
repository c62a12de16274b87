import { NO_NODE, type Node, NodeKind } from '../../../graph';
import { Op } from '../../compiler/opcodes';
import { Kind } from '../../heap/layout';
import { isString } from '../../heap/strings';
import { toReference, type Address, type Site } from '../../heap/values';
import type { ArenaPaths } from '../arena/arena-paths';
import { type KeptClass, MAX_EVIDENCE } from '../finding';
import type { TrackedMachine } from '../tracked-machine';
import {
  Classes,
  type ClassShare,
  ClassTotals,
  codeIndexOf,
  type ObjectClass,
  STRING_CLASS,
} from './classes';

/** How much an object tells the user about a leak, the most first. */
export const enum Interest {
  UsersClass,
  /** Made on one of the user's lines: by a literal, a `new` or a built-in. */
  UsersObject,
  UsersFunction,
  /** Of a package's class, or a built-in class other than the plainest. */
  Named,
  Plain,
}

/** The kept objects of one class that were made at one site. */
export interface Batch extends ClassShare {
  readonly site: Site;
  readonly interest: Interest;
  /** The newest. */
  example: Address;
  count: number;
  /** With the strings, stores and scopes that they hold. */
  bytes: number;
  /** With all that they hold, but for what is of more interest. 0 if they are inside objects of as much interest. */
  weight: number;
}

/** What one finding keeps alive. Its addresses are valid while the machine stays where it is. */
export class Kept {
  objects = 0;
  bytes = 0;
  readonly sample: Address[] = [];
  readonly batches: Batch[] = [];
  readonly buffers: Node[] = [];
  /** Those that no kept object holds. */
  readonly strings = { count: 0, bytes: 0 };

  /** Strings count in the object that holds them, so they are a class only where no object is kept. */
  get shares(): ClassShare[] {
    if (this.objects > 0 || this.strings.count === 0) return this.batches;
    return [{ type: STRING_CLASS, ...this.strings, weight: 0 }];
  }

  get classes(): KeptClass[] {
    const totals = new ClassTotals();
    this.shares.forEach((share) => totals.add(share));
    return totals.kept;
  }
}

/** Unlike a promise or a timer, one of these is what the user asked a built-in for. */
const DATA_KINDS = new Set([
  Kind.Object,
  Kind.Array,
  Kind.Map,
  Kind.Set,
  Kind.ArrayBuffer,
  Kind.TypedArray,
  Kind.DataView,
]);
const PLAIN_CLASSES = new Set(['Object', 'Array', 'Function']);

/** `claims` has, by node, one more than the index of the finding that keeps it. It takes one pass for them all. */
export function measureKept(
  watched: TrackedMachine,
  { graph, order, parent }: ArenaPaths,
  claims: Int32Array,
  count: number,
): Kept[] {
  const { vm, provenance } = watched;
  const { heap } = vm;
  const { addresses, kinds, sizes } = graph;
  const classes = new Classes(vm);
  const all = Array.from({ length: count }, () => new Kept());
  const batches: (Batch | undefined)[] = [undefined];
  // By node, as indexes of `batches`: the nearest object on its path, and the one that answers for it.
  const nearest = new Int32Array(graph.count);
  const answering = new Int32Array(graph.count);
  const indexes = all.map(() => new Map<ObjectClass, Map<Site, number>>());

  const batchOf = (claim: number, block: Address): number => {
    const [type, site] = [classes.of(block), provenance.siteOf(block)];
    let bySite = indexes[claim].get(type);
    if (!bySite) indexes[claim].set(type, (bySite = new Map<Site, number>()));
    // One call into a package makes functions of many sorts.
    const key = type.name === 'Function' ? site + vm.program.length * (codeIndexOf(vm, block) ?? 0) : site;
    let index = bySite.get(key);
    if (index === undefined) {
      const interest = interestOf(watched, block, type);
      const batch = { type, site, interest, example: block, count: 0, bytes: 0, weight: 0 };
      bySite.set(key, (index = batches.push(batch) - 1));
      all[claim].batches.push(batch);
    }
    return index;
  };

  for (let i = 0; i < order.length; i++) {
    const node = order[i];
    if (claims[node] <= 0) continue;
    const kept = all[claims[node] - 1];
    const block = addresses[node];
    const above = parent[node];
    if (above !== NO_NODE && claims[above] === claims[node]) {
      nearest[node] = nearest[above];
      answering[node] = answering[above];
    }
    const isObject = kinds[node] === NodeKind.Object;
    if (isObject) nearest[node] = batchOf(claims[node] - 1, block);
    const batch = batches[nearest[node]];
    kept.bytes += sizes[node];
    if (heap.kindOf(block) === Kind.ArrayBuffer) kept.buffers.push(node);
    if (!batch) {
      if (!isString(heap, toReference(block))) continue;
      kept.strings.bytes += sizes[node];
      if (above === NO_NODE || !isString(heap, toReference(addresses[above]))) kept.strings.count++;
      continue;
    }
    if (isObject) {
      if (kept.objects++ < MAX_EVIDENCE) kept.sample.push(block);
      if (provenance.timeOf(block) > provenance.timeOf(batch.example)) batch.example = block;
      if (batch.interest < (batches[answering[node]]?.interest ?? Infinity)) answering[node] = nearest[node];
      batch.count++;
    }
    batch.bytes += sizes[node];
    (batches[answering[node]] ?? batch).weight += sizes[node];
  }
  return all;
}

function interestOf(watched: TrackedMachine, block: Address, type: ObjectClass): Interest {
  const { program } = watched.vm;
  if (type.isUsers) return Interest.UsersClass;
  const code = codeIndexOf(watched.vm, block);
  if (code !== undefined && program.functions[code].isUsers) return Interest.UsersFunction;
  if (isMadeByUser(watched, block, type.name)) return Interest.UsersObject;
  return PLAIN_CLASSES.has(type.name) ? Interest.Plain : Interest.Named;
}

/** What a package makes is put down to the user's call too, so the instruction there must be what makes such a thing. */
export function isMadeByUser({ vm, provenance }: TrackedMachine, block: Address, className: string): boolean {
  const site = provenance.siteOf(block);
  if (!vm.program.functionAt(site)?.isUsers) return false;
  const op = vm.program.opAt(site);
  if (op === Op.NewObject || op === Op.NewArray) return true;
  const kind = vm.heap.kindOf(block);
  if (!vm.heap.instruments.librarySites.has(site) && DATA_KINDS.has(kind)) return true;
  const callee = vm.program.subjectAt(site) ?? '';
  if (op === Op.Construct) return callee === className || callee.endsWith(`.${className}`);
  return className === 'Buffer' && callee.startsWith('Buffer.');
}
