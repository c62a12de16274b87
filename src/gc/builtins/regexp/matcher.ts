import type { Heap } from '../../heap/heap';
import { startOf, stringLength } from '../../heap/strings';
import type { Value } from '../../heap/values';
import { Halt } from '../../vm/interpreter/signals';
import { MASK_WORDS, MASKED } from './character-sets';
import { participant } from './groups';
import { RegExpOp, type RegExpProgram } from './program';
import { NO_MATCH, Subject } from './subject';

/** Where each group starts and ends in the string, or -1. It is overwritten by the next search. */
export type Captures = Int32Array;

/**
 * An entry of the backtracking stack. It is a choice point, or else the earlier value of a register, with the
 * complement of the register's number in `Resume`.
 */
const enum Choice {
  Resume,
  Position,
  Detail,
  Words,
}

/** One instruction of the script may search for this many steps, which is a second or two... */
const BASE_BUDGET = 200_000_000;
/** ...and for this many more for each character, so that no string is too long for an honest pattern. */
const BUDGET_PER_UNIT = 32;
const INITIAL_STACK = Choice.Words * 2 ** 12;
const MAX_STACK = Choice.Words * 2 ** 23;
const MAX_QUOTED = 60;
const UNSET = -1;

// A search never starts during another, and leaves nothing behind that the next one reads.
const subject = new Subject();
const NO_UNITS = subject.units;
let stack: Int32Array = new Int32Array(INITIAL_STACK);
let registers = new Int32Array(64);

/** The first match at `from` or, unless `sticky`, after it. `text` is flat, and `from` is within it. */
export function search(
  heap: Heap,
  program: RegExpProgram,
  text: Value,
  from: number,
  sticky: boolean,
): Captures | undefined {
  const length = stringLength(heap, text);
  subject.units = heap.units;
  subject.start = startOf(heap, text);
  subject.end = subject.start + length;
  subject.unicode = program.unicode;
  subject.work = 10 + program.registerCount;
  if (registers.length < program.registerCount) registers = new Int32Array(program.registerCount);
  for (let i = 0; i < program.registerCount; i++) registers[i] = UNSET;
  try {
    const budget = BASE_BUDGET + length * BUDGET_PER_UNIT - heap.work;
    if (!scan(program, subject.start + from, sticky || program.anchored, budget)) return undefined;
  } finally {
    heap.work += subject.work;
    // Neither a finished run's heap nor a deep search's stack is to be kept.
    subject.units = NO_UNITS;
    if (stack.length > INITIAL_STACK) stack = new Int32Array(INITIAL_STACK);
  }
  for (let i = 0; i < program.groupCount * 2; i++) if (registers[i] !== UNSET) registers[i] -= subject.start;
  return registers;
}

function scan(program: RegExpProgram, from: number, onlyHere: boolean, budget: number): boolean {
  const { starters } = program;
  for (let at = subject.splitsPair(from) ? from - 1 : from; at <= subject.end; at = subject.advance(at, 1)) {
    if (starters && !onlyHere) at = subject.skipTo(starters, at);
    const end = attempt(program, at, budget);
    if (end !== NO_MATCH) {
      registers[0] = at;
      registers[1] = end;
      return true;
    }
    if (onlyHere) break;
  }
  return false;
}

