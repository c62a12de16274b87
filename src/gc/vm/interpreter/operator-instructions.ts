import { Op } from '../../compiler/opcodes';
import { fromBoolean } from '../../heap/values';
import { divide, power, remainder, shiftLeft } from '../values/bigint-arithmetic';
import { toString, typeOf } from '../values/conversions';
import * as operators from '../values/operators';
import { finish } from './access';
import type { InstructionHandler } from './instructions';
import { typeError } from './signals';

const { arithmetic, comparison, unaryArithmetic } = operators;

function unary(operator: operators.Operator): InstructionHandler {
  return (vm) => finish(vm, operator(vm), vm.sp - 1, vm.sp);
}

function binary(operator: operators.Operator): InstructionHandler {
  return (vm) => finish(vm, operator(vm), vm.sp - 2, vm.sp - 1);
}

function numeric(
  op: Parameters<typeof operators.onNumbers>[1],
  inFull: operators.Operator,
): InstructionHandler {
  return (vm) => finish(vm, operators.onNumbers(vm, op) ?? inFull(vm), vm.sp - 2, vm.sp - 1);
}

function refuseUnsignedShift(): never {
  throw typeError('BigInts have no unsigned right shift, use >> instead');
}

export const OPERATOR_INSTRUCTIONS: Partial<Record<Op, InstructionHandler>> = {
  [Op.Add]: numeric(Op.Add, operators.add),
  [Op.Subtract]: numeric(
    Op.Subtract,
    arithmetic(
      (a, b) => a - b,
      (a, b) => a - b,
    ),
  ),
  [Op.Multiply]: numeric(
    Op.Multiply,
    arithmetic(
      (a, b) => a * b,
      (a, b) => a * b,
      true,
    ),
  ),
  [Op.Divide]: numeric(
    Op.Divide,
    arithmetic((a, b) => a / b, divide, true),
  ),
  [Op.Remainder]: binary(arithmetic((a, b) => a % b, remainder, true)),
  [Op.Power]: binary(arithmetic((a, b) => a ** b, power, true)),
  [Op.BitAnd]: binary(
    arithmetic(
      (a, b) => a & b,
      (a, b) => a & b,
    ),
  ),
  [Op.BitOr]: binary(
    arithmetic(
      (a, b) => a | b,
      (a, b) => a | b,
    ),
  ),
  [Op.BitXor]: binary(
    arithmetic(
      (a, b) => a ^ b,
      (a, b) => a ^ b,
    ),
  ),
  [Op.ShiftLeft]: binary(arithmetic((a, b) => a << b, shiftLeft)),
  [Op.ShiftRight]: binary(
    arithmetic(
      (a, b) => a >> b,
      (a, b) => shiftLeft(a, -b),
    ),
  ),
  [Op.ShiftRightUnsigned]: binary(arithmetic((a, b) => a >>> b, refuseUnsignedShift)),
  [Op.Less]: binary(comparison((a, b) => a < b)),
  [Op.LessOrEqual]: binary(comparison((a, b) => a <= b)),
  [Op.Greater]: binary(comparison((a, b) => a > b)),
  [Op.GreaterOrEqual]: binary(comparison((a, b) => a >= b)),
  [Op.StrictEqual]: binary((vm) => fromBoolean(operators.strictlyEqual(vm))),
  [Op.StrictNotEqual]: binary((vm) => fromBoolean(!operators.strictlyEqual(vm))),
  [Op.LooseEqual]: binary((vm) => fromBoolean(operators.looselyEqual(vm))),
  [Op.LooseNotEqual]: binary((vm) => fromBoolean(!operators.looselyEqual(vm))),
  [Op.Negate]: unary(
    unaryArithmetic(
      (a) => -a,
      (a) => -a,
    ),
  ),
  [Op.BitNot]: unary(
    unaryArithmetic(
      (a) => ~a,
      (a) => ~a,
    ),
  ),
  [Op.Increment]: unary(
    unaryArithmetic(
      (a) => a + 1,
      (a) => a + 1n,
    ),
  ),
  [Op.Decrement]: unary(
    unaryArithmetic(
      (a) => a - 1,
      (a) => a - 1n,
    ),
  ),
  [Op.ToNumber]: unary(operators.plus),
  [Op.ToNumeric]: unary(
    unaryArithmetic(
      (a) => a,
      (a) => a,
    ),
  ),
  [Op.TypeOf]: unary((vm) => vm.atoms.intern(typeOf(vm, vm.heap.words[vm.sp - 1]))),
  [Op.ToText]: unary((vm) => toString(vm, vm.primitiveAt(vm.sp - 1, 'string'))),
  [Op.ToKey]: unary((vm) => vm.primitiveAt(vm.sp - 1, 'string')),
};
