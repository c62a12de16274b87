import type * as ast from 'acorn';
import { Op } from './opcodes';

export const BINARY_OPS: Readonly<Record<ast.BinaryOperator, Op>> = {
  '+': Op.Add,
  '-': Op.Subtract,
  '*': Op.Multiply,
  '/': Op.Divide,
  '%': Op.Remainder,
  '**': Op.Power,
  '&': Op.BitAnd,
  '|': Op.BitOr,
  '^': Op.BitXor,
  '<<': Op.ShiftLeft,
  '>>': Op.ShiftRight,
  '>>>': Op.ShiftRightUnsigned,
  '<': Op.Less,
  '<=': Op.LessOrEqual,
  '>': Op.Greater,
  '>=': Op.GreaterOrEqual,
  '===': Op.StrictEqual,
  '!==': Op.StrictNotEqual,
  '==': Op.LooseEqual,
  '!=': Op.LooseNotEqual,
  in: Op.In,
  instanceof: Op.InstanceOf,
};

/** The jump that is taken when the left operand is the result. */
export const SHORT_CIRCUITS: Readonly<Record<ast.LogicalOperator, Op>> = {
  '&&': Op.JumpIfFalse,
  '||': Op.JumpIfTrue,
  '??': Op.JumpIfNotNullish,
};

export const COMPOUND_OPS: Readonly<Record<Exclude<ast.AssignmentOperator, '='>, Op>> = {
  '+=': Op.Add,
  '-=': Op.Subtract,
  '*=': Op.Multiply,
  '/=': Op.Divide,
  '%=': Op.Remainder,
  '**=': Op.Power,
  '&=': Op.BitAnd,
  '|=': Op.BitOr,
  '^=': Op.BitXor,
  '<<=': Op.ShiftLeft,
  '>>=': Op.ShiftRight,
  '>>>=': Op.ShiftRightUnsigned,
  '&&=': SHORT_CIRCUITS['&&'],
  '||=': SHORT_CIRCUITS['||'],
  '??=': SHORT_CIRCUITS['??'],
};

export const UNARY_OPS: Readonly<Record<Exclude<ast.UnaryOperator, 'void' | 'delete'>, Op>> = {
  '!': Op.Not,
  '-': Op.Negate,
  '+': Op.ToNumber,
  '~': Op.BitNot,
  typeof: Op.TypeOf,
};
