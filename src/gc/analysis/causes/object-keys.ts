import { NO_NODE, type Node } from '../../../graph';
import { Op } from '../../compiler/opcodes';
import { Kind } from '../../heap/layout';
import { Entry, forEachEntry } from '../../heap/tables';
import { toReference, type Address, type Site } from '../../heap/values';
import { FrameSlot } from '../../vm/interpreter/frames';
import type { Machine } from '../../vm/machine';
import { contentOf } from '../../vm/objects/objects';
import type { ArenaGraph } from '../arena/arena-graph';
import { isMadeByUser } from '../kept/kept';
import { lineOf, splitCallee, usersTexts } from '../naming/source';
import { noteAt } from '../related';
import type { TrackedMachine } from '../tracked-machine';
import type { Cause } from './cause';
import { type Call, type Expression, Listing } from './listing';

// A Map or a Set that is all that keeps its keys alive.

/** The few keys that are in use just now do not change the cause. */
const MOST = 0.75;
const LITERAL_ENDS = [Op.NewObject, Op.NewArray, Op.DefineField, Op.Append, Op.Runtime];
const KEYED_METHODS = ['get', 'has', 'set', 'add', 'delete'];

export interface KeyedHolder {
  readonly holder: Address;
  /** The variable or the property that holds it. */
  readonly name: string;
  /** The guilty store. */
  readonly store: Site;
  /** The one key in question, if it is not about them all. */
  readonly key?: Address;
}

export function findObjectKeys(
  watched: TrackedMachine,
  graph: ArenaGraph,
  { holder, name, store, key }: KeyedHolder,
): Cause | undefined {
  const { vm, provenance, usage } = watched;
  const { heap } = vm;
  const kind = heap.kindOf(holder);
  if (kind !== Kind.Map && kind !== Kind.Set) return undefined;
  const type = kind === Kind.Map ? 'Map' : 'Set';
  const entries: Address[] = [];
  let areObjects = true;
  forEachEntry(heap, contentOf(vm, toReference(holder)), (entry) => {
    // Functions in a collection are there to be called, so it is meant to keep them.
    const held = heap.kindOfValue(heap.words[entry + Entry.Key]);
    areObjects &&= held >= Kind.FirstObject && held < Kind.FirstCallable;
    if (areObjects) entries.push(entry);
  });
  const keys = areObjects ? entries.map((entry) => graph.nodeOf(heap.words[entry + Entry.Key])) : [];
  if (keys.length === 0 || keys.includes(NO_NODE)) return undefined;
  if (key !== undefined && !keys.includes(graph.nodeAt(key))) return undefined;
  const example = key ?? graph.addresses[keys[keys.length - 1]];
  const madeAt = provenance.siteOf(example);

  const loaded = vm.program.functionAt(store);
  const listing = loaded && new Listing(vm, loaded);
  const call = listing?.callAt(store);
  if (!isMadeByUser(watched, holder, type)) {
    const isLiteral = [Op.NewObject, Op.NewArray].includes(vm.program.opAt(madeAt));
    const isPackages = heap.instruments.librarySites.has(store) && kind === Kind.Map && key === undefined;
    return isPackages && isLiteral ? inPackage(vm, madeAt) : undefined;
  }
  if (!listing || call?.name !== (kind === Kind.Map ? 'set' : 'add')) return undefined;
  const lookups = listing
    .calls()
    .filter((other) => other.receiver === call.receiver && KEYED_METHODS.includes(other.name));
  const uses = usesOf(vm, [name, splitCallee(call.receiver).name]);
  if (uses.isListed || (kind === Kind.Set && !uses.isAsked)) return undefined;
  if (wasListed(watched, entries)) return undefined;
  const isHeld = heldWithout(vm, graph, holder, entries);
  const suspects = key === undefined ? keys : [graph.nodeAt(key)];
  if (suspects.filter((node) => !isHeld[node]).length < MOST * suspects.length) return undefined;

  if (isNewEachTime(listing, call, lookups, madeAt)) {
    return {
      text: `Each key is a new object, which no later lookup can match: key the ${type} by a string or a number.`,
      related: noteAt(vm, madeAt, 'a new key is made here each time'),
    };
  }
  const isMemo = lookups.some(({ name, site }) => site < store && (name === 'get' || name === 'has'));
  const hasHit = entries.some((entry) => usage.lastTouch(entry + Entry.Value) >= provenance.timeOf(entry));
  const isPlain = [Op.NewObject, Op.NewArray].includes(vm.program.opAt(madeAt));
  const otherwise =
    isMemo && isPlain && !hasHit && key === undefined
      ? ', or key it by a string if equal objects should match'
      : '';
  return {
    text: `Nothing else holds ${key === undefined ? 'its keys' : 'this key'}: use a Weak${type}${otherwise}.`,
    related: noteAt(vm, provenance.siteOf(holder), `a Weak${type} here would let the keys go`),
  };
}