/** Where a match that starts at `at` ends. Each case `continue`s, or `break`s to take the latest choice. */
function attempt(program: RegExpProgram, at: number, budget: number): number {
  const { code, sets } = program;
  const { units, start, end } = subject;
  let pc = 0;
  let top = 0;
  let detail = 0;

  for (;;) {
    if (++subject.work > budget) throw tooLong(program);
    const step: RegExpOp = code[pc];
    switch (step) {
      case RegExpOp.Unit:
        if (at === end || units[at] !== code[pc + 1]) break;
        at++;
        pc += 2;
        continue;
      case RegExpOp.Set:
        at = subject.take(sets[code[pc + 1]], at, code[pc + 2]);
        if (at === NO_MATCH) break;
        pc += 3;
        continue;
      case RegExpOp.Run: {
        const set = sets[code[pc + 1]];
        const min = code[pc + 3];
        const least = min === 0 ? at : subject.takeRun(set, at, code[pc + 2], min, true);
        if (least === NO_MATCH) break;
        at = subject.takeRun(set, least, code[pc + 2], code[pc + 4] - min, false);
        if (at !== least) top = push(program, top, pc + 5, at, least);
        pc += 7;
        continue;
      }
      case RegExpOp.GiveBack:
        at = subject.advance(at, -code[pc + 1]);
        if (at !== detail) top = push(program, top, pc, at, detail);
        pc += 2;
        continue;
      case RegExpOp.LazyRun:
        top = push(program, top, pc + 2, at, code[pc + 1]);
        pc += 5;
        continue;
      case RegExpOp.TakeMore:
        at = subject.take(sets[code[pc + 1]], at, code[pc + 2]);
        if (at === NO_MATCH) break;
        if (detail > 1) top = push(program, top, pc, at, detail - 1);
        pc += 3;
        continue;
      case RegExpOp.StartStrings:
        top = push(program, top, pc + 2, at, program.strings[code[pc + 1]].longest);
        break;
      case RegExpOp.Strings: {
        const next = subject.takeString(program.strings[code[pc + 1]], at, detail);
        if (next === NO_MATCH) break;
        if (next !== at) top = push(program, top, pc, at, Math.abs(next - at) - 1);
        at = next;
        pc += 2;
        continue;
      }
      case RegExpOp.Backreference: {
        const groups = program.references[code[pc + 1]];
        const group = participant(groups, registers);
        const first = registers[group * 2];
        const last = registers[group * 2 + 1];
        subject.work += groups.length - 1;
        if (first !== UNSET && last !== UNSET)
          at = subject.takeAgain(first, last, at, code[pc + 2], code[pc + 3] === 1);
        if (at === NO_MATCH) break;
        pc += 4;
        continue;
      }

      case RegExpOp.Start:
      case RegExpOp.LineStart:
        if (at !== start && (step === RegExpOp.Start || !endsLine(units[at - 1]))) break;
        pc++;
        continue;
      case RegExpOp.End:
      case RegExpOp.LineEnd:
        if (at !== end && (step === RegExpOp.End || !endsLine(units[at]))) break;
        pc++;
        continue;
      case RegExpOp.Boundary:
        if (Number(subject.isBoundary(sets[code[pc + 1]], at)) !== code[pc + 2]) break;
        pc += 3;
        continue;

      case RegExpOp.Jump:
        pc = code[pc + 1];
        continue;
      case RegExpOp.Prefer:
        top = push(program, top, code[pc + 1], at, 0);
        pc += 2;
        continue;
      case RegExpOp.Defer:
        top = push(program, top, pc + 2, at, 0);
        pc = code[pc + 1];
        continue;
      case RegExpOp.Guard: {
        const possible =
          at < end && (units[at] >= MASKED || (code[pc + 2 + (units[at] >> 5)] & (1 << units[at])) !== 0);
        pc = possible ? pc + 2 + MASK_WORDS : code[pc + 1];
        continue;
      }

      case RegExpOp.Save:
        top = assign(program, top, code[pc + 1], at);
        pc += 2;
        continue;
      case RegExpOp.Clear:
        for (let register = code[pc + 1]; register < code[pc + 2]; register++, subject.work++) {
          if (registers[register] !== UNSET) top = assign(program, top, register, UNSET);
        }
        pc += 3;
        continue;
      case RegExpOp.ResetCount:
      case RegExpOp.Count:
        top = assign(program, top, code[pc + 1], step === RegExpOp.Count ? registers[code[pc + 1]] + 1 : 0);
        pc += 2;
        continue;
      case RegExpOp.CheckCount: {
        const count = registers[code[pc + 1]];
        pc = count < code[pc + 2] ? code[pc + 4] : count < code[pc + 3] ? pc + 6 : code[pc + 5];
        continue;
      }
      case RegExpOp.RequireProgress:
        if (at === registers[code[pc + 1]] && (code[pc + 2] < 0 || registers[code[pc + 2]] >= code[pc + 3]))
          break;
        pc += 4;
        continue;

      case RegExpOp.Look:
        registers[code[pc + 1]] = top;
        top = push(program, top, code[pc + 2], at, 0);
        pc += 3;
        continue;
      case RegExpOp.Accept:
        at = stack[registers[code[pc + 1]] + Choice.Position];
        top = forgetChoices(registers[code[pc + 1]], top);
        pc += 2;
        continue;
      case RegExpOp.Reject:
        top = forgetChoices(registers[code[pc + 1]], top);
        break;
      case RegExpOp.Fail:
        break;
      case RegExpOp.Match:
        return at;
    }

    do {
      if (top === 0) return NO_MATCH;
      top -= Choice.Words;
      pc = stack[top + Choice.Resume];
      detail = stack[top + Choice.Detail];
      if (pc < 0) registers[~pc] = detail;
    } while (pc < 0);
    at = stack[top + Choice.Position];
  }
}

function push(program: RegExpProgram, top: number, resume: number, position: number, detail: number): number {
  if (top === stack.length) growStack(program);
  stack[top + Choice.Resume] = resume;
  stack[top + Choice.Position] = position;
  stack[top + Choice.Detail] = detail;
  return top + Choice.Words;
}

function assign(program: RegExpProgram, top: number, register: number, value: number): number {
  top = push(program, top, ~register, 0, registers[register]);
  registers[register] = value;
  return top;
}

/** Drops the choices from `base` up. The records of registers stay, since an earlier choice must still undo them. */
function forgetChoices(base: number, top: number): number {
  let kept = base;
  for (let entry = base; entry < top; entry += Choice.Words, subject.work++) {
    if (stack[entry + Choice.Resume] >= 0) continue;
    stack[kept + Choice.Resume] = stack[entry + Choice.Resume];
    stack[kept + Choice.Detail] = stack[entry + Choice.Detail];
    kept += Choice.Words;
  }
  return kept;
}

function growStack(program: RegExpProgram): void {
  if (stack.length >= MAX_STACK) {
    const advice =
      'Match a shorter piece of the string at a time, or repeat a character class instead of a group.';
    throw new Halt(
      'limit',
      `The regular expression ${quoted(program)} has too many places to backtrack to. ${advice}`,
    );
  }
  const grown = new Int32Array(stack.length * 2);
  grown.set(stack);
  stack = grown;
}

function endsLine(unit: number): boolean {
  return unit === 10 || unit === 13 || (unit | 1) === 0x2029;
}

function tooLong(program: RegExpProgram): Halt {
  const searched = `a string of ${subject.end - subject.start} characters`;
  const advice = 'Look for repetitions that can match the same text in many ways, as in (a+)+.';
  return new Halt(
    'limit',
    `The regular expression ${quoted(program)} backtracks too much on ${searched}. ${advice}`,
  );
}

function quoted({ source }: RegExpProgram): string {
  const shown = source.length > MAX_QUOTED ? `${source.slice(0, MAX_QUOTED)}...` : source;
  return `/${shown.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)}/`;
}
