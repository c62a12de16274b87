import assert from 'node:assert/strict';
import { CompileError, type Unit } from '../../../src/gc/compiler/bytecode';
import { compile } from '../../../src/gc/compiler/compile';
import { formatInstruction, instructionsOf } from '../../../src/gc/compiler/disassemble';

export function functionNamed(unit: Unit, name: string) {
  const fn = unit.functions.find((candidate) => candidate.name === name);
  assert.ok(fn, `no function is named "${name}"`);
  return fn;
}

/** The instructions of the first function of that name; by default, of the top level. */
export function listing(text: string, name = '', mode: 'heap' | 'hosted' = 'heap') {
  const unit = compile(text, mode);
  return instructionsOf(functionNamed(unit, name)).map((instruction) => formatInstruction(unit, instruction));
}

export function refusal(text: string, mode: 'heap' | 'hosted' = 'heap') {
  try {
    compile(text, mode);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const { code, message, span } = error;
    return { code, message, start: span.start, text: text.slice(span.start, span.end) };
  }
  assert.fail('the text compiled');
}