/** The user cannot make that Map weak, but does make its keys. */
function inPackage(vm: Machine, madeAt: Site): Cause {
  return {
    text: `A package keeps an entry for each object from ${lineOf(vm, madeAt)}: pass it the same one each time, or have it drop the entry.`,
    related: noteAt(vm, madeAt, 'a new key is made here each time'),
  };
}

/** What the user's code does with a collection of one of these names, whether that code ran or not. */
function usesOf(vm: Machine, names: readonly string[]): { isListed: boolean; isAsked: boolean } {
  const words = names.flatMap((name) => /^[\w$#]+/.exec(name)?.[0].replaceAll('$', '\\$') ?? []);
  const name = `(?<![\\w$])(?:${words.join('|')})(?![\\w$])`;
  const member = new RegExp(`${name}[?!]?\\s*\\.\\s*(?:size|keys|values|entries|forEach|clear)\\b`);
  const whole = new RegExp(
    `(?:\\bof\\s|\\.\\.\\.|\\byield\\s*\\*|\\b(?:from\\w*|Map|Set)\\()\\s*[\\w$#.]*?${name}(?![?!]?\\.)`,
  );
  const asked = new RegExp(`${name}[?!]?\\s*\\.\\s*has\\b`);
  const texts = usersTexts(vm);
  return {
    isListed: words.length === 0 || texts.some((text) => member.test(text) || whole.test(text)),
    isAsked: texts.some((text) => asked.test(text)),
  };
}

/** Whether the oldest entry was read after much newer ones were added, as going through them under any name does. */
function wasListed({ provenance, usage }: TrackedMachine, entries: readonly Address[]): boolean {
  const middle = entries.length >> 1;
  const isReadLate = (entry: Address): boolean =>
    usage.lastTouch(entry + Entry.Value) > provenance.timeOf(entries[middle]);
  return middle >= 2 && entries.slice(0, middle - 1).every(isReadLate);
}

/** By node, whether it would stay alive if the holder were weak. */
function heldWithout(
  vm: Machine,
  graph: ArenaGraph,
  holder: Address,
  entries: readonly Address[],
): Uint8Array {
  const { words } = vm.heap;
  const { edgeStart, edgeTarget } = graph;
  const table = graph.nodeOf(contentOf(vm, toReference(holder)));
  const valueOfKey = new Int32Array(graph.count).fill(NO_NODE);
  for (const entry of entries)
    valueOfKey[graph.nodeOf(words[entry + Entry.Key])] = graph.nodeOf(words[entry + Entry.Value]);
  const isHeld = new Uint8Array(graph.count);
  const pending: Node[] = [];
  const reach = (node: Node): void => {
    if (node === NO_NODE || node === table || isHeld[node]) return;
    isHeld[node] = 1;
    pending.push(node);
  };
  graph.rootNodes.forEach(reach);
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    for (let edge = edgeStart[node]; edge < edgeStart[node + 1]; edge++) reach(edgeTarget[edge]);
    reach(valueOfKey[node]);
  }
  return isHeld;
}

/** Whether the key is a literal, or the list of arguments, that is made only to be the key. */
function isNewEachTime(
  listing: Listing,
  { args: [key] }: Call,
  lookups: readonly Call[],
  madeAt: Site,
): boolean {
  const isLiteral = (value: Expression | undefined): boolean =>
    value !== undefined &&
    value.first <= madeAt &&
    madeAt <= value.last &&
    [Op.NewObject, Op.NewArray].includes(listing.opAt(madeAt)) &&
    LITERAL_ENDS.includes(listing.opAt(value.last));
  if (!key || isLiteral(key)) return key !== undefined;
  const definition = listing.definitionOf(key);
  if (!definition) return false;
  const { hasRest, parameterCount } = listing.loaded.code;
  if (hasRest && listing.operandAt(key.last) === FrameSlot.FirstArgument + parameterCount) return true;
  const isKey = (read: Site): boolean => lookups.some(({ args: [first] }) => first?.last === read);
  return isLiteral(definition.value) && definition.reads.every(isKey);
}
