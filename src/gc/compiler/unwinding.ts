/**
 * Leaving code early. A jump out of a guarded region goes to a stub after the region, outside its handlers,
 * which runs the cleanup and then goes on towards the destination. So each cleanup is emitted once for each
 * destination, and a `finally` block just once.
 */
import { Label } from './assembler';
import type { JumpTarget, Emitter, Guard } from './emitter';
import { Op } from './opcodes';
import type { Span } from './spans';

/** A destination at the present depth, inside the present guards. */
export function destinationHere(e: Emitter, label: Label, carriesValue = false): JumpTarget {
  return { label, depth: e.depth, guards: e.guards.length, carriesValue };
}

/** Goes to `destination`, taking the top value along if it carries one. */
export function exitTo(e: Emitter, destination: JumpTarget): void {
  const depthAfter = destination.carriesValue ? e.depth - 1 : e.depth;
  const guard = e.guards.length > destination.guards ? e.guards.at(-1) : undefined;
  const label = guard ? stubFor(guard, destination) : destination.label;
  if (label) {
    const { depth } = guard ?? destination;
    if (destination.carriesValue) e.keepAt(depth);
    else e.dropTo(depth);
    e.jump(Op.Jump, label);
  } else {
    e.emit(Op.Return);
  }
  e.depth = depthAfter;
}

function stubFor(guard: Guard, destination: JumpTarget): Label {
  let stub = guard.exits.get(destination);
  if (!stub) guard.exits.set(destination, (stub = new Label()));
  return stub;
}

/** The ways out of a guarded region, other than by its end. */
export interface Exits {
  readonly jumps: ReadonlyMap<JumpTarget, Label>;
  readonly thrown: Label;
}

export function guarded(e: Emitter, depth: number, body: () => void): Exits {
  const guard: Guard = { depth, exits: new Map() };
  e.guards.push(guard);
  const thrown = e.protect(depth, false, body);
  e.guards.pop();
  return { jumps: guard.exits, thrown };
}

/** Emits the stubs that close the iteration in `slot`. Control must not fall into them. */
export function closeIterationOn(e: Emitter, exits: Exits, slot: number): void {
  for (const [destination, stub] of exits.jumps) {
    e.bind(stub);
    e.copy(slot);
    e.runtime('closeIteration', 1);
    e.emit(Op.Pop);
    exitTo(e, destination);
  }
  e.bind(exits.thrown);
  e.copy(slot);
  e.runtime('abortIteration', 1);
  e.emit(Op.Pop);
  e.emit(Op.Rethrow);
}

const FELL_THROUGH = 0;
export const THREW = 1;
const FIRST_JUMP = 2;

/** The finaliser runs above three slots: a value or exception, the exception's origin, and why it is running. */
export function emitFinally(e: Emitter, place: Span, body: () => void, finaliser: () => void): void {
  const { depth } = e;
  const exits = guarded(e, depth, body);
  const jumps = [...exits.jumps];
  const start = new Label();
  const enter = (reason: number): void => {
    while (e.depth < depth + 2) e.emit(Op.PushUndefined);
    e.constant(reason);
  };

  e.at(place);
  enter(FELL_THROUGH);
  jumps.forEach(([, stub], index) => {
    e.jump(Op.Jump, start);
    e.bind(stub);
    enter(FIRST_JUMP + index);
  });
  e.jump(Op.Jump, start);
  e.bind(exits.thrown);
  enter(THREW);
  e.bind(start);
  finaliser();

  e.at(place);
  jumps.forEach(([destination], index) => {
    const next = new Label();
    e.emit(Op.Dup);
    e.constant(FIRST_JUMP + index);
    e.emit(Op.StrictEqual);
    e.jump(Op.JumpIfFalse, next);
    if (destination.carriesValue) e.dropTo(depth + 1);
    exitTo(e, destination);
    e.bind(next);
  });
  const done = new Label();
  e.jump(Op.JumpIfFalse, done);
  e.emit(Op.Rethrow);
  e.bind(done);
  e.dropTo(depth);
}
