import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { checkSyntax, runScript } from '../../src/gc/execution';
import type { Finding, ModuleLoader, RunOptions, Script } from '../../src/gc/execution';
import { NOT_IN_NODE_20 } from './features';
import { Harness, NEEDS_EVAL, NEEDS_REALM } from './harness';
import { readMetadata, type Metadata } from './metadata';

export interface Verdict {
  readonly status: 'passed' | 'failed' | 'left out' | 'not strict';
  readonly reason?: string;
}

export interface Outcome extends Verdict {
  /** From the checkout's `test` folder. */
  readonly path: string;
}

const overrides: Partial<RunOptions> = {
  findings: false,
  // The host collects its own garbage each time that it has reserved some tens of megabytes.
  heapSize: 2 ** 20,
  maxCallDepth: 1000,
  maxSteps: 200_000_000,
};

const UNHANDLED_REJECTION = '(a rejected promise that nothing handles)';
const LARGE_HEAP = 256 * 2 ** 20;

const PASSED: Verdict = { status: 'passed' };

/** The tests of one checkout. */
export class Suite {
  private readonly harness: Harness;
  private readonly root: string;

  constructor(checkout: string) {
    this.harness = new Harness(checkout);
    this.root = join(checkout, 'test');
  }

  /** The tests in a folder of `test`, or the one test that it names. */
  find(folder: string): string[] {
    if (!existsSync(join(this.root, folder))) return [];
    if (folder.endsWith('.js')) return [folder];
    return readdirSync(join(this.root, folder), { recursive: true, encoding: 'utf8' })
      .map((file) => posix.join(folder, file.replaceAll('\\', '/')))
      .filter((path) => path.endsWith('.js') && !path.includes('_FIXTURE'))
      .sort();
  }

  run(path: string): Outcome {
    try {
      return { path, ...this.judge(path) };
    } catch (error) {
      return { path, ...failed(`The engine crashed: ${String(error)}`) };
    }
  }

  private judge(path: string): Verdict {
    const source = readFileSync(join(this.root, path), 'utf8');
    const metadata = readMetadata(source);
    const { flags, features, negative } = metadata;
    if (flags.includes('noStrict')) return { status: 'not strict' };
    if (features.some((feature) => NOT_IN_NODE_20.has(feature)))
      return leftOut('a feature that Node 20 lacks');
    if (features.includes('cross-realm')) return leftOut('another realm');

    const format = flags.includes('module') ? 'module' : 'heap';
    if (negative?.phase === 'parse') {
      const error = checkSyntax({ file: path, text: source, format }, { overrides });
      if (error?.code === 'unsupported' && error.message.includes('`with`')) return leftOut('with');
      return error?.code === 'syntax-error' ? PASSED : failed(error?.message ?? 'It parsed, and must not.');
    }
    const text =
      this.harness.preludeFor(source, metadata) + (format === 'module' ? source : withGlobalThis(source));
    const script: Script = { file: path, text, format, load: this.load };
    let result = runScript(script, { overrides });
    if (result.findings.some(({ code }) => code === 'out-of-memory')) {
      result = runScript(script, { overrides: { ...overrides, heapSize: LARGE_HEAP } });
    }
    const { findings, output } = result;
    const error = findings.find(({ severity }) => severity === 'error');
    const verdict = judgeRun(metadata, error, output);
    const need = verdict.status === 'failed' && refusedNeed(error, verdict.reason ?? '');
    return need ? leftOut(need) : verdict;
  }

  private readonly load: ModuleLoader = (specifier, importer) => {
    const file = posix.join(posix.dirname(importer), specifier);
    try {
      const text = readFileSync(join(this.root, file), 'utf8');
      return { file, text, format: file.endsWith('.json') ? 'json' : 'module', isPackage: false };
    } catch {
      return { code: 'ERR_MODULE_NOT_FOUND', message: `Cannot find module '${specifier}'` };
    }
  };
}

/** The standard's scripts have the global object as `this`. Ours, like modules, have none unless it is given. */
function withGlobalThis(source: string): string {
  const code = source.slice(source.indexOf('---*/') + 1);
  return /\bthis\b/.test(code) && !source.startsWith('#!')
    ? `(function () {${source}\n}).call(globalThis);`
    : source;
}

function judgeRun({ flags, negative }: Metadata, error: Finding | undefined, output: string): Verdict {
  if (negative) {
    if (!error) return failed(`It ended without a ${negative.type}.`);
    // A module that cannot be linked must stop the test before its first statement, which throws a string.
    const type =
      error.code === 'syntax-error' && negative.phase === 'resolution' ? 'SyntaxError' : thrown(error);
    return type === negative.type ? PASSED : failed(`Expected a ${negative.type}: ${error.message}`);
  }
  const asyncFailure = /^Test262:AsyncTestFailure:(.*)/m.exec(output);
  if (asyncFailure) return failed(asyncFailure[1]);
  const isDone = !flags.includes('async') || output.includes('Test262:AsyncTestComplete');
  // An unhandled rejection ends a run, as on Node, but the standard allows it: a script that is done has passed.
  const isExcused = isDone && !flags.includes('module') && error?.message.endsWith(UNHANDLED_REJECTION);
  if (error && !isExcused) return failed(error.message);
  return isDone ? PASSED : failed('It never called $DONE.');
}

/** The name of the uncaught exception's class. */
function thrown({ code, message }: Finding): string | undefined {
  return code === 'runtime-error' ? /^(?:Uncaught #<)?(\w+)/.exec(message)?.[1] : undefined;
}

/** A test is left out for these only once it has asked for them, so one that merely names them still counts. */
function refusedNeed(error: Finding | undefined, reason: string): string | undefined {
  if (reason.includes(NEEDS_REALM)) return 'another realm';
  if (reason.includes(NEEDS_EVAL)) return 'eval';
  if (error?.code !== 'unsupported') return undefined;
  if (error.message.includes('`eval`')) return 'eval';
  return /Function` constructor|`new Function`/.test(error.message) ? 'new Function' : undefined;
}

function failed(reason: string): Verdict {
  return { status: 'failed', reason };
}

function leftOut(reason: string): Verdict {
  return { status: 'left out', reason };
}
