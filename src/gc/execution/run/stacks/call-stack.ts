import { printable, clipped } from '../../../../text';
import type { StackFrame } from '../../../analysis/finding';
import { ReactionField } from '../../../builtins/async/jobs';
import { Kind } from '../../../heap/layout';
import { Special, toInt, type Address, type Site, type Value } from '../../../heap/values';
import { CoroutineField } from '../../../vm/interpreter/coroutines';
import { Frame } from '../../../vm/interpreter/frames';
import type { Machine } from '../../../vm/machine';
import { arrayLength, firstElement } from '../../../vm/objects/arrays';
import { callerName } from '../../../vm/objects/errors';
import { field } from '../../../vm/objects/objects';
import type { LoadedFunction } from '../../../vm/program/program';

/** Where each call stands, innermost first. */
export type CallStack = readonly Site[];

/** A deeper stack loses its repeats, and then its middle. */
const MAX_FRAMES = 50;
const OUTER_FRAMES = 10;
/** Of a deep recursion, only this many calls at each end are looked at. */
const MAX_WALKED = 200;
const MAX_NAME_LENGTH = 200;

/** The calls under way in files that the user can open, and then those that await them. It costs the script no steps. */
export function currentStack(vm: Machine): CallStack {
  const { frames, program } = vm;
  const depth = vm.frameTop / Frame.Words;
  const sites: Site[] = [];
  let coroutine: Value = Special.Undefined;
  for (let level = depth - 1; level >= 0; level--) {
    if (level === depth - 1 - MAX_WALKED) level = Math.min(level, MAX_WALKED);
    const record = level * Frame.Words;
    const pc = level === depth - 1 ? vm.pc : frames[record + Frame.Words + Frame.CallPc];
    const loaded = program.functionAt(pc);
    if (!loaded?.file) continue;
    if (loaded.isVisible) sites.push(pc);
    // A call that has been resumed starts at the slot for its result.
    const fp: Address = frames[record + Frame.ResultSlot];
    const slot = fp + loaded.code.coroutineSlot;
    coroutine = loaded.code.coroutineSlot > 0 ? vm.heap.words[slot] : Special.Undefined;
  }
  sites.push(...awaitersOf(vm, coroutine).filter((site) => program.functionAt(site)?.isVisible));
  // A package's job or timer has none of the user's calls under it, but it knows the one that asked for it.
  if (program.functionAt(vm.site)?.isVisible && !sites.includes(vm.site)) sites.push(vm.site);
  if (sites.length <= MAX_FRAMES) return sites;
  const distinct = [...new Set(sites)];
  return distinct.toSpliced(MAX_FRAMES - OUTER_FRAMES, Math.max(0, distinct.length - MAX_FRAMES));
}

/** The `await` that waits for an async call, the one that waits for that, and so on. */
function awaitersOf(vm: Machine, call: Value): Site[] {
  const { heap } = vm;
  const sites: Site[] = [];
  let promise = heap.kindOfValue(call) === Kind.AsyncCall ? field(vm, call, CoroutineField.Outlet) : call;
  for (let hops = 0; hops < MAX_WALKED && heap.kindOfValue(promise) === Kind.Promise; hops++) {
    if (arrayLength(vm, promise) !== 1) break;
    promise = field(vm, heap.words[firstElement(vm, promise)], ReactionField.Continues);
    if (heap.kindOfValue(promise) !== Kind.AsyncCall) continue;
    sites.push(toInt(field(vm, promise, CoroutineField.Position)));
    promise = field(vm, promise, CoroutineField.Outlet);
  }
  return sites;
}

export function describeStack(vm: Machine, stack: CallStack): StackFrame[] {
  return stack.flatMap((site): StackFrame[] => {
    const loaded = vm.program.functionAt(site);
    const location = vm.program.locate(site);
    if (!loaded || !location) return [];
    const nameless = loaded.isTopLevel ? '(top level)' : '(anonymous)';
    const name =
      printable(clipped(callerName(vm, site) || assignedName(loaded), MAX_NAME_LENGTH)) || nameless;
    return [{ name, ...location, isPackage: loaded.isPackage }];
  });
}

/** Packages are full of `Subject.prototype.next = function () {}`, which gives the function no name of its own. */
function assignedName({ file, code, isTopLevel }: LoadedFunction): string {
  const before = isTopLevel
    ? ''
    : (file?.text.slice(Math.max(0, code.start - MAX_NAME_LENGTH), code.start) ?? '');
  const [, owner, key] = /([\w$]+)(?:\.prototype)?\.([\w$]+)\s*=\s*$/.exec(before) ?? [];
  if (key === undefined) return '';
  return /^[A-Z]/.test(owner) ? `${owner}.${key}` : key;
}
