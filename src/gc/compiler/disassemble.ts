import type { FunctionCode, Unit } from './bytecode';
import { OPS, OP_LENGTH, type Op, type OperandKind } from './opcodes';

export interface Instruction {
  readonly offset: number;
  readonly op: Op;
  readonly operands: readonly number[];
}

export function instructionsOf({ code }: FunctionCode): Instruction[] {
  const instructions: Instruction[] = [];
  for (let offset = 0; offset < code.length; offset += OP_LENGTH[code[offset]]) {
    const op: Op = code[offset];
    const operands = Array.from(code.subarray(offset + 1, offset + 1 + OPS[op].operands.length));
    instructions.push({ offset, op, operands });
  }
  return instructions;
}

/** One instruction as text, such as `GetField next`. */
export function formatInstruction(unit: Unit, { op, operands }: Instruction): string {
  const info = OPS[op];
  return [info.name, ...operands.map((value, at) => formatOperand(unit, info.operands[at], value))].join(' ');
}

function formatOperand(unit: Unit, kind: OperandKind, value: number): string {
  switch (kind) {
    case 'constant':
      return formatConstant(unit.constants[value]);
    case 'key':
    case 'intrinsic':
      return formatName(String(unit.constants[value]));
    case 'global':
      return unit.globals[value].name;
    case 'function':
      return functionTitle(unit, value);
    case 'scope':
      return `{${unit.scopes[value].variables.map(({ name }) => name).join(', ')}}`;
    case 'target':
      return `@${value}`;
    default:
      return String(value);
  }
}

function formatConstant(value: string | number): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return Object.is(value, -0) ? '-0' : String(value);
}

function formatName(name: string): string {
  return /^[\w$#%]+$/.test(name) ? name : JSON.stringify(name);
}

function functionTitle(unit: Unit, index: number): string {
  const { name } = unit.functions[index];
  return name === '' ? `<${index}>` : `<${index} ${formatName(name)}>`;
}

/** A listing of every function of the unit, with its handlers and named slots. */
export function disassemble(unit: Unit): string {
  return unit.functions
    .map((fn, index) =>
      [
        `function ${functionTitle(unit, index)} parameters=${fn.parameterCount} frame=${fn.frameSize}`,
        ...instructionsOf(fn).map(
          (instruction) =>
            `${String(instruction.offset).padStart(6)}  ${formatInstruction(unit, instruction)}`,
        ),
        ...fn.handlers.map(
          ({ catches, from, to, target, depth }) =>
            `  ${catches ? 'catch' : 'cleanup'} ${from}..${to} @${target} depth=${depth}`,
        ),
        ...fn.locals.map(({ slot, name, from, to }) => `  slot ${slot} ${name} ${from}..${to}`),
      ].join('\n'),
    )
    .join('\n\n');
}
