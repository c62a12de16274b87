import { CompileError, type Unit } from '../../compiler/bytecode';
import { compile } from '../../compiler/compile';
import { ScriptError } from '../interpreter/signals';
import { SourceFile } from '../program/source-file';
import type { ModuleFailure, ModuleLoader, ModuleRequest, ModuleSource } from './loader';

export interface Source {
  readonly file: SourceFile;
  /** Undefined for JSON. */
  readonly unit: Unit | undefined;
}

export const NODE_BUILTINS = new Set(
  `assert assert/strict async_hooks buffer child_process cluster console constants crypto dgram diagnostics_channel
  dns dns/promises domain events fs fs/promises http http2 https inspector inspector/promises module net os path
  path/posix path/win32 perf_hooks process punycode querystring readline readline/promises repl stream
  stream/consumers stream/promises stream/web string_decoder sys timers timers/promises tls trace_events tty url
  util util/types v8 vm wasi worker_threads zlib`.split(/\s+/),
);

const NOT_FOUND: Readonly<Record<ModuleRequest, string>> = {
  require: 'MODULE_NOT_FOUND',
  import: 'ERR_MODULE_NOT_FOUND',
};
/**
 * Bounds the cache of the loader's answers. Only failures can be this many, and one that is not kept is asked again.
 */
const MAX_ANSWERS = 100_000;

export function isNodeModule(specifier: string): boolean {
  return specifier.startsWith('node:') || NODE_BUILTINS.has(specifier);
}

/** The files of one script. Each is asked for and compiled once, so every session of the script sees the same. */
export class Sources {
  private readonly answers = new Map<string, ModuleSource | ModuleFailure>();
  private readonly compiled = new Map<string, Source | ScriptError>();
  private size: number;

  constructor(
    readonly main: Source & { readonly unit: Unit },
    private readonly loader: ModuleLoader | undefined,
    private readonly maxSize: number,
  ) {
    this.compiled.set(main.file.name, main);
    this.size = main.file.text.length;
  }

  /** Those that have been compiled so far. */
  get all(): Source[] {
    return [...this.compiled.values()].filter((source): source is Source => !(source instanceof ScriptError));
  }

  /** Throws the error that the script is to see, as does `load`. */
  pathOf(specifier: string, importer: SourceFile, how: ModuleRequest): string {
    return sourceFileOf(this.resolve(specifier, importer, how)).path;
  }

  private resolve(specifier: string, importer: SourceFile, how: ModuleRequest): ModuleSource {
    if (isNodeModule(specifier)) {
      const user = importer.isPackage ? `, which ${importer.name} asks for,` : '';
      const message = `The Node built-in module '${specifier}'${user} is not supported.`;
      throw new ScriptError('Error', message, NOT_FOUND[how], { code: 'unsupported', importer });
    }
    const question = JSON.stringify([specifier, importer.name, how]);
    const answer = this.answers.get(question) ?? this.loader?.(specifier, importer.name, how);
    if (!answer) throw new ScriptError('Error', `Cannot find module '${specifier}'`, NOT_FOUND[how]);
    if (this.answers.size < MAX_ANSWERS) this.answers.set(question, answer);
    if ('text' in answer) return answer;
    throw new ScriptError('Error', answer.message, answer.code);
  }

  load(specifier: string, importer: SourceFile, how: ModuleRequest): Source {
    const answer = this.resolve(specifier, importer, how);
    const source = this.compiled.get(answer.file) ?? this.compile(answer);
    this.compiled.set(answer.file, source);
    if (source instanceof ScriptError) throw source;
    return source;
  }

  private compile(source: ModuleSource): Source | ScriptError {
    const { file: name, text, format, typescript, isPackage } = source;
    if (this.size + text.length > this.maxSize) {
      const remedy = 'Raise it with --max-source-size or the heapscript.maxSourceSize setting.';
      const message = `With ${name}, the script's files are larger than the limit on source text. ${remedy}`;
      return new ScriptError('RangeError', message, undefined, { code: 'limit' });
    }
    this.size += text.length;
    const file = sourceFileOf(source);
    try {
      return { file, unit: format === 'json' ? undefined : compile(text, format, false, typescript) };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const { code, message, span } = error;
      const location = file.locate(span);
      return isPackage
        ? new ScriptError(
            'SyntaxError',
            `${message} (${name}:${location.line}:${location.column})`,
            undefined,
            { code },
          )
        : new ScriptError('SyntaxError', message, undefined, { code, location });
    }
  }
}

export function sourceFileOf(source: ModuleSource): SourceFile {
  return new SourceFile(source.file, source.text, source.isPackage, source.realPath, source);
}
