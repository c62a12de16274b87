import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import {
  checkSyntax,
  type Finding,
  type RunOptions,
  runScript,
  type Script,
} from '../../src/gc/execution/run';
import type { ModuleLoader } from '../../src/gc/vm/modules/loader';
import { NOT_IN_NODE_24, REFUSED } from './features';
import { Harness, NEEDS_REALM, NEEDS_SCRIPT } from './harness';
import { readMetadata, type Metadata } from './metadata';

export interface Verdict {
  readonly status: 'passed' | 'failed' | 'left out';
  readonly reason?: string;
}

export interface Outcome extends Verdict {
  /** From the checkout's `test` folder. */
  readonly path: string;
}

interface Test {
  readonly path: string;
  readonly source: string;
  readonly metadata: Metadata;
}

/** As on Node, no file is a global script: `strict` and `sloppy` are CommonJS files, and `global` is an indirect `eval`. */
type Mode = 'module' | 'strict' | 'sloppy' | 'global';

const MAY_SEE_GLOBALS = /\b(?:this|globalThis|fnGlobalObject|eval|\w*Function|262\.global)\b/;
const TESTS_RETURN = /^language\/(?:statements\/return\/|global-code\/(?:return|new\.target))/;

const overrides: Partial<RunOptions> = {
  findings: false,
  // The host collects its own garbage each time that it has reserved some tens of megabytes.
  heapSize: 2 ** 20,
  maxSourceSize: 2 ** 19,
  maxCallDepth: 1000,
  maxSteps: 200_000_000,
};

const UNHANDLED_REJECTION = '(a rejected promise that nothing handles)';
/** For the few tests that do not fit. */
const ROOMY: Partial<RunOptions> = { ...overrides, heapSize: 2 ** 28, maxSourceSize: 2 ** 24 };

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
    const { flags, features } = metadata;
    if (features.some((feature) => NOT_IN_NODE_24.has(feature)))
      return leftOut('a feature that Node 24 lacks');
    const refused = features.map((feature) => REFUSED.get(feature)).find((name) => name !== undefined);
    if (refused) return leftOut(refused);

    const test: Test = { path, source, metadata };
    if (flags.includes('module')) return this.judgeAs(test, 'module');
    if (flags.includes('onlyStrict')) return this.judgeAs(test, 'strict');
    const sloppy = this.judgeAs(test, 'sloppy');
    // Only code given to `eval` declares globals, and only when it is sloppy, so such a test has no strict run.
    if (sloppy.status === 'failed' && MAY_SEE_GLOBALS.test(codeOf(source)) && !isEarlyError(metadata))
      return this.judgeAs(test, 'global');
    if (sloppy.status !== 'passed' || flags.includes('noStrict') || flags.includes('raw')) return sloppy;
    const strict = this.judgeAs(test, 'strict');
    return strict.status === 'failed' ? failed(`In strict mode: ${strict.reason}`) : strict;
  }

  private judgeAs(test: Test, mode: Mode): Verdict {
    const { path, source, metadata } = test;
    const format = mode === 'module' ? 'module' : 'commonjs';
    const directive = mode === 'strict' ? '"use strict";\n' : '';
    if (isEarlyError(metadata)) {
      // A CommonJS file may `return`, which a script may not. A strict `.heap` file is the nearest to a script.
      const isReturn = mode !== 'module' && TESTS_RETURN.test(path);
      const script: Script = { file: path, text: directive + source, format: isReturn ? 'heap' : format };
      const error = checkSyntax(script, { overrides });
      if (error?.code === 'syntax-error') return PASSED;
      const need = refusedNeed(error, '');
      return need ? leftOut(need) : failed(error?.message ?? 'It parsed, and must not.');
    }
    const text = directive + textFor(this.harness.preludeFor(source, metadata), source, mode);
    const script: Script = { file: path, text, format, load: this.load };
    let result = runScript(script, { overrides });
    if (result.findings.some(({ code }) => code === 'out-of-memory' || code === 'limit')) {
      result = runScript(script, { overrides: ROOMY });
    }
    const { findings, output } = result;
    const error = findings.find(({ severity }) => severity === 'error');
    const verdict = judgeRun(metadata, error, output);
    const need = verdict.status === 'failed' && refusedNeed(error, output);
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

function isEarlyError({ negative }: Metadata): boolean {
  return negative?.phase === 'parse';
}

function codeOf(source: string): string {
  return source.slice(source.indexOf('---*/') + 1);
}

function textFor(prelude: string, source: string, mode: Mode): string {
  if (mode === 'global') return `(0, eval)(${JSON.stringify(prelude + source)});`;
  // The standard's scripts have the global object as `this`, where a CommonJS file has its exports.
  const needsThis = mode !== 'module' && /\bthis\b/.test(codeOf(source)) && !source.startsWith('#!');
  return prelude + (needsThis ? `(function () {${source}\n}).call(globalThis);` : source);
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
function refusedNeed(error: Finding | undefined, output: string): string | undefined {
  if (output.includes(NEEDS_REALM)) return 'another realm';
  if (output.includes(NEEDS_SCRIPT)) return 'a second global script';
  return error?.code === 'unsupported'
    ? error.message.replace(/ (?:is|are) not supported[^]*/, '')
    : undefined;
}

function failed(reason: string): Verdict {
  return { status: 'failed', reason };
}

function leftOut(reason: string): Verdict {
  return { status: 'left out', reason };
}
