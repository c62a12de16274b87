import { Frame } from '../../vm/frames';
import type { Machine } from '../../vm/machine';
import type { LoadedFunction } from '../../vm/program';
import { scriptFrames } from './bindings';
import type { CodeMap } from './code-map';
import type { Granularity } from './stop';
import type { Goal } from './traveller';

// Where each kind of step through the script ends.

export type ScriptStep = 'in' | 'over' | 'out';

export function forwardGoal(vm: Machine, code: CodeMap, step: ScriptStep, granularity: Granularity): Goal {
  const calls = callsOf(vm);
  const leaves = granularity === 'line' ? leavesLine(vm, calls[0]) : (): boolean => true;
  if (step === 'in') {
    return {
      sites: placesIn(code, code.functions, granularity),
      isReached: leaves,
      atCollection: ({ reason }) =>
        reason === 'explicit' ? 'inside' : reason === 'end' ? 'before' : undefined,
    };
  }
  const places = new Set(placesIn(code, openFunctions(vm, code), granularity));
  const caller = calls.at(1);
  let depth = step === 'over' ? (calls.at(0)?.depth ?? 0) : (caller?.depth ?? 0);
  return {
    sites: caller ? [...places, caller.resumeAt] : [...places],
    isReached: () => {
      if (vm.frameTop > depth) return false;
      depth = vm.frameTop;
      return step === 'out' || (places.has(vm.pc) && leaves());
    },
    atCollection: ({ reason }) => (reason === 'end' ? 'before' : undefined),
  };
}

/** The mirror of Step Over: it passes the calls that have returned. Backwards by instruction, it passes nothing. */
export function backwardGoal(vm: Machine, code: CodeMap, granularity: Granularity): Goal {
  const call = callsOf(vm).at(0);
  const depth = granularity === 'instruction' ? Infinity : (call?.depth ?? Frame.Words);
  const leaves = granularity === 'line' ? leavesLine(vm, call) : (): boolean => true;
  const functions = granularity === 'instruction' ? code.functions : openFunctions(vm, code);
  return {
    sites: placesIn(code, functions, granularity),
    isReached: () => vm.frameTop <= depth && leaves(),
  };
}

/** A step that passes calls can end only in these, so what they call in turn runs at full speed. */
function openFunctions(vm: Machine, code: CodeMap): LoadedFunction[] {
  const open = [...scriptFrames(vm)].map((frame) => frame.function);
  return [...new Set([...open, ...code.functions.filter(({ isTopLevel }) => isTopLevel)])];
}

interface Call {
  /** `frameTop` while its own code runs. */
  readonly depth: number;
  readonly pc: number;
  readonly resumeAt: number;
}

/** The script's innermost two. */
function callsOf(vm: Machine): Call[] {
  const calls: Call[] = [];
  let [pc, resumeAt] = [vm.pc, vm.pc];
  for (let depth = vm.frameTop; depth > 0 && calls.length < 2; depth -= Frame.Words) {
    if (vm.program.functionAt(pc)?.file) calls.push({ depth, pc, resumeAt });
    pc = vm.frames[depth - Frame.Words + Frame.CallPc];
    resumeAt = vm.frames[depth - Frame.Words + Frame.ResumePc];
  }
  return calls;
}

function leavesLine(vm: Machine, from: Call | undefined): () => boolean {
  const line = from && vm.program.locate(from.pc)?.line;
  return () => vm.frameTop !== from?.depth || vm.program.locate(vm.pc)?.line !== line;
}

function placesIn(code: CodeMap, functions: readonly LoadedFunction[], granularity: Granularity): number[] {
  if (granularity !== 'instruction')
    return functions.flatMap((each) => code.statementsOf(each).map(({ site }) => site));
  const chosen = new Set(functions);
  return code.instructions((_op, _operand, loaded) => chosen.has(loaded));
}
