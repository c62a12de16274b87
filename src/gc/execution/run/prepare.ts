import { formatBytes } from '../../../text';
import { EntryFile } from '../../builtins/node/entry-file';
import { CompileError, type Unit } from '../../compiler/bytecode';
import { compile } from '../../compiler/compile';
import { syntaxOfName } from '../../vm/modules/file-names';
import { sourceFileOf, Sources } from '../../vm/modules/sources';
import type { SourceFile } from '../../vm/program/source-file';
import { readDirectives } from './directive';
import { checkRanges, OptionError } from './option-values';
import { DEFAULT_OPTIONS, type OptionLayers, type RunOptions } from './options';
import type { Script } from './report';

export type Prepared = { readonly file: SourceFile; readonly options: RunOptions } & (
  | { readonly unit: Unit; readonly sources: Sources; readonly error?: undefined }
  | { readonly unit?: undefined; readonly error: CompileError }
);

export type Runnable = Extract<Prepared, { unit: Unit }>;

const START = { start: 0, end: 0 };

/** Compiles a script and settles its options. */
export function prepare(script: Script, { settings, overrides }: OptionLayers): Prepared {
  const { text, load, fault } = script;
  const named = syntaxOfName(script.file);
  const format = script.format ?? named?.format ?? 'heap';
  const typescript = script.typescript ?? (script.format ? undefined : named?.typescript);
  const source = { ...script, format, typescript, isPackage: false };
  const file = script.cwd ? new EntryFile(source, script.cwd) : sourceFileOf(source);
  let options = layered(settings, overrides);
  try {
    if (text.length > options.maxSourceSize) {
      const sizes = `${formatBytes(text.length)}, and the limit is ${formatBytes(options.maxSourceSize)}`;
      const remedy = 'Raise it with --max-source-size or the heapscript.maxSourceSize setting.';
      throw new CompileError('limit', `The script is ${sizes}. ${remedy}`, START);
    }
    if (fault !== undefined) throw new CompileError('syntax-error', fault, START);
    const unit = compile(text, format, true, typescript);
    const directives = readDirectives(unit.comments.filter((comment) => comment.end <= unit.firstStatement));
    options = layered(settings, directives, overrides);
    checkRanges(options);
    return { file, options, unit, sources: new Sources({ file, unit }, load, options.maxSourceSize) };
  } catch (error) {
    if (error instanceof OptionError)
      return { file, options, error: new CompileError('limit', error.message, START) };
    if (error instanceof CompileError) return { file, options, error };
    throw error;
  }
}

function layered(...layers: (Partial<RunOptions> | undefined)[]): RunOptions {
  const given = layers
    .flatMap((layer) => Object.entries(layer ?? {}))
    .filter(([, value]) => value !== undefined);
  const options: RunOptions = { ...DEFAULT_OPTIONS, ...Object.fromEntries(given) };
  return options.fault ? { ...options, verify: true, findings: true } : options;
}
