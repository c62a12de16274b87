import assert from 'node:assert/strict';
import { run } from '../../run';

function failure(text: string, overrides = {}) {
  const result = run(text, overrides);
  assert.equal(result.failed, true);
  const { code, line, message } = result.findings.at(-1);
  return { code, line, message, result };
}

describe('limits', () => {
  it('stop an endless loop on its line, keeping the output so far', () => {
    const { code, line, message, result } = failure('print("before");\nwhile (true) {}', { maxSteps: 1e6 });
    assert.deepEqual([code, line, result.output], ['limit', 2, 'before\n']);
    assert.match(message, /--max-steps/);
  });

  it('cannot be caught by the script', () => {
    assert.equal(
      failure('for (;;) try { for (;;); } catch {} finally { continue; }', { maxSteps: 1e6 }).code,
      'limit',
    );
  });

  it('count the work that a built-in does', () => {
    const script = 'const a = Array(100000).fill(0); for (let n = 1; ; n++) { a.indexOf(1); print(n); }';
    assert.ok(failure(script, { maxSteps: 1e7 }).result.output.split('\n').length < 2000);
  });

  it('end endless recursion in a RangeError that names the option', () => {
    const { code, line, message, result } = failure('function f() {\n  return f() + 1;\n}\nf();');
    assert.deepEqual([code, line], ['runtime-error', 2]);
    assert.match(message, /^RangeError: Maximum call stack size exceeded.*--max-call-depth/);
    assert.equal(result.findings[0].related[0].message, 'in f');
  });

  it('allow exactly the call depth asked for', () => {
    const script = 'let depth = 0; function f() { depth++; f(); } try { f(); } catch { print(depth); }';
    assert.equal(run(script).output, '10000\n');
    assert.equal(run(script, { maxCallDepth: 50_000 }).output, '50000\n');
  });

  it('end endless allocation on the line that allocates', () => {
    const { code, line, message } = failure('let head = null;\nfor (;;)\n  head = pair(1, head);', {
      heapSize: 2 ** 21,
    });
    assert.deepEqual([code, line], ['out-of-memory', 3]);
    assert.match(message, /2 MB heap.*--heap-size/);
  });

  it('let a script fill the heap to the last byte', () => {
    const script =
      'let head = null; for (let i = 0; i < 100; i++) head = pair(i, head); print(liveObjects());';
    assert.equal(run(script, { heapSize: 2400 }).output, '100\n');
    assert.equal(failure(script, { heapSize: 2392 }).code, 'out-of-memory');
  });

  it('cut long output, and say so', () => {
    const { output, failed } = run('for (let i = 0; i < 100; i++) print("123456789");', { maxOutput: 25 });
    assert.equal(failed, false);
    assert.match(output, /^123456789\n123456789\n12345\n\[The output was cut here; 975 more/);
  });

  it('refuse a source that is too long, and options out of range', () => {
    assert.match(failure('print(1);', { maxSourceSize: 4 }).message, /--max-source-size/);
    assert.match(failure('print(1);', { heapSize: 2 ** 40 }).message, /heap size must be from/);
  });
});
