import type { SourceLocation } from '../../../text';
import { CompileError, type Unit } from '../../compiler/bytecode';
import { compileEval, compileFunctionText, functionText } from '../../compiler/generated-code';
import { checkpointFields, checkpointMap, restoreAll, type Restore } from '../../heap/checkpoint';
import type { Site } from '../../heap/values';
import { Halt, ScriptError } from '../interpreter/signals';
import type { Machine } from '../machine';
import type { LoadedFunction } from './program';
import { SourceFile } from './source-file';

/**
 * Text that the script has compiled. It goes by the name of the file that did so, counts as a package if that is
 * one, and every place in it is the call that compiled it.
 */
class GeneratedFile extends SourceFile {
  constructor(
    maker: SourceFile,
    text: string,
    private readonly origin: SourceLocation,
  ) {
    super(maker.name, text, maker.isPackage, maker.path);
  }

  override locate(): SourceLocation {
    return this.origin;
  }
}

export function isGenerated(file: SourceFile | undefined): boolean {
  return file instanceof GeneratedFile;
}

interface CodeRequest {
  /** The call that asks, or 0 if no code of the script is running. */
  readonly site: Site;
  readonly text: string;
  /** Tells apart the ways in which one text can be compiled at one call. */
  readonly variant: string;
  /** For a direct `eval`: the function that it stands in. */
  readonly caller?: LoadedFunction;
  compile(): Unit;
}

const NOWHERE = new Int32Array(0);
const MB = 2 ** 20;
/** Longer texts make a syntax tree that could exhaust the host. */
export const MAX_GENERATED_LENGTH = 4 * MB;
/** Of the host's memory, as `sizeOf` estimates it. */
const BUDGET = 512 * MB;
/** Steps for compiling any text, and for each of its characters. */
const COMPILE_COST = 2000;
const CHARACTER_COST = 40;

/** The code of `eval` and of the constructors of functions. It is never freed, so it is reused and has a budget. */
export class GeneratedCode {
  /** In bytes. */
  size = 0;
  private readonly known = new Map<string, LoadedFunction>();

  constructor(private readonly vm: Machine) {}

  /** `keyword` is `function`, `async function*` and so on. Throws the error that the script is to see, as do the next two. */
  loadFunction(site: Site, keyword: string, parameters: readonly string[], body: string): LoadedFunction {
    const source = functionText(keyword, parameters, body);
    const variant = `function ${source.bodyStart}`;
    return this.load({ site, text: source.text, variant, compile: () => compileFunctionText(source) });
  }

  /** Returns a function that runs the text, given the global object as `this`. */
  loadIndirectEval(site: Site, text: string): LoadedFunction {
    return this.load({ site, text, variant: 'indirect', compile: () => compileEval(text, undefined) });
  }

  /** Returns a function that runs the text, once it is closed over the scope object of the call at `site`. */
  loadDirectEval(site: Site, text: string): LoadedFunction {
    const caller = this.vm.program.functionAt(site);
    const scope = caller?.code.evalScopes?.get(site - caller.start);
    return this.load({ site, text, variant: 'direct', caller, compile: () => compileEval(text, scope) });
  }

  checkpoint(): Restore {
    return restoreAll(checkpointFields<GeneratedCode>(this, ['size']), checkpointMap(this.known));
  }

  private load(request: CodeRequest): LoadedFunction {
    const { site, text, variant, caller } = request;
    const { heap, program, modules } = this.vm;
    const key = `${site} ${variant} ${text}`;
    const known = this.known.get(key);
    if (known) return known;

    heap.work += COMPILE_COST + CHARACTER_COST * text.length;
    const unit = compiled(request);
    const size = this.size + sizeOf(unit, text);
    if (size > BUDGET) throw outOfBudget();
    const maker = program.functionAt(site)?.file ?? modules.at(0).file;
    const file = new GeneratedFile(maker, text, program.locate(site) ?? maker.lastLine);
    const entry = heap.inBootSpace(() => program.load(unit, file, caller));
    this.size = size;
    // Each compilation of a tagged template has a template object of its own.
    if (!unit.constants.includes('templateObject')) this.known.set(key, entry);
    return entry;
  }
}

function compiled(request: CodeRequest): Unit {
  try {
    const unit = request.compile();
    // Every place in it is the same call, so its tables of places would only take room.
    const functions = unit.functions.map((code) => ({ ...code, positions: NOWHERE, statements: NOWHERE }));
    return { ...unit, functions };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    if (error.code !== 'syntax-error') throw new Halt(error.code, error.message);
    throw new ScriptError('SyntaxError', inNodesWords(error, request.text));
  }
}

/** No place in the text is shown, so the message names the token. */
function inNodesWords({ message, span }: CompileError, text: string): string {
  if (message.startsWith("'return' outside")) return 'Illegal return statement';
  if (message !== 'Unexpected token') return message;
  const token = text.slice(span.start, Math.min(span.end, span.start + 200));
  if (token === '') return 'Unexpected end of input';
  if (/^["']/.test(token)) return 'Unexpected string';
  if (/^\.?\d/.test(token)) return 'Unexpected number';
  return `Unexpected ${/^[\p{ID_Start}$_]/u.test(token) && !KEYWORDS.has(token) ? 'identifier' : 'token'} '${token}'`;
}

const KEYWORDS: ReadonlySet<string> = new Set(
  `break case catch class const continue debugger default delete do else export extends false finally for function if
  import in instanceof new null return super switch this throw true try typeof var void while with`.split(
    /\s+/,
  ),
);

/** A direct `eval` keeps the syntax tree of the text around it. */
function sizeOf({ functions }: Unit, text: string): number {
  const keepsTree = functions.some(({ evalScopes }) => evalScopes);
  const code = functions.reduce((sum, { code }) => sum + 1500 + 24 * code.length, 0);
  return 1000 + code + text.length * (keepsTree ? 100 : 4);
}

function outOfBudget(): Halt {
  const problem = `The code compiled by \`eval\` and \`new Function\` has reached the limit of ${BUDGET / MB} MB.`;
  return new Halt(
    'limit',
    `${problem} Such code is never freed here: compile each text once, and pass what changes as an argument.`,
  );
}
