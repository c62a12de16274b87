import type * as ast from 'acorn';
import { CompileError, type Unit } from './bytecode';
import { finishUnit } from './compile';
import { FunctionKind } from './function-kind';
import { parse } from './parse';
import { ScopeAnalyser } from './scope-analysis';
import { type Declaration, FunctionInfo, type Scope } from './scopes';
import { UnitBuilder } from './unit-builder';

/** The variables that code typed into a debugger can see. */
export interface Environment {
  /** Each with its slot, counted from where the fragment's own top-level variables will start. */
  readonly globals: readonly (readonly [Declaration, number])[];
  /** The chain of scope objects that it will close over, outermost first. */
  readonly scopes: readonly (readonly Declaration[])[];
}

/** Compiles statements to a function that returns the value of the last, if that is an expression. */
export function compileFragment(text: string, { globals, scopes }: Environment): Unit {
  const program = parseFragment(text);
  const last = program.body.at(-1);
  if (last?.type === 'ExpressionStatement') {
    program.body[program.body.length - 1] = { ...last, type: 'ReturnStatement', argument: last.expression };
  }
  const source = { type: 'script', node: program } as const;
  let outer: Scope = new FunctionInfo(FunctionKind.Script, source, undefined).scope;
  const declare = (variable: Declaration, index: number): void => {
    outer.declare(variable.name, variable.constant ? 'const' : 'let', variable).index = index;
  };
  for (const [variable, index] of globals) declare(variable, index);
  scopes.forEach((variables, depth) => {
    outer = new FunctionInfo(FunctionKind.Arrow, source, outer).scope;
    outer.level = depth + 1;
    variables.forEach(declare);
  });
  const analyser = new ScopeAnalyser(text);
  const unit = new UnitBuilder(text, analyser.analysis, false);
  unit.functions.push({ info: analyser.analyseScript(program, outer), name: '', span: program });
  return finishUnit(unit, program, []);
}

/** As in any console, `{ a: 1 }` is an object and not a block. */
export function parseFragment(text: string): ast.Program {
  const read = (source: string): ast.Program => parse(source, { checkPrivateFields: false }).program;
  try {
    if (/^\s*\{[^]*\}\s*$/.test(text)) return read(`(${text})`);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
  }
  return read(text);
}
