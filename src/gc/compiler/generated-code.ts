import { CompileError, type Unit } from './bytecode';
import { finishUnit } from './compile';
import { FunctionKind } from './function-kind';
import { parse } from './parse';
import { ScopeAnalyser } from './scope-analysis';
import { NEW_TARGET, type Scope } from './scopes';
import { UnitBuilder } from './unit-builder';

// The compiler's entries for text that a script makes as it runs. Each throws a `CompileError`.

/** A function as its constructor puts it together. */
export interface FunctionText {
  readonly text: string;
  /** Where the brace that opens the body is. */
  readonly bodyStart: number;
}

/** `keyword` is `function`, `async function*` and so on. */
export function functionText(keyword: string, parameters: readonly string[], body: string): FunctionText {
  const head = `${keyword} anonymous(${parameters.join(',')}\n) `;
  return { text: `${head}{\n${body}\n}`, bodyStart: head.length };
}

/** The unit's entry is the function itself, which does not see its own name. */
export function compileFunctionText({ text, bodyStart }: FunctionText): Unit {
  const { program } = parse(text, { strict: false });
  const [node] = program.body;
  // Neither the parameters nor the body may close what the other, or the text around them, has opened.
  if (node.type !== 'FunctionDeclaration' || node.body.start !== bodyStart)
    throw new CompileError('syntax-error', 'Arg string terminates parameters early', node);
  if (node.end !== text.length)
    throw new CompileError('syntax-error', 'Single function literal required.', node);
  const analyser = new ScopeAnalyser(text);
  const unit = new UnitBuilder(text, analyser.analysis, false);
  unit.functions.push({ info: analyser.analyseGenerated(node), name: node.id.name, span: node });
  return finishUnit(unit, program, []);
}

/** `scope` is where a direct `eval` stands. The unit's entry is to close over the scope object of that place. */
export function compileEval(text: string, scope: Scope | undefined): Unit {
  const { program } = parseEval(text, scope);
  const analyser = new ScopeAnalyser(text);
  const unit = new UnitBuilder(text, analyser.analysis, false);
  unit.functions.push({ info: analyser.analyseEval(program, scope), name: 'eval', span: program });
  return finishUnit(unit, program, []);
}

function parseEval(text: string, scope: Scope | undefined): ReturnType<typeof parse> {
  if (!scope) return parse(text, { strict: false });
  const { receiver } = scope.owner;
  try {
    return parse(text, {
      strict: scope.isStrict,
      // As `commonjs`, acorn reads the text as a function's body, in which `new.target` is allowed.
      sourceType: scope.lookup(NEW_TARGET) ? 'commonjs' : 'script',
      allowSuperOutsideMethod: receiver.home !== undefined,
      checkPrivateFields: false,
    });
  } catch (error) {
    const callsSuper = error instanceof CompileError && error.message.startsWith('super() call');
    if (!callsSuper || receiver.kind !== FunctionKind.DerivedConstructor) throw error;
    throw new CompileError('unsupported', '`super()` inside `eval` is not supported.', error.span);
  }
}
