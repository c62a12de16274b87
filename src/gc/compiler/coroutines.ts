/** Generators and async functions: what wraps their bodies, and `await` and `yield`. */
import { Label } from './assembler';
import type { Emitter } from './emitter';
import { Op, Resume } from './opcodes';
import type { Span } from './spans';
import { destinationHere, exitTo } from './unwinding';

/** Emits `body`, which must end in a return. At each label, the returned or thrown value is on top of the coroutine. */
function wrap(e: Emitter, catches: boolean, body: () => void): { returned: Label; thrown: Label } {
  const returned = new Label();
  e.coroutineSlot = e.top;
  e.returnTo = destinationHere(e, returned, true);
  return { returned, thrown: e.protect(e.depth, catches, body) };
}

/** Without `rejects`, an exception goes on to whatever resumed the call. */
export function emitAsyncCall(e: Emitter, at: Span, rejects: boolean, body: () => void): void {
  e.at(at).runtime('newAsyncCall', 0);
  const { returned, thrown } = wrap(e, rejects, body);
  e.at(at).bind(thrown);
  if (rejects) e.runtime('failAsyncCall', 3);
  e.emit(rejects ? Op.Return : Op.Rethrow);
  e.bind(returned);
  e.runtime('finishAsyncCall', 2);
  e.emit(Op.Return);
}

export function emitGenerator(e: Emitter, at: Span, body: () => void): void {
  const { isAsync } = e.info;
  e.at(at).copy(0);
  e.runtime('newGenerator', 1);
  const { returned, thrown } = wrap(e, isAsync, () => {
    e.emit(Op.Dup);
    suspend(e);
    emitResumption(e);
    e.emit(Op.Pop);
    body();
  });
  e.at(at).bind(thrown);
  if (isAsync) {
    e.runtime('failAsyncGenerator', 3);
    e.emit(Op.Return);
  } else {
    e.copy(e.coroutineSlot);
    e.runtime('finishGenerator', 1);
    e.emit(Op.Pop);
    e.emit(Op.Rethrow);
  }
  e.bind(returned);
  e.runtime(isAsync ? 'finishAsyncGenerator' : 'finishGenerator', 2);
  e.emit(Op.Return);
}

/** what the caller is given -> value `Resume` */
export function suspend(e: Emitter): void {
  const resumed = new Label();
  e.jump(Op.Suspend, resumed);
  e.emit(Op.Return);
  e.bind(resumed);
}

/** value -> what it settles to, and whether that was a rejection */
export function awaitOutcome(e: Emitter): void {
  e.copy(e.coroutineSlot);
  e.runtime('awaitValue', 2);
  suspend(e);
}

/** value -> what it is fulfilled with */
export function emitAwait(e: Emitter): void {
  const fulfilled = new Label();
  awaitOutcome(e);
  e.jump(Op.JumpIfFalse, fulfilled);
  e.emit(Op.Throw);
  e.bind(fulfilled);
}

/** value -> what the generator is sent */
export function emitYield(e: Emitter): void {
  if (e.info.isAsync) {
    emitAwait(e);
    answerRequest(e);
  } else {
    e.runtime('yieldResult', 1);
  }
  suspend(e);
  emitResumption(e);
}

/** value -> undefined */
export function answerRequest(e: Emitter): void {
  e.copy(e.coroutineSlot);
  e.runtime('asyncYield', 2);
}

/** `Resume` -> */
export function jumpUnless(e: Emitter, mode: Resume, target: Label): void {
  e.constant(mode);
  e.emit(Op.StrictEqual);
  e.jump(Op.JumpIfFalse, target);
}

/** value ->. An async generator waits for what it returns. */
export function emitReturn(e: Emitter): void {
  if (e.info.isAsync && e.info.isGenerator) emitAwait(e);
  exitTo(e, e.returnTo);
}

/** value `Resume` -> value. Throws or returns the value instead, if the `Resume` says so. */
function emitResumption(e: Emitter): void {
  const goesOn = new Label();
  const returns = new Label();
  e.emit(Op.Dup);
  e.jump(Op.JumpIfFalse, goesOn);
  jumpUnless(e, Resume.Throw, returns);
  e.emit(Op.Throw);
  e.bind(returns);
  emitReturn(e);
  e.bind(goesOn);
  e.emit(Op.Pop);
}
