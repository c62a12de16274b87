import { Op } from '../../compiler/opcodes';
import { isReference, toAddress, type ObjectId, type Site } from '../../heap/values';
import { activeFrames, Frame } from '../../vm/interpreter/frames';
import type { Machine } from '../../vm/machine';
import type { LoadedFunction } from '../../vm/program/program';
import { scriptFrame } from './bindings';
import { isSteppable, type CodeMap } from './code-map';
import type { Granularity } from './stop';
import type { Goal } from './stop-finder';

// Where each kind of step through the script ends.

export type ScriptStep = 'in' | 'over' | 'out';

const beforeTheEnd: Goal['atCollection'] = ({ reason }) => (reason === 'end' ? 'before' : undefined);

export function forwardGoal(vm: Machine, code: CodeMap, step: ScriptStep, granularity: Granularity): Goal {
  const calls = callsOf(vm);
  const leaves = granularity === 'line' ? leavesLine(vm, calls[0]) : (): boolean => true;
  if (step === 'in') {
    return {
      sitesIn: (functions) => placesIn(code, functions, granularity),
      isReached: leaves,
      atCollection: ({ reason }) =>
        reason === 'explicit' ? 'inside' : reason === 'end' ? 'before' : undefined,
    };
  }
  const nextJob: Goal = {
    sitesIn: (functions) => placesIn(code, functions, granularity),
    isReached: () => true,
    atCollection: beforeTheEnd,
  };
  const outermost = calls.at(-1);
  if (!outermost) return nextJob;

  // Only the functions of the open calls get traps, so those that they call run at full speed.
  const open = [...new Set(calls.map((call) => call.function))];
  const places = new Set(placesIn(code, open, granularity));
  const caller = calls.at(1);
  const sites = [
    ...places,
    ...(caller ? [caller.resumeAt] : []),
    ...code.sitesOf(open, Op.Suspend),
    ...code.sitesOf([outermost.function], Op.Return),
    ...handlersUnderScript(vm),
  ];
  let depth = (step === 'out' ? (caller ?? outermost) : calls[0]).depth;
  return {
    sitesIn: (functions) => (functions.includes(outermost.function) ? sites : []),
    isReached: () => {
      if (vm.frameTop > depth) return false;
      depth = vm.frameTop;
      if (depth < outermost.depth) return nextJob;
      if (step === 'out' ? caller : places.has(vm.pc) && leaves()) return true;
      const op = vm.program.opAt(vm.pc);
      if (op === Op.Suspend)
        return resumption(vm, () =>
          forwardGoal(vm, code, step === 'out' && !scriptFrame(vm, 1) ? 'out' : 'over', granularity),
        );
      return op === Op.Return && depth === outermost.depth ? nextJob : false;
    },
    atCollection: beforeTheEnd,
  };
}

/** The mirror of Step Over: it passes the calls that have returned. Backwards by instruction, it passes nothing. */
export function backwardGoal(vm: Machine, code: CodeMap, granularity: Granularity): Goal {
  const calls = callsOf(vm);
  const call = calls.at(0);
  const anywhere: Goal['sitesIn'] = (functions) => placesIn(code, functions, granularity);
  if (granularity === 'instruction') return { sitesIn: anywhere, isReached: () => true };

  const starts = call && code.statementsOf(call.function).at(0)?.site;
  // Going back from the start of a job, or from the end, leads to the last statement of the job before.
  if (!call || (calls.length === 1 && starts !== undefined && call.pc <= starts)) {
    const hasJobs = vm.eventLoop.isClosed;
    return {
      sitesIn: (functions) => anywhere(functions.filter(({ isTopLevel }) => hasJobs || isTopLevel)),
      isReached: () => !scriptFrame(vm, 1),
    };
  }

  const leaves = granularity === 'line' ? leavesLine(vm, call) : (): boolean => true;
  const open = new Set(calls.map((each) => each.function.index));
  const coroutine = call.pc === starts ? undefined : coroutineOf(vm);
  return {
    sitesIn: (functions) => anywhere(functions.filter(({ index }) => open.has(index))),
    isReached: () => (coroutine ? coroutineOf(vm) === coroutine : vm.frameTop <= call.depth) && leaves(),
  };
}

/** The running call is about to be suspended. It may go on at any depth, so it is known by its coroutine. */
function resumption(vm: Machine, then: () => Goal): Goal {
  const coroutine = coroutineOf(vm);
  const owner = vm.program.functionAt(vm.pc);
  const target = vm.program.code[vm.pc + 1];
  return {
    sitesIn: (functions) => (owner && functions.includes(owner) ? [target] : []),
    isReached: () => coroutineOf(vm) === coroutine && then(),
    atCollection: beforeTheEnd,
  };
}

/** The id of the object that stands for the script's innermost call, if that can be suspended. */
function coroutineOf(vm: Machine): ObjectId | undefined {
  const frame = scriptFrame(vm, 0);
  const slot = frame?.function.code.coroutineSlot ?? 0;
  if (!frame || slot <= 0 || frame.fp + slot >= frame.end) return undefined;
  const value = vm.heap.words[frame.fp + slot];
  return isReference(value) ? vm.heap.instruments.provenance?.idOf(toAddress(value)) : undefined;
}

/** The handlers in built-ins below the script's calls. An exception that rejects a promise goes to one of them. */
function handlersUnderScript(vm: Machine): Site[] {
  const frames = [...activeFrames(vm)];
  return frames
    .slice(frames.findLastIndex((frame) => isSteppable(frame.function)) + 1)
    .flatMap(
      ({ function: loaded }) => loaded?.code.handlers.map(({ target }) => loaded.start + target) ?? [],
    );
}

interface Call {
  readonly function: LoadedFunction;
  /** `frameTop` while its own code runs. */
  readonly depth: number;
  readonly pc: number;
  readonly resumeAt: number;
}

/** The script's, innermost first. */
function callsOf(vm: Machine): Call[] {
  const calls: Call[] = [];
  let [pc, resumeAt] = [vm.pc, vm.pc];
  for (let depth = vm.frameTop; depth > 0; depth -= Frame.Words) {
    const loaded = vm.program.functionAt(pc);
    if (loaded && isSteppable(loaded)) calls.push({ function: loaded, depth, pc, resumeAt });
    pc = vm.frames[depth - Frame.Words + Frame.CallPc];
    resumeAt = vm.frames[depth - Frame.Words + Frame.ResumePc];
  }
  return calls;
}

function leavesLine(vm: Machine, from: Call | undefined): () => boolean {
  const start = from && vm.program.locate(from.pc);
  return () => {
    const now = vm.program.locate(vm.pc);
    return vm.frameTop !== from?.depth || now?.line !== start?.line || now?.file !== start?.file;
  };
}

function placesIn(code: CodeMap, functions: readonly LoadedFunction[], granularity: Granularity): Site[] {
  return granularity === 'instruction'
    ? code.instructions(functions, () => true)
    : code.statementSites(functions);
}
