import assert from 'node:assert/strict';
import { Execution, type RunOptions } from '../../../../src/gc/execution/run';
import type { ModuleLoader } from '../../../../src/gc/vm/modules/loader';

/** `main.mjs` and the files that it imports. A bare name is a package's. */
export function executionOf(files: Record<string, string>, overrides: Partial<RunOptions> = {}) {
  const load: ModuleLoader = (name) => {
    const file = name.replace('./', '');
    return { file, text: files[file], format: 'module', isPackage: file === name };
  };
  const script = { file: 'main.mjs', text: files['main.mjs'], load };
  return new Execution(script, { overrides: { extraRounds: 0, ...overrides } });
}

/** Runs a program whose lines are named by comments such as `// @store`. */
export function check(program: string | Record<string, string>, overrides: Partial<RunOptions> = {}) {
  const files = typeof program === 'string' ? { 'main.mjs': program } : program;
  const execution = executionOf(files, overrides);
  execution.run();
  const result = execution.result();
  const failure = result.findings.find(({ code }) => code === 'runtime-error' || code === 'syntax-error');
  assert.equal(failure?.message, undefined);
  const markOf = ({ file, line }: { file: string; line: number }) =>
    /\/\/ @([\w-]+)/.exec(files[file].split('\n')[line - 1])?.[1] ?? `${file}:${line}`;
  const leaks = result.findings
    .filter(({ code }) => code === 'growing-leak' || code === 'lingering-reference')
    .map((finding) => ({
      finding,
      at: markOf(finding),
      stack: finding.stack?.map(markOf),
      calls: finding.related.filter(({ isCall }) => isCall).map(markOf),
      notes: finding.related.map((note) => `${markOf(note)}: ${note.message.replace(/ #\d+/g, '')}`),
    }));
  return { execution, result, leaks, markOf };
}

/** Puts a comment over each of the named lines. */
export function ignoring(text: string, ...marks: string[]) {
  return marks.reduce((marked, mark) => {
    const line = new RegExp(`^.*// @${mark}$`, 'm');
    assert.match(marked, line);
    return marked.replace(line, '// heap-ignore-next-line growing-leak, lingering-reference\n$&');
  }, text);
}
