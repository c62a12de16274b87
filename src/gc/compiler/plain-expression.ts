import type * as ast from 'acorn';
import { parseFragment } from './fragment';

/** A primitive as the host has it, or something in the heap that is equal only to itself. */
export type PlainValue = string | number | boolean | null | undefined | { readonly word: number };

/** Each throws `NOT_PLAIN` for what it cannot answer by reading alone. */
export interface PlainReader {
  variable(name: string): PlainValue;
  member(object: PlainValue, key: string | number): PlainValue;
}

export const NOT_PLAIN = new Error('This expression must be run.');

type Evaluator = (reader: PlainReader) => PlainValue;

// These are given strings and other primitives too, for which the host's operators are the script's.
const OPERATORS: Partial<Record<string, (a: number, b: number) => PlainValue>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '==': (a, b) => a == b,
  '!=': (a, b) => a != b,
};

/**
 * A breakpoint's condition is asked again and again, and running it means copying the heap to undo it afterwards.
 * Most only read and compare, which this does without the VM. Undefined for any other expression.
 */
export function plainEvaluator(text: string): Evaluator | undefined {
  try {
    const { body } = parseFragment(text);
    return body.length === 1 && body[0].type === 'ExpressionStatement'
      ? build(body[0].expression)
      : undefined;
  } catch {
    return undefined;
  }
}

function build(node: ast.AnyNode): Evaluator {
  switch (node.type) {
    case 'Literal': {
      const { value } = node;
      if (node.regex || value instanceof RegExp || typeof value === 'bigint') break;
      return () => value;
    }
    case 'Identifier':
      return node.name === 'undefined' ? () => undefined : (reader) => reader.variable(node.name);
    case 'ThisExpression':
      return (reader) => reader.variable('this');
    case 'MemberExpression': {
      const { property } = node;
      const object = build(node.object);
      const key =
        !node.computed && property.type === 'Identifier' ? (): PlainValue => property.name : build(property);
      return (reader) => {
        const [holder, name] = [object(reader), key(reader)];
        if (typeof name !== 'string' && typeof name !== 'number') throw NOT_PLAIN;
        return reader.member(holder, name);
      };
    }
    case 'UnaryExpression': {
      const operand = build(node.argument);
      if (node.operator === '!') return (reader) => !operand(reader);
      if (node.operator === '-') return (reader) => operate('*', operand(reader), -1);
      break;
    }
    case 'LogicalExpression': {
      const [left, right] = [build(node.left), build(node.right)];
      if (node.operator === '&&') return (reader) => left(reader) && right(reader);
      if (node.operator === '||') return (reader) => left(reader) || right(reader);
      return (reader) => left(reader) ?? right(reader);
    }
    case 'BinaryExpression': {
      const [left, right] = [build(node.left), build(node.right)];
      if (OPERATORS[node.operator]) return (reader) => operate(node.operator, left(reader), right(reader));
    }
  }
  throw NOT_PLAIN;
}

function operate(operator: string, left: PlainValue, right: PlainValue): PlainValue {
  const [a, b] = [left, right].map((side) => (typeof side === 'object' ? side?.word : undefined));
  if (a === undefined && b === undefined) return OPERATORS[operator]?.(left as number, right as number);
  if (operator === '===' || operator === '!==') return (a === b) === (operator === '===');
  throw NOT_PLAIN;
}
