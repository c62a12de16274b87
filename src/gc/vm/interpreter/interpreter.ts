import { Op, OP_LENGTH } from '../../compiler/opcodes';
import {
  ArrayField,
  ElementsField,
  FunctionField,
  Header,
  IteratorField,
  IteratorMode,
} from '../../heap/layout';
import { Kind, kindIn, ObjectField, ScopeField, sizeIn, StringField } from '../../heap/layout';
import {
  fitsInt,
  fromInt,
  isInt,
  isNullish,
  isReference,
  Special,
  toAddress,
  toInt,
  type Address,
  type Value,
} from '../../heap/values';
import type { Machine } from '../machine';
import { noteViewLetGo } from '../objects/buffers';
import { toBoolean } from '../values/conversions';
import { Frame, FrameSlot } from './frames';
import { Cache, STRING_SHAPE, CacheGuard } from './inline-caches';
import { INSTRUCTIONS } from './instructions';
import { Pause } from './pause';

/** Steps charged for leaving the loop, on top of the instruction's own. */
const SLOW_COST = 3;
/** The small integer 1. Tagged integers add, subtract and compare as they are. */
const ONE = 2;

/**
 * The dispatch loop. Each case does the common form of its instruction and `continue`s, or `break`s with nothing
 * changed to the full form in `instructions.ts`. No case allocates, throws or calls the script's code.
 *
 * Some cases look ahead and also do the instruction that usually follows, for the fuel that it would have cost. So
 * the clock is the same, and a debugger's `Trap` there is never passed.
 */
