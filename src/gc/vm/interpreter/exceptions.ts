import type { Handler } from '../../compiler/bytecode';
import { Kind } from '../../heap/layout';
import { fromInt, Special, type Site, type Value } from '../../heap/values';
import { EngineRoot } from '../engine-roots';
import { processListensTo } from '../event-loop/process-events';
import type { Machine } from '../machine';
import { describeException, sitesOfError } from '../objects/errors';
import { activeFrames, Frame, stackTrace, startCall, type ActiveFrame } from './frames';
import { Halt } from './signals';

/** Ends the current instruction by going to the nearest handler. With none, the frames stay for the report. */
export function throwValue(vm: Machine, exception: Value, origin: Site): void {
  let frameTop = vm.frameTop;
  for (const frame of activeFrames(vm)) {
    if (frameTop <= vm.unwindLimit) break;
    const handler = handlersOf(frame)[0];
    if (handler && frame.function) {
      if (frameTop < vm.frameTop) vm.callerSite = vm.frames[frameTop + Frame.CallerSite];
      vm.frameTop = frameTop;
      vm.fp = frame.fp;
      vm.sp = frame.fp + handler.depth;
      vm.heap.words[vm.sp++] = exception;
      vm.heap.words[vm.sp++] = fromInt(origin);
      vm.nextPc = frame.function.start + handler.target;
      return;
    }
    frameTop -= Frame.Words;
    vm.heap.work += 16;
  }
  if (vm.unwindLimit === 0 && !vm.eventLoop.isEnding && processListensTo(vm, 'uncaughtException'))
    return carryOnAfter(vm, exception, origin);
  const stack = vm.heap.kindOfValue(exception) === Kind.Error ? sitesOfError(vm, exception) : stackTrace(vm);
  throw uncaught(vm, exception, [origin, ...stack]);
}

/**
 * After an uncaught exception: drops every call, tells the listeners of `uncaughtException`, and restarts the event
 * loop.
 */
function carryOnAfter(vm: Machine, exception: Value, origin: Site): void {
  const { eventLoop } = vm;
  // If the top level is what threw, it is no longer waiting at an `await`.
  if ([...activeFrames(vm)].some((frame) => frame.function?.index === 0)) eventLoop.mainWaitsAt = 0;
  eventLoop.isClosed = eventLoop.isEnding = true;
  vm.frameTop = 0;
  vm.sp = vm.heap.stackStart + EngineRoot.Count;
  vm.callerSite = origin;
  startCall(vm, vm.realm.named('runAfterException'), Special.Undefined, [exception], vm.sp, vm.sp);
}

/** `remark` is added to the message, to say how the exception came to be uncaught. */
export function uncaught(vm: Machine, exception: Value, sites: Site[], remark = ''): Halt {
  const headline = describeException(vm, exception);
  const report = vm.uncaughtReports.get(headline);
  if (!report || report.code === 'runtime-error')
    return new Halt('runtime-error', headline + remark, sites, report?.location);
  return new Halt(report.code, headline.replace(/^\w+: /, ''), sites, report.location);
}

/** Whether an exception thrown now would be caught, and not just pass through `finally` blocks. */
export function wouldBeCaught(vm: Machine): boolean {
  for (const frame of activeFrames(vm)) if (handlersOf(frame).some(({ catches }) => catches)) return true;
  return false;
}

function handlersOf({ function: loaded, pc }: ActiveFrame): readonly Handler[] {
  return (
    loaded?.code.handlers.filter(({ from, to }) => from <= pc - loaded.start && pc - loaded.start < to) ?? []
  );
}
