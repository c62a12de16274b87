import type * as ast from 'acorn';
import { CompileError, type Comment, type FunctionCode, type Unit } from './bytecode';
import { compileFunction } from './functions';
import { parse } from './parse';
import { isStackOverflow, nestedTooDeeply } from './refusals';
import { ScopeAnalyser } from './scope-analysis';
import { firstCharacter } from './spans';
import { UnitBuilder } from './unit-builder';

/**
 * Compiles strict-mode JavaScript, or throws a `CompileError`.
 *
 * A `hosted` text is one of the built-ins that are written in the script language: a single function declaration,
 * which becomes the unit's entry. Its free names are intrinsics, `$name(...)` is a runtime call, and
 * `$call(f, self, ...)` calls `f` directly.
 */
export function compile(text: string, mode: 'script' | 'hosted' = 'script'): Unit {
  const { program, comments } = parse(text);
  const analyser = new ScopeAnalyser(text);
  const unit = new UnitBuilder(text, analyser.analysis, mode === 'hosted');
  if (mode === 'hosted') {
    const node = soleFunction(program);
    unit.functions.push({ info: analyser.analyseHosted(node), name: node.id.name, span: node });
  } else {
    const span = { start: 0, end: text.length };
    unit.functions.push({ info: analyser.analyseScript(program), name: '', span });
  }
  return finishUnit(unit, program, comments);
}

export function finishUnit(unit: UnitBuilder, program: ast.Program, comments: readonly Comment[]): Unit {
  const functions = compileQueue(unit);
  const { constants, scopes, globals } = unit;
  return {
    functions,
    constants,
    scopes,
    globals,
    comments,
    firstStatement: program.body[0]?.start ?? unit.text.length,
  };
}

/** Compiling a function queues the ones that it makes. */
function compileQueue(unit: UnitBuilder): FunctionCode[] {
  const functions: FunctionCode[] = [];
  try {
    for (const queued of unit.functions) functions.push(compileFunction(unit, queued));
  } catch (error) {
    throw isStackOverflow(error) ? nestedTooDeeply(firstCharacter(unit.reached)) : error;
  }
  return functions;
}

function soleFunction(program: ast.Program): ast.FunctionDeclaration {
  const [node] = program.body;
  if (program.body.length === 1 && node.type === 'FunctionDeclaration') return node;
  throw new CompileError('syntax-error', 'A built-in must be one function declaration.', program);
}
