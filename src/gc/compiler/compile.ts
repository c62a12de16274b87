import type * as ast from 'acorn';
import { CompileError, type Comment, type FunctionCode, type Unit } from './bytecode';
import { compileFunction } from './functions';
import { isModuleDeclaration, ModuleSyntax } from './module-syntax';
import { parse, parseFile, type Format } from './parse';
import { isStackOverflow, nestedTooDeeply } from './refusals';
import { ScopeAnalyser } from './scope-analysis';
import { THIS } from './scopes';
import { firstCharacter } from './spans';
import { UnitBuilder } from './unit-builder';

const FILE_VARIABLES = ['require', '__filename', '__dirname'];
const EXPORT_VARIABLES = ['module', 'exports'];

/**
 * Compiles JavaScript, or throws a `CompileError`.
 *
 * A `hosted` text is one of the built-ins that are written in the script language: a single function declaration,
 * which becomes the unit's entry. Its free names are intrinsics, `$name(...)` is a runtime call, and
 * `$call(f, self, ...)` calls `f` directly.
 */
export function compile(text: string, format: Format | 'hosted' = 'heap', isMain = true): Unit {
  if (format === 'hosted') return compileHosted(text);
  const { program, comments } = parseFile(text, format);
  const firstStatement = program.body[0]?.start ?? text.length;
  const isHeap = format === 'heap';
  const isModule = isHeap ? program.body.some(isModuleDeclaration) : program.sourceType === 'module';
  const module = isModule ? new ModuleSyntax(program) : undefined;
  const analyser = new ScopeAnalyser(text);
  const info = analyser.analyseScript(program, undefined, {
    isStrict: isHeap || isModule,
    imports: module?.imports.keys() ?? [],
    given: givenVariables(isHeap, isModule),
  });
  const unit = new UnitBuilder(text, analyser.analysis, false, module, isMain);
  unit.functions.push({ info, name: '', span: { start: 0, end: text.length } });
  return { ...finishUnit(unit, program, comments), firstStatement, module: module?.interfaceIn(info.scope) };
}

function givenVariables(isHeap: boolean, isModule: boolean): string[] {
  if (isModule) return isHeap ? FILE_VARIABLES : [];
  return [...FILE_VARIABLES, ...EXPORT_VARIABLES, ...(isHeap ? [] : [THIS])];
}

function compileHosted(text: string): Unit {
  const { program, comments } = parse(text);
  const analyser = new ScopeAnalyser(text);
  const unit = new UnitBuilder(text, analyser.analysis, true);
  const node = soleFunction(program);
  unit.functions.push({ info: analyser.analyseHosted(node), name: node.id.name, span: node });
  return finishUnit(unit, program, comments);
}

export function finishUnit(unit: UnitBuilder, program: ast.Program, comments: readonly Comment[]): Unit {
  const functions = compileQueue(unit);
  const { constants, scopes, globals, mayLoad } = unit;
  return {
    functions,
    constants,
    scopes,
    globals,
    mayLoad,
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
