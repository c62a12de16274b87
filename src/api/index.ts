import { readFileSync } from 'node:fs';
import { runScript, type Script } from '../gc/execution/run';
import { nodeFileSystem } from '../modules/node-file-system';
import { Project, type ScriptPlace } from '../modules/project';
import { decodeSource, EncodingError, printable } from '../text';
import { heedMemoryLimits } from './node-limits';
import { readOptions } from './options';
import type { Finding, Options, Report, SourceOptions } from './public-types';
import { publicReport } from './reports';

export type * from './public-types';

heedMemoryLimits();

/** Runs a source text to its end. Whatever is wrong with the script is a finding; only a wrong option throws. */
export function run(source: string, options: SourceOptions = {}): Report {
  if (typeof source !== 'string') throw new TypeError('run takes the text of a script.');
  const { file = 'script.heap', folder, ...rest } = options;
  return runAt(
    { file, text: source.replace(/^\uFEFF/, '') },
    folder === undefined ? undefined : { folder },
    rest,
  );
}

/** Runs a file, which imports from its own folder. It throws if the file cannot be read. */
export function runFile(path: string, options: Options = {}): Report {
  try {
    return runAt({ file: path, text: decodeSource(readFileSync(path)) }, { path }, options);
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    throw new SyntaxError(`${path}:${error.line}:${error.column}: ${error.message}`, { cause: error });
  }
}

/** Throws unless the script ran to its end with no warning. The error lists each, and has them as `findings`. */
export function assertNoLeaks(report: Report): void {
  const findings = report.findings.filter(({ severity }) => severity !== 'information');
  if (findings.length > 0) throw Object.assign(new Error(findings.map(describe).join('\n')), { findings });
}

function describe({ file, line, column, message, code }: Finding): string {
  return printable(`${file}:${line}:${column}: ${message} [${code}]`);
}

function runAt(script: Script, place: ScriptPlace | undefined, options: Options): Report {
  const overrides = readOptions(options);
  const project =
    place && new Project(script, { ...place, files: nodeFileSystem, maxSourceSize: overrides.maxSourceSize });
  return publicReport(runScript(project?.script ?? script, { overrides }));
}
