import { Kind } from '../../heap/layout';
import { fromInt, Special, toAddress, type Value } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import type { Machine } from '../../vm/machine';
import { field, newObjectOfShape, setField } from '../../vm/objects/objects';

// A reaction waits on a promise, and is then itself the job that is queued. Other jobs have the same form.

export const enum ReactionField {
  OnFulfilled = 4,
  OnRejected,
  Continues,
  Value,
  Type,
  /** The script's code that asked for it, which is blamed for what built-ins and packages do in the job. */
  Site,
  Next,
  AsyncContext,
}

export const enum Job {
  /** Calls a handler, and gives the outcome to `Continues`: a promise, a capability or nothing. */
  Then = 0,
  /** Resumes `Continues`. */
  Await = 1,
  /** Calls `OnFulfilled`, the `then` of `Value`, to have the promise in `Continues` follow it. */
  Follow = 2,
  /** Calls `OnFulfilled`, with the list in `Value` if there is one. */
  Callback = 3,
  TypeMask = Then | Await | Follow | Callback,
  Rejected = 4,
}

/** A queue is named by the root that holds its first job. The next root holds its last. */
export type Queue = EngineRoot.FirstJob | EngineRoot.FirstTick;

export function newReaction(
  vm: Machine,
  type: Job,
  onFulfilled: Value,
  onRejected: Value,
  continues: Value,
): Value {
  const reaction = newObjectOfShape(vm, vm.shapes.root(Kind.Reaction, 0), Special.Null);
  const block = toAddress(reaction);
  const { words } = vm.heap;
  words[block + ReactionField.OnFulfilled] = onFulfilled;
  words[block + ReactionField.OnRejected] = onRejected;
  words[block + ReactionField.Continues] = continues;
  words[block + ReactionField.Type] = fromInt(type);
  words[block + ReactionField.Site] = fromInt(vm.site);
  words[block + ReactionField.AsyncContext] = vm.engineRoot(EngineRoot.AsyncContext);
  return reaction;
}

/** Never allocates. */
export function enqueue(
  vm: Machine,
  job: Value,
  value: Value,
  isRejected = false,
  queue: Queue = EngineRoot.FirstJob,
): void {
  setField(vm, job, ReactionField.Value, value);
  if (isRejected) vm.heap.words[toAddress(job) + ReactionField.Type] |= fromInt(Job.Rejected);
  const last = vm.engineRoot(queue + 1);
  if (last === Special.Undefined) vm.setEngineRoot(queue, job);
  else setField(vm, last, ReactionField.Next, job);
  vm.setEngineRoot(queue + 1, job);
}

export function dequeue(vm: Machine, queue: Queue): Value {
  const job = vm.engineRoot(queue);
  const next = field(vm, job, ReactionField.Next);
  vm.setEngineRoot(queue, next);
  // Unlink the job. Dead in the old generation, it would keep every later job alive through minor collections.
  if (next === Special.Undefined) vm.setEngineRoot(queue + 1, next);
  else setField(vm, job, ReactionField.Next, Special.Undefined);
  return job;
}