export function interpret(vm: Machine): void {
  const { heap, frames } = vm;
  const { words, barrierBelow, stackLimit, allocator, instruments } = heap;
  const { provenance, usage } = instruments;
  const { functions } = vm.program;
  let { code } = vm.program;
  let { pc, sp, fp, fuel } = vm;

  while (fuel > 0) {
    fuel--;
    const op: Op = code[pc];
    switch (op) {
      case Op.PushUndefined:
        words[sp++] = Special.Undefined;
        pc++;
        continue;
      case Op.PushNull:
        words[sp++] = Special.Null;
        pc++;
        continue;
      case Op.PushTrue:
        words[sp++] = Special.True;
        pc++;
        continue;
      case Op.PushFalse:
        words[sp++] = Special.False;
        pc++;
        continue;
      case Op.PushHoles:
        for (let count = code[pc + 1]; count > 0; count--) words[sp++] = Special.Hole;
        pc += 2;
        continue;
      case Op.PushConstant:
        words[sp++] = code[pc + 1];
        pc += 2;
        continue;
      case Op.Pop:
        sp--;
        pc++;
        continue;
      case Op.Drop:
        sp -= code[pc + 1];
        pc += 2;
        continue;
      case Op.DropUnder: {
        const kept = words[sp - 1];
        sp -= code[pc + 1];
        words[sp - 1] = kept;
        pc += 2;
        continue;
      }
      case Op.Dup:
        words[sp] = words[sp - 1];
        sp++;
        pc++;
        continue;
      case Op.Copy:
        words[sp++] = words[fp + code[pc + 1]];
        pc += 2;
        continue;
      case Op.Bury: {
        const buried = words[sp - 1];
        const bottom = sp - 1 - code[pc + 1];
        for (let slot = sp - 1; slot > bottom; slot--) words[slot] = words[slot - 1];
        words[bottom] = buried;
        pc += 2;
        continue;
      }

      case Op.GetLocal: {
        const value = words[fp + code[pc + 1]];
        if (value === Special.Hole) break;
        words[sp++] = value;
        pc += 2;
        continue;
      }
      case Op.GetGlobal: {
        const value = words[code[pc + 1]];
        if (value === Special.Hole) break;
        words[sp++] = value;
        pc += 2;
        continue;
      }
      case Op.SetLocal:
      case Op.InitLocal: {
        const slot = fp + code[pc + 1];
        if (op === Op.SetLocal && words[slot] === Special.Hole) break;
        const value = words[--sp];
        if (provenance !== undefined && (!isInt(value) || heap.hasRawRoots)) {
          if (isNullish(value) && op === Op.SetLocal) noteClearing(vm, slot, pc);
          vm.pc = pc;
          provenance.stored(slot, vm.callerSite || pc, value);
        }
        words[slot] = value;
        pc += 2;
        continue;
      }
      case Op.SetGlobal:
      case Op.InitGlobal: {
        const slot = code[pc + 1];
        if (op === Op.SetGlobal && words[slot] === Special.Hole) break;
        const value = words[--sp];
        if (provenance !== undefined && (!isInt(value) || heap.hasRawRoots)) {
          if (isNullish(value)) noteClearing(vm, slot, pc);
          vm.pc = pc;
          provenance.stored(slot, vm.callerSite || pc, value);
        }
        words[slot] = value;
        pc += 2;
        continue;
      }
      case Op.GetScoped: {
        const value = words[toAddress(words[fp + code[pc + 1]]) + ScopeField.First + code[pc + 2]];
        if (value === Special.Hole) break;
        words[sp++] = value;
        pc += 3;
        continue;
      }
      case Op.GetOuter: {
        let scope = toAddress(words[toAddress(words[fp + FrameSlot.Callee]) + FunctionField.Scope]);
        for (let hops = code[pc + 1]; hops > 0; hops--) scope = toAddress(words[scope + ScopeField.Parent]);
        const value = words[scope + ScopeField.First + code[pc + 2]];
        if (value === Special.Hole) break;
        words[sp++] = value;
        pc += 3;
        continue;
      }
      case Op.SetScoped:
      case Op.InitScoped:
      case Op.SetOuter:
      case Op.InitOuter: {
        let scope;
        if (op === Op.SetScoped || op === Op.InitScoped) {
          scope = toAddress(words[fp + code[pc + 1]]);
        } else {
          scope = toAddress(words[toAddress(words[fp + FrameSlot.Callee]) + FunctionField.Scope]);
          for (let hops = code[pc + 1]; hops > 0; hops--) scope = toAddress(words[scope + ScopeField.Parent]);
        }
        const slot = scope + ScopeField.First + code[pc + 2];
        if (words[slot] === Special.Hole && (op === Op.SetScoped || op === Op.SetOuter)) break;
        const value = words[--sp];
        if (scope < barrierBelow) {
          if (isNullish(value) && (op === Op.SetScoped || op === Op.SetOuter)) noteClearing(vm, slot, pc);
          vm.pc = pc;
          instruments.site = vm.callerSite || pc;
          heap.beforeStore(scope, slot, value);
          if (heap.interrupted) fuel = vm.endSlice(fuel);
        }
        words[slot] = value;
        pc += 3;
        continue;
      }
      case Op.GetName:
      case Op.GetNameOrUndefined:
        if (code[pc + Cache.Epoch] !== vm.cacheEpoch) break;
        words[sp++] = words[code[pc + Cache.Target]];
        pc += Cache.Words;
        continue;

      case Op.GetField:
      case Op.GetMethod: {
        const receiver = words[sp - 1];
        if (!isReference(receiver)) break;
        const object = toAddress(receiver);
        const offset = code[pc + Cache.Offset];
        if (words[object + ObjectField.Shape] !== code[pc + Cache.Shape]) {
          const value = shapelessField(vm, object, pc);
          if (value === Special.Hole) break;
          words[sp - 1] = value;
        } else if (offset > CacheGuard.Self) {
          words[sp - 1] = words[object + offset];
        } else if (offset < 0) {
          words[sp - 1] = words[toAddress(words[object + ObjectField.Properties]) - offset];
        } else {
          const guard = offset === CacheGuard.Self ? receiver : words[object + ObjectField.Prototype];
          if (guard !== code[pc + Cache.Guard] || code[pc + Cache.Epoch] !== vm.cacheEpoch) break;
          words[sp - 1] = words[code[pc + Cache.Target]];
        }
        // For the leak rules, reading a string's length does not count as using the string.
        if (usage !== undefined && kindIn(words[object]) >= Kind.FirstObject) usage.touched(object);
        if (op === Op.GetMethod) words[sp++] = receiver;
        pc += Cache.Words;
        continue;
      }
      case Op.SetField:
      case Op.DefineField: {
        const receiver = words[sp - 2];
        if (!isReference(receiver)) break;
        const object = toAddress(receiver);
        if (words[object + ObjectField.Shape] !== code[pc + Cache.Shape]) break;
        const offset = code[pc + Cache.Offset];
        const store = offset > 0 ? receiver : words[object + ObjectField.Properties];
        const block = toAddress(store);
        const slot = offset > 0 ? block + offset : block - offset;
        const nextShape = code[pc + Cache.Target];
        if (nextShape !== 0) {
          if (words[object + ObjectField.Prototype] !== code[pc + Cache.Guard]) break;
          if (code[pc + Cache.Epoch] !== vm.cacheEpoch || words[object] & Header.Watched) break;
          if (offset < 0 && (store === Special.Undefined || -offset >= sizeIn(words[block]))) break;
          words[object + ObjectField.Shape] = nextShape;
        }
        const value = words[--sp];
        if (block < barrierBelow) {
          vm.pc = pc;
          instruments.site = vm.callerSite || pc;
          heap.beforeStore(block, slot, value);
          if (heap.interrupted) fuel = vm.endSlice(fuel);
          usage?.touched(object);
        }
        words[slot] = value;
        pc += Cache.Words;
        if (op === Op.DefineField) continue;
        words[sp - 1] = value;
        if (code[pc] !== Op.Pop || fuel === 0) continue;
        fuel--;
        sp--;
        pc++;
        continue;
      }
      case Op.GetElement: {
        const receiver = words[sp - 2];
        const key = words[sp - 1];
        if (!isReference(receiver) || !isInt(key) || key < 0) break;
        const array = toAddress(receiver);
        if (kindIn(words[array]) !== Kind.Array) break;
        const store = toAddress(words[array + ArrayField.Elements]);
        const offset = ElementsField.First + words[store + ElementsField.Start] + toInt(key);
        if (offset >= sizeIn(words[store]) || words[store + offset] === Special.Hole) break;
        if (usage !== undefined) usage.read(array, store + offset);
        words[--sp - 1] = words[store + offset];
        pc++;
        continue;
      }
      case Op.SetElement: {
        const receiver = words[sp - 3];
        const key = words[sp - 2];
        if (!isReference(receiver) || !isInt(key) || key < 0) break;
        const array = toAddress(receiver);
        if (kindIn(words[array]) !== Kind.Array) break;
        const store = toAddress(words[array + ArrayField.Elements]);
        const offset = ElementsField.First + words[store + ElementsField.Start] + toInt(key);
        if (offset >= sizeIn(words[store])) break;
        if (words[store + offset] === Special.Hole) {
          const length = words[array + ArrayField.Length];
          if (vm.arraysInheritElements || !isInt(length)) break;
          if (words[array + ObjectField.Prototype] !== vm.realm.arrayPrototype) break;
          if (key >= length) words[array + ArrayField.Length] = key + ONE;
        }
        const value = words[sp - 1];
        if (store < barrierBelow) {
          vm.pc = pc;
          instruments.site = vm.callerSite || pc;
          heap.beforeStore(store, store + offset, value);
          if (heap.interrupted) fuel = vm.endSlice(fuel);
          usage?.touched(array);
        }
        words[store + offset] = value;
        sp -= 2;
        words[sp - 1] = value;
        pc++;
        continue;
      }

      case Op.Add: {
        const left = words[sp - 2];
        const right = words[sp - 1];
        const sum = left + right;
        if (!isInt(left | right) || (sum | 0) !== sum) break;
        words[--sp - 1] = sum;
        pc++;
        continue;
      }
      case Op.Subtract: {
        const left = words[sp - 2];
        const right = words[sp - 1];
        const difference = left - right;
        if (!isInt(left | right) || (difference | 0) !== difference) break;
        words[--sp - 1] = difference;
        pc++;
        continue;
      }
      case Op.Multiply: {
        const left = words[sp - 2];
        const right = words[sp - 1];
        const product = toInt(left) * right;
        if (!isInt(left | right) || (product | 0) !== product || (product === 0 && (left | right) < 0)) break;
        words[--sp - 1] = product;
        pc++;
        continue;
      }
      case Op.Remainder: {
        const left = words[sp - 2];
        const right = words[sp - 1];
        if (!isInt(left | right) || left < 0 || right <= 0) break;
        words[--sp - 1] = left % right;
        pc++;
        continue;
      }
      case Op.BitAnd: {
        const left = words[sp - 2];
        const right = words[sp - 1];
        if (!isInt(left | right)) break;
        words[--sp - 1] = left & right;
        pc++;
        continue;
      }
      case Op.BitOr: {
        const left = words[sp - 2];
        const right = words[sp - 1];
        if (!isInt(left | right)) break;
        words[--sp - 1] = left | right;
        pc++;
        continue;
      }
      case Op.BitXor: {
        const left = words[sp - 2];
        const right = words[sp - 1];
        if (!isInt(left | right)) break;
        words[--sp - 1] = left ^ right;
        pc++;
        continue;
      }
      case Op.ShiftRight: {
        const left = words[sp - 2];
        const right = words[sp - 1];
        if (!isInt(left | right)) break;
        words[--sp - 1] = (left >> toInt(right)) & ~1;
        pc++;
        continue;
      }
      case Op.ShiftLeft: {
        const left = words[sp - 2];
        const right = words[sp - 1];
        const shifted = toInt(left) << toInt(right);
        if (!isInt(left | right) || !fitsInt(shifted)) break;
        words[--sp - 1] = fromInt(shifted);
        pc++;
        continue;
      }
      case Op.ShiftRightUnsigned: {
        const left = words[sp - 2];
        const right = words[sp - 1];
        if (!isInt(left | right) || left < 0) break;
        words[--sp - 1] = (left >> toInt(right)) & ~1;
        pc++;
        continue;
      }
      case Op.Less:
      case Op.LessOrEqual:
      case Op.Greater:
      case Op.GreaterOrEqual:
      case Op.StrictEqual:
      case Op.StrictNotEqual:
      case Op.LooseEqual:
      case Op.LooseNotEqual: {
        const left = words[sp - 2];
        const right = words[sp - 1];
        let holds: boolean;
        if (op === Op.StrictEqual || op === Op.StrictNotEqual) {
          if (!isInt(left | right) && needsContents(words, left, right)) break;
          holds = (left === right) === (op === Op.StrictEqual);
        } else if (op >= Op.LooseEqual) {
          if (!isInt(left | right) && !isNullish(left) && !isNullish(right)) break;
          holds = (left === right || (isNullish(left) && isNullish(right))) === (op === Op.LooseEqual);
        } else {
          if (!isInt(left | right)) break;
          if (op === Op.Less) holds = left < right;
          else if (op === Op.LessOrEqual) holds = left <= right;
          else holds = op === Op.Greater ? left > right : left >= right;
        }
        const next: Op = code[++pc];
        if ((next === Op.JumpIfTrue || next === Op.JumpIfFalse) && fuel > 0) {
          fuel--;
          sp -= 2;
          pc = holds === (next === Op.JumpIfTrue) ? code[pc + 1] : pc + 2;
        } else {
          words[--sp - 1] = holds ? Special.True : Special.False;
        }
        continue;
      }
      case Op.Not:
        words[sp - 1] = toBoolean(vm, words[sp - 1]) ? Special.False : Special.True;
        pc++;
        continue;
      case Op.Increment:
      case Op.Decrement: {
        const result = words[sp - 1] + (op === Op.Increment ? ONE : -ONE);
        if (!isInt(result) || (result | 0) !== result) break;
        words[sp - 1] = result;
        pc++;
        continue;
      }
      case Op.ToNumber:
      case Op.ToNumeric:
      case Op.ToKey:
      case Op.ToElementKey:
        if (!isInt(words[sp - 1])) break;
        pc++;
        continue;

      case Op.Jump:
        pc = code[pc + 1];
        continue;
      case Op.JumpIfTrue: {
        const value = words[--sp];
        pc =
          value === Special.True || (value !== Special.False && toBoolean(vm, value)) ? code[pc + 1] : pc + 2;
        continue;
      }
      case Op.JumpIfFalse: {
        const value = words[--sp];
        pc =
          value === Special.True || (value !== Special.False && toBoolean(vm, value)) ? pc + 2 : code[pc + 1];
        continue;
      }
      case Op.JumpIfNullish:
        pc = isNullish(words[--sp]) ? code[pc + 1] : pc + 2;
        continue;
      case Op.JumpIfNotNullish:
        pc = isNullish(words[--sp]) ? pc + 2 : code[pc + 1];
        continue;
      case Op.JumpIfNotUndefined:
        pc = words[--sp] === Special.Undefined ? pc + 2 : code[pc + 1];
        continue;
      case Op.JumpIfObject:
        pc = heap.kindOfValue(words[--sp]) >= Kind.FirstObject ? code[pc + 1] : pc + 2;
        continue;
      case Op.JumpIfDone:
        if (words[sp - 1] === Special.Done) {
          sp--;
          pc = code[pc + 1];
        } else {
          pc += 2;
        }
        continue;
      case Op.IterateNext: {
        const iterator = toAddress(words[fp + code[pc + 1]]);
        if (kindIn(words[iterator]) !== Kind.Iterator) break;
        const source = words[iterator + IteratorField.Source];
        if (toInt(words[iterator + IteratorField.Mode]) !== IteratorMode.ArrayValues) break;
        if (!isReference(source) || kindIn(words[toAddress(source)]) !== Kind.Array) break;
        const index = words[iterator + IteratorField.Index];
        const store = toAddress(words[toAddress(source) + ArrayField.Elements]);
        const offset = ElementsField.First + words[store + ElementsField.Start] + toInt(index);
        if (!isInt(index) || offset >= sizeIn(words[store]) || words[store + offset] === Special.Hole) break;
        if (usage !== undefined) usage.read(toAddress(source), store + offset);
        words[iterator + IteratorField.Index] = index + ONE;
        words[sp++] = words[store + offset];
        pc += 2;
        continue;
      }

      case Op.Call: {
        const base = sp - code[pc + 1] - FrameSlot.FirstArgument;
        const callee = words[base];
        if (!isReference(callee) || kindIn(words[toAddress(callee)]) !== Kind.Closure) break;
        const target = functions[toInt(words[toAddress(callee) + FunctionField.Code])];
        const record = vm.frameTop;
        if (!target.simple || base + target.frameSize > stackLimit || record >= frames.length) break;
        if (usage !== undefined) {
          usage.calling(pc);
          if (target.isPackage) instruments.librarySites.add(vm.callerSite || pc);
          usage.touched(toAddress(callee));
        }
        frames[record + Frame.CallPc] = pc;
        frames[record + Frame.ResumePc] = pc + 2;
        frames[record + Frame.CallerFp] = fp;
        frames[record + Frame.CallerSite] = vm.callerSite;
        frames[record + Frame.ResultSlot] = base;
        frames[record + Frame.ResumeSp] = base + 1;
        frames[record + Frame.Constructing] = 0;
        vm.frameTop = record + Frame.Words;
        vm.callerSite = target.isUsers ? 0 : vm.callerSite || pc;
        const end = base + FrameSlot.FirstArgument + target.parameterCount;
        while (sp < end) words[sp++] = Special.Undefined;
        sp = end;
        fp = base;
        pc = target.start;
        continue;
      }
      case Op.Return: {
        const record = (vm.frameTop -= Frame.Words);
        let result = words[sp - 1];
        if (frames[record + Frame.Constructing] === 1 && heap.kindOfValue(result) < Kind.FirstObject) {
          result = words[fp + FrameSlot.This];
        }
        words[frames[record + Frame.ResultSlot]] = result;
        sp = frames[record + Frame.ResumeSp];
        fp = frames[record + Frame.CallerFp];
        pc = frames[record + Frame.ResumePc];
        vm.callerSite = frames[record + Frame.CallerSite];
        if (record > 0) continue;
        vm.pause = Pause.Returned;
        return suspend(vm, pc, sp, fp, fuel);
      }
      case Op.Trap:
        vm.pause = Pause.Trap;
        return suspend(vm, pc, sp, fp, fuel + 1);
    }

    suspend(vm, pc, sp, fp, fuel);
    vm.nextPc = pc + OP_LENGTH[op];
    instruments.site = vm.callerSite || pc;
    heap.work = SLOW_COST;
    INSTRUCTIONS[op](vm, code[pc + 1], code[pc + 2]);
    vm.shortage = undefined;
    fuel -= heap.work;
    if (heap.interrupted) fuel = vm.endSlice(fuel);
    ({ nextPc: pc, sp, fp } = vm);
    ({ code } = vm.program);
    if (allocator.safepointDue || vm.pause !== Pause.OutOfSteps) {
      if (vm.pause === Pause.OutOfSteps) vm.pause = Pause.Safepoint;
      vm.pauseSite = instruments.site;
      break;
    }
  }
  suspend(vm, pc, sp, fp, fuel);
}

