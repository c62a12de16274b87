import type * as ast from 'acorn';
import { CompileError, type Comment, type FunctionCode, type Unit } from './bytecode';
import { compileFunction } from './functions';
import { isModuleDeclaration, ModuleSyntax } from './module-syntax';
import { parse, parseFile, parseTypeScript, type Format } from './parse';
import { isStackOverflow, nestedTooDeeply } from './refusals';
import { ScopeAnalyser } from './scope-analysis';
import { THIS } from './scopes';
import { firstCharacter } from './spans';
import { lowerTypeScript } from './typescript/lower';
import { SUPPORT } from './typescript/nodes';
import type { TypeScriptOptions } from './typescript/options';
import { UnitBuilder } from './unit-builder';

const FILE_VARIABLES = ['require', '__filename', '__dirname'];
const EXPORT_VARIABLES = ['module', 'exports'];

/**
 * Compiles JavaScript, or TypeScript if there are options for it, or throws a `CompileError`.
 *
 * A `hosted` text is one of the built-ins that are written in the script language: a single function declaration,
 * which becomes the unit's entry. Its free names are intrinsics, `$name(...)` is a runtime call, and
 * `$call(f, self, ...)` calls `f` directly.
 */
export function compile(
  text: string,
  format: Format | 'hosted' = 'heap',
  isMain = true,
  typescript?: TypeScriptOptions,
): Unit {
  if (format === 'hosted') return compileHosted(text);
  const { program, comments } = typescript
    ? parseTypeScript(text, format, typescript.jsx)
    : parseFile(text, format);
  const firstStatement = program.body[0]?.start ?? text.length;
  const { isModule, isStrict, given } = typescript
    ? typeScriptTopLevel(program, text, format, typescript)
    : javaScriptTopLevel(program, format);
  const module = isModule ? new ModuleSyntax(program) : undefined;
  const analyser = new ScopeAnalyser(text);
  const info = analyser.analyseScript(program, undefined, {
    isStrict,
    imports: module?.imports.keys() ?? [],
    given,
  });
  const unit = new UnitBuilder(text, analyser.analysis, false, module, isMain);
  unit.functions.push({ info, name: '', span: { start: 0, end: text.length } });
  return { ...finishUnit(unit, program, comments), firstStatement, module: module?.interfaceIn(info.scope) };
}

interface FileKind {
  readonly isModule: boolean;
  readonly isStrict: boolean;
  readonly given: readonly string[];
}

function javaScriptTopLevel(program: ast.Program, format: Format): FileKind {
  const isHeap = format === 'heap';
  const isModule = isHeap ? program.body.some(isModuleDeclaration) : program.sourceType === 'module';
  const given = isModule ? (isHeap ? FILE_VARIABLES : []) : commonJsVariables(!isHeap);
  return { isModule, isStrict: isHeap || isModule, given };
}

/** Unless its name or its package makes it an ES module, a file has the variables of CommonJS beside its imports. */
function typeScriptTopLevel(
  program: ast.Program,
  text: string,
  format: Format,
  options: TypeScriptOptions,
): FileKind {
  const { isModule, isStrict } = lowerTypeScript(program, text, options, format !== 'module');
  const variables = isModule && format === 'module' ? [] : commonJsVariables(!isModule && format !== 'heap');
  return {
    isModule,
    isStrict: isStrict || format === 'heap',
    given: [...variables, ...SUPPORT.map((name) => `%${name}`)],
  };
}

function commonJsVariables(hasThis: boolean): string[] {
  return [...FILE_VARIABLES, ...EXPORT_VARIABLES, ...(hasThis ? [THIS] : [])];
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
