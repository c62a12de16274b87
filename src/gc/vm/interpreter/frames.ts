import type { Address, Site, Value } from '../../heap/values';
import type { Machine } from '../machine';
import { TRAMPOLINE, type LoadedFunction } from '../program/program';
import type { SourceFile } from '../program/source-file';
import { rangeError } from './signals';

/**
 * A call's values are on the stack, from its frame pointer up. How to return from it is in a record of plain
 * numbers beside the stack, so a frame is data: it can be copied, saved and put back.
 */
export const enum Frame {
  /** The caller's instruction that made the call. */
  CallPc,
  /** Where the caller goes on: the next instruction, or the same one after a conversion. */
  ResumePc,
  CallerFp,
  CallerSite,
  ResultSlot,
  ResumeSp,
  Constructing,
  Words = 8,
}

export const enum FrameSlot {
  Callee,
  This,
  FirstArgument,
}

export interface ActiveFrame {
  /** Undefined for the trampoline. */
  readonly function: LoadedFunction | undefined;
  readonly pc: number;
  readonly fp: Address;
  /** The end of its slots. */
  readonly end: Address;
}

export const STACK_OVERFLOW = 'Maximum call stack size exceeded';
const TRACE_DEPTH = 10;

export function requireStack(vm: Machine, upTo: Address): void {
  if (upTo > vm.heap.stackLimit || vm.frameTop >= vm.frames.length) throw rangeError(STACK_OVERFLOW);
}

export function pushFrame(
  vm: Machine,
  fp: Address,
  resultSlot: Address,
  resumeSp: Address,
  construct: boolean,
): void {
  const { frames, frameTop } = vm;
  frames[frameTop + Frame.CallPc] = vm.pc;
  frames[frameTop + Frame.ResumePc] = vm.nextPc;
  frames[frameTop + Frame.CallerFp] = vm.fp;
  frames[frameTop + Frame.CallerSite] = vm.callerSite;
  frames[frameTop + Frame.ResultSlot] = resultSlot;
  frames[frameTop + Frame.ResumeSp] = resumeSp;
  frames[frameTop + Frame.Constructing] = construct ? 1 : 0;
  vm.frameTop += Frame.Words;
  vm.callerSite ||= vm.pc;
  vm.fp = fp;
}

/**
 * Ends the current instruction with a call. It allocates nothing: the callee is entered by the trampoline's
 * `Invoke`, an instruction of its own that can be retried. On return the result is put in `resultSlot` and the
 * stack is cut to `resumeSp`; to discard the result, make the two equal.
 */
export function startCall(
  vm: Machine,
  callee: Value,
  self: Value,
  values: ArrayLike<Value>,
  resultSlot: Address,
  resumeSp: Address,
  construct = false,
): void {
  const { words } = vm.heap;
  const fp = vm.sp;
  requireStack(vm, fp + FrameSlot.FirstArgument + values.length);
  words[fp + FrameSlot.Callee] = callee;
  words[fp + FrameSlot.This] = self;
  for (let i = 0; i < values.length; i++) words[fp + FrameSlot.FirstArgument + i] = values[i];
  vm.heap.work += values.length >> 2;
  pushFrame(vm, fp, resultSlot, resumeSp, construct);
  vm.sp = fp + FrameSlot.FirstArgument + values.length;
  vm.nextPc = TRAMPOLINE;
}

/** Innermost first. */
export function* activeFrames(vm: Machine): Generator<ActiveFrame> {
  let { pc, fp, sp: end } = vm;
  for (let record = vm.frameTop - Frame.Words; record >= 0; record -= Frame.Words) {
    yield { function: vm.program.functionAt(pc), pc, fp, end };
    end = fp;
    pc = vm.frames[record + Frame.CallPc];
    fp = vm.frames[record + Frame.CallerFp];
  }
}

/** Where the innermost calls of the script's own code are. */
export function stackTrace(vm: Machine, skip: (frame: ActiveFrame) => boolean = () => false): Site[] {
  const sites: Site[] = [];
  for (const frame of activeFrames(vm)) {
    vm.heap.work += 8;
    if (!frame.function?.isVisible || (sites.length === 0 && skip(frame))) continue;
    if (sites.push(frame.pc) === TRACE_DEPTH) break;
  }
  return sites;
}

/** The innermost call that a stack would show, or 0. */
export function innermostVisibleSite(vm: Machine): Site {
  for (const { function: loaded, pc } of activeFrames(vm)) {
    vm.heap.work += 8;
    if (loaded?.isVisible) return pc;
  }
  return 0;
}

/** Whether the running instruction is in a function that is not strict. Built-ins are all strict. */
export function isSloppy(vm: Machine): boolean {
  return vm.program.functionAt(vm.pc)?.code.isStrict === false;
}

/** The file of the innermost call that is not a built-in's. */
export function runningFile(vm: Machine): SourceFile | undefined {
  for (const frame of activeFrames(vm)) if (frame.function?.file) return frame.function.file;
  return undefined;
}
