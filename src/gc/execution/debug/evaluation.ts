import { formatCount } from '../../../text';
import { CompileError, type Unit } from '../../compiler/bytecode';
import { compileFragment } from '../../compiler/fragment';
import { checkpointFields, restoreAll } from '../../heap/checkpoint';
import { Kind, ScopeField } from '../../heap/layout';
import { HeapFull } from '../../heap/memory';
import { NO_ADDRESS, Special, toAddress, toReference, type Address, type Value } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import { startCall } from '../../vm/interpreter/frames';
import { Pause } from '../../vm/interpreter/pause';
import { Halt, ScriptError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { newClosure } from '../../vm/objects/functions';
import { shapeOf } from '../../vm/objects/objects';
import { Trait } from '../../vm/objects/shapes';
import { DEBUGGER_RETURN } from '../../vm/program/program';
import { SourceFile } from '../../vm/program/source-file';
import type { Session } from '../run/session';
import {
  CONSOLE_FILE,
  globalBindings,
  innermostScope,
  localBindings,
  scopeBindings,
  scopeChain,
  scriptFrame,
  typedCode,
  type Binding,
} from './bindings';
import type { RunEdit, StoreTarget } from './moment';
import { addressOfId, cellNamed } from './places';

export interface Evaluation {
  /** Undefined if it failed. It is valid until the next collection. */
  readonly value: Value;
  readonly error?: string;
  /** `edit`: it changed what the script can see. `inconsistent`: it must be undone before the heap is read. */
  readonly effect: 'none' | 'edit' | 'inconsistent';
}

export { CONSOLE_FILE };

const MAX_STEPS = 200_000_000;

/** Says why the code cannot be run to its end here. */
class Refusal extends Error {}

/** Runs code as if it stood in one of the script's calls. The registers and the clock are left as they were. */
export function evaluate(
  session: Session,
  { frame, text, into }: Extract<RunEdit, { type: 'evaluate' }>,
): Evaluation {
  const { vm, heap } = session;
  const { threshold } = heap.allocator;
  const { collectionCount } = session;
  const restore = restoreAll(
    checkpointFields(vm, ['pc', 'fp', 'sp', 'frameTop', 'callerSite', 'pauseSite', 'fuel', 'sliceEnd']),
    checkpointFields(vm, ['shortage', 'pendingError', 'unwindLimit', 'hasHadSafepoint', 'overhead']),
    checkpointFields(heap, ['stackTop']),
    checkpointFields(heap.instruments, ['watcher']),
    checkpointFields(heap.allocator, ['safepointDue']),
    checkpointFields(session, ['safepointAt']),
  );
  const effects = new Effects(vm);
  try {
    heap.allocator.threshold = 2 ** 30 - 1;
    heap.allocator.safepointDue = false;
    vm.shortage = vm.pendingError = undefined;
    const value = runInFrame(session, frame, text, effects);
    if (into) store(vm, into, value);
    const hasCollected = session.collectionCount !== collectionCount;
    return { value, effect: into || effects.areVisible ? 'edit' : hasCollected ? 'inconsistent' : 'none' };
  } catch (error) {
    const hasThrown = error instanceof Halt && error.code === 'runtime-error';
    const effect =
      hasThrown && effects.areVisible ? 'edit' : error instanceof CompileError ? 'none' : 'inconsistent';
    return { value: Special.Undefined, error: explain(error), effect };
  } finally {
    restore();
    if (session.collectionCount === collectionCount) heap.allocator.threshold = threshold;
  }
}

function explain(error: unknown): string {
  if (error instanceof CompileError)
    return error.code === 'syntax-error' ? `SyntaxError: ${error.message}` : error.message;
  if (error instanceof ScriptError) return `${error.type}: ${error.message}`;
  if (error instanceof Halt || error instanceof Refusal) return error.message;
  if (error instanceof HeapFull) return 'The heap has no room to evaluate this.';
  throw error;
}

/** Variables on the stack are lent to the code in a scope object, which stays rooted under its call. */
function runInFrame(session: Session, index: number | undefined, text: string, effects: Effects): Value {
  const { vm, heap } = session;
  const frame = scriptFrame(vm, index);
  const lent = (frame ? localBindings(vm, frame) : []).filter(({ scope }) => scope === NO_ADDRESS);
  const outer = innermostScope(vm, frame);
  const unit = compileFragment(typedCode(vm, frame, text), {
    globals: globalBindings(vm, frame).map((global) => [global, global.slot - heap.globalsTop]),
    scopes: [
      ...scopeChain(vm, outer)
        .reverse()
        .map((scope) => scopeBindings(vm, scope)),
      lent,
    ],
  });
  const base = vm.sp;
  start(vm, unit, text, lend(vm, lent, outer));
  try {
    return runToReturn(session, effects);
  } finally {
    const scope = toAddress(heap.words[base]);
    lent.forEach(({ slot }, i) => {
      const value = heap.words[scope + ScopeField.First + i];
      if (value === heap.words[slot]) return;
      heap.words[slot] = value;
      effects.note();
    });
  }
}

function lend(vm: Machine, locals: readonly Binding[], outer: Value): Value {
  const { heap } = vm;
  heap.instruments.site = vm.site;
  const scope = heap.allocate(Kind.Scope, ScopeField.First + locals.length);
  heap.words[scope + ScopeField.Layout] =
    vm.program.scopes.push({ variables: locals, parameters: [], owner: '', file: undefined }) - 1;
  heap.words[scope + ScopeField.Parent] = outer;
  locals.forEach(({ slot }, i) => (heap.words[scope + ScopeField.First + i] = heap.words[slot]));
  return toReference(scope);
}

function start(vm: Machine, unit: Unit, text: string, scope: Value): void {
  const closure = newClosure(vm, vm.program.load(unit, new SourceFile(CONSOLE_FILE, text)), scope);
  vm.heap.words[vm.sp++] = scope;
  vm.unwindLimit = vm.frameTop;
  vm.nextPc = DEBUGGER_RETURN;
  startCall(vm, closure, Special.Undefined, [], vm.sp, vm.sp + 1);
  vm.pc = vm.nextPc;
}

function runToReturn(session: Session, effects: Effects): Value {
  const { vm } = session;
  for (const end = vm.steps + MAX_STEPS; vm.steps < end;) {
    const pause = vm.run(end - vm.steps);
    if (pause === Pause.Trap || pause === Pause.Returned) return vm.heap.words[vm.sp - 1];
    if (pause === Pause.OutOfSteps) continue;
    if (pause === Pause.HeapFull && (vm.repeatedShortage || session.pending)) throw vm.shortage;
    if (session.pending) throw new Refusal('A collection is already under way.');
    if (pause === Pause.Collect) effects.note();
    session.reachSafepoint(pause, vm.pauseSite);
    if (session.pending) session.collect();
    if (session.halt?.code === 'heap-corruption') throw session.halt;
  }
  throw new Refusal(
    `This was still running after ${formatCount(MAX_STEPS)} steps, so it was stopped and undone.`,
  );
}

function store(vm: Machine, place: StoreTarget, value: Value): void {
  const { heap } = vm;
  if ('slot' in place) return void (heap.words[place.slot] = value);
  const owner = addressOfId(vm, place.id);
  const cell = owner === NO_ADDRESS ? undefined : cellNamed(vm, owner, place.name);
  if (!cell) throw new Refusal(`${place.name} is no longer there.`);
  heap.store(cell.block, cell.slot - cell.block, value);
}

/** Detects whether an evaluation changed existing state, as opposed to only making garbage. */
class Effects {
  private noted = false;
  private readonly before: string;

  constructor(private readonly vm: Machine) {
    const { heap } = vm;
    const { bootTop } = heap;
    const clock = heap.instruments.provenance?.clock ?? 0;
    const isOld = (block: Address): boolean =>
      heap.inArena(block) ? (heap.instruments.provenance?.timeOf(block) ?? 0) <= clock : block < bootTop;
    this.before = unwatchedState(vm);
    heap.instruments.watcher = (block) => {
      if (!this.noted && isOld(block) && !this.isHousekeeping(block)) this.note();
    };
  }

  get areVisible(): boolean {
    return this.noted || unwatchedState(this.vm) !== this.before;
  }

  note(): void {
    this.noted = true;
  }

  /** Reading a rope flattens it, and reading a function's name gives it its first properties. */
  private isHousekeeping(block: Address): boolean {
    const kind = this.vm.heap.kindOf(block);
    return (
      kind === Kind.Rope ||
      (kind >= Kind.FirstCallable && (shapeOf(this.vm, toReference(block)).traits & Trait.Bare) !== 0)
    );
  }
}

/** A fingerprint of the state that can change without passing the write barrier. */
function unwatchedState(vm: Machine): string {
  const { words, globalsStart, globalsTop } = vm.heap;
  const { labels, expectations } = vm.heap.instruments;
  return JSON.stringify([
    words.subarray(globalsStart, globalsTop).join(),
    [...labels.values()],
    expectations.size,
    vm.eventLoop.serial,
    [EngineRoot.LastJob, EngineRoot.LastTick].map((root) => vm.engineRoot(root)),
  ]);
}