function suspend(vm: Machine, pc: number, sp: number, fp: number, fuel: number): void {
  vm.pc = pc;
  vm.sp = sp;
  vm.fp = fp;
  vm.fuel = fuel;
}

/** An array's or a string's length, or a string's cached method. Otherwise the hole. */
function shapelessField(
  { heap: { words }, program: { code }, realm, cacheEpoch }: Machine,
  block: Address,
  pc: number,
): Value {
  const kind = kindIn(words[block]);
  const isLength = code[pc + Cache.Key] === realm.lengthKey;
  if (kind === Kind.Array) return isLength ? words[block + ArrayField.Length] : Special.Hole;
  if (kind !== Kind.String && kind !== Kind.Rope) return Special.Hole;
  if (isLength) return fromInt(words[block + StringField.Length]);
  const isCached = code[pc + Cache.Shape] === STRING_SHAPE && code[pc + Cache.Epoch] === cacheEpoch;
  return isCached ? words[code[pc + Cache.Target]] : Special.Hole;
}

function noteClearing(vm: Machine, slot: Address, pc: number): void {
  const { heap } = vm;
  const old = heap.words[slot];
  if (vm.callerSite !== 0 || !heap.isCollectable(old)) return;
  if (heap.instruments.usage?.clearing(slot, toAddress(old), pc)) noteViewLetGo(vm, old, pc);
}

/** `===` compares numbers, bigints and strings by content. A string's length is its second word. */
function needsContents(words: Int32Array, left: Value, right: Value): boolean {
  const leftKind = isReference(left) ? kindIn(words[toAddress(left)]) : Kind.Free;
  const rightKind = isReference(right) ? kindIn(words[toAddress(right)]) : Kind.Free;
  if (leftKind === Kind.String && rightKind === Kind.String) {
    return (
      left !== right &&
      words[toAddress(left) + StringField.Length] === words[toAddress(right) + StringField.Length]
    );
  }
  if (leftKind > Kind.Rope || rightKind > Kind.Rope) return false;
  return (isInt(left) || leftKind !== Kind.Free) && (isInt(right) || rightKind !== Kind.Free);
}
