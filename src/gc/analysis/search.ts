import { Kind } from '../heap/layout';
import { isString, readString } from '../heap/strings';
import { isInt, isReference, toInt, toReference, type Address, type Value } from '../heap/values';
import { isObject } from '../vm/values/conversions';
import type { Machine } from '../vm/machine';
import { storedProperties } from '../vm/objects/properties';
import { Flag } from '../vm/objects/shapes';
import { fieldName, forEachField } from './fields';
import { NO_NODE, type Node } from './heap-graph';
import { preview } from './names';
import type { HeapSnapshot } from './snapshot';

const SEARCHED_STRING_LENGTH = 1000;
const MAX_REMEMBERED = 10_000;

const enum Match {
  None,
  /** The text is somewhere in a name or a field. */
  Loose,
  /** It is the whole of a label, of a type or of a variable that holds the object. */
  Exact,
}

/** The objects and scopes that `text` describes, whatever its case: exact matches first, then in address order. */
export function searchHeap(vm: Machine, snapshot: HeapSnapshot, text: string): Int32Array {
  const wanted = text.trim().toLowerCase();
  if (wanted === '') return new Int32Array();
  const id = /(?:^|\s)#(\d+)$/.exec(wanted)?.[1];
  const named = id === undefined ? NO_NODE : snapshot.nodeOfId(Number(id));
  if (named !== NO_NODE && [`#${id}`, snapshot.name(named).toLowerCase()].includes(wanted))
    return Int32Array.of(named);
  return new Search(vm, snapshot, wanted).run();
}

class Search {
  private readonly matches: Uint8Array;
  private readonly types = new Map<number, Match>();
  private readonly values = new Map<Value, boolean>();
  private readonly integer: number;

  constructor(
    private readonly vm: Machine,
    private readonly snapshot: HeapSnapshot,
    private readonly wanted: string,
  ) {
    this.matches = new Uint8Array(snapshot.count);
    this.integer = Number(wanted);
  }

  run(): Int32Array {
    const { snapshot, matches } = this;
    const { graph } = snapshot;
    for (const { name, node } of snapshot.roots) this.note(node, this.compare(name));
    for (const [block, label] of this.vm.heap.instruments.labels)
      this.note(graph.nodeAt(block), this.compare(label));
    for (let node = 0; node < graph.count; node++) {
      if (graph.isPart(node)) continue;
      this.note(node, this.typeMatch(node));
      const block = graph.addresses[node];
      if (this.vm.heap.isCondemned(block)) continue;
      if (this.vm.heap.kindOf(block) === Kind.Scope) this.searchScope(node, block);
      else if (this.searchFields(block)) this.note(node, Match.Loose);
    }
    const found = new Int32Array(graph.count);
    let count = 0;
    for (const rank of [Match.Exact, Match.Loose]) {
      for (let node = 0; node < graph.count; node++) if (matches[node] === rank) found[count++] = node;
    }
    return found.slice(0, count);
  }

  private note(node: Node, match: Match): void {
    if (node !== NO_NODE && match > this.matches[node] && !this.snapshot.graph.isPart(node))
      this.matches[node] = match;
  }

  private compare(text: string): Match {
    const lower = text.toLowerCase();
    return lower === this.wanted ? Match.Exact : lower.includes(this.wanted) ? Match.Loose : Match.None;
  }

  private typeMatch(node: Node): Match {
    const key = this.snapshot.typeKey(node);
    let match = this.types.get(key);
    if (match === undefined) this.types.set(key, (match = this.compare(this.snapshot.typeName(node))));
    return match;
  }

  /** A captured variable stands for the object that it holds, as a root does. */
  private searchScope(node: Node, scope: Address): void {
    const { vm } = this;
    forEachField(vm, scope, (block, slot) => {
      const value = vm.heap.words[slot];
      const { syntax, text } = fieldName(vm, scope, block, slot);
      const match = syntax === 'variable' ? this.compare(text) : Match.None;
      if (isObject(vm, value)) this.note(this.snapshot.graph.nodeOf(value), match);
      else if (match !== Match.None || this.valueMatches(value)) this.note(node, Match.Loose);
    });
  }

  /** Whether the object itself matches. */
  private searchFields(owner: Address): boolean {
    const { vm } = this;
    let isFound = false;
    for (const { key, value, flags } of storedProperties(vm, toReference(owner))) {
      if (flags & Flag.Lazy) continue;
      isFound ||= this.valueMatches(key) || (!(flags & Flag.Accessor) && this.valueMatches(value));
    }
    const kind = vm.heap.kindOf(owner);
    if (kind === Kind.Object || kind === Kind.Pair) return isFound;
    forEachField(vm, owner, (block, slot) => {
      const value = vm.heap.words[slot];
      const match =
        kind === Kind.Map ? this.compare(keyOf(fieldName(vm, owner, block, slot).text)) : Match.None;
      // A Map's key names its value, as a variable does.
      if (isObject(vm, value)) this.note(this.snapshot.graph.nodeOf(value), match);
      else isFound ||= match !== Match.None || this.valueMatches(value);
    });
    return isFound;
  }

  /** An integer must match whole, or `1` would find half of the heap. */
  private valueMatches(value: Value): boolean {
    const { vm, values } = this;
    if (isInt(value)) return toInt(value) === this.integer;
    if (isReference(value) && isObject(vm, value)) return false;
    let isMatch = values.get(value);
    if (isMatch === undefined) {
      const isText = isString(vm.heap, value);
      const text = isText ? `"${readString(vm.heap, value, SEARCHED_STRING_LENGTH)}"` : preview(vm, value);
      isMatch = this.compare(text) !== Match.None;
      if (values.size < MAX_REMEMBERED) values.set(value, isMatch);
    }
    return isMatch;
  }
}

function keyOf(entryName: string): string {
  return entryName.startsWith('get(') ? entryName.slice('get('.length, -1) : '';
}
