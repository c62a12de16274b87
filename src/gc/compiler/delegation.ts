/** `yield*` and `for await`. Each may suspend between two calls of an iterator, so the protocol is spelt out in code. */
import { Label } from './assembler';
import { answerRequest, awaitOutcome, emitAwait, emitReturn, jumpUnless, suspend } from './coroutines';
import type { Emitter } from './emitter';
import { Op, Resume } from './opcodes';
import { exitTo, type Exits } from './unwinding';

/** method -> method iterator. `slot` holds what `openIterator` gave. */
function pushIterator(e: Emitter, slot: number): void {
  e.copy(slot);
  e.emitNamed(Op.GetField, 'iterator');
}

function pushMethod(e: Emitter, slot: number, mode: Resume): void {
  e.copy(slot);
  e.constant(mode);
  e.runtime('iteratorMethod', 2);
}

/** method iterator arguments -> result object */
function callIterator(e: Emitter, argc: number): void {
  e.emit(Op.Call, argc);
  if (e.info.isAsync) emitAwait(e);
  e.runtime('requireResult', 1);
}

/** result -> result */
function jumpIfDone(e: Emitter, done: Label): void {
  e.emit(Op.Dup);
  e.emitNamed(Op.GetField, 'done');
  e.jump(Op.JumpIfTrue, done);
}

function close(e: Emitter, slot: number): void {
  const closed = new Label();
  pushMethod(e, slot, Resume.Return);
  e.emit(Op.Dup);
  e.jump(Op.JumpIfNullish, closed);
  pushIterator(e, slot);
  callIterator(e, 0);
  e.bind(closed);
  e.emit(Op.Pop);
}

/** -> the next value of an async iteration; or goes to `done`, with nothing. */
export function stepAsync(e: Emitter, slot: number, done: Label): void {
  const finished = new Label();
  const goesOn = new Label();
  pushMethod(e, slot, Resume.Next);
  pushIterator(e, slot);
  callIterator(e, 0);
  jumpIfDone(e, finished);
  e.jump(Op.Jump, goesOn);
  e.bind(finished);
  e.emit(Op.Pop);
  e.jump(Op.Jump, done);
  e.bind(goesOn);
  e.emitNamed(Op.GetField, 'value');
}

/** As `closeIterationOn`, for an async iteration. */
export function closeAsyncOn(e: Emitter, exits: Exits, slot: number): void {
  for (const [destination, stub] of exits.jumps) {
    e.bind(stub);
    close(e, slot);
    exitTo(e, destination);
  }
  e.bind(exits.thrown);
  const { depth } = e;
  const closed = new Label();
  // The exception that is already in flight wins.
  const failed = e.protect(depth, true, () => close(e, slot));
  e.jump(Op.Jump, closed);
  e.bind(failed);
  e.dropTo(depth);
  e.bind(closed);
  e.emit(Op.Rethrow);
}

/** iterable -> the value that it finishes with */
export function emitDelegation(e: Emitter): void {
  const { isAsync } = e.info;
  const [lacksMethod, lacksThrow, done, end] = [new Label(), new Label(), new Label(), new Label()];
  e.runtime(isAsync ? 'openAsyncIterator' : 'openIterator', 1);
  const slot = e.top;
  const modeSlot = slot + 1;
  e.emit(Op.PushUndefined);
  e.constant(Resume.Next);

  const passOn = e.loopLabel();
  e.bind(passOn);
  e.emit(Op.Bury, 1);
  e.copy(slot);
  e.copy(modeSlot);
  e.runtime('iteratorMethod', 2);
  e.emit(Op.Dup);
  e.jump(Op.JumpIfNullish, lacksMethod);
  e.emit(Op.Bury, 1);
  pushIterator(e, slot);
  e.emit(Op.Bury, 1);
  callIterator(e, 1);
  jumpIfDone(e, done);
  e.keepAt(modeSlot);
  if (isAsync) {
    e.emitNamed(Op.GetField, 'value');
    answerRequest(e);
  }
  suspend(e);
  if (isAsync) awaitReturned(e, passOn);
  e.jump(Op.Jump, passOn);

  e.bind(lacksMethod);
  e.emit(Op.Pop);
  e.copy(modeSlot);
  jumpUnless(e, Resume.Return, lacksThrow);
  emitReturn(e);
  e.bind(lacksThrow);
  close(e, slot);
  e.throwError('TypeError', "The iterator does not provide a 'throw' method.");

  e.bind(done);
  e.emitNamed(Op.GetField, 'value');
  e.copy(modeSlot);
  jumpUnless(e, Resume.Return, end);
  exitTo(e, e.returnTo);
  e.bind(end);
  e.keepAt(slot);
}

/** value `Resume` -> the same, but a value to return has been waited for, and is to be thrown if it rejected. */
function awaitReturned(e: Emitter, passOn: Label): void {
  e.emit(Op.Dup);
  jumpUnless(e, Resume.Return, passOn);
  e.emit(Op.Pop);
  awaitOutcome(e);
  e.emit(Op.Dup);
  e.jump(Op.JumpIfTrue, passOn);
  e.emit(Op.Pop);
  e.constant(Resume.Return);
}
